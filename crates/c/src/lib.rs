//! Cyclotome's Reed-Solomon, BCH and shard codecs for C, and libfec's Reed-Solomon functions on top
//! of them. It has bindings and nothing else.
//!
//! cbindgen makes include/cyclotome.h from this source, so the comments on public items are for C.

#![allow(unsafe_code, reason = "C gives pointers")]
#![allow(clippy::missing_safety_doc, reason = "the header states one contract for all")]

mod bch;
mod choice;
mod libfec;
mod pointers;
mod rs;
mod shards;
mod status;

use std::ffi::{c_char, c_int};

/// As `max_errors`, it lets a decoder correct all that the code can.
pub const CYCLOTOME_NO_LIMIT: c_int = -1;

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn cyclotome_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The cap that `max_errors` stands for.
fn cap(max_errors: c_int) -> usize {
    usize::try_from(max_errors).unwrap_or(usize::MAX)
}
