//! The erasure codes on shards.
//!
//! Each is a generalised Reed-Solomon code. Shard i has a point `x_i` of the field and a multiplier
//! `v_i`, and each column of the shards is `v_i f(x_i)`, for some f of degree below k. The codes
//! differ only in their points and multipliers.

use core::{fmt, ops::Range};
use cyclotome_field::{Gf2m, LinearMap, Representation};

/// Which parity a code computes. Shards that were made with one cannot be repaired with another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Matrix {
    /// The bytes of Backblaze's and klauspost's libraries, and of the crate reed-solomon-erasure.
    /// It takes up to 256 shards in all.
    #[default]
    Vandermonde,
    /// The bytes of ISA-L's `gf_gen_cauchy1_matrix`. It takes up to 256 shards in all.
    Cauchy,
    /// The bytes of the crate reed-solomon-simd 3, for shards of even length. It takes up to 65536,
    /// once the lesser count is rounded up to a power of two.
    Leopard16,
}

impl Matrix {
    /// The default for k data shards and r parity shards.
    #[doc(hidden)]
    pub fn for_counts(k: usize, r: usize) -> Self {
        if k.saturating_add(r) <= 256 { Self::Vandermonde } else { Self::Leopard16 }
    }

    /// The most shards, with how they are counted.
    fn limit(self) -> &'static str {
        match self {
            Self::Vandermonde | Self::Cauchy => "256 in all",
            Self::Leopard16 => "65536, once the lesser count is rounded up to a power of two",
        }
    }
}

/// Why there is no code with those numbers of shards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum CountError {
    #[error("k is 0, but there must be at least one data shard")]
    NoData,
    #[error("r is 0, but there must be at least one parity shard")]
    NoParity,
    #[error("{k}+{r} is too many shards for the {matrix:?} matrix, whose limit is {}", matrix.limit())]
    #[non_exhaustive]
    TooMany { k: usize, r: usize, matrix: Matrix },
}

/// The basis of GF(2^16) in which Leopard writes its symbols. It is one of Cantor's: each element b
/// has `b^2 + b` before it.
const CANTOR_BASIS: [u16; 16] = [
    0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900,
    0xfdb8, 0xfb34, 0xff38, 0x991e,
];

/// A code with k data shards and then r parity shards, within its matrix's limit. It prints as `10+4`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    k: usize,
    r: usize,
    matrix: Matrix,
}

/// The product of `x + p` over some points p other than x, as a factor of the multiplier at x.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Multipliers {
    /// The multiplier is that product.
    Product(Range<usize>),
    /// It is the reciprocal.
    Reciprocal(Range<usize>),
}

impl Shape {
    /// Checks the counts.
    pub fn new(k: usize, r: usize, matrix: Matrix) -> Result<Self, CountError> {
        let shape = Self { k, r, matrix };
        let field_size = 1 << shape.field().degree();
        if k == 0 {
            Err(CountError::NoData)
        } else if r == 0 {
            Err(CountError::NoParity)
        } else if k.max(r) > field_size || shape.point_count() > field_size {
            Err(CountError::TooMany { k, r, matrix })
        } else {
            Ok(shape)
        }
    }

    /// The data shards.
    pub fn k(self) -> usize {
        self.k
    }

    /// The parity shards.
    pub fn r(self) -> usize {
        self.r
    }

    /// All the shards.
    pub fn n(self) -> usize {
        self.k + self.r
    }

    /// The matrix.
    pub fn matrix(self) -> Matrix {
        self.matrix
    }

    /// The field.
    pub fn field(self) -> Gf2m {
        match self.matrix {
            Matrix::Vandermonde | Matrix::Cauchy => const { Gf2m::constant(0x11d) },
            Matrix::Leopard16 => const { Gf2m::constant(0x1002d) },
        }
    }

    /// The field with the basis of its symbols. Points are symbols too.
    pub fn symbols(self) -> Representation {
        match self.matrix {
            Matrix::Vandermonde | Matrix::Cauchy => Representation::polynomial_basis(self.field()),
            Matrix::Leopard16 => Representation::new(self.field(), LinearMap::new(CANTOR_BASIS)),
        }
    }

    /// The points of the data shards, and those of the parity shards.
    ///
    /// Leopard gives the side that is shorter a whole subspace, and the other side the points after it.
    pub fn points(self) -> [Range<usize>; 2] {
        let Self { k, r, matrix } = self;
        let subspace = k.min(r).next_power_of_two();
        match matrix {
            Matrix::Vandermonde | Matrix::Cauchy => [0..k, k..k + r],
            Matrix::Leopard16 if k <= subspace => [0..k, subspace..subspace + r],
            Matrix::Leopard16 => [subspace..subspace + k, 0..r],
        }
    }

    /// One past the greatest point.
    pub fn point_count(self) -> usize {
        let [data, parity] = self.points();
        data.end.max(parity.end)
    }

    /// The shards' multipliers.
    pub fn multipliers(self) -> Multipliers {
        let [data, parity] = self.points();
        match self.matrix {
            Matrix::Vandermonde => Multipliers::Product(0..0),
            // These cancel the products in Lagrange's formula, which leaves `1 / (x_i + x_j)`.
            Matrix::Cauchy => Multipliers::Reciprocal(data),
            // The rest of the data's subspace holds zeros, which are roots of the whole polynomial.
            Matrix::Leopard16 if data.start == 0 => Multipliers::Product(data.end..parity.start),
            // The power sums vanish over all the points, with the parity that is not sent.
            Matrix::Leopard16 => Multipliers::Reciprocal(0..data.end),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}+{}", self.k, self.r)
    }
}
