//! How a code's words lie in beats.

use super::{bits_for, flags, numbers};
use crate::Error;
use crate::reed_solomon::{Definition, Role};
use cyclotome_codes::Params;
use cyclotome_formats::text::counted;

const MOST_SYMBOLS: usize = 64;
/// The table of inverses doubles with each bit.
const MOST_BITS: u32 = 12;

#[derive(Clone, Debug)]
pub struct Framing {
    pub code: Definition,
    pub role: Role,
    /// In a beat.
    pub symbols: usize,
}

impl Framing {
    pub fn new(params: &Params, role: Role, symbols: usize) -> Result<Self, Error> {
        let degree = params.check()?.degree();
        if degree > MOST_BITS {
            return Err(Error::StreamingField { degree });
        }
        if !(1..=MOST_SYMBOLS).contains(&symbols) {
            return Err(Error::Symbols(symbols));
        }
        Ok(Self { code: Definition::new(params)?, role, symbols })
    }

    pub fn beat_bits(&self) -> usize {
        self.symbols * self.code.m()
    }

    pub fn word_beats(&self) -> usize {
        self.code.params.n.div_ceil(self.symbols)
    }

    /// The symbols of a packet on the way in.
    pub fn packet_len(&self) -> usize {
        match self.role {
            Role::Encoder => self.code.params.k,
            Role::Decoder => self.code.params.n,
        }
    }

    /// The bits of the port `corrected`.
    pub fn corrected_bits(&self) -> usize {
        bits_for(self.code.params.parity() / 2).max(1)
    }

    pub fn description(&self) -> Vec<String> {
        let m = self.code.m();
        let mut lines = self.code.description(self.role);
        lines.push(format!(
            "A beat has {}, of which the i-th sent is bits [{m}*i +: {m}]. A word takes {}.",
            counted(self.symbols, "symbol"),
            counted(self.word_beats(), "beat")
        ));
        lines
    }

    /// The values that the templates of all encoders and decoders share.
    pub fn values(&self) -> Vec<(&'static str, String)> {
        numbers([
            ("m", self.code.m()),
            ("symbols", self.symbols),
            ("parity", self.code.params.parity()),
            ("beat_top", self.beat_bits() - 1),
            ("word_beats", self.word_beats()),
            ("packet_beats", self.packet_len().div_ceil(self.symbols)),
            ("packet_last_symbols", (self.packet_len() - 1) % self.symbols + 1),
        ])
    }

    /// Those of framer.v.
    pub fn flip_flops(&self) -> usize {
        bits_for(self.word_beats()) + flags(["is_first", "ends_packet", "is_last", "is_filler"])
    }

    /// The delay line for words that are started this many clocks after their last beat is written.
    pub fn delay_line(&self, clocks: usize) -> DelayLine {
        // With one spare beat, no address is read and written at once.
        let depth = self.word_beats() + clocks + 1;
        let address_bits = bits_for(depth - 1);
        let mut values = numbers([("delay_depth", depth)]);
        values.push(("delay_last", format!("{address_bits}'d{}", depth - 1)));
        let counters = 2 * address_bits + bits_for(self.word_beats());
        DelayLine {
            values,
            ram_bits: depth * self.beat_bits(),
            flip_flops: counters + flags(["is_reading", "valid", "is_last"]),
        }
    }
}

/// An instance of delay.v.
pub struct DelayLine {
    pub values: Vec<(&'static str, String)>,
    pub ram_bits: usize,
    /// Those beside the memory's own output register.
    pub flip_flops: usize,
}
