//! The Reed-Solomon decoder: its linear maps, and how much solver it takes to keep up.
//!
//! Position p of a word has the locator `step^-p`. That is the usual one over a constant, which only
//! scales the syndromes, and it lets the root search begin at 1 with the first symbol sent.

use super::framing::Framing;
use super::part::{Map, Part};
use super::{Bench, Blueprint, Figures, bits_for, flags, numbers};
use crate::reed_solomon::{Definition, Optimize, Role};
use crate::{Error, tuning};
use cyclotome_codes::Params;
use cyclotome_field::LinearMap;
use cyclotome_templates::streaming as templates;

/// The registers on a word's way beside the solvers': its beat, its syndromes, the four stages of the
/// corrector, and the output.
const OTHER_STAGES: usize = 7;

impl Blueprint {
    /// The decoder of a code, for errors, at that many symbols a clock.
    pub fn decoder(params: &Params, symbols: usize, optimize: Optimize) -> Result<Self, Error> {
        let framing = Framing::new(params, Role::Decoder, symbols)?;
        let code = framing.code.high_first();
        let solvers = Solvers::new(&framing, optimize);
        let (m, degree) = (code.m(), solvers.degree);
        let delay_line = framing.delay_line(solvers.clocks() + 2);

        let mut values = numbers([
            ("radius", params.parity() / 2),
            ("degree", degree),
            ("solvers", solvers.count),
            ("solver_lanes", solvers.lanes),
            ("phases", solvers.phases),
            ("cells", solvers.cells()),
            ("length_bits", solvers.length_bits()),
            ("symbol_top", m - 1),
            ("matrix_top", m * m - 1),
            ("cells_top", solvers.cells() * m - 1),
            ("length_top", solvers.length_bits() - 1),
            ("locator_top", (degree + 1) * m - 1),
            ("evaluator_top", degree * m - 1),
            ("corrected_top", framing.corrected_bits() - 1),
            ("result_top", framing.beat_bits() + framing.corrected_bits() + 1),
        ]);
        values.push(("inverses", inverses(&code)));
        values.extend(framing.values().into_iter().chain(delay_line.values));

        let multipliers = 2 * solvers.count * solvers.lanes + symbols;
        let figures = Figures {
            flip_flops: flip_flops(&framing, &solvers) + delay_line.flip_flops,
            latency: framing.word_beats() - 1 + solvers.clocks() + OTHER_STAGES,
            ram_bits: delay_line.ram_bits,
            rom_bits: (symbols * m) << m,
            solvers: solvers.count,
            multipliers,
            multiplier_gates: multipliers * m * (2 * m - 1),
        };
        let mut parts = syndrome_parts(&code, &framing);
        parts.extend(search_parts(&code, symbols, degree));
        parts.extend(factor_parts(&code, symbols, solvers.count));
        Ok(Self {
            name: code.name(Role::Decoder),
            description: framing.description(),
            templates: vec![
                templates::DECODER,
                templates::FRAMER,
                templates::SOLVER,
                templates::CORRECTOR,
                templates::DELAY,
                templates::SKID,
                templates::PRODUCT,
                templates::INVERSE,
            ],
            values,
            parts,
            figures,
            bench: Bench::Codec(framing),
        })
    }
}

/// The key equation has a step for each parity symbol, and a word's time to take them in. A short word
/// needs a chain of solvers, and a long one lets a single solver spread each step over some clocks.
struct Solvers {
    steps: usize,
    /// The most that a locator can have. It is at least 1, so that no vector is empty.
    degree: usize,
    count: usize,
    /// The cells that one works on at once.
    lanes: usize,
    /// The clocks in a step.
    phases: usize,
}

impl Solvers {
    fn new(framing: &Framing, optimize: Optimize) -> Self {
        let (steps, beats) = (framing.code.params.parity(), framing.word_beats());
        let degree = (steps / 2).max(1);
        let cells = steps + degree + 1;
        let clocks = match optimize {
            Optimize::Speed => tuning::streaming::quick_solver_clocks(beats),
            Optimize::Size => beats,
        };
        let lanes = cells.div_ceil((clocks / steps).max(1));
        Self { steps, degree, count: steps.div_ceil(beats), lanes, phases: cells.div_ceil(lanes) }
    }

    fn cells(&self) -> usize {
        self.lanes * self.phases
    }

    fn clocks(&self) -> usize {
        self.steps * self.phases
    }

    fn length_bits(&self) -> usize {
        bits_for(self.steps + 1)
    }
}

