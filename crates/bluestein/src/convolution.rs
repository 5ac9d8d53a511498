//! Linear and cyclic convolutions of any length.

use crate::Field;
use crate::error::{Error, check_len};
use crate::packing::Packing;
use crate::symbol::{Symbol, narrow};
use std::{fmt, sync::Arc};

/// A plan for products of polynomials over a field. It is `Send + Sync`, and works through `&self`.
///
/// ```
/// use cyclotome_bluestein::{Convolution, Field};
///
/// let (field, mut product) = (Field::new(929, 1)?, [0u16; 3]);
/// Convolution::linear(&field, 2, 2)?.apply(&[1, 1], &[928, 1], &mut product)?;
/// assert_eq!(product, [928, 0, 1]); // (z + 1)(z - 1)
/// # Ok::<(), cyclotome_bluestein::Error>(())
/// ```
#[derive(Clone)]
pub struct Convolution {
    field: Field,
    lens: [usize; 3],
    pub(crate) packing: Arc<Packing>,
}

impl Convolution {
    /// For operands of these lengths, and their whole product, which has one fewer than their sum.
    pub fn linear(field: &Field, a: usize, b: usize) -> Result<Self, Error> {
        if a == 0 || b == 0 {
            return Err(Error::Empty);
        }
        let packing =
            Arc::new(Packing::new(field, [a as u128, b as u128], a as u128 + b as u128 - 1)?);
        Ok(Self { field: field.clone(), lens: [a, b, a + b - 1], packing })
    }

    /// For operands of one length, and their product modulo `z^len - 1`.
    pub fn cyclic(field: &Field, len: usize) -> Result<Self, Error> {
        Ok(Self { lens: [len; 3], ..Self::linear(field, len, len)? })
    }

    /// Sets `product`. On an error it is left as it was.
    pub fn apply<S: Symbol>(&self, a: &[S], b: &[S], product: &mut [S]) -> Result<(), Error> {
        [a, b, product]
            .iter()
            .zip(self.lens)
            .try_for_each(|(symbols, len)| check_len(symbols, len))?;
        [a, b].iter().try_for_each(|symbols| self.field.check_symbols(symbols))?;
        let [left, right] = [a, b]
            .map(|symbols| self.packing.spectrum(symbols.iter().map(|&symbol| symbol.into())));
        let mut whole = self.packing.product(left, &right, 0..a.len() + b.len() - 1)?;
        let (low, wrapped) = whole.split_at_mut(product.len());
        low.iter_mut()
            .zip(wrapped)
            .for_each(|(low, wrapped)| *low = self.field.add(*low, *wrapped));
        narrow(low, product);
        Ok(())
    }
}

impl fmt::Debug for Convolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Convolution").field("field", &self.field).field("lens", &self.lens).finish()
    }
}
