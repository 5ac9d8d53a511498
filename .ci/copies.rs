//! The negative control for copies.awk: a hot loop that calls `memcpy`, on every back end.

use cyclotome::__private::v1::{Codelet, Lanes, Pass, Sweep};
use std::hint::black_box;

struct Copying;

impl Codelet<1, 1, 1> for Copying {
    fn run<L: Lanes>(sweep: Sweep<'_, L, 1, 1, 1>) {
        sweep.each(
            #[inline(always)]
            |_| black_box(&mut [0; 9][..]).copy_from_slice(black_box(&[1; 9][..])),
        );
    }
}

/// It makes the compiler keep the codelet.
pub static PASS: Pass = Pass::new(&Copying, &[[0]], &[[0]]);
