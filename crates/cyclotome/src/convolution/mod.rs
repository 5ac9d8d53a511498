//! One plan for products of polynomials over any field.

pub(crate) mod binary;

use crate::binary::binary_field;
use crate::tuning::bluestein_work;
use binary::Binary;
use cyclotome_bluestein::{Error, Field, Method, Symbol};
use cyclotome_simd::Backend;
use std::{fmt, sync::Arc};

/// A plan for products of polynomials over a field. It is `Send + Sync`, works through `&self`, and
/// is cheap to clone.
///
/// ```
/// use cyclotome::{Convolution, Field, Method};
///
/// let (field, mut product) = (Field::new(929, 1)?, [0u16; 3]);
/// Convolution::linear(&field, 2, 2)?.apply(&[1, 1], &[928, 1], &mut product)?;
/// assert_eq!(product, [928, 0, 1]); // (z + 1)(z - 1)
///
/// let reference = Convolution::linear_by(&Field::new(2, 8)?, 128, 128, Method::Bluestein)?;
/// assert_eq!(reference.method(), Method::Bluestein);
/// # Ok::<(), cyclotome::DftError>(())
/// ```
#[derive(Clone)]
pub struct Convolution {
    field: Field,
    /// Those of the operands, and of the product.
    lens: [usize; 3],
    strategy: Arc<Strategy>,
}

enum Strategy {
    Narrow(Binary<u8, 1>),
    Wide(Binary<u16, 2>),
    General(cyclotome_bluestein::Convolution),
}

impl Convolution {
    /// For operands of these lengths, and their whole product, which has one fewer than their sum.
    pub fn linear(field: &Field, a: usize, b: usize) -> Result<Self, Error> {
        Self::linear_by(field, a, b, Method::Auto)
    }

    /// For operands of one length, and their product modulo `z^len - 1`.
    pub fn cyclic(field: &Field, len: usize) -> Result<Self, Error> {
        Self::cyclic_by(field, len, Method::Auto)
    }

    /// [`Convolution::linear`] by a chosen method. [`Method::Bluestein`] stands for complex FFTs, and
    /// takes any field. [`Method::Direct`] and [`Method::Additive`] take GF(2^m), for m up to 16.
    pub fn linear_by(field: &Field, a: usize, b: usize, method: Method) -> Result<Self, Error> {
        let general = || cyclotome_bluestein::Convolution::linear(field, a, b);
        Self::new(field, [a, b, a.saturating_add(b).saturating_sub(1)], method, general)
    }

    /// [`Convolution::cyclic`] by a method that [`Convolution::linear_by`] takes.
    pub fn cyclic_by(field: &Field, len: usize, method: Method) -> Result<Self, Error> {
        Self::new(field, [len; 3], method, || cyclotome_bluestein::Convolution::cyclic(field, len))
    }

    /// The method that it took, which is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        match &*self.strategy {
            Strategy::Narrow(plan) => plan.method(),
            Strategy::Wide(plan) => plan.method(),
            Strategy::General(_) => Method::Bluestein,
        }
    }

    /// Sets `product`. On an error it is left as it was.
    pub fn apply<S: Symbol>(&self, a: &[S], b: &[S], product: &mut [S]) -> Result<(), Error> {
        match &*self.strategy {
            Strategy::Narrow(plan) => self.check(a, b, product).map(|()| plan.apply(a, b, product)),
            Strategy::Wide(plan) => self.check(a, b, product).map(|()| plan.apply(a, b, product)),
            Strategy::General(plan) => plan.apply(a, b, product),
        }
    }

    fn new(
        field: &Field,
        lens: [usize; 3],
        method: Method,
        general: impl FnOnce() -> Result<cyclotome_bluestein::Convolution, Error>,
    ) -> Result<Self, Error> {
        let operands = [lens[0], lens[1]];
        if operands.contains(&0) {
            return Err(Error::Empty);
        }
        let choice = match (method, binary_field(field)) {
            (Method::Auto, Some(field)) => Some(binary::Choice::new(field, operands, method))
                .filter(|choice| {
                    choice.work <= bluestein_work(operands, field.degree())
                        && choice.check_memory().is_ok()
                }),
            (Method::Auto | Method::Bluestein, _) => None,
            (Method::Direct | Method::Additive, Some(field)) => {
                Some(binary::Choice::new(field, operands, method))
            }
            (Method::Direct | Method::Additive, None) => {
                return Err(Error::needs_binary_field(method.name()));
            }
            _ => return Err(Error::unsuitable(method.name(), "it is only for transforms")),
        };
        let strategy = match choice {
            Some(choice) if field.degree() <= 8 => {
                Strategy::Narrow(Binary::new(&choice, Backend::active())?)
            }
            Some(choice) => Strategy::Wide(Binary::new(&choice, Backend::active())?),
            None => Strategy::General(general()?),
        };
        Ok(Self { field: field.clone(), lens, strategy: Arc::new(strategy) })
    }

    fn check<S: Symbol>(&self, a: &[S], b: &[S], product: &[S]) -> Result<(), Error> {
        for (symbols, len) in [a, b, product].into_iter().zip(self.lens) {
            cyclotome_bluestein::check_len(symbols, len)?;
        }
        [a, b].iter().try_for_each(|symbols| self.field.check_symbols(symbols))
    }
}

impl fmt::Debug for Convolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Convolution").field("field", &self.field).field("lens", &self.lens).finish()
    }
}
