//! The codec on SIMD vectors, in two shapes.
//!
//! On one word, the lanes are its positions or its roots: see [`word`]. On many, each lane is a
//! word, and a generated kernel gives the syndromes: see [`encoder`] and [`batch`].

mod additive;
mod batch;
mod divider;
mod encoder;
mod errors;
mod horner;
mod key_equation;
mod lines;
mod massey;
mod matrix;
mod products;
mod roots;
mod syndromes;
mod tile;
mod word;

pub use batch::Batch;
use lines::Lines;

use crate::algebra::Algebra;
use crate::many::Words;
use crate::symbol::Storage;
use crate::workspace::Problem;
use alloc::vec::Vec;
use cyclotome_field::Factor;
use cyclotome_field::{Backend, LinearMap};
use cyclotome_simd::{Lanes, dispatch};

/// What [`Simd`] does, apart from its number of planes.
pub trait Engine<S: Storage>: Clone + Send + Sync {
    fn new(algebra: &Algebra<S>, backend: Backend) -> Self;

    /// As [`crate::plain::parity`].
    fn parity(&self, algebra: &Algebra<S>, message: &[S], parity: &mut [S]);

    /// As [`crate::plain::solve`].
    fn solve(&self, algebra: &Algebra<S>, problem: Problem<'_, S>) -> Option<()>;

    /// Whether that many words are better done side by side than one by one.
    fn suits(&self, words: usize) -> bool;

    fn encode_many(&self, algebra: &Algebra<S>, words: Words<'_, S>);

    fn decode_many(&self, algebra: &Algebra<S>, batch: Batch<'_, '_, S>);
}

/// A code's tables for one back end. A symbol of type `S` has `P` bytes.
#[derive(Clone)]
pub struct Simd<S: Storage, const P: usize> {
    backend: Backend,
    /// Multiplication by each symbol.
    factors: Vec<Factor<P>>,
    divider: divider::Divider,
    word: word::Tables,
    batch: Option<batch::Tables<S, P>>,
}

/// All that an algorithm needs, on one back end.
struct Context<'a, L, S: Storage, const P: usize> {
    lanes: L,
    algebra: &'a Algebra<S>,
    simd: &'a Simd<S, P>,
    factors: &'a [Factor<P>],
}

impl<L: Copy, S: Storage, const P: usize> Copy for Context<'_, L, S, P> {}

impl<L: Copy, S: Storage, const P: usize> Clone for Context<'_, L, S, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, L, S: Storage, const P: usize> Context<'a, L, S, P> {
    #[inline(always)]
    fn factor(&self, symbol: S) -> &'a Factor<P> {
        // There are 256 at least, and saying so takes the bounds check out of a byte's loops.
        if P == 1 { &self.factors[..256][symbol.index()] } else { &self.factors[symbol.index()] }
    }
}

/// A call, on its way to a back end.
enum Call<'a, 'w, S: Storage> {
    Parity(&'a [S], &'a mut [S]),
    Solve(Problem<'a, S>),
    Encode(Words<'w, S>),
    Decode(Batch<'a, 'w, S>),
}

fn has_affine_map(backend: Backend) -> bool {
    fn has<L: Lanes>(_: L) -> bool {
        L::HAS_AFFINE_MAP
    }
    dispatch!(backend, |lanes: impl Lanes| has(lanes))
}

impl<S: Storage, const P: usize> Dispatch<'_, '_, '_, S, P> {
    #[inline(always)]
    fn send(self) -> Option<()> {
        dispatch!(self.0.backend, |lanes: impl Lanes| self.run(lanes))
    }

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<()> {
        let Self(simd, algebra, call) = self;
        // The portable back end has no tables, and this keeps it from being compiled.
        if const { L::WIDTH <= 8 } {
            return None;
        }
        let context = Context { lanes, algebra, simd, factors: &simd.factors };
        match call {
            Call::Parity(message, parity) => context.parity(message, parity),
            Call::Solve(problem) => context.solve(problem)?,
            Call::Encode(words) => context.encode_many(simd.batch.as_ref()?, words),
            Call::Decode(batch) => context.decode_many(simd.batch.as_ref()?, batch),
        }
        Some(())
    }
}

struct Dispatch<'s, 'a, 'w, S: Storage, const P: usize>(
    &'s Simd<S, P>,
    &'s Algebra<S>,
    Call<'a, 'w, S>,
);

/// The calls are not generic, so that they are compiled here, once, and not in each user's crate.
macro_rules! engine {
    ($symbol:ty, $planes:literal) => {
        impl Engine<$symbol> for Simd<$symbol, $planes> {
            fn new(algebra: &Algebra<$symbol>, backend: Backend) -> Self {
                Self {
                    backend,
                    factors: factors(algebra),
                    divider: divider::Divider::new(algebra, backend),
                    word: word::Tables::new(algebra, backend),
                    batch: batch::Tables::new(algebra, backend),
                }
            }

            fn parity(
                &self,
                algebra: &Algebra<$symbol>,
                message: &[$symbol],
                parity: &mut [$symbol],
            ) {
                Dispatch(self, algebra, Call::Parity(message, parity)).send();
            }

            fn solve(
                &self,
                algebra: &Algebra<$symbol>,
                problem: Problem<'_, $symbol>,
            ) -> Option<()> {
                Dispatch(self, algebra, Call::Solve(problem)).send()
            }

            fn suits(&self, words: usize) -> bool {
                self.batch.is_some() && 4 * words >= self.backend.width()
            }

            fn encode_many(&self, algebra: &Algebra<$symbol>, words: Words<'_, $symbol>) {
                Dispatch(self, algebra, Call::Encode(words)).send();
            }

            fn decode_many(&self, algebra: &Algebra<$symbol>, batch: Batch<'_, '_, $symbol>) {
                Dispatch(self, algebra, Call::Decode(batch)).send();
            }
        }
    };
}

engine!(u8, 1);
engine!(u16, 2);

/// Multiplication by a symbol is linear in that symbol too, so each bit doubles the table.
fn factors<S: Storage, const P: usize>(algebra: &Algebra<S>) -> Vec<Factor<P>> {
    let degree = algebra.field.degree();
    let mut factors = alloc::vec![Factor::of(&LinearMap::new([0; 16]))];
    for bit in 0..degree {
        let product = |symbol: u16| algebra.mul(S::truncate(symbol), S::truncate(1 << bit)).into();
        let factor = Factor::of(&LinearMap::tabulate(degree, product));
        factors.extend_from_within(..);
        factors[1 << bit..].iter_mut().for_each(|lower| *lower = *lower ^ factor);
    }
    factors.resize(factors.len().max(256), factors[0]);
    factors
}
