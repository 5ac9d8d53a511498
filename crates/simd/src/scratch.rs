//! Working memory that is aligned for vectors: on the stack while that is safe on a small thread,
//! and else on the heap.

use crate::lanes::Lanes;
use crate::pack::Pack;
use crate::tuning::{INLINE_LINES, INLINE_UNINIT_LINES, MEDIUM_FRAME, SMALL_FRAME, STACK_LIMIT};
use core::{fmt, mem::MaybeUninit, slice};

/// The bytes in a cache line. Scratch starts on one, which is aligned for any pack.
pub const CACHE_LINE: usize = 64;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line([u8; CACHE_LINE]);

type Uninit = [MaybeUninit<u8>];

pub(crate) const ZEROS: Line = Line([0; CACHE_LINE]);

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
        self.lend_large(bytes, |memory| body(zeroed(memory)))
    }

    /// [`Scratch::lend`] for a caller that writes each byte before it reads it.
    #[inline(always)]
    pub fn lend_uninit<T>(&mut self, bytes: usize, body: impl FnOnce(&mut Uninit) -> T) -> T {
        if bytes <= INLINE_UNINIT_LINES * CACHE_LINE {
            let mut lines = [MaybeUninit::uninit(); INLINE_UNINIT_LINES];
            return body(&mut uninit_bytes_of(&mut lines)[..bytes]);
        }
        self.lend_large(bytes, body)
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

    #[inline(always)]
    fn lend_large<T>(&mut self, bytes: usize, body: impl FnOnce(&mut Uninit) -> T) -> T {
        // Through `dyn`, the large frames are compiled once for all callers.
        let mut body = Some(body);
        let mut result = None;
        self.in_frame(bytes, &mut |memory| result = body.take().map(|body| body(memory)));
        result.expect("the body is called once")
    }

    fn in_frame(&mut self, bytes: usize, body: &mut dyn FnMut(&mut Uninit)) {
        #[cfg(feature = "alloc")]
        if bytes > STACK_LIMIT {
            self.heap.reserve_exact(bytes.div_ceil(CACHE_LINE));
            return body(&mut uninit_bytes_of(self.heap.spare_capacity_mut())[..bytes]);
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

#[inline(always)]
fn uninit_bytes_of(lines: &mut [MaybeUninit<Line>]) -> &mut Uninit {
    // SAFETY: they are the same memory, and neither type says anything of its contents.
    unsafe { slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), size_of_val(lines)) }
}

#[inline(always)]
fn zeroed(memory: &mut Uninit) -> &mut [u8] {
    memory.fill(MaybeUninit::new(0));
    // SAFETY: every byte was just set.
    unsafe { slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), memory.len()) }
}

#[inline(never)]
fn on_stack<const LINES: usize>(bytes: usize, body: &mut dyn FnMut(&mut Uninit)) {
    let mut frame = [const { MaybeUninit::uninit() }; LINES];
    body(&mut uninit_bytes_of(&mut frame)[..bytes]);
}
