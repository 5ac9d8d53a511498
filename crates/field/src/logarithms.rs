//! Arithmetic on single symbols, by tables of logarithms and powers.
//!
//! The base g is the field's least primitive element. The tables take two symbols for each element:
//! 512 bytes for GF(2^8), and 256 KB for GF(2^16).

use crate::representation::Representation;
use crate::shared::Shared;
use crate::{Gf2m, LinearMap};
use cyclotome_simd::{Buffer, Symbol};

/// A logarithm to the base g. It is below the group's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponent(usize);

impl Exponent {
    /// The logarithm of one.
    pub const ZERO: Self = Self(0);

    /// The logarithm of g, in any field but GF(2).
    pub const ONE: Self = Self(1);

    /// As a table keeps it. An exponent fits wherever a symbol of its field does.
    #[inline(always)]
    pub fn stored<S: Symbol>(self) -> S {
        S::truncate(self.0 as u16)
    }

    /// Undoes [`Exponent::stored`].
    #[inline(always)]
    pub fn from_stored<S: Symbol>(stored: S) -> Self {
        Self(stored.index())
    }
}

/// The tables of one field, whose symbols fit the type `S`.
#[derive(Clone, Debug)]
pub struct Logarithms<S: Symbol> {
    symbols: Representation,
    /// 2^m - 1.
    order: usize,
    logs: Buffer<S>,
    powers: Buffer<S>,
}

impl<S: Symbol> Logarithms<S> {
    /// Finds or builds the tables.
    pub fn of(symbols: &Representation) -> Shared<Self> {
        Shared::get_or_build(symbols, || Self::new(symbols))
    }

    fn new(symbols: &Representation) -> Self {
        let order = symbols.field().group_order() as usize;
        let mut tables =
            Self { symbols: *symbols, order, logs: Buffer::EMPTY, powers: Buffer::EMPTY };
        let logs = tables.logs.fit(order + 1);
        let powers = tables.powers.fit(order);

        let times_base = symbols.multiplier(symbols.field().primitive_element());
        // A byte's few powers are not worth these tables, which would crowd a microcontroller's stack.
        let by_bytes = if const { S::PLANES == 2 } {
            Some([0, 1].map(|byte| times_base.images_of_byte(byte)))
        } else {
            None
        };
        let mut power = symbols.to_symbol().apply(1);
        for (exponent, entry) in powers.iter_mut().enumerate() {
            *entry = S::truncate(power);
            logs[usize::from(power)] = Exponent(exponent).stored();
            power = match &by_bytes {
                Some([low, high]) => low[usize::from(power & 0xff)] ^ high[usize::from(power >> 8)],
                None => times_base.apply(power),
            };
        }
        tables
    }

    /// The field and its basis.
    pub fn representation(&self) -> &Representation {
        &self.symbols
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.symbols.field()
    }

    /// The order of g, which is 2^m - 1.
    #[inline(always)]
    pub fn order(&self) -> usize {
        self.order
    }

    /// The logarithm of a symbol that is not zero.
    #[inline(always)]
    pub fn log(&self, symbol: S) -> Exponent {
        Exponent::from_stored(self.logs[symbol.index()])
    }

    /// A power of g.
    #[inline(always)]
    pub fn power(&self, exponent: Exponent) -> S {
        // A byte as the index needs no bounds check.
        self.powers[exponent.stored::<S>().index()]
    }

    /// The symbol for one.
    #[inline(always)]
    pub fn one(&self) -> S {
        self.power(Exponent::ZERO)
    }

    /// `a + b`.
    #[inline(always)]
    pub fn sum(&self, a: Exponent, b: Exponent) -> Exponent {
        self.reduced_once(a.0 + b.0)
    }

    /// `a - b`.
    #[inline(always)]
    pub fn difference(&self, a: Exponent, b: Exponent) -> Exponent {
        self.reduced_once(a.0 + self.order - b.0)
    }

    /// `-a`.
    #[inline(always)]
    pub fn negative(&self, a: Exponent) -> Exponent {
        self.difference(Exponent::ZERO, a)
    }

    /// Zech's logarithm: that of `1 + g^a`, where a is not zero.
    #[inline(always)]
    pub fn one_plus(&self, a: Exponent) -> Exponent {
        self.log(self.one() ^ self.power(a))
    }

    /// `count * a`.
    pub fn multiple(&self, a: Exponent, count: usize) -> Exponent {
        Exponent((a.0 as u64 * count as u64 % self.order as u64) as usize)
    }

    /// `first`, `first + step`, `first + 2 step`, and so on for ever.
    #[inline(always)]
    pub fn progression(&self, first: Exponent, step: Exponent) -> impl Iterator<Item = Exponent> {
        core::iter::successors(Some(first), move |&last| Some(self.sum(last, step)))
    }

    /// `symbol * g^exponent`.
    #[inline(always)]
    pub fn scale(&self, symbol: S, exponent: Exponent) -> S {
        let product = self.power(self.sum(self.log(symbol), exponent));
        if symbol.is_zero() { symbol } else { product }
    }

    /// [`Logarithms::scale`] as a map of symbols.
    pub fn scaling(&self, exponent: Exponent) -> LinearMap {
        let scale = |symbol: u16| self.scale(S::truncate(symbol), exponent).into();
        LinearMap::tabulate(self.field().degree(), scale)
    }

    /// The product.
    #[inline(always)]
    pub fn mul(&self, a: S, b: S) -> S {
        if b.is_zero() { b } else { self.scale(a, self.log(b)) }
    }

    /// The reciprocal, where zero stays zero.
    pub fn inverse(&self, symbol: S) -> S {
        if symbol.is_zero() { symbol } else { self.power(self.negative(self.log(symbol))) }
    }

    /// The one symbol whose square it is.
    #[inline]
    pub fn square_root(&self, symbol: S) -> S {
        let Exponent(log) = self.log(symbol);
        // The order is odd, so adding it makes an odd logarithm even.
        let root = self.power(Exponent((log + log % 2 * self.order) / 2));
        if symbol.is_zero() { symbol } else { root }
    }

    /// The value at `g^point` of the polynomial with these coefficients, highest first.
    #[inline]
    pub fn value(&self, coefficients: impl Iterator<Item = S>, point: Exponent) -> S {
        coefficients.fold(S::ZERO, |sum, coefficient| self.scale(sum, point) ^ coefficient)
    }

    /// One term of a convolution: the sum of `a[j]` times the j-th of `b` from its end.
    pub fn convolve(&self, a: &[S], b: &[S]) -> S {
        a.iter().zip(b.iter().rev()).fold(S::ZERO, |sum, (&a, &b)| sum ^ self.mul(a, b))
    }

    /// For a number below twice the order. The subtraction wraps round to a huge number if it is not
    /// needed, so there is no branch.
    #[inline(always)]
    fn reduced_once(&self, number: usize) -> Exponent {
        Exponent(number.min(number.wrapping_sub(self.order)))
    }
}
