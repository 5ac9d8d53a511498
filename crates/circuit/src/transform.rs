//! The definition of a transform, which is what a circuit is proved against.

use cyclotome_field::Gf2m;
use std::ops::Range;

/// `F[k] = sum of f[i] * root^(i*k)` over GF(2^m), perhaps for only some i and k.
///
/// ```
/// use cyclotome_circuit::Transform;
///
/// let syndromes = Transform::new(255)?.with_outputs(0..32)?;
/// assert_eq!((syndromes.field().poly(), syndromes.root()), (0x11d, 2));
/// # Ok::<(), cyclotome_circuit::TransformError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transform {
    field: Gf2m,
    len: usize,
    root: u16,
    is_inverse: bool,
    inputs: Range<usize>,
    outputs: Range<usize>,
}

/// Why there is no such [`Transform`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum TransformError {
    #[error("the length is {0}, but it must be an odd number from 1 to {max}", max = Transform::MAX_LEN)]
    Length(usize),
    #[error(
        "the length {len} is even, and binary fields have roots of unity of odd order only; \
         the nearest lengths that work are {}", nearest(*len)
    )]
    Even { len: usize },
    #[error(
        "the length {len} needs GF(2^{degree}), but the largest field is GF(2^16); \
         the nearest lengths that work are {}", nearest(*len)
    )]
    FieldTooLarge { len: usize, degree: u32 },
    #[error(
        "the length {len} does not divide {order}, the order of the group of GF(2^{degree}); \
         that field has the lengths {}", divisors(*order)
    )]
    NotADivisor { len: usize, degree: u32, order: u32 },
    #[error("the root {root:#x} is not a non-zero element of GF(2^{degree})")]
    RootOutsideField { root: u64, degree: u32, example: u16 },
    #[error(
        "the root {root:#x} has order {order}, not {len}; \
         a root whose order is not the length is not supported"
    )]
    RootOrder { root: u16, order: u32, len: usize, example: u16 },
    #[error(
        "the {side} {range:?} are {}; use a half-open range within 0..{len}, such as 0..{}",
        if range.start == range.end { "empty" } else if range.is_empty() { "reversed" } else { "out of range" },
        len.div_ceil(8)
    )]
    Range { side: &'static str, range: Range<usize>, len: usize },
}

impl Transform {
    /// The greatest length.
    pub const MAX_LEN: usize = 4095;

    /// The transform of that length in its least field, with the default polynomial and root.
    pub fn new(len: usize) -> Result<Self, TransformError> {
        check_len(len)?;
        let degree = least_degree(len);
        let field = Gf2m::with_degree(degree);
        Self::over(field.map_err(|_| TransformError::FieldTooLarge { len, degree })?, len)
    }

    /// The transform of that length over `field`. The root is `g^((2^m - 1) / len)`, with g the
    /// least primitive element.
    pub fn over(field: Gf2m, len: usize) -> Result<Self, TransformError> {
        check_len(len)?;
        let order = field.group_order();
        if !order.is_multiple_of(len as u32) {
            return Err(TransformError::NotADivisor { len, degree: field.degree(), order });
        }
        let root = field.pow(field.primitive_element(), (order / len as u32).into());
        Ok(Self { field, len, root, is_inverse: false, inputs: 0..len, outputs: 0..len })
    }

    /// Every length that has a transform.
    pub fn lengths() -> impl Iterator<Item = usize> {
        let fits = |len: usize| (1..=Gf2m::MAX_DEGREE).any(|m| ((1 << m) - 1) % len == 0);
        (1..=Self::MAX_LEN).filter(move |&len| fits(len))
    }

    /// The same with another root, whose order must be the length.
    pub fn with_root(self, root: u64) -> Result<Self, TransformError> {
        let (len, degree, example) = (self.len, self.field.degree(), self.root);
        if root == 0 || root > self.field.group_order().into() {
            return Err(TransformError::RootOutsideField { root, degree, example });
        }
        let root = root as u16;
        match self.field.order_of(root).unwrap_or(0) {
            order if order as usize == len => Ok(Self { root, ..self }),
            order => Err(TransformError::RootOrder { root, order, len, example }),
        }
    }

    /// The same with all other inputs zero.
    pub fn with_inputs(self, inputs: Range<usize>) -> Result<Self, TransformError> {
        Ok(Self { inputs: self.checked("inputs", inputs)?, ..self })
    }

    /// The same with no other outputs.
    pub fn with_outputs(self, outputs: Range<usize>) -> Result<Self, TransformError> {
        Ok(Self { outputs: self.checked("outputs", outputs)?, ..self })
    }

    /// The inverse transform, on the same ranges. As the length is odd, 1/n is 1, and the inverse
    /// is the transform with the reciprocal root.
    pub fn inverse(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }

    /// The transpose, which swaps the ranges, as the whole matrix is symmetric.
    pub fn transposed(self) -> Self {
        Self { inputs: self.outputs, outputs: self.inputs, ..self }
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.field
    }

    /// The length, n.
    #[allow(clippy::len_without_is_empty, reason = "no transform is empty")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The root of unity of the forward transform.
    pub fn root(&self) -> u16 {
        self.root
    }

    /// Whether it is the inverse transform.
    pub fn is_inverse(&self) -> bool {
        self.is_inverse
    }

    /// The coefficient of input i in output k, where `exponent` is `i * k`: that power of the root,
    /// or of its reciprocal in an inverse transform.
    pub fn power(&self, exponent: usize) -> u16 {
        let exponent = exponent % self.len;
        self.field
            .pow(self.root, if self.is_inverse { self.len - exponent } else { exponent } as u64)
    }

    /// The indices of the inputs.
    pub fn inputs(&self) -> Range<usize> {
        self.inputs.clone()
    }

    /// The indices of the outputs.
    pub fn outputs(&self) -> Range<usize> {
        self.outputs.clone()
    }

    /// Whether it leaves out any input or output.
    pub fn is_partial(&self) -> bool {
        self.inputs.len() < self.len || self.outputs.len() < self.len
    }

    fn checked(
        &self,
        side: &'static str,
        range: Range<usize>,
    ) -> Result<Range<usize>, TransformError> {
        if range.is_empty() || range.end > self.len {
            return Err(TransformError::Range { side, range, len: self.len });
        }
        Ok(range)
    }
}

fn check_len(len: usize) -> Result<(), TransformError> {
    match len {
        _ if len == 0 || len > Transform::MAX_LEN => Err(TransformError::Length(len)),
        _ if len.is_multiple_of(2) => Err(TransformError::Even { len }),
        _ => Ok(()),
    }
}

/// The least m for which the odd number `len` divides 2^m - 1.
fn least_degree(len: usize) -> u32 {
    let powers = std::iter::successors(Some(2 % len), |power| Some(power * 2 % len));
    1 + powers.take_while(|&power| power != 1 % len).count() as u32
}

fn nearest(len: usize) -> String {
    let below = Transform::lengths().take_while(|&other| other < len).last();
    let above = Transform::lengths().find(|&other| other > len);
    format!("{} and {}", below.unwrap_or(1), above.unwrap_or(Transform::MAX_LEN))
}

fn divisors(order: u32) -> String {
    let lengths = Transform::lengths().filter(|&len| order.is_multiple_of(len as u32));
    lengths.map(|len| len.to_string()).collect::<Vec<_>>().join(", ")
}
