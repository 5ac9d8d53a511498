//! The ways to write symbols.

use crate::runtime::vectors;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Binary,
    Text,
    Hex,
    /// So many 0s and 1s on each line. In bytes, the first is highest.
    Bits(usize),
}

impl Notation {
    /// The one that the flags choose, where `--text` means `as_text`.
    pub fn chosen(text: bool, hex: bool, as_text: Self) -> Self {
        match (text, hex) {
            (true, _) => as_text,
            (_, true) => Self::Hex,
            _ => Self::Binary,
        }
    }

    /// Appends a frame or a message, whose symbols have `width` bytes.
    pub fn print(self, bytes: &[u8], width: usize, output: &mut Vec<u8>) {
        let symbols = bytes.chunks(width).map(|symbol| symbol.iter().rev());
        match self {
            Self::Binary => output.extend_from_slice(bytes),
            Self::Text => {
                let numbers =
                    symbols.map(|bytes| bytes.fold(0, |high, &low| high << 8 | u64::from(low)));
                vectors::write(output, numbers);
            }
            Self::Hex => {
                let digits = |&byte: &u8| {
                    [byte >> 4, byte & 15].map(|it| b"0123456789abcdef"[usize::from(it)])
                };
                output.extend(symbols.flatten().flat_map(digits).chain([b'\n']));
            }
            Self::Bits(count) => {
                let digit = |bit: usize| b'0' + (bytes[bit / 8] >> (7 - bit % 8) & 1);
                output.extend((0..count).map(digit).chain([b'\n']));
            }
        }
    }
}
