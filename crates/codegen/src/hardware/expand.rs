//! From a circuit on symbols to one on bits.

use crate::{Design, tuning::hardware::MULTIPLIER_WORK};
use cyclotome_circuit::{BitMatrix, Budget, Builder, Circuit, Cost, Gate, Node, Search};
use cyclotome_field::LinearMap;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A design, and its circuit on bits, which is not yet proved.
pub struct Expanded {
    pub design: Design,
    pub bits: Circuit,
}

impl Expanded {
    pub fn gates(&self) -> usize {
        self.bits.gates().len()
    }
}

/// Expands designs. The forms of one transform share many constants, so it keeps the network
/// that it finds for each.
pub struct Expander {
    /// Whether each network must have the least depth.
    is_shallow: bool,
    /// By polynomial and constant.
    multipliers: BTreeMap<(u32, u16), Circuit>,
}

impl Expander {
    pub fn new(is_shallow: bool) -> Self {
        Self { is_shallow, multipliers: BTreeMap::new() }
    }

    /// The gates of [`Expander::expand`]'s circuit if it could share none.
    pub fn estimate(&mut self, design: &Design) -> usize {
        self.find_multipliers(design);
        let priced = |constant: u16| (constant, self.multiplier(design, constant).gates().len());
        let multipliers = design.circuit().constants().into_iter().map(priced).collect();
        Cost::gates(design.field().degree(), multipliers).of(design.circuit())
    }

    /// Replaces each sum by m gates, and each product by an XOR network.
    pub fn expand(&mut self, design: Design) -> Expanded {
        self.find_multipliers(&design);
        let m = design.field().degree() as usize;
        let conversion = self.network(&design.operator().input_map(), m);

        let mut builder = Builder::new(m * design.input_count());
        let mut symbols = vec![vec![Node::ZERO; m]];
        for bits in builder.inputs().chunks(m) {
            symbols.push(builder.embed(&conversion, bits));
        }
        for (_, gate) in design.circuit().gates() {
            symbols.push(match gate {
                Gate::Add(a, b) => (0..m)
                    .map(|bit| builder.add(symbols[a.index()][bit], symbols[b.index()][bit]))
                    .collect(),
                Gate::Mul(a, constant) => {
                    builder.embed(self.multiplier(&design, constant), &symbols[a.index()])
                }
            });
        }
        let outputs = design.circuit().outputs().iter().flat_map(|node| &symbols[node.index()]);
        let bits = builder.finish(outputs.copied().collect());
        Expanded { design, bits }
    }

    fn multiplier(&self, design: &Design, constant: u16) -> &Circuit {
        &self.multipliers[&(design.field().poly(), constant)]
    }

    fn find_multipliers(&mut self, design: &Design) {
        let field = design.field();
        let m = field.degree() as usize;
        let key = |constant: u16| (field.poly(), constant);
        let mut missing = design.circuit().constants();
        missing.retain(|&constant| !self.multipliers.contains_key(&key(constant)));
        let network = |constant: u16| (key(constant), self.network(&field.multiplier(constant), m));
        let found: Vec<_> = missing.into_par_iter().map(network).collect();
        self.multipliers.extend(found);
    }

    fn network(&self, map: &LinearMap, m: usize) -> Circuit {
        let matrix = BitMatrix::from_fn(m, m, |row, column| map.apply(1 << column) >> row & 1 == 1);
        let mut search = Search::default();
        search.budget = Budget::Effort(1);
        search.max_depth = self.is_shallow.then(|| matrix.least_depth());
        search.spend(MULTIPLIER_WORK, &Cost::XORS, |worker| worker.matrix(&matrix))
    }
}
