//! Memory that is aligned for vectors.

use alloc::vec::Vec;
use core::fmt;
use cyclotome_field::kernel::{Line, STACK_LIMIT, with_tile};

/// Aligned bytes on the heap.
#[derive(Clone)]
pub struct Lines(Vec<Line>);

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.bytes().len())
    }
}

impl Lines {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        Line::bytes(&self.0)
    }

    /// Makes it `bytes` zeros.
    pub fn zeroed(&mut self, bytes: usize) -> &mut [u8] {
        self.0.clear();
        self.0.resize(bytes.div_ceil(size_of::<Line>()), Line::ZERO);
        &mut Line::bytes_mut(&mut self.0)[..bytes]
    }

    /// Calls `body` on `bytes` zeros, which are on the stack if that is safe, and otherwise here.
    #[inline(always)]
    pub fn lend<T>(&mut self, bytes: usize, body: impl FnOnce(&mut [u8]) -> T) -> T {
        // One word of a usual code needs so little that a call to clear it would cost more.
        if bytes <= 4 * size_of::<Line>() {
            return body(&mut Line::bytes_mut(&mut [Line::ZERO; 4])[..bytes]);
        }
        if bytes > STACK_LIMIT {
            return body(self.zeroed(bytes));
        }
        let (mut body, mut result) = (Some(body), None);
        with_tile(bytes, &mut |room| result = body.take().map(|body| body(room)));
        result.expect("the body is called once")
    }
}

/// Cuts `len` items off the front of `room`.
#[inline(always)]
pub fn carve<'a, T>(room: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    room.split_off_mut(..len).expect("the room was measured")
}
