//! The syndromes of a word in each lane.
//!
//! Once each symbol is twisted by `X_d^fcr`, syndrome j is the sum of those times `X_d^j`. That is
//! output j of a generated kernel, where there is one, and otherwise a power sum of the additive FFT.
//! Short words go by Horner's rule.

use crate::definition::Definition;
use crate::{spectrum, tuning};
use alloc::{vec, vec::Vec};
use cyclotome_additive::{Subspaces, power_sums};
use cyclotome_codes::{Order, Params};
use cyclotome_field::packed::PackedField;
use cyclotome_field::{Exponent, Factor};
use cyclotome_kernel::{Direction, Kernel};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol};

pub struct BatchSyndromes<S: Symbol, const P: usize> {
    pub params: Params,
    method: Method<S, P>,
}

enum Method<S: Symbol, const P: usize> {
    Horner { first_root: Exponent, step: Exponent },
    Kernel { inputs: Inputs<P>, kernel: Direction<'static, S>, to_symbols: Factor<P> },
    Additive { inputs: Inputs<P>, subspaces: Subspaces<S> },
}

/// How a word enters an FFT.
struct Inputs<const P: usize> {
    /// For each position, the map that twists and converts its symbol.
    factors: Vec<Factor<P>>,
    /// For each position, its input of the FFT. Beside the factors, padding would crowd the cache.
    of_positions: Vec<u16>,
    /// The inputs that no position has.
    padding: Vec<usize>,
}

impl<S: Symbol, const P: usize> BatchSyndromes<S, P> {
    pub fn new<L: Lanes>(
        code: &Definition<S>,
        kernels: &[&'static Kernel<S>],
        backend: Backend,
    ) -> Self {
        Self { params: code.params, method: Method::choose::<L>(code, kernels, backend) }
    }

    /// The packs of scratch that [`BatchSyndromes::run`] needs.
    pub fn scratch_len(&self) -> usize {
        match &self.method {
            Method::Horner { .. } => 0,
            Method::Kernel { inputs, .. } | Method::Additive { inputs, .. } => {
                inputs.of_positions.len() + inputs.padding.len()
            }
        }
    }

    /// `words` has a pack for each position.
    pub fn run<L: Lanes>(
        &self,
        field: PackedField<'_, L, S, P>,
        words: &[Pack<L, P>],
        syndromes: &mut [Pack<L, P>],
        scratch: &mut [Pack<L, P>],
    ) {
        let tile = &mut scratch[..self.scratch_len()];
        match &self.method {
            &Method::Horner { first_root, step } if self.params.order == Order::HighFirst => {
                field.horner(words.iter(), first_root, step, syndromes);
            }
            &Method::Horner { first_root, step } => {
                field.horner(words.iter().rev(), first_root, step, syndromes);
            }
            Method::Additive { inputs, subspaces } => {
                inputs.fill(field.lanes, words, tile);
                power_sums(field, subspaces, tile, syndromes);
            }
            Method::Kernel { inputs, kernel, to_symbols } => {
                inputs.fill(field.lanes, words, tile);
                kernel.tile(Pack::bytes_mut(tile));
                field.lanes.enter(
                    #[inline(always)]
                    move || {
                        for (syndrome, &output) in syndromes.iter_mut().zip(&*tile) {
                            *syndrome = to_symbols.times(output);
                        }
                    },
                );
            }
        }
    }
}

impl<S: Symbol, const P: usize> Method<S, P> {
    fn choose<L: Lanes>(
        code: &Definition<S>,
        kernels: &[&'static Kernel<S>],
        backend: Backend,
    ) -> Self {
        let (check, logs) = (&code.check, code.logs());
        let count = check.syndrome_count();
        if check.word_len() * count < tuning::fft_steps_per_point(L::HAS_AFFINE_MAP) * logs.order()
        {
            return Self::Horner { first_root: check.first_root(), step: check.step() };
        }

        let twist = |degree: usize| logs.scaling(check.twist(degree));
        let adapter = spectrum::adapter(code, kernels, count).filter(|adapter| {
            let outputs = adapter.kernel.spec().outputs.len();
            P == 1 || outputs <= tuning::KERNEL_OUTPUTS_PER_SYNDROME * count
        });
        match adapter {
            Some(adapter) => Self::Kernel {
                inputs: Inputs::new(&code.params, logs.order(), |degree| {
                    (Factor::of(&twist(degree).then(&adapter.to_kernel)), adapter.permuted(degree))
                }),
                kernel: adapter.kernel.forward().on(backend),
                to_symbols: Factor::of(&adapter.from_kernel),
            },
            None => Self::Additive {
                inputs: Inputs::new(&code.params, logs.order() + 1, |degree| {
                    (Factor::of(&twist(degree)), logs.power(check.locator(degree)).index())
                }),
                subspaces: Subspaces::new(logs, count),
            },
        }
    }
}

impl<const P: usize> Inputs<P> {
    /// For an FFT with `len` inputs.
    fn new(params: &Params, len: usize, of_degree: impl Fn(usize) -> (Factor<P>, usize)) -> Self {
        let degrees = (0..params.n).map(|position| params.degree_at(position));
        let (factors, of_positions): (Vec<_>, Vec<u16>) =
            degrees.map(of_degree).map(|(factor, input)| (factor, input as u16)).unzip();
        let mut is_used = vec![false; len];
        for &input in &of_positions {
            is_used[usize::from(input)] = true;
        }
        Self { factors, of_positions, padding: (0..len).filter(|&input| !is_used[input]).collect() }
    }

    fn fill<L: Lanes>(&self, lanes: L, words: &[Pack<L, P>], tile: &mut [Pack<L, P>]) {
        lanes.enter(
            #[inline(always)]
            move || {
                for &input in &self.padding {
                    tile[input] = Pack::zero(lanes);
                }
                for ((factor, &input), &symbols) in
                    self.factors.iter().zip(&self.of_positions).zip(words)
                {
                    tile[usize::from(input)] = factor.times(symbols);
                }
            },
        );
    }
}
