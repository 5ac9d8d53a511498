//! The x86-64 back ends: SSSE3, AVX2, GFNI on 256 bits, and AVX-512 with GFNI.

mod avx2;
mod avx512;
mod ssse3;

pub use avx2::Avx2;
pub use avx512::Avx512;
pub use ssse3::Ssse3;

/// The identity matrix, as GFNI takes it.
const IDENTITY: i64 = 0x0102_0408_1020_4080;

/// The shuffle of a block that parts its even lanes from its odd ones.
const EVENS_THEN_ODDS: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

/// Whether the CPU has all the features: asked at run time with std, and of the compiler without.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),+));
        found
    }};
}

/// Defines a function that runs a closure with target features on. It is never inlined, so that the
/// chunks of a kernel stay apart: the compiler's time grows faster than a function's length.
macro_rules! entry {
    ($name:ident, $features:literal) => {
        #[target_feature(enable = $features)]
        #[inline(never)]
        fn $name<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
    };
}

pub(crate) use {entry, has};

/// The bit matrix in a table of a back end that has GFNI.
#[inline(always)]
fn matrix(table: &[u8]) -> i64 {
    i64::from_le_bytes(table.as_chunks().0[0])
}
