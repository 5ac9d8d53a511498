//! The transforms of a table's columns, in the first step and the last.

use crate::pass::{self, Group, Pass, Unrolled};
use core::{array, marker::PhantomData, panic::RefUnwindSafe};
use cyclotome_simd::{Backend, Lanes, Pack};

/// A transform of length `N`, on symbols of `P` bytes.
pub trait Side<const P: usize, const N: usize>: Sync + RefUnwindSafe {
    /// Transforms the columns of a table of `N` rows, in place. The caller has entered `lanes`.
    fn run<L: Lanes>(&self, lanes: L, backend: Backend, table: &mut [Pack<L, P>]);
}

/// Any passes.
pub struct Passes<const P: usize, const N: usize>(&'static [Pass]);

impl<const P: usize, const N: usize> Passes<P, N> {
    /// They must stay within `N` rows.
    pub const fn new(passes: &'static [Pass]) -> Self {
        assert!(Pass::all_fit(passes, N, P));
        Self(passes)
    }
}

impl<const P: usize, const N: usize> Side<P, N> for Passes<P, N> {
    #[inline(always)]
    fn run<L: Lanes>(&self, _: L, backend: Backend, table: &mut [Pack<L, P>]) {
        pass::run_in_place(self.0, backend, Pack::bytes_mut(table), N);
    }
}

/// One small codelet, compiled into its caller. As a pass it would take longer to set up than to run.
pub struct Inline<C, const N: usize> {
    writes: [u16; N],
    codelet: PhantomData<fn() -> C>,
}

impl<C, const N: usize> Inline<C, N> {
    /// The codelet reads the rows in their order, and writes its output i to row `writes[i]`.
    pub const fn new(writes: [u16; N]) -> Self {
        assert!(pass::all_below(&writes, N));
        Self { writes, codelet: PhantomData }
    }
}

impl<C: Unrolled<P, N, N>, const P: usize, const N: usize> Side<P, N> for Inline<C, N> {
    #[inline(always)]
    fn run<L: Lanes>(&self, lanes: L, _: Backend, table: &mut [Pack<L, P>]) {
        let bytes = table.len() / N * Pack::<L, P>::BYTES;
        let start = table.as_mut_ptr().cast::<u8>();
        let sources = array::from_fn(|row| start.wrapping_add(row * bytes));
        let targets = array::from_fn(|at| start.wrapping_add(usize::from(self.writes[at]) * bytes));
        for pack in 0..table.len() / N {
            // SAFETY: each is a pack of one of the `N` rows of a table that is borrowed mutably.
            C::apply(unsafe { Group::new(lanes, &sources, &targets, pack * Pack::<L, P>::BYTES) });
        }
    }
}
