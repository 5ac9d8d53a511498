//! A code's parameters, and their checks.

use cyclotome_field::{FieldError, Gf2m, LinearMap};

/// The polynomial of the one field in which the CCSDS dual basis is defined.
pub(crate) const CCSDS_POLY: u32 = 0x187;

/// A Reed-Solomon code, whose generator has the roots `alpha^(prim * (fcr + i))` for i below
/// `n - k`. The parameters are checked when a codec is made from them.
///
/// ```
/// use cyclotome_codes::{Order, Params, presets};
///
/// assert_eq!(Params::new(0x43, 3, 63, 12).with_order(Order::LowFirst), presets::JT65);
/// assert_eq!(presets::G709.shortened(188), presets::DVB);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Params {
    /// The field's polynomial, with its leading term.
    pub poly: u32,
    /// The element whose powers are the roots. With none it is x, and `poly` must be primitive.
    pub alpha: Option<u32>,
    /// The first consecutive root, as a power of `alpha^prim`.
    pub fcr: u32,
    /// The step between roots, as a power of alpha. The order of `alpha^prim` must be n or more.
    pub prim: u32,
    /// The symbols in a word.
    pub n: usize,
    /// The symbols in a message.
    pub k: usize,
    /// How a symbol's bits stand for an element.
    pub basis: Basis,
    /// Which end of the polynomial comes first.
    pub order: Order,
}

/// How a symbol's bits stand for an element of the field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Bit i is the coefficient of x^i.
    #[default]
    Conventional,
    /// Berlekamp's dual basis, as CCSDS sends it. The polynomial must be 0x187.
    CcsdsDual,
}

/// The order of a word's symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The highest coefficient first: message, then parity.
    #[default]
    HighFirst,
    /// The mirror image: parity, then message.
    LowFirst,
}

/// Why parameters define no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum ParamsError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(
        "the polynomial {poly:#x} is not primitive of degree 2 to 16, \
         and others are not supported without an alpha, the element whose powers are the roots"
    )]
    NotPrimitive { poly: u32, example: u32 },
    #[error(
        "prim = {prim} shares the factor {factor} with {order}, which is 2^m - 1; \
         so x^prim has order {}, and a longer word is not supported",
        order / gcd(*order, *prim).max(1)
    )]
    Prim { prim: u32, factor: u32, order: u32 },
    #[error("alpha = {alpha} is not a non-zero element of GF(2^{degree})")]
    #[non_exhaustive]
    Alpha { alpha: u32, degree: u32 },
    #[error("alpha^prim = {alpha}^{prim} has order {order}, and a longer word is not supported")]
    #[non_exhaustive]
    RootOrder { alpha: u32, prim: u32, order: u32 },
    #[error("n = {n} is above 2^m - 1 = {order}; use a shorter word or a larger field")]
    TooLong { n: usize, order: u32 },
    #[error("k = {k} with n = {n}, but k must be at least 1 and below n")]
    Sizes { n: usize, k: usize },
    #[error("the CCSDS dual basis needs the polynomial 0x187, not {poly:#x}")]
    Basis { poly: u32 },
}

impl Params {
    /// A code with `prim = 1`, the conventional basis and the highest coefficient first.
    pub const fn new(poly: u32, fcr: u32, n: usize, k: usize) -> Self {
        let (basis, order) = (Basis::Conventional, Order::HighFirst);
        Self { poly, alpha: None, fcr, prim: 1, n, k, basis, order }
    }

    /// The same with roots that are powers of `alpha`, whose bit i is the coefficient of x^i. The
    /// polynomial need then only be irreducible.
    pub const fn with_alpha(self, alpha: u32) -> Self {
        Self { alpha: Some(alpha), ..self }
    }

    /// The same with another step between roots.
    pub const fn with_prim(self, prim: u32) -> Self {
        Self { prim, ..self }
    }

    /// The same in another basis.
    pub const fn with_basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// The same in another order.
    pub const fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The same with other sizes.
    pub const fn with_sizes(self, n: usize, k: usize) -> Self {
        Self { n, k, ..self }
    }

    /// The same with `k` symbols in a message, and as much parity.
    pub const fn shortened(self, k: usize) -> Self {
        self.with_sizes(k.saturating_add(self.parity()), k)
    }

    /// `n - k`.
    pub const fn parity(&self) -> usize {
        self.n.saturating_sub(self.k)
    }

    /// Where a word holds its message.
    pub const fn message(&self) -> core::ops::Range<usize> {
        match self.order {
            Order::HighFirst => 0..self.k,
            Order::LowFirst => self.parity()..self.n,
        }
    }

    /// The code's field, if the parameters define a code.
    pub fn check(&self) -> Result<Gf2m, ParamsError> {
        let Self { poly, alpha, n, k, .. } = *self;
        let field = Gf2m::new(poly)?;
        let (degree, order) = (field.degree(), field.group_order());
        if degree < 2 || (alpha.is_none() && field.order_of(2) != Some(order)) {
            let example = Gf2m::with_degree(degree.max(2))?.poly();
            return Err(ParamsError::NotPrimitive { poly, example });
        }
        if let Some(alpha) = alpha.filter(|alpha| !(1..=order).contains(alpha)) {
            return Err(ParamsError::Alpha { alpha, degree });
        }
        if n > order as usize {
            return Err(ParamsError::TooLong { n, order });
        }
        self.check_root(field)?;
        if k == 0 || k >= n {
            return Err(ParamsError::Sizes { n, k });
        }
        if self.basis == Basis::CcsdsDual && poly != CCSDS_POLY {
            return Err(ParamsError::Basis { poly });
        }
        Ok(field)
    }

