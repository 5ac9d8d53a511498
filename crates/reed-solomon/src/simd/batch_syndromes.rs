//! The syndromes of a word in each lane.
//!
//! Once each symbol is twisted by `X_d^fcr`, syndrome j is the sum of those times `X_d^j`. That is
//! output j of a generated kernel, where there is one, and otherwise a power sum of the additive FFT.
//! Short words go by Horner's rule.

use crate::definition::Definition;
use crate::{spectrum, tuning};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use cyclotome_additive::{Subspaces, power_sums};
use cyclotome_codes::Params;
use cyclotome_field::packed::PackedField;
use cyclotome_field::{Exponent, Factor};
use cyclotome_kernel::tile::{Rows, Workbench};
use cyclotome_kernel::{Direction, Kernel};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol};

pub struct BatchSyndromes<S: Symbol, const P: usize> {
    inputs: Inputs<P>,
    method: Method<S, P>,
}

enum Method<S: Symbol, const P: usize> {
    Horner { step: Exponent },
    Kernel { kernel: Direction<'static, S>, to_symbols: Factor<P> },
    Additive { subspaces: Subspaces<S> },
}

/// How a word enters a method.
struct Inputs<const P: usize> {
    /// For each position, the map that twists and converts its symbol.
    factors: Vec<Factor<P>>,
    /// For each position, its input. Beside the factors, padding would crowd the cache.
    of_positions: Vec<u16>,
    /// The inputs that no position has.
    padding: Vec<u16>,
}

impl<S: Symbol, const P: usize> BatchSyndromes<S, P> {
    pub fn new<L: Lanes>(
        code: &Definition<S>,
        kernels: &[&'static Kernel<S>],
        backend: Backend,
    ) -> Self {
        let (params, check, logs) = (&code.params, &code.check, code.logs());
        let count = check.syndrome_count();
        let twist = |degree: usize| logs.scaling(check.twist(degree));
        if tuning::prefers_horner(params, L::HAS_AFFINE_MAP) {
            let inputs =
                Inputs::new(params, params.n, |degree| (Factor::of(&twist(degree)), degree));
            return Self { inputs, method: Method::Horner { step: check.step() } };
        }

        let adapter = spectrum::adapter(code, kernels, count).filter(|adapter| {
            let outputs = adapter.kernel.spec().outputs.len();
            P == 1 || outputs <= tuning::KERNEL_OUTPUTS_PER_SYNDROME * count
        });
        match adapter {
            Some(adapter) => Self {
                inputs: Inputs::new(params, logs.order(), |degree| {
                    (Factor::of(&twist(degree).then(&adapter.to_kernel)), adapter.permuted(degree))
                }),
                method: Method::Kernel {
                    kernel: adapter.kernel.forward().on(backend),
                    to_symbols: Factor::of(&adapter.from_kernel),
                },
            },
            None => Self {
                inputs: Inputs::new(params, logs.order() + 1, |degree| {
                    (Factor::of(&twist(degree)), logs.power(check.locator(degree)).index())
                }),
                method: Method::Additive { subspaces: Subspaces::new(logs, count) },
            },
        }
    }

    /// The packs of scratch for [`BatchSyndromes::start`], if `lent` of them are to be lent on.
    pub fn scratch_len<L: Lanes>(&self, lent: usize) -> usize {
        let overhead = match &self.method {
            Method::Kernel { kernel, .. } => kernel.workbench_overhead() / Pack::<L, P>::BYTES,
            _ => 0,
        };
        overhead + self.inputs.len().max(lent)
    }

    /// Prepares for many tiles.
    pub fn start<'a, L: Lanes>(
        &'a self,
        field: PackedField<'a, L, S, P>,
        scratch: &'a mut [Pack<L, P>],
    ) -> SyndromeFinder<'a, L, S, P> {
        let workbench = match &self.method {
            Method::Kernel { kernel, .. } => kernel.workbench(Pack::bytes_mut(scratch)),
            _ => Workbench::idle(Pack::bytes_mut(scratch)),
        };
        SyndromeFinder { field, tables: self, workbench }
    }
}

/// The tables, with their working memory.
pub struct SyndromeFinder<'a, L, S: Symbol, const P: usize> {
    field: PackedField<'a, L, S, P>,
    tables: &'a BatchSyndromes<S, P>,
    workbench: Workbench<'a>,
}

impl<L: Lanes, S: Symbol, const P: usize> SyndromeFinder<'_, L, S, P> {
    /// Its memory, which holds nothing from one tile to the next.
    pub fn scratch(&mut self) -> &mut [Pack<L, P>] {
        Pack::view_mut(self.field.lanes, self.workbench.memory())
    }

    /// The words have `rows` at `positions`, and zeros elsewhere.
    pub fn run(
        &mut self,
        rows: Rows<&[u8]>,
        positions: Range<usize>,
        syndromes: &mut [Pack<L, P>],
    ) {
        let (field, BatchSyndromes { inputs, method }) = (self.field, self.tables);
        let tile = &mut self.scratch()[..inputs.len()];
        inputs.fill(field.lanes, rows, positions, tile);
        match method {
            &Method::Horner { step } => {
                field.horner(tile.iter().rev(), Exponent::ZERO, step, syndromes);
            }
            Method::Additive { subspaces } => power_sums(field, subspaces, tile, syndromes),
            Method::Kernel { to_symbols, .. } => {
                self.workbench.run();
                to_symbols.map_into(self.scratch(), syndromes);
            }
        }
    }
}

impl<const P: usize> Inputs<P> {
    /// For a method with `len` inputs.
    fn new(params: &Params, len: usize, of_degree: impl Fn(usize) -> (Factor<P>, usize)) -> Self {
        let degrees = (0..params.n).map(|position| params.degree_at(position));
        let (factors, of_positions): (Vec<_>, Vec<u16>) =
            degrees.map(of_degree).map(|(factor, input)| (factor, input as u16)).unzip();
        let mut is_used = vec![false; len];
        for &input in &of_positions {
            is_used[usize::from(input)] = true;
        }
        let padding = (0..len).filter(|&input| !is_used[input]).map(|input| input as u16).collect();
        Self { factors, of_positions, padding }
    }

    fn len(&self) -> usize {
        self.of_positions.len() + self.padding.len()
    }

    fn fill<L: Lanes>(
        &self,
        lanes: L,
        rows: Rows<&[u8]>,
        positions: Range<usize>,
        tile: &mut [Pack<L, P>],
    ) {
        let Self { factors, of_positions, padding } = self;
        let unused = [&of_positions[..positions.start], &of_positions[positions.end..], padding];
        let used = factors[positions.clone()].iter().zip(&of_positions[positions]);
        lanes.enter(
            #[inline(always)]
            move || {
                for inputs in unused {
                    for &input in inputs {
                        tile[usize::from(input)] = Pack::zero(lanes);
                    }
                }
                for (row, (factor, &input)) in used.enumerate() {
                    tile[usize::from(input)] = factor.times(rows.get(lanes, row));
                }
            },
        );
    }
}
