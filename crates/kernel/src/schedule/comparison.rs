//! Compares what a schedule computed with what the caller has.

use super::{layout::Planes, strips::Strip};
use alloc::vec::Vec;
use cyclotome_simd::{Backend, Lanes, dispatch};

/// A column in which some targets are not what they should be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Its number, in symbols.
    pub column: usize,
    /// For each target, the sum of the symbol that it has and the one that it should have.
    pub residuals: Vec<u16>,
}

/// The first in a strip that has one.
pub fn first_difference(planes: Planes, strip: &Strip<'_>) -> Difference {
    let first_column = |[computed, given]: [&[u8]; 2]| {
        let differing = (0..given.len()).filter(|&byte| computed[byte] != given[byte]);
        differing.map(|byte| planes.column_of(byte)).min()
    };
    let column = strip.targets().filter_map(first_column).min().expect("the strip does not agree");
    let residual = |[computed, given]: [&[u8]; 2]| {
        planes.symbol(computed, column) ^ planes.symbol(given, column)
    };
    let residuals = strip.targets().map(residual).collect();
    Difference { column: strip.start / planes.count() + column, residuals }
}

/// Whether a strip has none.
pub fn agrees(backend: Backend, strip: &Strip<'_>) -> bool {
    dispatch!(backend, |lanes: impl Lanes| agrees_on(lanes, strip))
}

fn agrees_on<L: Lanes>(lanes: L, strip: &Strip<'_>) -> bool {
    lanes.enter(
        #[inline(always)]
        move || {
            let mut differences = lanes.splat(0);
            for [computed, given] in strip.targets() {
                for (a, b) in computed.chunks_exact(L::WIDTH).zip(given.chunks_exact(L::WIDTH)) {
                    differences = lanes.or(differences, lanes.xor(lanes.load(a), lanes.load(b)));
                }
            }
            lanes.zeros(differences).count_ones() as usize == L::WIDTH
        },
    )
}
