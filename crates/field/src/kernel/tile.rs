//! Room for a tile: on the stack while that is safe on a small thread, and else on the heap.

use crate::Backend;
use core::{mem::MaybeUninit, slice};

/// The longest transform.
pub(super) const MAX_ROWS: usize = 4095;

/// The portable back end's tile for the longest transform of 16-bit symbols just fits.
pub const STACK_LIMIT: usize = 64 << 10;

const CACHE_LINE: usize = 64;

/// `wanted`, unless its tile of `vectors` vectors would need a heap and there is none.
pub(super) fn backend_that_fits(wanted: Backend, vectors: usize) -> Backend {
    let fits = cfg!(feature = "std") || vectors * wanted.width() <= STACK_LIMIT;
    if fits { wanted } else { Backend::PORTABLE }
}

/// Calls `body` on `bytes` zeros that start a cache line. Above [`STACK_LIMIT`] it needs std.
pub fn with_tile(bytes: usize, body: &mut dyn FnMut(&mut [u8])) {
    // Several sizes, so that a microcontroller does not pay for a desktop's tile.
    match bytes {
        ..=2048 => on_stack::<2048>(bytes, body),
        2049..=16384 => on_stack::<16384>(bytes, body),
        #[cfg(feature = "std")]
        _ if bytes > STACK_LIMIT => {
            let mut heap = std::vec![0; bytes + CACHE_LINE];
            let skip = heap.as_ptr().addr().wrapping_neg() % CACHE_LINE;
            body(&mut heap[skip..][..bytes]);
        }
        _ => on_stack::<STACK_LIMIT>(bytes, body),
    }
}

#[inline(never)]
fn on_stack<const ROOM: usize>(bytes: usize, body: &mut dyn FnMut(&mut [u8])) {
    #[repr(C, align(64))]
    struct Aligned<const ROOM: usize>([u8; ROOM]);
    const { assert!(align_of::<Aligned<ROOM>>() == CACHE_LINE) };

    assert!(bytes <= ROOM);
    let mut room = MaybeUninit::<Aligned<ROOM>>::uninit();
    let start = room.as_mut_ptr().cast::<u8>();
    // SAFETY: the first `bytes` bytes are within `room`, and are set before they are lent.
    body(unsafe {
        start.write_bytes(0, bytes);
        slice::from_raw_parts_mut(start, bytes)
    });
}
