//! Working memory that is aligned for vectors: on the stack while that is safe on a small thread,
//! and else on the heap.

use crate::lanes::Lanes;
use crate::pack::Pack;
use crate::tuning::{INLINE_LINES, MEDIUM_FRAME, SMALL_FRAME, STACK_LIMIT};
use core::{fmt, mem::MaybeUninit, slice};

/// The bytes in a cache line. Scratch starts on one, which is aligned for any pack.
pub const CACHE_LINE: usize = 64;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Line([u8; CACHE_LINE]);

const ZEROS: Line = Line([0; CACHE_LINE]);

/// A lender of working memory. It keeps what it had to allocate, for its next loan.
#[derive(Clone, Default)]
pub struct Scratch {
    #[cfg(feature = "alloc")]
    heap: alloc::vec::Vec<Line>,
}

impl fmt::Debug for Scratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scratch").finish_non_exhaustive()
    }
}

impl Scratch {
    /// Whether a loan can be so large. Without an allocator, only the stack's share can be lent.
    pub const fn can_lend(bytes: usize) -> bool {
        cfg!(feature = "alloc") || bytes <= STACK_LIMIT
    }

    /// One that has not allocated.
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            heap: alloc::vec::Vec::new(),
        }
    }

    /// Calls `body` on `bytes` zeros.
    #[inline(always)]
    pub fn lend<T>(&mut self, bytes: usize, body: impl FnOnce(&mut [u8]) -> T) -> T {
        if bytes <= INLINE_LINES * CACHE_LINE {
            return body(&mut bytes_of(&mut [ZEROS; INLINE_LINES])[..bytes]);
        }
        // Through `dyn`, the large frames are compiled once for all callers.
        let mut body = Some(body);
        let mut result = None;
        self.lend_large(bytes, &mut |zeros| result = body.take().map(|body| body(zeros)));
        result.expect("the body is called once")
    }

    /// Calls `body` on `count` packs of zeros.
    #[inline(always)]
    pub fn lend_packs<L: Lanes, const PLANES: usize, T>(
        &mut self,
        lanes: L,
        count: usize,
        body: impl FnOnce(&mut [Pack<L, PLANES>]) -> T,
    ) -> T {
        self.lend(count * Pack::<L, PLANES>::BYTES, |zeros| body(Pack::view_mut(lanes, zeros)))
    }

    fn lend_large(&mut self, bytes: usize, body: &mut dyn FnMut(&mut [u8])) {
        #[cfg(feature = "alloc")]
        if bytes > STACK_LIMIT {
            self.heap.clear();
            self.heap.resize(bytes.div_ceil(CACHE_LINE), ZEROS);
            return body(&mut bytes_of(&mut self.heap)[..bytes]);
        }
        match bytes {
            ..=SMALL_FRAME => on_stack::<{ SMALL_FRAME / CACHE_LINE }>(bytes, body),
            _ if bytes <= MEDIUM_FRAME => on_stack::<{ MEDIUM_FRAME / CACHE_LINE }>(bytes, body),
            _ => on_stack::<{ STACK_LIMIT / CACHE_LINE }>(bytes, body),
        }
    }
}

/// Cuts `len` items off the front of some scratch.
#[inline(always)]
pub fn carve<'a, T>(scratch: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    scratch.split_off_mut(..len).expect("the scratch was measured")
}

#[inline(always)]
fn bytes_of(lines: &mut [Line]) -> &mut [u8] {
    // SAFETY: a line is plain bytes, with no padding.
    unsafe { slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), size_of_val(lines)) }
}

#[inline(never)]
fn on_stack<const LINES: usize>(bytes: usize, body: &mut dyn FnMut(&mut [u8])) {
    assert!(bytes <= LINES * CACHE_LINE);
    let mut frame = MaybeUninit::<[Line; LINES]>::uninit();
    let start = frame.as_mut_ptr().cast::<u8>();
    // SAFETY: the first `bytes` bytes are within the frame, and are set before they are lent.
    body(unsafe {
        start.write_bytes(0, bytes);
        slice::from_raw_parts_mut(start, bytes)
    });
}
