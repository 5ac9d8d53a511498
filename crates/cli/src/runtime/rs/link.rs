//! The options that say how frames are sent, and which of their symbols were lost.

use crate::runtime::words::Notation;
use anyhow::{Result, bail, ensure};
use cyclotome::rs::{Codec, Error, Params, Randomizer};
use cyclotome_cli::args::named;
use cyclotome_formats::{hex, text};
use std::{ops::Range, path::PathBuf};

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Frames")]
pub struct LinkArgs {
    /// The words in a frame; symbol j of word i is at j*I + i
    #[arg(long, value_name = "I", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    interleave: u32,
    /// A marker before each frame, as 1acffc1d. Decoding finds it at any bit, in either polarity, and with a few wrong bits
    #[arg(long, value_name = "HEX", value_parser = marker, conflicts_with = "text")]
    pub sync: Option<Box<[u8]>>,
    /// A sequence that is added to each frame, from its start or its marker on
    #[arg(long, value_parser = named(&[Randomizer::Ccsds], Randomizer::name))]
    pub randomizer: Option<Randomizer>,
    /// The last P parity symbols of each word are not sent
    #[arg(long, value_name = "P", default_value_t = 0)]
    puncture: usize,
}

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Erasures")]
pub struct ErasureArgs {
    /// Positions that are erased in every word, from 0, as 3,7,20 or 8..16
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = positions)]
    erasures: Vec<Range<usize>>,
    /// A byte for each symbol of the input, markers included; not zero means erased
    #[arg(long, value_name = "FILE")]
    pub erasure_mask: Option<PathBuf>,
}

fn marker(text: &str) -> Result<Box<[u8]>, String> {
    hex::bytes(text).map(Vec::into_boxed_slice)
}

fn positions(text: &str) -> Result<Range<usize>, &'static str> {
    let single = || {
        let position = usize::try_from(text::number(text.trim())?).ok()?;
        Some(position..position.checked_add(1)?)
    };
    let positions = text::range(text).or_else(single).filter(|range| !range.is_empty());
    positions.ok_or("a position is a whole number from 0, and A..B is those from A up to B - 1")
}

impl LinkArgs {
    pub fn codec(&self, params: Params, notation: Notation) -> Result<Codec> {
        let mut codec = match Codec::new(params, self.interleave as usize) {
            Err(Error::Depth { deepest, .. }) => bail!(
                "a frame has at most {} symbols, so --interleave is at most {deepest} here",
                Codec::MAX_FRAME
            ),
            result => result?.with_puncture(self.puncture)?,
        };
        if let Some(randomizer) = self.randomizer {
            codec = codec.with_randomizer(randomizer);
        }
        let Some(mut marker) = self.sync.clone() else { return Ok(codec) };
        // In hex a symbol has its high byte first, and the marker must look as it was typed.
        if notation == Notation::Hex && codec.symbol_bytes() == 2 {
            ensure!(
                marker.len() % 2 == 0,
                "with --hex, the marker must be whole symbols of four digits"
            );
            marker.chunks_mut(2).for_each(<[u8]>::reverse);
        }
        Ok(codec.with_sync(&marker)?)
    }
}

impl ErasureArgs {
    /// The positions, which are within the word and within the code's reach.
    pub fn positions(&self, codec: &Codec) -> Result<Vec<usize>> {
        let (n, parity, punctured) = (codec.params().n, codec.params().parity(), codec.punctured());
        if let Some(range) = self.erasures.iter().find(|range| range.end > n) {
            let (position, last) = (range.start.max(n), n - 1);
            bail!(
                "--erasures has the position {position}, which is outside a word: those are 0 to {last}"
            );
        }
        let is_listed =
            |position: &usize| self.erasures.iter().any(|range| range.contains(position));
        let positions: Vec<usize> =
            (0..n).filter(|at| is_listed(at) && !punctured.contains(at)).collect();
        let (count, punctured) = (positions.len(), punctured.len());
        let others = if punctured > 0 {
            format!(" and {punctured} punctured symbols")
        } else {
            String::new()
        };
        ensure!(
            count + punctured <= parity,
            "{}{others} are more than the {parity} parity symbols of a word can fill",
            text::counted(count, "erasure")
        );
        Ok(positions)
    }
}
