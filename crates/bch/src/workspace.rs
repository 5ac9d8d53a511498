//! A decoder's working memory.

use alloc::vec::Vec;
use cyclotome_locator::binary::Buffers;

/// Memory for [`Code::decode_with`](crate::Code::decode_with), which also leaves in it the positions
/// that it corrected. One workspace serves any codes. It allocates on first use, and then reuses that.
#[derive(Clone, Debug)]
pub struct Workspace {
    pub(crate) memory: Memory,
    pub(crate) positions: Vec<usize>,
}

/// The part that every decoder needs.
#[derive(Clone, Debug)]
pub struct Memory {
    /// For a remainder that is too long for the stack.
    pub remainder: Vec<u64>,
    pub of_locator: Buffers,
}

impl Memory {
    pub const EMPTY: Self = Self { remainder: Vec::new(), of_locator: Buffers::EMPTY };
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl Workspace {
    /// An empty one.
    pub const fn new() -> Self {
        Self { memory: Memory::EMPTY, positions: Vec::new() }
    }

    /// The bits that the last call changed, ascending. There are none if it failed. They are counted
    /// from 0 in the code's bit order, and those of the parity start at `data_bits`.
    pub fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        self.positions.iter().copied()
    }
}
