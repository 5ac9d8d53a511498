//! A kernel that runs on one tile again and again.

use crate::addresses::{Address, Addresses, Room};
use crate::pass::Pass;
use core::{marker::PhantomData, slice};
use cyclotome_simd::{Backend, CACHE_LINE};

/// Working memory that starts with a kernel's tile. The addresses of the tile's rows are worked out
/// once, which on a single tile is a sixth of a run.
pub struct Workbench<'a> {
    passes: &'static [Pass],
    backend: Backend,
    /// For each pass, those that it reads and then those that it writes.
    addresses: &'a [Address],
    row_bytes: usize,
    start: *mut u8,
    len: usize,
    memory: PhantomData<&'a mut [u8]>,
}

impl<'a> Workbench<'a> {
    /// One with no kernel, which is only memory. That must be aligned, as for any other.
    pub fn idle(memory: &'a mut [u8]) -> Self {
        Self::new(&[], Backend::PORTABLE, [0, 0], memory)
    }

    /// The bytes that the addresses take, which are whole packs of any kind.
    pub(crate) fn overhead(passes: &[Pass]) -> usize {
        let count: usize = passes.iter().map(|pass| pass.reads.len() + pass.writes.len()).sum();
        (count * size_of::<Address>()).next_multiple_of(2 * CACHE_LINE)
    }

    /// The passes fit that many rows. The addresses are cut off the front of `memory`.
    pub(crate) fn new(
        passes: &'static [Pass],
        backend: Backend,
        [rows, row_bytes]: [usize; 2],
        memory: &'a mut [u8],
    ) -> Self {
        let (table, memory) = memory.split_at_mut(Self::overhead(passes));
        assert!(table.as_ptr().cast::<Address>().is_aligned() && rows * row_bytes <= memory.len());
        let (start, len) = (memory.as_mut_ptr(), memory.len());

        let (entries, mut count) = (table.as_mut_ptr().cast::<Address>(), 0);
        // SAFETY: the table is aligned, and only whole addresses are written to it.
        let mut room: &mut Room = unsafe {
            slice::from_raw_parts_mut(entries.cast(), table.len() / size_of::<Address>())
        };
        for rows in passes.iter().flat_map(|pass| [pass.reads, pass.writes]) {
            count +=
                Addresses::strided(start, row_bytes, 0).tabulate(backend, rows, &mut room).len();
        }
        // SAFETY: that many were just written.
        let addresses = unsafe { slice::from_raw_parts(entries, count) };
        Self { passes, backend, addresses, row_bytes, start, len, memory: PhantomData }
    }

    /// The tile, and whatever follows it.
    #[inline]
    pub fn memory(&mut self) -> &mut [u8] {
        // SAFETY: it was borrowed mutably, and no pass runs while this is held.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }

    /// Transforms the tile. Rows that are not inputs must be zero.
    pub fn run(&mut self) {
        let mut addresses = self.addresses;
        for pass in self.passes {
            let (sources, targets);
            (sources, addresses) = addresses.split_at(pass.reads.len());
            (targets, addresses) = addresses.split_at(pass.writes.len());
            // SAFETY: they are the pass's rows of the tile, which lies within the memory.
            unsafe { pass.run_at(self.backend, sources, targets, self.row_bytes) };
        }
    }
}
