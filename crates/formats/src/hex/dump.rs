//! The lines of a dump by `xxd`, `hexdump -C`, `od -Ax -tx1`, tcpdump or Wireshark. Each has an
//! offset, some bytes, and perhaps the same bytes as text.

/// The state between lines.
#[derive(Default)]
pub struct Dump {
    /// The offset that the next line must have, within a dump.
    next: Option<u64>,
}

impl Dump {
    /// The bytes' part of a line, if it is one of a dump.
    pub fn data<'a>(
        &mut self,
        line: &'a str,
        symbol_bytes: usize,
    ) -> Result<Option<&'a str>, String> {
        if line == "*" {
            return Err("`*` hides repeated lines; make the dump again with -v".to_owned());
        }
        let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (digits, has_colon) = first.strip_suffix(':').map_or((first, false), |it| (it, true));
        let digits = digits.strip_prefix("0x").filter(|_| has_colon).unwrap_or(digits);
        let offset =
            u64::from_str_radix(digits, 16).ok().filter(|_| (4..=16).contains(&digits.len()));
        let Some(offset) = offset else { return Ok(None) };

        // With no colon, an offset is told from data by the single bytes after it.
        let has_bytes = rest.split_whitespace().next().is_some_and(|token| token.len() == 2);
        let is_last = rest.is_empty() && self.next == Some(offset);
        let is_in_dump = has_bytes && symbol_bytes == 1 && (offset == 0 || self.next.is_some());
        if !(has_colon || is_last || is_in_dump) {
            self.next = None;
            return Ok(None);
        }
        if symbol_bytes > 1 {
            return Err("a dump has bytes, but these symbols take four digits each".to_owned());
        }
        if let Some(next) = self.next.filter(|&next| offset != next && offset != 0) {
            return Err(format!(
                "its offset is {offset:#x}, but the lines before it end at {next:#x}"
            ));
        }
        self.next = Some(offset);

        let rest = rest.trim_start();
        let is_grouped = has_colon && !has_bytes;
        let text_starts = [rest.find(['|', '>']), rest.find(if is_grouped { "  " } else { "   " })];
        let data = &rest[..text_starts.into_iter().flatten().min().unwrap_or(rest.len())];
        // `xxd -g1` has only two spaces before its text, where the others may have two amid the bytes.
        let is_byte =
            |token: &str| token.len() == 2 && token.bytes().all(|it| it.is_ascii_hexdigit());
        Ok(Some(match data.split_once("  ") {
            Some((bytes, after)) if bytes.len() != 23 || !after.split_whitespace().all(is_byte) => {
                bytes
            }
            _ => data,
        }))
    }

    /// Notes the bytes of the line that [`Dump::data`] gave.
    pub fn advance(&mut self, bytes: usize) {
        self.next = self.next.map(|offset| offset.saturating_add(bytes as u64));
    }
}
