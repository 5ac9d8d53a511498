//! The step from a choice made at run time to code that is generic over an instruction set.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::carryless_lanes::x86::Clmul;
use crate::{carryless, lanes};

/// What [`dispatch!`](crate::dispatch) matches on, for a back end.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is named for its instruction set")]
pub enum LanesToken {
    Portable(lanes::portable::Portable),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Ssse3(lanes::x86::Ssse3),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(lanes::x86::Avx2<false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Gfni(lanes::x86::Avx2<true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(lanes::x86::Avx512),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon(lanes::neon::Neon),
}

/// The same for a multiplier.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is named for its instruction")]
pub enum CarrylessToken {
    Portable(carryless::portable::Portable),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Pclmul(carryless::x86::Pclmul<false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Vpclmul(carryless::x86::Pclmul<true>),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    Pmull(carryless::arm::Pmull),
}

/// The same for a multiplier of vectors. Some targets have none.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is named for its back end")]
pub enum CarrylessLanesToken {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Ssse3(Clmul<lanes::x86::Ssse3>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(Clmul<lanes::x86::Avx2<false>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Gfni(Clmul<lanes::x86::Avx2<true>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(Clmul<lanes::x86::Avx512>),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon(carryless::arm::Pmull),
}

/// Evaluates a body with the token of a [`Backend`](crate::Backend), a
/// [`Multiplier`](crate::Multiplier) or a [`VectorMultiplier`](crate::VectorMultiplier).
///
/// The body is compiled once for each instruction set of the target. It is not yet inside `enter`,
/// and it is no closure: `?` and `return` leave the function around it.
///
/// ```
/// use cyclotome_simd::{Backend, Lanes, dispatch};
///
/// fn first_zero<L: Lanes>(lanes: L, bytes: &[u8]) -> u32 {
///     lanes.enter(#[inline(always)] || lanes.zeros(lanes.load(bytes)).trailing_zeros())
/// }
///
/// let found = dispatch!(Backend::active(), |lanes: impl Lanes| first_zero(lanes, b"ab\0c"));
/// assert_eq!(found, 2);
/// ```
#[macro_export]
macro_rules! dispatch {
    ($backend:expr, |$lanes:ident: impl Lanes| $body:expr) => {
        match $backend.token() {
            $crate::LanesToken::Portable($lanes) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::LanesToken::Ssse3($lanes) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::LanesToken::Avx2($lanes) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::LanesToken::Gfni($lanes) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::LanesToken::Avx512($lanes) => $body,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            $crate::LanesToken::Neon($lanes) => $body,
        }
    };
    ($multiplier:expr, |$carryless:ident: impl Carryless| $body:expr) => {
        match $multiplier.token() {
            $crate::CarrylessToken::Portable($carryless) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessToken::Pclmul($carryless) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessToken::Vpclmul($carryless) => $body,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            $crate::CarrylessToken::Pmull($carryless) => $body,
        }
    };
    ($multiplier:expr, |$carryless:ident: impl CarrylessLanes| $body:expr) => {
        match $multiplier.token() {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessLanesToken::Ssse3($carryless) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessLanesToken::Avx2($carryless) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessLanesToken::Gfni($carryless) => $body,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::CarrylessLanesToken::Avx512($carryless) => $body,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            $crate::CarrylessLanesToken::Neon($carryless) => $body,
        }
    };
}
