//! Which passes can work on the caller's own rows, so that nothing is copied.
//!
//! The first few passes read each input for the first time, and the last few write each output for
//! the last time. Whatever lies between stays in a tile.

use crate::pass::Pass;
use core::ops::Range;

/// The most rows of a kernel on bytes: a matrix's inputs and outputs.
const MOST_ROWS: usize = 512;

/// A set of rows.
type Marks = [bool; MOST_ROWS];

/// The passes before `opening` read the caller's inputs, and those from `closing` on write the
/// caller's outputs. No pass reads a row of the tile that an earlier one has not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flow {
    pub opening: usize,
    pub closing: usize,
}

impl Flow {
    /// There is none if a pass would need rows from two places, or a row that is taken to be zero.
    pub const fn find(
        passes: &[Pass],
        rows: usize,
        inputs: &Range<usize>,
        outputs: &Range<usize>,
    ) -> Option<Self> {
        if rows > MOST_ROWS {
            return None;
        }
        let flow = Self { opening: opening(passes, inputs), closing: closing(passes, outputs) };

        let mut in_tile = [false; MOST_ROWS];
        let mut delivered = [false; MOST_ROWS];
        let mut index = 0;
        while index < passes.len() {
            let pass = &passes[index];
            if index >= flow.opening && count(pass.reads, &in_tile) < pass.reads.len() {
                return None;
            }
            mark(pass.writes, if index < flow.closing { &mut in_tile } else { &mut delivered });
            index += 1;
        }

        let mut output = outputs.start;
        while output < outputs.end {
            if !delivered[output] {
                return None;
            }
            output += 1;
        }
        Some(flow)
    }
}

/// How many of the first passes read only inputs that nothing has overwritten.
const fn opening(passes: &[Pass], inputs: &Range<usize>) -> usize {
    let mut untouched = marks_of(inputs);
    let mut index = 0;
    while index < passes.len() {
        let mut group = 0;
        while group < passes[index].group_count() {
            let (reads, writes) = passes[index].group(group);
            if count(reads, &untouched) < reads.len() {
                return index;
            }
            unmark(writes, &mut untouched);
            group += 1;
        }
        index += 1;
    }
    index
}

/// The first of the last passes, which write only outputs that nothing reads afterwards.
const fn closing(passes: &[Pass], outputs: &Range<usize>) -> usize {
    let mut unread = marks_of(outputs);
    let mut index = passes.len();
    while index > 0 {
        let pass = &passes[index - 1];
        let mut group = pass.group_count();
        while group > 0 {
            group -= 1;
            let (reads, writes) = pass.group(group);
            if count(writes, &unread) < writes.len() {
                return index;
            }
            unmark(reads, &mut unread);
        }
        index -= 1;
    }
    index
}

const fn marks_of(rows: &Range<usize>) -> Marks {
    let mut marks = [false; MOST_ROWS];
    let mut row = rows.start;
    while row < rows.end {
        marks[row] = true;
        row += 1;
    }
    marks
}

const fn count(mut rows: &[u16], marks: &Marks) -> usize {
    let mut marked = 0;
    while let [row, rest @ ..] = rows {
        marked += marks[*row as usize] as usize;
        rows = rest;
    }
    marked
}

const fn mark(mut rows: &[u16], marks: &mut Marks) {
    while let [row, rest @ ..] = rows {
        marks[*row as usize] = true;
        rows = rest;
    }
}

const fn unmark(mut rows: &[u16], marks: &mut Marks) {
    while let [row, rest @ ..] = rows {
        marks[*row as usize] = false;
        rows = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pass::{Codelet, Sweep};
    use cyclotome_simd::Lanes;

    struct Any;

    impl<const IN: usize, const OUT: usize> Codelet<1, IN, OUT> for Any {
        fn run<L: Lanes>(_: Sweep<'_, L, 1, IN, OUT>) {}
    }

    const PAIRS: Pass = Pass::new(&Any, &[[0, 1], [2, 3]], &[[0, 1], [2, 3]]);
    const ACROSS: Pass = Pass::new(&Any, &[[0, 2], [1, 3]], &[[0, 2], [1, 3]]);

    #[test]
    fn the_ends_of_a_whole_transform_touch_the_caller() {
        let flow = |passes: &[Pass]| Flow::find(passes, 4, &(0..4), &(0..4));
        assert_eq!(flow(&[PAIRS]), Some(Flow { opening: 1, closing: 0 }));
        assert_eq!(flow(&[PAIRS, ACROSS]), Some(Flow { opening: 1, closing: 1 }));
        assert_eq!(flow(&[PAIRS, ACROSS, PAIRS]), Some(Flow { opening: 1, closing: 2 }));
    }

    #[test]
    fn pruned_passes_close_together() {
        let first = Pass::new(&Any, &[[0, 2]], &[[0]]);
        let second = Pass::new(&Any, &[[1, 3]], &[[1]]);
        let flow = Flow::find(&[PAIRS, first, second], 4, &(0..4), &(0..2));
        assert_eq!(flow, Some(Flow { opening: 1, closing: 1 }));
    }

    #[test]
    fn a_row_that_the_caller_lacks_needs_copies() {
        assert_eq!(Flow::find(&[PAIRS, ACROSS], 4, &(0..3), &(0..4)), None);
        assert_eq!(Flow::find(&[PAIRS, ACROSS], 4, &(0..4), &(0..3)), None);
    }
}