/// Those of each template in turn, but for the delay line's. Each has its data, and then its control.
fn flip_flops(framing: &Framing, solvers: &Solvers) -> usize {
    let (m, beat, length) = (framing.code.m(), framing.beat_bits(), solvers.length_bits());
    let received = beat + flags(["valid", "is_first", "is_last", "is_filler"]);
    let syndromes = solvers.steps * m + flags(["valid", "was_short"]);

    let delta_theta_gamma = (2 * solvers.cells() + 1) * m;
    let length_step_phase = 2 * length + bits_for(solvers.phases);
    let solver = delta_theta_gamma + length_step_phase + flags(["is_busy"]);

    let terms = (2 * solvers.degree + 1) * m + length + flags(["is_starting"]);
    let sums = 3 * beat + length;
    let roots = beat + framing.symbols + length;
    let mended = beat + 2 * length + flags(["valid", "is_last"]);

    let result = beat + framing.corrected_bits() + flags(["failed", "is_last"]);
    let skid = 2 * result + flags(["in_ready", "out_valid"]);

    let front = framing.flip_flops() + received + syndromes;
    front + solvers.count * solver + terms + sums + roots + mended + skid
}

/// Syndrome j is the sum of each symbol times `step^(-p (fcr + j))`.
fn syndrome_parts(code: &Definition, framing: &Framing) -> Vec<Part> {
    let (parity, symbols) = (code.params.parity(), framing.symbols);
    let exponent = |j: usize| code.first_root() + j as i64;
    let last_beat = symbols * (framing.word_beats() - 1);
    let image = |j: usize, lane: usize, symbol: u16| {
        let weight = code.power(-exponent(j) * (last_beat + lane) as i64);
        code.field.mul(code.to_element.apply(symbol), weight)
    };
    let steps = (0..parity).map(|j| code.power(exponent(j) * symbols as i64)).collect();
    vec![
        Part {
            name: "beat_syndromes",
            comment: &[
                "The syndromes of a word that has x in its last beat, and zeros before that.",
            ],
            copies: 1,
            map: Map::on_symbols(code.m(), parity, symbols, image),
        },
        Part {
            name: "syndrome_step",
            comment: &["From a word's syndromes to those of the same symbols, a beat earlier."],
            copies: 1,
            map: Map::Scaling(code.field, steps),
        },
    ]
}

/// Position p is tried at `z = step^p`. RiBM's evaluator is the high half of the syndromes' product with
/// the locator, so Forney's formula takes it times `z^(fcr + n - k)`.
fn search_parts(code: &Definition, symbols: usize, degree: usize) -> [Part; 2] {
    const EVENS: usize = 0;
    const ODDS: usize = 1;
    const VALUES: usize = 2;
    let shift = code.first_root() + code.params.parity() as i64;
    let of_locator = (0..=degree).map(|j| (if j % 2 == 0 { EVENS } else { ODDS }, j as i64));
    let of_evaluator = (0..degree).map(|j| (VALUES, shift + j as i64));
    // For each term, its sum and its power of z.
    let terms: Vec<(usize, i64)> = of_locator.chain(of_evaluator).collect();

    let image = |row: usize, column: usize, element: u16| {
        let (sum, exponent) = terms[column];
        if row / symbols != sum {
            return 0;
        }
        code.field.mul(element, code.power(exponent * (row % symbols) as i64))
    };
    let steps = terms.iter().map(|&(_, exponent)| code.power(exponent * symbols as i64)).collect();
    [
        Part {
            name: "evaluation",
            comment: &[
                "From the terms of the locator and the evaluator at a beat's first position, three sums at",
                "each of its positions: the locator's even terms, its odd terms, and the evaluator.",
            ],
            copies: 1,
            map: Map::on_symbols(code.m(), 3 * symbols, terms.len(), image),
        },
        Part {
            name: "term_step",
            comment: &["From those terms at one position to the same terms a beat later."],
            copies: 1,
            map: Map::Scaling(code.field, steps),
        },
    ]
}

fn factor_parts(code: &Definition, symbols: usize, solvers: usize) -> [Part; 2] {
    let (m, field) = (code.m(), code.field);
    let matrix_of = |then: &LinearMap| {
        let row_of_matrix = |row: usize, _: usize, factor: u16| {
            let entry = |column: usize| then.apply(field.mul(factor, 1 << column)) >> row & 1;
            (0..m).map(|column| entry(column) << column).sum()
        };
        Map::on_symbols(m, m, 1, row_of_matrix)
    };
    [
        Part {
            name: "factor",
            comment: &["The matrix that multiplies an element by x, row by row."],
            copies: 2 * solvers,
            map: matrix_of(&field.multiplier(1)),
        },
        Part {
            name: "error_factor",
            comment: &["The same, with the product as a symbol in the basis that is sent."],
            copies: symbols,
            map: matrix_of(&code.to_symbol),
        },
    ]
}

/// The lines of a `case`.
fn inverses(code: &Definition) -> String {
    let m = code.m();
    let entry = |element: u16| {
        let inverse = code.field.inverse(element).expect("it is not zero");
        format!("{m}'h{element:x}: y <= {m}'h{inverse:x};")
    };
    let entries: Vec<String> = (1..1 << m).map(entry).collect();
    entries.chunks(4).map(|line| format!("        {}\n", line.join(" "))).collect()
}
