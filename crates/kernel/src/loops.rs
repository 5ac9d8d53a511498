//! A linear map as passes over rows, checked when it is compiled.

use crate::addresses::Addresses;
use crate::flow::Flow;
use crate::pass::Pass;
use core::ops::Range;
use cyclotome_field::Gf2m;
use cyclotome_simd::{Lanes, Pack, Scratch, Symbol, byte_of_plane};

/// The bytes in a vector of the portable back end.
const NARROWEST: usize = 8;

/// Passes that stay within `rows` rows. Those that are not inputs start as zero.
pub struct Loops {
    pub field: Gf2m,
    pub rows: usize,
    pub inputs: Range<usize>,
    pub outputs: Range<usize>,
    pub passes: &'static [Pass],
    /// Only rows of bytes have one, as wider symbols must first be sorted into planes.
    pub flow: Option<Flow>,
}

impl Loops {
    pub const fn new<S: Symbol>(
        field: Gf2m,
        rows: usize,
        inputs: Range<usize>,
        outputs: Range<usize>,
        passes: &'static [Pass],
    ) -> Self {
        assert!(field.degree().div_ceil(8) as usize == S::PLANES);
        assert!(inputs.start < inputs.end && inputs.end <= rows);
        assert!(outputs.start < outputs.end && outputs.end <= rows);
        assert!(Scratch::can_lend(rows * S::PLANES * NARROWEST));
        assert!(Pass::all_fit(passes, rows, S::PLANES));
        let flow = if S::PLANES == 1 { Flow::find(passes, rows, &inputs, &outputs) } else { None };
        Self { field, rows, inputs, outputs, passes, flow }
    }

    /// Clears the outputs' bits above the field's degree. Products ignore such bits of the inputs, but
    /// sums carry them along.
    ///
    /// # Safety
    /// Each output row has `bytes` bytes, which are whole packs.
    pub unsafe fn clear_spare_bits<L: Lanes, const P: usize>(
        &self,
        lanes: L,
        outputs: Addresses<'_>,
        bytes: usize,
    ) {
        lanes.enter(
            #[inline(always)]
            move || {
                let kept = Pack::<L, P>::splat(lanes, self.field.group_order() as u16).plane(P - 1);
                let last_plane = byte_of_plane(P - 1, P) * L::WIDTH;
                for pack in 0..bytes / (P * L::WIDTH) {
                    let outputs = outputs.skipping(pack * P * L::WIDTH + last_plane);
                    for row in self.outputs.clone() {
                        // SAFETY: the plane is within the row.
                        unsafe {
                            let plane = outputs.of(row);
                            lanes.write(lanes.and(lanes.read(plane), kept), plane);
                        }
                    }
                }
            },
        );
    }
}
