//! One pass over one strip.

use crate::addresses::{self, Address};
use crate::tuning::schedule::MOST_INPUTS;
use core::{ops::Range, ptr};
use cyclotome_simd::{Backend, CACHE_LINE, prefetch};

/// The code of an operation, on any back end.
pub type Run = fn(Backend, &Sweep<'_>);

/// The code of a pass.
#[derive(Clone, Copy)]
pub enum Runner {
    Routine(Run),
    /// A pass of a generated kernel, which has its own constants.
    Generated(&'static crate::Pass),
}

impl Runner {
    /// Whether both are known to be the same code.
    pub fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Routine(a), Self::Routine(b)) => ptr::fn_addr_eq(a, b),
            (Self::Generated(a), Self::Generated(b)) => ptr::eq(a, b),
            _ => false,
        }
    }

    #[inline(always)]
    pub fn run(self, backend: Backend, sweep: &Sweep<'_>) {
        match self {
            Self::Routine(run) => run(backend, sweep),
            Self::Generated(pass) => sweep.run(pass, backend),
        }
    }
}

/// Each row that the groups name has an address, and is valid for those bytes. They are whole units,
/// and have been written if they are read.
pub struct Sweep<'a> {
    pub(super) groups: &'a [u32],
    pub(super) inputs: usize,
    pub(super) outputs: usize,
    pub(super) addresses: &'a [Address],
    pub(super) tables: &'a [u8],
    pub(super) bytes: Range<usize>,
    pub(super) ahead: Ahead<'a>,
}

impl Sweep<'_> {
    /// Runs a generated pass on it. That fetches nothing ahead.
    #[inline(always)]
    fn run(&self, pass: &crate::Pass, backend: Backend) {
        let Self { inputs, outputs, ref bytes, mut groups, .. } = *self;
        addresses::lend(inputs + outputs, |room| {
            while let Some(group) = groups.split_off(..1 + inputs + outputs) {
                // SAFETY: they are rows of a group, each of which has those bytes.
                unsafe {
                    let rows = group[1..].iter().map(|&row| self.address(row).add(bytes.start));
                    let (sources, targets) = addresses::list(rows, room).split_at(inputs);
                    pass.run_at(backend, sources, targets, bytes.len());
                }
            }
        });
    }

    /// # Safety
    /// One of the groups names the row.
    #[inline(always)]
    pub(super) unsafe fn address(&self, row: u32) -> Address {
        // SAFETY: each such row has an address. The read is volatile so that a loop of them does not
        // become AVX-512's gather, which is several times slower.
        unsafe { self.addresses.as_ptr().add(row as usize).read_volatile() }
    }

    /// The addresses of some rows, at the front of an array.
    ///
    /// # Safety
    /// The groups name them.
    #[inline(always)]
    pub(super) unsafe fn addresses(&self, rows: &[u32]) -> [Address; MOST_INPUTS] {
        let mut addresses = [ptr::null_mut(); MOST_INPUTS];
        for (address, &row) in addresses.iter_mut().zip(rows) {
            // SAFETY: the caller vouches for the rows.
            *address = unsafe { self.address(row) };
        }
        addresses
    }
}

/// Where the next strip starts in the caller's rows. Each group asks the cache for its share of those
/// as it goes, so that waiting for memory overlaps every pass, and not just the first and the last.
#[derive(Clone, Copy, Default)]
pub struct Ahead<'a> {
    pub rows: &'a [Address],
    pub share: usize,
}

impl Ahead<'_> {
    /// Cuts off the shares of some groups.
    #[inline(always)]
    pub fn take(&mut self, groups: usize) -> Self {
        let (rows, rest) = self.rows.split_at(self.rows.len().min(groups * self.share));
        self.rows = rest;
        Self { rows, share: self.share }
    }

    /// Asks for some bytes of each row.
    #[inline(always)]
    pub fn fetch(self, offset: usize, bytes: usize) {
        for row in self.rows {
            for line in 0..bytes.div_ceil(CACHE_LINE) {
                prefetch(row.wrapping_add(offset + line * CACHE_LINE));
            }
        }
    }
}
