//! Encodes or decodes a share of the input, and prints it as the options say.

use crate::runtime::vectors;
use cyclotome::rs::{Codec, Frame, FramingError, Options, Outcome};
use cyclotome_formats::vectors::UNCORRECTABLE;

pub struct Decoding {
    pub options: Options<'static>,
    pub keeps_parity: bool,
    pub drops_failures: bool,
    pub lists_changes: bool,
}

pub struct Coder {
    pub codec: Codec,
    pub is_text: bool,
    /// There is none when encoding.
    pub decoding: Option<Decoding>,
}

/// What became of some frames.
#[derive(Default)]
pub struct Coded {
    pub output: Vec<u8>,
    /// One for each word.
    pub outcomes: Vec<Outcome>,
    /// For each frame the positions that changed, if they were asked for.
    pub changes: Vec<Vec<usize>>,
    /// What came after those frames, if the input was bad.
    pub fault: Option<FramingError>,
}

impl Coder {
    /// The bytes of input for one frame.
    pub fn input_bytes(&self) -> usize {
        if self.decoding.is_some() { self.codec.frame_bytes() } else { self.codec.message_bytes() }
    }

    /// `erased` counts symbols from the start of `input`.
    pub fn code(&self, input: &[u8], erased: &[usize]) -> Coded {
        let mut coded = Coded::default();
        coded.fault = match &self.decoding {
            Some(decoding) => {
                let take = |frame: Frame<'_>| self.take(frame, decoding, &mut coded);
                self.codec.decode(input, erased, &decoding.options, take).err()
            }
            None => self.encode(input, &mut coded).err(),
        };
        coded
    }

    fn encode(&self, input: &[u8], coded: &mut Coded) -> Result<(), FramingError> {
        let mut bytes = Vec::new();
        let result = self.codec.encode(input, &mut bytes);
        let frames = bytes.chunks(self.codec.frame_bytes());
        coded.outcomes = vec![Outcome::Clean; frames.len() * self.codec.depth()];
        if self.is_text {
            frames.for_each(|frame| self.print(frame, &mut coded.output));
        } else {
            coded.output = bytes;
        }
        result
    }

    fn take(&self, frame: Frame<'_>, decoding: &Decoding, coded: &mut Coded) {
        coded.outcomes.extend(frame.outcomes);
        if decoding.lists_changes {
            coded.changes.push(frame.changes().collect());
        }
        let printed = if decoding.keeps_parity { frame.bytes } else { frame.message };
        match frame.outcomes.contains(&Outcome::Failed) {
            true if decoding.drops_failures => {}
            true if self.is_text => coded.output.extend(format!("{UNCORRECTABLE}\n").bytes()),
            _ => self.print(printed, &mut coded.output),
        }
    }

    fn print(&self, bytes: &[u8], output: &mut Vec<u8>) {
        if !self.is_text {
            return output.extend_from_slice(bytes);
        }
        let number =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &low| high << 8 | u64::from(low));
        vectors::write(output, bytes.chunks(self.codec.symbol_bytes()).map(number));
    }
}
