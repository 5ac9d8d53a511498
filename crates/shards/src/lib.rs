//! Erasure coding: from k data shards, r parity shards, so that any k of them all give back the rest.
//!
//! ```
//! # use cyclotome_shards::Shards;
//! let code = Shards::new(3, 2)?;
//! let mut shards = [*b"three ", *b"equal ", *b"shards", [0; 6], [0; 6]];
//! let (data, parity) = shards.split_at_mut(3);
//! code.encode(data, parity)?;
//!
//! shards[0].fill(0);
//! shards[2].fill(0);
//! code.repair(&mut shards, &[0, 2])?;
//! assert_eq!(shards[..3].concat(), b"three equal shards");
//!
//! shards[1][0] = b'?'; // nobody says that this one is wrong
//! assert_eq!(code.correct(&mut shards, &[])?, [1]);
//! assert_eq!(&shards[1], b"equal ");
//! # Ok::<(), cyclotome_shards::Error>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "files")]
extern crate std;

mod correction;
mod encoder;
mod error;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod file;
mod geometry;
mod plan;
mod products;
mod shards;
mod subset;
mod tuning;

pub use cyclotome_codes::shards::{CountError, Matrix};
pub use error::Error;
pub use plan::Plan;
pub use shards::Shards;
