//! Products in which both factors differ from lane to lane.
//!
//! There are three strategies, and each works in a basis of its own: an instruction for the field of
//! AES, logarithms in a subfield of GF(2^8), and for any field a bit at a time.

mod aes;
mod bitwise;
mod subfield;

pub use aes::Aes;
pub use bitwise::Bitwise;
pub use subfield::Subfield;

use crate::logarithms::Logarithms;
use crate::shared::Shared;
use crate::{Factor, Gf2m};
use alloc::vec::Vec;
use cyclotome_simd::{Lanes, Pack, Symbol};

/// The points that [`Products::values`] takes at once.
pub const POINTS: usize = 4;

/// The fastest way to multiply in some field on the back end `L`.
pub enum Strategy<L, const P: usize> {
    /// For GF(2^8), where the back end has the instruction.
    Aes(Aes<L>),
    /// For GF(2^8) elsewhere.
    Subfield(Subfield<L>),
    /// For other fields.
    Bitwise(Bitwise<L, P>),
}

/// A strategy, and the basis that it works in.
pub struct WorkingBasis<L, const P: usize> {
    /// How it multiplies.
    pub strategy: Strategy<L, P>,
    /// From symbols to this basis.
    pub from_symbols: Factor<P>,
    /// From this basis to symbols.
    pub to_symbols: Factor<P>,
    /// The reciprocal of each element in this basis, and of 256 at least.
    inverses: Vec<u16>,
}

impl<L: Lanes, const P: usize> WorkingBasis<L, P> {
    /// Finds or builds the tables.
    pub fn of<S: Symbol>(lanes: L, logs: &Logarithms<S>) -> Shared<Self> {
        Shared::get_or_build(logs.representation(), || Self::new(lanes, logs, L::HAS_AES_FIELD))
    }

    /// The same, but only if its strategy is [`Aes`].
    pub fn of_aes<S: Symbol>(lanes: L, logs: &Logarithms<S>) -> Option<Shared<Self>> {
        let is_aes = P == 1 && L::HAS_AES_FIELD && logs.field().degree() == 8;
        is_aes.then(|| Self::of(lanes, logs))
    }

    pub(super) fn new<S: Symbol>(lanes: L, logs: &Logarithms<S>, prefers_aes: bool) -> Self {
        let field = logs.field();
        let (strategy, coordinates) = match (P, field.degree()) {
            (1, 8) if prefers_aes => {
                let to_aes = field.isomorphism_to(Gf2m::AES).expect("both have degree 8");
                (Strategy::Aes(Aes(lanes)), to_aes)
            }
            (1, 8) => {
                let (subfield, to_halves) = Subfield::new(lanes, field);
                (Strategy::Subfield(subfield), to_halves)
            }
            _ => (Strategy::Bitwise(Bitwise::new(lanes, field)), field.multiplier(1)),
        };
        let from_symbols = logs.representation().to_element().then(&coordinates);
        let to_symbols = from_symbols.inverse(field.degree()).expect("a basis is independent");

        let mut inverses = alloc::vec![0; (logs.order() + 1).max(256)];
        for symbol in 1..=logs.order() as u16 {
            let inverse = logs.inverse(S::truncate(symbol)).into();
            inverses[usize::from(from_symbols.apply(symbol))] = from_symbols.apply(inverse);
        }
        let [from_symbols, to_symbols] = [from_symbols, to_symbols].map(|map| Factor::of(&map));
        Self { strategy, from_symbols, to_symbols, inverses }
    }

    /// The `N` of its strategy's [`Products`].
    pub fn packs_per_operand(&self) -> usize {
        if matches!(self.strategy, Strategy::Subfield(_)) { subfield::PARTS } else { 1 }
    }
}

/// One way to multiply. Elements are in its working basis, and an *operand* is an element in the
/// form that it multiplies, which takes `N` packs.
pub trait Products<L: Lanes, const P: usize, const N: usize>: Copy {
    /// An element that is prepared to multiply many operands.
    type Prepared;

    /// Whether a product and a reciprocal are one instruction each.
    const IS_NATIVE: bool = false;

    /// The element as an operand.
    fn operand(self, element: Pack<L, P>) -> [Pack<L, P>; N];

    /// Prepares an element.
    fn prepare(self, element: Pack<L, P>) -> Self::Prepared;

    /// The product, as an element.
    fn times(self, factor: &Self::Prepared, operand: &[Pack<L, P>; N]) -> Pack<L, P>;

    /// One term of a convolution: the sum of `a[j]` times the j-th of `b` from its end.
    fn convolve(self, a: &[[Pack<L, P>; N]], b: &[[Pack<L, P>; N]]) -> Pack<L, P>;

    /// The product of two elements that have no other use.
    #[inline(always)]
    fn product(self, a: Pack<L, P>, b: Pack<L, P>) -> Pack<L, P> {
        self.times(&self.prepare(a), &self.operand(b))
    }

    /// The values of a polynomial whose coefficients are lowest first. Several points hide the
    /// latency of a product.
    #[inline(always)]
    fn values<'a>(
        self,
        coefficients: impl DoubleEndedIterator<Item = &'a Pack<L, P>> + Clone,
        [a, b, c, d]: [Pack<L, P>; POINTS],
    ) -> [Pack<L, P>; POINTS] {
        let points = [self.prepare(a), self.prepare(b), self.prepare(c), self.prepare(d)];
        horner(self, coefficients, &points)
    }

    /// The reciprocals, where zero stays zero.
    #[inline(always)]
    fn inverse(self, basis: &WorkingBasis<L, P>, mut elements: Pack<L, P>) -> Pack<L, P> {
        // A byte that indexes 256 entries needs no bounds check.
        let inverses = if P == 1 { &basis.inverses[..256] } else { &basis.inverses };
        for lane in 0..L::WIDTH {
            elements.set(lane, inverses[usize::from(elements.get(lane))]);
        }
        elements
    }
}

#[inline(always)]
fn horner<'a, L: Lanes, const P: usize, const N: usize, const K: usize, M: Products<L, P, N>>(
    products: M,
    mut coefficients: impl DoubleEndedIterator<Item = &'a Pack<L, P>>,
    points: &[M::Prepared; K],
) -> [Pack<L, P>; K] {
    let mut sums = [*coefficients.next_back().expect("there is a coefficient"); K];
    for &coefficient in coefficients.rev() {
        for at in 0..K {
            sums[at] = products.times(&points[at], &products.operand(sums[at])) ^ coefficient;
        }
    }
    sums
}

/// The pack of some elements of GF(2^8). `P` is 1 wherever this runs.
#[inline(always)]
fn pack_of_bytes<L: Lanes, const P: usize>(lanes: L, bytes: L::Vector) -> Pack<L, P> {
    Pack::new(lanes, bytes, bytes)
}
