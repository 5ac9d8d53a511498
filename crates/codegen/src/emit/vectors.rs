//! The cases of a testbench, with their results from the definition.

use crate::Design;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use rayon::prelude::*;

/// A wrong linear circuit passes each random case half the time at most.
const RANDOM_CASES: usize = 30;

/// Inputs, and their expected outputs.
pub type Case = (Vec<u16>, Vec<u16>);

/// All zeros, all ones, and then random symbols.
pub fn cases(design: &Design) -> Vec<Case> {
    let (inputs, top) = (design.input_count(), design.field().group_order() as u16);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut words = vec![vec![0; inputs], vec![top; inputs]];
    words.extend(
        (0..RANDOM_CASES).map(|_| (0..inputs).map(|_| rng.random::<u16>() & top).collect()),
    );
    words.into_par_iter().map(|word| (word.clone(), design.operator().evaluate(&word))).collect()
}
