//! The additive FFT of one word, with its own symbols in the lanes.
//!
//! The word is cut into blocks. The [`upper`] levels pair whole runs of symbols, which fill vectors as
//! they lie. The [`lower`] ones stay within a block, so there each block takes a lane.

mod lower;
mod upper;

use crate::subspaces::{Level, Subspaces};
use crate::tuning::LARGEST_BLOCK;
use alloc::{vec, vec::Vec};
use cyclotome_field::{Factor, Gf2m, Logarithms, Pointwise, Representation};
use cyclotome_simd::{Backend, Lanes, dispatch};

/// Which way a word is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// From coefficients to values. All but the first `terms` coefficients are zero.
    Evaluate { terms: usize },
    /// From values to coefficients.
    Interpolate,
}

/// The tables for one field and length, on symbols of `P` bytes.
pub struct WordPlan<const P: usize> {
    field: Gf2m,
    pointwise: Pointwise<P>,
    /// One for each level.
    divisors: Vec<Divisor<P>>,
    /// For each lower level, the values of its `s_l`.
    lower: Vec<lower::Twiddles>,
    /// For each upper level, the value of its `s_l` on the low half of each of its blocks.
    upper: Vec<Vec<Factor<P>>>,
}

/// `s_l`, as factors.
struct Divisor<const P: usize> {
    /// The coefficient of each `x^(2^i)`, for i below l.
    lower_terms: Vec<Factor<P>>,
    lead: Factor<P>,
    inverse_of_lead: Factor<P>,
}

impl<const P: usize> WordPlan<P> {
    /// `len` is a power of two, and at most the size of the field.
    pub fn new(field: Gf2m, len: usize) -> Self {
        let logs = Logarithms::<u16>::of(&Representation::polynomial_basis(field));
        let levels = if len == 1 { vec![] } else { Subspaces::new(&logs, len - 1).levels };
        // A block is about the square root, so that both parts have enough to fill their lanes.
        let lower_levels = levels.len().div_ceil(2).min(LARGEST_BLOCK.ilog2() as usize);

        let factor = |&constant: &u16| Factor::new(field, constant);
        let divisor = |level: &Level<u16>| Divisor {
            lower_terms: level.lower_terms.iter().map(factor).collect(),
            lead: factor(&logs.inverse(level.inverse_of_lead)),
            inverse_of_lead: factor(&level.inverse_of_lead),
        };
        let values = |l: usize| &levels[l].twiddles[..len >> l];
        let of_lower = |l: usize| lower::Twiddles::new::<P>(values(l), 1 << (lower_levels - l));
        let of_upper = |l: usize| values(l).iter().step_by(2).map(factor).collect();
        Self {
            field,
            pointwise: Pointwise::new(field),
            divisors: levels.iter().map(divisor).collect(),
            lower: (0..lower_levels).map(of_lower).collect(),
            upper: (lower_levels..levels.len()).map(of_upper).collect(),
        }
    }

    /// Transforms the bytes of a word of the plan's length. Bits above the field's degree are ignored.
    pub fn run(&self, backend: Backend, way: Way, word: &mut [u8]) {
        let blocks = 1 << self.upper.len();
        dispatch!(backend.for_lanes(blocks), |lanes: impl Lanes| self.run_on(lanes, way, word));
    }

    fn run_on<L: Lanes>(&self, lanes: L, way: Way, word: &mut [u8]) {
        match way {
            Way::Evaluate { terms } => {
                self.evaluate_upper(lanes, terms, word);
                self.run_lower(lanes, way, word);
            }
            Way::Interpolate => {
                self.run_lower(lanes, way, word);
                self.interpolate_upper(lanes, word);
            }
        }
    }
}
