//! A file as shard files, and back, a stripe at a time. docs/shards.md gives the format.
//!
//! It serves `cyclotome shards`, and may change in any release. The format does not.

mod choice;
mod format;
mod join;
mod source;
mod split;

pub use format::{Identity, Set};
pub use join::{JoinError, Joined, Joiner};
pub use source::{Fault, is_shard};
pub use split::{SplitError, split};
