//! Vectors of bytes on each instruction set, and the memory that they work on. It knows no field.
//!
//! An algorithm is written once, generic over [`Lanes`] or [`Carryless`], and [`dispatch!`] runs it
//! on the instruction set that was chosen at run time.
//!
//! Programs should depend on `cyclotome`, which re-exports what they need. The rest of this crate
//! may change in any release.

#![no_std]
#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod aligned;
mod backend;
mod buffer;
mod carryless;
mod carryless_lanes;
mod dispatch;
mod lanes;
mod layout;
pub mod mask;
mod multiplier;
mod pack;
mod prefetch;
mod scratch;
mod shape;
mod short;
mod symbol;
mod tuning;
mod vector_multiplier;

#[cfg(feature = "alloc")]
pub use aligned::Aligned;
pub use backend::{Backend, BackendError};
pub use buffer::Buffer;
pub use carryless::Carryless;
pub use carryless_lanes::CarrylessLanes;
#[doc(hidden)]
pub use dispatch::{CarrylessLanesToken, CarrylessToken, LanesToken};
pub use lanes::{ByteMap, Lanes, MAX_BLOCK, MAX_WIDTH};
pub use layout::Layout;
pub use multiplier::Multiplier;
pub use pack::Pack;
pub use prefetch::prefetch;
pub use scratch::{CACHE_LINE, Scratch, carve};
pub use shape::ShapeError;
pub use short::copy_short;
pub use symbol::{Symbol, byte_of_plane, bytes, bytes_mut, flag_bytes};
pub use vector_multiplier::VectorMultiplier;
