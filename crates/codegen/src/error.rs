//! The one error type of this crate.

use cyclotome_circuit::{ParseError, ProofError, SearchError, TransformError};

/// Why nothing was generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error(transparent)]
    Transform(#[from] TransformError),
    #[error(transparent)]
    Search(#[from] SearchError),
    #[error(transparent)]
    Parse(#[from] ParseError),
    #[error(transparent)]
    Proof(#[from] ProofError),
    #[error(transparent)]
    Code(#[from] cyclotome_codes::ParamsError),
    #[error(transparent)]
    Shards(#[from] cyclotome_codes::shards::CountError),
    #[error(
        "a decoder's stages need a field of at most GF(2^12), and this code's is GF(2^{degree})"
    )]
    StageField { degree: u32 },
    #[doc(hidden)]
    #[error(
        "streaming hardware needs a field of at most GF(2^12), and this code's is GF(2^{degree})"
    )]
    StreamingField { degree: u32 },
    #[doc(hidden)]
    #[error("a beat holds 1 to 64 symbols, not {0}")]
    Symbols(usize),
    #[doc(hidden)]
    #[error(transparent)]
    Crc(#[from] crate::CrcError),
    #[error("AQ is taken whole only up to length 1023, and this transform's is {len}")]
    WholeStage { len: usize },
    #[error("the circuit does not say what it computes; it should start `# cyclotome-slp 1 len=N`")]
    NoTransform,
    #[error("a formula multiplies operands of 1 to 32 words, not {0}")]
    Words(usize),
    #[error("the exponents {exponents:?} give no field kernel: {reason}")]
    Modulus { exponents: Vec<u32>, reason: &'static str },
    #[error("the formula does not multiply")]
    WrongMultiplier,
    #[error("a codelet multiplies twice at one level, so its proof does not hold")]
    WrongCodelet,
    #[error("a matrix needs at least one row and one column")]
    EmptyMatrix,
    #[error("the matrix is {rows} x {columns}, and a kernel's may be at most 256 x 256")]
    LargeMatrix { rows: usize, columns: usize },
    #[error("the entry {entry:#x} in row {row} and column {column} is not in GF(2^{degree})")]
    Entry { row: usize, column: usize, entry: u16, degree: u32 },
    #[error("there are {0} matrices, but a kernel takes one")]
    SeveralMatrices(usize),
    #[error("{name} cannot be a name in {language}: {reason}")]
    Name { name: String, language: &'static str, reason: &'static str },
}
