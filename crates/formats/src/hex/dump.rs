//! The lines of a dump by `xxd`, `hexdump -C`, `od -Ax -tx1`, tcpdump or Wireshark. Each has an
//! offset, some bytes, and perhaps the same bytes as text.

/// The most bytes that one `*` stands for.
const MOST_REPEATED: u64 = 1 << 24;

/// The state between lines.
#[derive(Default)]
pub struct Dump {
    /// The offset that the next line must have, within a dump.
    next: Option<u64>,
    /// The last line's bytes as text, and how many they are.
    last: (String, u64),
    /// Whether a `*` says that it repeats, up to the next offset.
    repeats: bool,
}

/// A line of a dump.
pub struct Line<'a> {
    pub bytes: &'a str,
    /// How many more times the line before it came.
    pub repeats: u64,
    pub is_first: bool,
}

impl Dump {
    /// There is none if the line is not of a dump.
    pub fn read<'a>(
        &mut self,
        line: &'a str,
        symbol_bytes: usize,
    ) -> Result<Option<Line<'a>>, String> {
        if line == "*" && self.next.is_some() {
            self.repeats = true;
            return Ok(Some(Line { bytes: "", repeats: 0, is_first: false }));
        }
        let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let has_colon = first.ends_with(':');
        let Some(offset) = offset(first) else { return self.check_end().map(|()| None) };

        // With no colon, an offset is told from data by the single bytes after it.
        let has_bytes = rest.split_whitespace().next().is_some_and(|token| token.len() == 2);
        let is_last = rest.is_empty() && (self.repeats || self.next == Some(offset));
        let is_in_dump = has_bytes && symbol_bytes == 1 && (offset == 0 || self.next.is_some());
        if !(has_colon || is_last || is_in_dump) {
            self.next = None;
            return self.check_end().map(|()| None);
        }
        if symbol_bytes > 1 {
            return Err("a dump has bytes, but these symbols take four digits each".to_owned());
        }
        let repeats = self.repeats_before(offset)?;
        self.next = Some(offset);

        let is_grouped = has_colon && !has_bytes;
        let bytes = without_text(rest.trim_start(), is_grouped);
        Ok(Some(Line { bytes, repeats, is_first: offset == 0 }))
    }

    /// The bytes of the last line that had any.
    pub fn last(&self) -> &str {
        &self.last.0
    }

    /// Notes the bytes of the line that [`Dump::read`] gave, and how many they are.
    pub fn advance(&mut self, bytes: &str, count: usize) {
        self.next = self.next.map(|offset| offset.saturating_add(count as u64));
        if count > 0 {
            self.last = (bytes.to_owned(), count as u64);
        }
    }

    /// Checks that the dump can end here.
    pub fn check_end(&self) -> Result<(), String> {
        if self.repeats {
            Err("no offset follows the `*` that hides repeated lines".to_owned())
        } else {
            Ok(())
        }
    }

    fn repeats_before(&mut self, offset: u64) -> Result<u64, String> {
        let (next, width) = (self.next.unwrap_or(offset), self.last.1.max(1));
        match (std::mem::take(&mut self.repeats), offset.checked_sub(next)) {
            (false, _) if offset == next || offset == 0 => Ok(0),
            (true, Some(hidden)) if hidden > MOST_REPEATED => {
                Err("a `*` hides more than 16 MB, which is the limit; dump with -v".to_owned())
            }
            (true, Some(hidden)) if hidden.is_multiple_of(width) => Ok(hidden / width),
            _ => Err(format!(
                "its offset is {offset:#x}, but the lines before it end at {next:#x}; a line is \
                 missing, or the offsets are not hex"
            )),
        }
    }
}

/// The value of a line's first word, if that could be an offset: 4 to 16 digits, and perhaps a colon.
fn offset(word: &str) -> Option<u64> {
    let digits = match word.strip_suffix(':') {
        // tcpdump's have a prefix.
        Some(digits) => digits.strip_prefix("0x").unwrap_or(digits),
        None => word,
    };
    u64::from_str_radix(digits, 16).ok().filter(|_| (4..=16).contains(&digits.len()))
}

/// What follows an offset, without its column of text. That starts at a mark or after a wide space.
/// Bytes that are grouped, as `xxd` has them, never have two spaces between them.
fn without_text(line: &str, is_grouped: bool) -> &str {
    let mark = line.find(['|', '>']);
    let wide_space = line.find(if is_grouped { "  " } else { "   " });
    let data = &line[..mark.into_iter().chain(wide_space).min().unwrap_or(line.len())];

    // `hexdump -C` has two spaces after its eighth byte, and `xxd -g1` only two before its text.
    let Some((before, after)) = data.split_once("  ") else { return data };
    let is_byte = |word: &str| word.len() == 2 && word.bytes().all(|it| it.is_ascii_hexdigit());
    let is_after_eight = before.len() == "00 11 22 33 44 55 66 77".len();
    if is_after_eight && after.split_whitespace().all(is_byte) { data } else { before }
}
