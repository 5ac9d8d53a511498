//! What the fast methods for GF(2^m), with m up to 16, have in common.

use cyclotome_bluestein::{Field, Symbol};
use cyclotome_field::packed::Factors;
use cyclotome_field::{Gf2m, Representation, Shared};
use cyclotome_simd::{Backend, Lanes, Pack, bytes, bytes_mut, dispatch};
use std::vec::Vec;

/// The vectors of sums that stay in registers.
const SUMS: usize = 4;

/// The symbols that [`Combiner::combine`] may read past the end of a row.
pub const SLACK: usize = SUMS * cyclotome_simd::MAX_WIDTH;

/// The same field, if it is one of these.
pub fn binary_field(field: &Field) -> Option<Gf2m> {
    let poly = field.poly().try_into().ok().filter(|_| field.characteristic() == 2)?;
    Gf2m::new(poly).ok()
}

/// Checked symbols, in the type that their field's vectors take.
pub fn narrowed<S: Symbol, K: cyclotome_simd::Symbol>(symbols: &[S]) -> impl Iterator<Item = K> {
    symbols.iter().map(|&symbol| K::truncate(symbol.into() as u16))
}

/// Undoes [`narrowed`] on one.
pub fn widened<K: cyclotome_simd::Symbol, S: Symbol>(symbol: K) -> S {
    S::truncate(symbol.index() as u64)
}

/// Makes linear combinations of rows of symbols, each of `P` bytes.
pub struct Combiner<const P: usize> {
    backend: Backend,
    factors: Shared<Factors<P>>,
}

impl<const P: usize> Combiner<P> {
    pub fn new(field: Gf2m, backend: Backend) -> Self {
        let symbols = Representation::polynomial_basis(field);
        let factors = dispatch!(backend, |lanes: impl Lanes| Factors::of(lanes, &symbols));
        Self { backend, factors }
    }

    /// Sets `sums[j]` to the sum of `weights[k] * rows[k * stride + j]`. The last row is followed by
    /// [`SLACK`] symbols more.
    pub fn combine<K: cyclotome_simd::Symbol>(
        &self,
        weights: &[K],
        rows: &[K],
        stride: usize,
        sums: &mut [K],
    ) {
        let backend = self.backend.for_lanes(sums.len());
        dispatch!(backend, |lanes: impl Lanes| {
            let step = SUMS * backend.width();
            for (index, sums) in sums.chunks_mut(step).enumerate() {
                let combine = match sums.len().div_ceil(backend.width()) {
                    1 => Self::combine_packs::<_, K, 1>,
                    2 => Self::combine_packs::<_, K, 2>,
                    _ => Self::combine_packs::<_, K, SUMS>,
                };
                combine(self, lanes, weights, &rows[index * step..], stride, sums);
            }
        });
    }

    fn combine_packs<L: Lanes, K: cyclotome_simd::Symbol, const N: usize>(
        &self,
        lanes: L,
        weights: &[K],
        rows: &[K],
        stride: usize,
        sums: &mut [K],
    ) {
        lanes.enter(
            #[inline(always)]
            move || {
                let mut packs = [Pack::<L, P>::zero(lanes); N];
                for (k, &weight) in weights.iter().enumerate() {
                    let factor = self.factors.get(lanes, weight.into());
                    let row = bytes(&rows[k * stride..][..N * L::WIDTH]);
                    for (pack, symbols) in packs.iter_mut().zip(row.chunks_exact(P * L::WIDTH)) {
                        *pack ^= factor.times(Pack::load(lanes, symbols));
                    }
                }
                for (pack, sums) in packs.iter().zip(sums.chunks_mut(L::WIDTH)) {
                    pack.store(bytes_mut(sums));
                }
            },
        );
    }
}

/// Some symbols, and then [`SLACK`] zeros.
pub fn with_slack<K: cyclotome_simd::Symbol>(symbols: impl Iterator<Item = K>) -> Vec<K> {
    symbols.chain([K::ZERO; SLACK]).collect()
}
