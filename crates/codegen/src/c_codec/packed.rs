//! The tables of the fast functions, which work on a block of symbols in each 64-bit word.
//!
//! A linear map of a symbol is the sum of its values on a few pieces of that symbol. So each piece has
//! a small table, whose rows are blocks.

use super::CFunction;
use crate::c_text::braced_lines;
use crate::reed_solomon::Definition;
use crate::tuning::codec::{MOST_PIECE_BITS, MOST_TABLE_BYTES};
use cyclotome_templates::codec as templates;

#[derive(Clone, Copy)]
pub struct Packing {
    m: usize,
    /// The symbols in a block.
    lanes: usize,
    /// In a symbol.
    pieces: usize,
    piece_bits: usize,
    /// In the parity.
    blocks: usize,
}

impl Packing {
    /// The packing of a code's symbols, unless its tables would be too large to be quick.
    pub fn of(code: &Definition) -> Option<Self> {
        let m = code.m();
        let (lanes, pieces) = (8 / m.div_ceil(8), m.div_ceil(MOST_PIECE_BITS));
        let blocks = code.params.parity().div_ceil(lanes);
        let packing = Self { m, lanes, pieces, piece_bits: m.div_ceil(pieces), blocks };
        (packing.table_bytes(lanes * blocks) <= MOST_TABLE_BYTES).then_some(packing)
    }

    pub fn add_division(self, code: &Definition, function: &mut CFunction) {
        let parity = code.params.parity();
        let powers: Vec<Vec<u16>> = code.reduced_powers(parity as i64).take(self.lanes).collect();
        let mut tables = String::new();
        let mut lookups = Vec::new();
        for (lane, power) in powers.iter().rev().enumerate() {
            for piece in 0..self.pieces {
                let row = |symbol: u16| {
                    let product: Vec<u16> =
                        power.iter().rev().map(|&c| code.scale(symbol, c)).collect();
                    let blocks: Vec<String> =
                        product.chunks(self.lanes).map(|b| self.block(b)).collect();
                    braced_lines(&blocks, 4, 5)
                };
                let rows: Vec<String> = self.values_of(piece).map(row).collect();
                tables += &format!("    {},\n", braced_lines(&rows, (4 / self.blocks).max(1), 4));
                let index = self.index("feedback", lane, piece);
                lookups.push(format!("                ^ rows[{}][{index}][i]", lookups.len()));
            }
        }
        let load =
            |lane: usize| format!("(uint64_t)next[stride * {lane}] << {}", lane * self.lane_bits());
        let loads: Vec<String> = (0..self.lanes).map(load).collect();

        function.set("lanes", self.lanes);
        function.set("blocks", self.blocks);
        function.set("rows", 1 << self.piece_bits);
        function.set("block_pieces", lookups.len());
        function.set("reductions", tables);
        function.set("reduction", lookups.join("\n"));
        function.set("load", loads.join("\n            | "));
        function.table_bytes += self.table_bytes(self.lanes * self.blocks);
        function.templates.push(templates::DIVISION);
    }

    /// Degree d is tried at `step^-d`.
    pub fn add_search(self, code: &Definition, function: &mut CFunction) {
        let of_term = |degree: usize| {
            let row = |symbol: u16| {
                let value =
                    |ahead: usize| code.scale(symbol, code.power(-((degree * ahead) as i64)));
                self.block(&(1..=self.lanes).map(value).collect::<Vec<_>>())
            };
            let of_piece = |piece: usize| {
                braced_lines(&self.values_of(piece).map(row).collect::<Vec<_>>(), 4, 5)
            };
            let tables: Vec<String> = (0..self.pieces).map(of_piece).collect();
            format!("    {},\n", braced_lines(&tables, 1, 4))
        };
        let lookup = |piece: usize| format!("rows[{piece}][{}]", self.index("terms[j]", 0, piece));
        let lookups: Vec<String> = (0..self.pieces).map(lookup).collect();

        let parity = code.params.parity();
        function.set("symbol_pieces", self.pieces);
        function.set("term_steps", (1..=parity).map(of_term).collect::<String>());
        function.set("term_step", lookups.join(" ^ "));
        function.table_bytes += self.table_bytes(parity);
        function.templates.push(templates::SEARCH_PACKED);
    }

    /// The rows that a root search reads for each term of the locator.
    pub fn search_lookups(self, n: usize) -> usize {
        n.div_ceil(self.lanes) * self.pieces
    }

    fn lane_bits(self) -> usize {
        64 / self.lanes
    }

    /// The size of the tables from a symbol to that many blocks.
    fn table_bytes(self, blocks: usize) -> usize {
        8 * blocks * (self.pieces << self.piece_bits)
    }

    /// The symbol for each row of a piece's table. Bits above the field's count for nothing.
    fn values_of(self, piece: usize) -> impl Iterator<Item = u16> {
        let symbol = move |row: u32| (row << (piece * self.piece_bits)) % (1 << self.m);
        (0..1 << self.piece_bits).map(move |row| symbol(row) as u16)
    }

    /// The expression for a piece of one lane of `block`.
    fn index(self, block: &str, lane: usize, piece: usize) -> String {
        let mask = (1 << self.piece_bits) - 1;
        match lane * self.lane_bits() + piece * self.piece_bits {
            0 => format!("{block} & {mask}"),
            shift => format!("{block} >> {shift} & {mask}"),
        }
    }

    fn block(self, symbols: &[u16]) -> String {
        let placed =
            |(lane, &symbol): (usize, &u16)| u64::from(symbol) << (lane * self.lane_bits());
        format!("{:#018x}", symbols.iter().enumerate().map(placed).sum::<u64>())
    }
}
