//! The shapes of FFT that a user can ask for.

use std::fmt;

/// The shape of an FFT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Whichever has the least total cost.
    #[default]
    Auto,
    /// The direct cyclotomic FFT: a convolution for each coset, then a binary matrix.
    Dcfft,
    /// The symmetric cyclotomic FFT, which is the direct one transposed.
    Scfft,
    /// The inverse cyclotomic FFT, which undoes a direct one.
    Icfft,
    /// A cyclotomic FFT that works each coset down a tower of subfields.
    Tower,
    /// Good and Thomas's prime-factor FFT, over cyclotomic ones.
    Pfa,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Dcfft, Self::Scfft, Self::Icfft, Self::Tower, Self::Pfa];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dcfft => "dcfft",
            Self::Scfft => "scfft",
            Self::Icfft => "icfft",
            Self::Tower => "tower",
            Self::Pfa => "pfa",
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// How a cyclotomic FFT takes its binary matrix A, which follows the sums Q that end its blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BinaryStage {
    /// The product AQ as one matrix, as Chen and Yan take it.
    Whole,
    /// Q and then A.
    Split,
    /// Q, and then A as a product of small matrices.
    Factored,
}

impl BinaryStage {
    /// Every way.
    pub const ALL: &[Self] = &[Self::Whole, Self::Split, Self::Factored];

    /// The longest transform whose AQ is taken whole.
    pub const MAX_WHOLE_LEN: usize = 1023;

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::Split => "split",
            Self::Factored => "factored",
        }
    }
}

impl fmt::Display for BinaryStage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
