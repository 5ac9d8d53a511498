//! The syndromes of one word, from its remainder, with the roots across the lanes.

use crate::definition::Definition;
use cyclotome_field::packed::{Matrix, PackedField};
use cyclotome_locator::word::kept_columns;
use cyclotome_simd::{Lanes, MAX_WIDTH, Pack, Symbol};

/// Row i has each of the first roots, to the power that place i of a remainder stands for.
pub struct WordSyndromes<L: Lanes, const P: usize>(Matrix<L, P, 1>);

/// A window on this has as many bytes of ones as are wanted, and then zeros.
static ONES_THEN_ZEROS: [[u8; MAX_WIDTH]; 2] = [[0xff; MAX_WIDTH], [0; MAX_WIDTH]];

impl<L: Lanes, const P: usize> WordSyndromes<L, P> {
    pub fn new<S: Symbol>(lanes: L, code: &Definition<S>) -> Self {
        let (logs, count) = (code.logs(), code.check.syndrome_count());
        let fill = |place: usize, symbols: &mut [S]| {
            let degree = code.place(count, place);
            let exponents = logs.progression(code.check.twist(degree), code.check.locator(degree));
            for (symbol, exponent) in symbols.iter_mut().zip(exponents) {
                *symbol = logs.power(exponent);
            }
        };
        Self(Matrix::new(lanes, count, kept_columns(count, count), fill))
    }

    /// Fills `syndromes`, with zeros in the spare lanes. It destroys the remainder.
    #[inline(always)]
    pub fn run<S: Symbol>(
        &self,
        field: PackedField<'_, L, S, P>,
        code: &Definition<S>,
        remainder: &mut [S],
        syndromes: &mut [Pack<L, P>],
    ) {
        let mut strip = 0;
        for (at, pack) in syndromes.iter_mut().enumerate() {
            if strip == self.0.strips() {
                twist(code, remainder, strip * L::WIDTH);
                strip = 0;
            }
            let [values] = self.0.combine(field, strip, 0, remainder);
            strip += 1;

            let wanted = (remainder.len() - at * L::WIDTH).min(MAX_WIDTH);
            let window = &ONES_THEN_ZEROS.as_flattened()[MAX_WIDTH - wanted..][..MAX_WIDTH];
            *pack = values.if_bit(field.lanes.load(window), 7);
        }
    }
}

/// Replaces z with `b^roots * z`, so that the same matrix serves for the next roots.
#[inline(never)]
fn twist<S: Symbol>(code: &Definition<S>, remainder: &mut [S], roots: usize) {
    let logs = code.logs();
    let ratio = code.check.locator(roots);
    let len = remainder.len();
    for (place, term) in remainder.iter_mut().enumerate() {
        *term = logs.scale(*term, logs.multiple(ratio, code.place(len, place)));
    }
}
