//! Where rows lie.
//!
//! A codelet takes the address of each of its rows from a table. So one compiled codelet serves a
//! tile, a caller's table and rows that are held apart, and its loop does no arithmetic on addresses.

use core::mem::MaybeUninit;
use core::slice;
use cyclotome_simd::{Backend, Lanes, Scratch, ShapeError, dispatch};

/// The start of a row.
pub type Address = *mut u8;

/// Room for a table of addresses.
pub type Room = [MaybeUninit<Address>];

/// The addresses of some numbered rows.
#[derive(Clone, Copy)]
pub enum Addresses<'a> {
    /// Row i is at `start + i * stride`.
    Strided { start: Address, stride: usize },
    /// Row `first_row + i` is at `starts[i] + offset`.
    Listed { starts: &'a [Address], first_row: usize, offset: usize },
}

impl Addresses<'_> {
    /// Rows from `first_row` on, the first of which is at `start`.
    #[inline]
    pub fn strided(start: Address, stride: usize, first_row: usize) -> Self {
        Self::Strided { start: start.wrapping_sub(first_row.wrapping_mul(stride)), stride }
    }

    /// The same rows, without their first `bytes` bytes.
    #[inline(always)]
    pub fn skipping(mut self, bytes: usize) -> Self {
        match &mut self {
            Self::Strided { start, .. } => *start = start.wrapping_add(bytes),
            Self::Listed { offset, .. } => *offset += bytes,
        }
        self
    }

    /// The address of a row.
    #[inline(always)]
    pub fn of(self, row: usize) -> Address {
        match self {
            Self::Strided { start, stride } => start.wrapping_add(row.wrapping_mul(stride)),
            Self::Listed { starts, first_row, offset } => {
                starts[row - first_row].wrapping_add(offset)
            }
        }
    }

    /// Enters the address of each of `rows` in the front of `room`, and cuts that off.
    #[inline]
    pub fn tabulate<'r>(
        &self,
        backend: Backend,
        rows: &[u16],
        room: &mut &'r mut Room,
    ) -> &'r [Address] {
        let table = cyclotome_simd::carve(room, rows.len());
        dispatch!(backend, |lanes: impl Lanes| self.fill(lanes, rows, table));
        // SAFETY: every entry was just written.
        unsafe { slice::from_raw_parts(table.as_ptr().cast(), table.len()) }
    }

    /// It runs on the back end's instructions, so that the compiler can make it a loop on vectors.
    fn fill<L: Lanes>(&self, lanes: L, rows: &[u16], table: &mut Room) {
        lanes.enter(
            #[inline(always)]
            move || {
                let entries = rows.iter().map(|&row| usize::from(row)).zip(table);
                match *self {
                    // Vectors multiply 32 bits by 32 in one instruction.
                    Self::Strided { start, stride } if stride <= u32::MAX as usize => {
                        let narrow = Self::Strided { start, stride: stride as u32 as usize };
                        entries.for_each(|(row, entry)| *entry = MaybeUninit::new(narrow.of(row)));
                    }
                    any => entries.for_each(|(row, entry)| *entry = MaybeUninit::new(any.of(row))),
                }
            },
        );
    }
}

/// Calls `body` on room for `count` addresses.
#[inline(always)]
pub fn lend<T>(count: usize, body: impl FnOnce(&mut Room) -> T) -> T {
    Scratch::new().lend_uninit(count * size_of::<Address>(), |bytes| {
        // SAFETY: scratch is aligned, and has that size.
        body(unsafe { slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), count) })
    })
}

/// Calls `body` on the address of each of `readable` and then of `writable`, and on their common length.
#[inline]
pub fn of_slices<S, T>(
    readable: &[impl AsRef<[S]>],
    writable: &mut [impl AsMut<[S]>],
    body: impl FnOnce(&[Address], usize) -> T,
) -> Result<T, ShapeError> {
    lend(readable.len() + writable.len(), |room| {
        let sources = readable.iter().map(|row| (&raw const *row.as_ref()).cast_mut());
        let targets = writable.iter_mut().map(|row| &raw mut *row.as_mut());
        let (starts, len) = locate(sources.chain(targets), room)?;
        Ok(body(starts, len))
    })
}

/// The address of each row, and their common length. A row is asked for its slice only once, so the
/// one that is checked is the one that is used.
#[inline]
fn locate<S>(
    rows: impl Iterator<Item = *mut [S]>,
    room: &mut Room,
) -> Result<(&[Address], usize), ShapeError> {
    let (mut count, mut columns) = (0, None);
    for (row, entry) in rows.zip(&mut *room) {
        ShapeError::check_equal(count, row.len(), *columns.get_or_insert(row.len()))?;
        entry.write(row.cast());
        count += 1;
    }
    // SAFETY: that many entries were just written.
    let table = unsafe { slice::from_raw_parts(room.as_ptr().cast(), count) };
    Ok((table, columns.unwrap_or(0)))
}

/// Enters some addresses in the front of `room`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn list(addresses: impl Iterator<Item = Address>, room: &mut Room) -> &[Address] {
    let mut count = 0;
    for (entry, address) in room.iter_mut().zip(addresses) {
        entry.write(address);
        count += 1;
    }
    // SAFETY: that many entries were just written.
    unsafe { slice::from_raw_parts(room.as_ptr().cast(), count) }
}
