//! One plan for any field, length and root.

mod additive;
mod good_thomas;
mod kernel;
pub(crate) mod strategy;

use cyclotome_bluestein::{Error, Field, Method, Symbol, check_len};
use cyclotome_simd::Backend;
use std::{fmt, sync::Arc};
use strategy::Strategy;

/// The transform `F[k] = sum of f[i] * root^(i*k)`. It is `Send + Sync`, works through `&self`, and
/// is cheap to clone. It prints as its field, root and method.
///
/// ```
/// use cyclotome::{Dft, Field, Method};
///
/// let dft = Dft::new(&Field::new(3, 5)?, 242)?;
/// let mut symbols = [1u8; 242];
/// dft.forward(&mut symbols)?;
/// assert_eq!(symbols[..3], [2, 0, 0]);
///
/// let aes = Field::with_poly(2, 8, 0x11b)?;
/// assert_eq!(Dft::builder(&aes, 255).root(5).build()?.method(), Method::Kernel);
/// # Ok::<(), cyclotome::DftError>(())
/// ```
#[derive(Clone)]
pub struct Dft {
    field: Field,
    len: usize,
    root: u64,
    strategy: Arc<Strategy>,
}

/// The choices for a [`Dft`].
#[derive(Clone, Debug)]
#[must_use]
pub struct DftBuilder {
    field: Field,
    len: usize,
    root: Option<u64>,
    method: Method,
}

impl DftBuilder {
    /// Takes this root, whose order must be the length, in place of [`Field::root_of_unity`].
    pub fn root(self, root: u64) -> Self {
        Self { root: Some(root), ..self }
    }

    /// Takes this method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Makes the plan. One that would need more than 4 GB is refused before it allocates.
    pub fn build(self) -> Result<Dft, Error> {
        let Self { field, len, root, method } = self;
        let root = field.checked_root(len, root)?;
        let strategy = Strategy::new(&field, len, root, method, Backend::active())?;
        Ok(Dft { field, len, root, strategy: Arc::new(strategy) })
    }
}

impl Dft {
    /// The plan with the default root and the fastest method. `len` must divide p^m - 1.
    pub fn new(field: &Field, len: usize) -> Result<Self, Error> {
        Self::builder(field, len).build()
    }

    /// Starts a plan with another root or method.
    pub fn builder(field: &Field, len: usize) -> DftBuilder {
        DftBuilder { field: field.clone(), len, root: None, method: Method::Auto }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The length.
    #[allow(clippy::len_without_is_empty, reason = "no transform is empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The root of unity.
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The method that it took, which is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.strategy.method()
    }

    /// Replaces `symbols` with their transform. Bad input is left as it was.
    pub fn forward<S: Symbol>(&self, symbols: &mut [S]) -> Result<(), Error> {
        check_len(symbols, self.len).and_then(|()| self.forward_batch(symbols))
    }

    /// Undoes [`Dft::forward`], the factor 1/n included.
    pub fn inverse<S: Symbol>(&self, symbols: &mut [S]) -> Result<(), Error> {
        check_len(symbols, self.len).and_then(|()| self.inverse_batch(symbols))
    }

    /// [`Dft::forward`] on words that lie back to back. A kernel takes a SIMD vector of them at a time.
    pub fn forward_batch<S: Symbol>(&self, words: &mut [S]) -> Result<(), Error> {
        if !words.len().is_multiple_of(self.len) {
            return Err(Error::Ragged { found: words.len(), len: self.len });
        }
        self.field.check_symbols(words)?;
        self.strategy.forward(words, self.len)
    }

    /// Undoes [`Dft::forward_batch`].
    pub fn inverse_batch<S: Symbol>(&self, words: &mut [S]) -> Result<(), Error> {
        self.forward_batch(words)?;
        words.chunks_exact_mut(self.len).for_each(|word| word[1..].reverse());
        let len = self.len as u64 % self.field.characteristic();
        let scale = self.field.inverse(len).expect("a length is prime to the characteristic");
        if scale != 1 {
            for symbol in words {
                *symbol = S::truncate(self.field.mul((*symbol).into(), scale));
            }
        }
        Ok(())
    }
}

impl fmt::Display for Dft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { field, len, root, strategy } = self;
        write!(f, "length {len} over {field}, root {root}, by {strategy}")
    }
}

impl fmt::Debug for Dft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dft({self})")
    }
}