    /// `alpha^prim`, the ratio of each root to the one before it. `field` is the code's.
    #[doc(hidden)]
    pub fn root(&self, field: Gf2m) -> u16 {
        field.pow(self.alpha.unwrap_or(2) as u16, self.prim.into())
    }

    /// Each position needs a power of the root to itself.
    fn check_root(&self, field: Gf2m) -> Result<(), ParamsError> {
        let order = field.order_of(self.root(field)).unwrap_or(0);
        if self.n <= order as usize {
            return Ok(());
        }
        let (prim, group) = (self.prim, field.group_order());
        Err(match self.alpha {
            Some(alpha) => ParamsError::RootOrder { alpha, prim, order },
            None => ParamsError::Prim { prim, factor: least_factor(group / order), order: group },
        })
    }

    /// The power of the indeterminate at a position in a word. The map is its own inverse.
    #[doc(hidden)]
    #[inline]
    pub const fn degree_at(&self, position: usize) -> usize {
        match self.order {
            Order::HighFirst => self.n - 1 - position,
            Order::LowFirst => position,
        }
    }
}

/// The sum of an element's conjugates, which is 0 or 1.
const fn trace(field: Gf2m, mut element: u16) -> u16 {
    let (mut sum, mut terms) = (0, 0);
    while terms < field.degree() {
        sum ^= element;
        element = field.mul(element, element);
        terms += 1;
    }
    sum
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The least factor above one.
fn least_factor(number: u32) -> u32 {
    (2..number).find(|&factor| number.is_multiple_of(factor)).unwrap_or(number)
}

impl Order {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::HighFirst => "high-first",
            Self::LowFirst => "low-first",
        }
    }
}

impl Basis {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Conventional => "conventional",
            Self::CcsdsDual => "ccsds-dual",
        }
    }

    /// The map from a symbol on the wire to its element of `field`. Bits above m are ignored.
    #[doc(hidden)]
    pub fn to_element(self, field: Gf2m) -> LinearMap {
        match self {
            Self::Conventional => field.multiplier(1),
            Self::CcsdsDual => {
                let images: [u16; 8] =
                    core::array::from_fn(|bit| Self::ccsds_dual_symbol(1 << bit).into());
                LinearMap::coordinates(&images).expect("the powers of x^117 are a basis")
            }
        }
    }

    /// The symbol that CCSDS sends for an element. The first bit sent is the highest, and bit i sent
    /// is `Tr(x^(117 i) * element)`.
    #[doc(hidden)]
    pub const fn ccsds_dual_symbol(element: u8) -> u8 {
        const FIELD: Gf2m = Gf2m::constant(CCSDS_POLY);
        const STEP: u16 = FIELD.pow(2, 117);
        let (mut symbol, mut product) = (0, element as u16);
        let mut bit = 0;
        while bit < 8 {
            symbol = symbol << 1 | trace(FIELD, product) as u8;
            product = FIELD.mul(product, STEP);
            bit += 1;
        }
        symbol
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_fault_is_named() {
        let fault = |params: Params| params.check().unwrap_err();
        let good = Params::new(0x11d, 0, 255, 223);
        assert!(matches!(fault(Params::new(0x101, 0, 9, 5)), ParamsError::Field(_)));
        assert_eq!(
            fault(Params::new(0x11b, 0, 9, 5)),
            ParamsError::NotPrimitive { poly: 0x11b, example: 0x11d }
        );
        assert_eq!(
            fault(Params::new(0x3, 0, 1, 1)),
            ParamsError::NotPrimitive { poly: 0x3, example: 0x7 }
        );
        assert_eq!(
            fault(good.with_prim(34)),
            ParamsError::Prim { prim: 34, factor: 17, order: 255 }
        );
        assert_eq!(fault(good.with_prim(0)), ParamsError::Prim { prim: 0, factor: 3, order: 255 });
        for alpha in [0, 256] {
            assert_eq!(fault(good.with_alpha(alpha)), ParamsError::Alpha { alpha, degree: 8 });
        }
        assert_eq!(
            fault(Params::new(0x11b, 0, 52, 40).with_alpha(2)),
            ParamsError::RootOrder { alpha: 2, prim: 1, order: 51 }
        );
        assert_eq!(fault(good.shortened(224)), ParamsError::TooLong { n: 256, order: 255 });
        assert_eq!(fault(good.shortened(0)), ParamsError::Sizes { n: 32, k: 0 });
        assert_eq!(fault(good.with_sizes(9, 9)), ParamsError::Sizes { n: 9, k: 9 });
        assert_eq!(fault(good.with_basis(Basis::CcsdsDual)), ParamsError::Basis { poly: 0x11d });
    }

    #[test]
    fn the_dual_basis_is_that_of_the_standard() {
        let map = Basis::CcsdsDual.to_element(Gf2m::constant(CCSDS_POLY));
        assert_eq!([0x7b, 0xaf, 0x8d].map(|symbol| map.apply(symbol)), [0x01, 0x02, 0x80]);
    }
}
