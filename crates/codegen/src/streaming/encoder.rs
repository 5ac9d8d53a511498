//! The Reed-Solomon encoder: division by the generator, a beat at a time.

use super::framing::Framing;
use super::part::{Map, Part};
use super::{Bench, Blueprint, Figures, flags};
use crate::Error;
use crate::reed_solomon::Role;
use cyclotome_codes::{Order, Params};
use cyclotome_templates::streaming as templates;

impl Blueprint {
    /// The encoder of a code, at that many symbols a clock.
    pub fn encoder(params: &Params, symbols: usize) -> Result<Self, Error> {
        let framing = Framing::new(params, Role::Encoder, symbols)?;
        let registers = params.parity() * framing.code.m() + framing.beat_bits();
        let mut blueprint = Self {
            name: framing.code.name(Role::Encoder),
            description: framing.description(),
            templates: vec![templates::FRAMER],
            values: framing.values(),
            parts: Vec::new(),
            figures: Figures { flip_flops: framing.flip_flops() + registers, ..Figures::default() },
            bench: Bench::Codec(framing.clone()),
        };
        if params.order == Order::HighFirst {
            blueprint.send_message_first(&framing);
        } else {
            blueprint.send_parity_first(&framing);
        }
        Ok(blueprint)
    }

    fn send_message_first(&mut self, framing: &Framing) {
        let Framing { code, symbols, .. } = framing;
        let parity = code.params.parity();
        let powers: Vec<Vec<u16>> = code.reduced_powers(parity as i64).take(*symbols).collect();
        let image = |row: usize, lane: usize, symbol: u16| {
            code.scale(symbol, powers[symbols - 1 - lane][parity - 1 - row])
        };
        self.templates.insert(0, templates::ENCODER);
        self.parts.push(Part {
            name: "reduction",
            comment: &[
                "y = x * z^(n - k), modulo the generator. Both have the highest coefficient first.",
            ],
            copies: 1,
            map: Map::on_symbols(code.m(), parity, *symbols, image),
        });
        self.figures.flip_flops += flags(["valid", "is_last", "is_past_message", "has_parity"]);
        self.figures.latency = 1;
    }

    /// With P symbols in a beat and B beats in a word, a step is
    /// `remainder / z^P + beat * z^(n - k + P (B - 1))`. After B steps, each beat has its own power.
    fn send_parity_first(&mut self, framing: &Framing) {
        let Framing { code, symbols, .. } = framing;
        let parity = code.params.parity();
        let of_beat = code.reduced_powers((parity + symbols * (framing.word_beats() - 1)) as i64);
        let of_head = code.reduced_powers(-(*symbols as i64)).take(parity.min(*symbols));
        let powers: Vec<Vec<u16>> = of_beat.take(*symbols).chain(of_head).collect();
        // A head that is longer than the remainder ends in zeros.
        let image = |row: usize, column: usize, symbol: u16| {
            powers.get(column).map_or(0, |power| code.scale(symbol, power[row]))
        };
        self.templates.insert(0, templates::ENCODER_LOW_FIRST);
        self.templates.push(templates::DELAY);
        self.parts.push(Part {
            name: "reduction",
            comment: &[
                "What a beat adds to the remainder, with the symbols that a step shifts out of that.",
                "The beat is taken to be the word's last, as the steps that follow it lower its degree.",
            ],
            copies: 1,
            map: Map::on_symbols(code.m(), parity, 2 * symbols, image),
        });

        let delay_line = framing.delay_line(0);
        self.values.extend(delay_line.values);
        self.figures.ram_bits = delay_line.ram_bits;
        let queue = parity * code.m() + flags(["is_divided", "valid", "is_last"]);
        self.figures.flip_flops += delay_line.flip_flops + queue;
        self.figures.latency = framing.word_beats() + 2;
    }
}
