//! A CRC, a beat at a time. Its registers hold remainders with their bits in the order of the result.

use super::part::{Map, Part};
use super::{Bench, Blueprint, Figures, bits_for, flags, numbers};
use crate::{Crc, CrcError, Error};
use cyclotome_circuit::BitMatrix;
use cyclotome_formats::text::counted;
use cyclotome_templates::streaming as templates;

const MOST_BITS: usize = 512;

impl Blueprint {
    /// A CRC of that many bits a clock. With `has_keep`, a packet may end within a beat.
    pub fn crc(crc: &Crc, bits: usize, has_keep: bool) -> Result<Self, Error> {
        if !(8..=MOST_BITS).contains(&bits) || !bits.is_multiple_of(8) {
            return Err(CrcError::Beat(bits).into());
        }
        let (width, bytes) = (crc.width as usize, bits / 8);
        let mut values = numbers([("beat_top", bits - 1), ("crc_top", width - 1)]);
        values.push(("xorout", format!("{width}'h{:x}", crc.xorout)));
        values.push(("empty", format!("{width}'h{:x}", crc.of(&[]))));

        let title =
            crc.name().map_or(format!("A CRC of {}", counted(width, "bit")), str::to_uppercase);
        let short_name = crc.name().map(|name| name.replacen('-', "", 1).replace(['-', '/'], "_"));
        let mut blueprint = Self {
            name: short_name.unwrap_or(format!("crc{width}")),
            description: vec![
                format!(
                    "{title}, at {} a clock, of which the i-th is bits [8*i +: 8].",
                    counted(bytes, "byte")
                ),
                crc.to_string(),
            ],
            templates: vec![templates::CRC],
            values,
            parts: vec![update(crc, bytes)],
            figures: Figures { flip_flops: 2 * width + 1, latency: 1, ..Figures::default() },
            bench: Bench::Crc { crc: crc.clone(), bytes, has_keep },
        };
        if has_keep {
            blueprint.take_partial_beats(crc, bytes);
        }
        Ok(blueprint)
    }

    fn take_partial_beats(&mut self, crc: &Crc, bytes: usize) {
        let (width, stages) = (crc.width as usize, bits_for(bytes - 1).max(1));
        self.templates = vec![templates::CRC_KEEP];
        self.values.extend(numbers([
            ("crc_bits", width),
            ("bytes", bytes),
            ("keep_top", bytes - 1),
            ("stages", stages),
        ]));
        self.parts.push(rewind(crc, stages));

        let input = 8 * bytes + stages + flags(["beat_valid", "ends_packet", "is_skipped"]);
        let counts = stages * (stages + 1) / 2;
        self.figures.flip_flops += input + stages * (width + 1) + counts;
        self.figures.latency += 1 + stages;
    }
}

fn update(crc: &Crc, bytes: usize) -> Part {
    let width = crc.width as usize;
    let of_remainder =
        (0..width).map(|bit| crc.after(crc.reflected_out(1 << bit), &vec![0; bytes]));
    let of_beat = (0..8 * bytes).map(|bit| {
        let mut beat = vec![0; bytes];
        beat[bit / 8] = 1 << (bit % 8);
        crc.after(0, &beat)
    });
    let images: Vec<u128> =
        of_remainder.chain(of_beat).map(|image| crc.reflected_out(image)).collect();
    let entry = |row: usize, column: usize| images[column] >> row & 1 == 1;
    Part {
        name: "update",
        comment: &[
            "From a remainder, in the low bits, and a beat, to the remainder after that beat.",
        ],
        copies: 1,
        map: Map::Bits(BitMatrix::from_fn(width, images.len(), entry)),
    }
}

fn rewind(crc: &Crc, stages: usize) -> Part {
    let width = crc.width as usize;
    let image = |column: usize| {
        let remainder = crc.reflected_out(1 << (column % width));
        crc.reflected_out(crc.before(remainder, 1 << (column / width)))
    };
    let images: Vec<u128> = (0..stages * width).map(image).collect();
    let entry = |row: usize, column: usize| {
        row / width == column / width && images[column] >> (row % width) & 1 == 1
    };
    Part {
        name: "rewind",
        comment: &["Remainder i of y is what that of x was, 2^i bytes of zeros earlier."],
        copies: 1,
        map: Map::Bits(BitMatrix::from_fn(images.len(), images.len(), entry)),
    }
}
