//! Fast, proved Fourier transforms over finite fields.
//!
//! ```
//! use cyclotome::kernels::dft255;
//!
//! let mut word = [0u8; 255];
//! word[1] = 1;
//! dft255::forward(&mut word); // the powers of the root
//! assert_eq!(word[..4], [1, 2, 4, 8]);
//! dft255::inverse(&mut word);
//! assert_eq!(word[..4], [0, 1, 0, 0]);
//! ```

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "dft")]
extern crate std;

#[cfg(feature = "dft")]
mod binary;
#[cfg(feature = "dft")]
mod convolution;
#[cfg(feature = "dft")]
mod dft;
#[cfg(all(test, feature = "dft"))]
mod tests;
#[cfg(feature = "dft")]
mod tuning;

#[cfg(feature = "dft")]
pub use cyclotome_bluestein::{Error as DftError, Field, Method, Symbol};
#[cfg(feature = "dft")]
pub use {
    convolution::Convolution,
    dft::{Dft, DftBuilder},
};

#[cfg(feature = "alloc")]
pub use cyclotome_additive::{AdditiveError, AdditiveFft};

#[cfg(feature = "karatsuba")]
#[doc(inline)]
pub use cyclotome_karatsuba as karatsuba;

pub use cyclotome_field::{Backend, BackendError, FieldError, Gf2m, LinearMap, ShapeError};

/// The generated transforms. Each has a feature of its name, and those up to length 255 are default.
pub mod kernels {
    #[doc(inline)]
    #[allow(unused_imports, reason = "there may be none")]
    pub use cyclotome_generated::transforms::*;
    // The fields are listed in `karatsuba::fields`, but programs may name them here.
    #[doc(hidden)]
    #[allow(unused_imports, reason = "there may be none")]
    pub use cyclotome_generated::*;
}

#[cfg(feature = "rs")]
#[doc(inline)]
pub use cyclotome_reed_solomon as rs;

#[cfg(feature = "bch")]
#[doc(inline)]
pub use cyclotome_bch as bch;

#[cfg(feature = "shards")]
#[doc(inline)]
pub use cyclotome_shards as shards;

/// What emitted code names. It is not for programs.
#[doc(hidden)]
pub mod __private {
    pub use cyclotome_kernel::v1;
}
