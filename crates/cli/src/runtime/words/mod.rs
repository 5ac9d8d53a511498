//! What `rs` and `bch` share: a stream of words is read, coded on all cores, written in order, and
//! summarised.

pub mod decode;
pub mod encode;
mod files;
mod notation;
mod source;
mod tally;

pub use files::{FileArgs, Files};
pub use notation::Notation;
pub use source::{Piece, Source};
pub use tally::{Marker, Record, Tally};
