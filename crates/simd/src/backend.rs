//! The choice of back end.

use crate::dispatch::LanesToken;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use crate::lanes::neon::Neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::lanes::x86::{Avx2, Avx512, Ssse3};
use crate::lanes::{Lanes, portable::Portable};
use core::fmt;

/// An instruction set that this CPU has.
///
/// ```
/// use cyclotome_simd::Backend;
///
/// assert!(Backend::available().any(|backend| backend.name() == "portable"));
/// println!("batches run on {}", Backend::active().name());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(LanesToken);

/// A name that is not that of a back end which this CPU has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BackendError;

impl fmt::Display for BackendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("no such back end on this CPU, which has:")?;
        Backend::available().try_for_each(|backend| write!(f, " {}", backend.name()))
    }
}

impl core::error::Error for BackendError {}

impl Backend {
    /// The back end that every CPU has.
    #[doc(hidden)]
    pub const PORTABLE: Self = Self(LanesToken::Portable(Portable));

    /// Whether this target may have any other.
    #[doc(hidden)]
    pub const HAS_SIMD: bool = cfg!(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ));

    /// The back ends that can run here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let tokens = [
            Some(Self::PORTABLE.0),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Ssse3::detect().map(LanesToken::Ssse3),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Avx2::detect().map(LanesToken::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Avx2::detect().map(LanesToken::Gfni),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Avx512::detect().map(LanesToken::Avx512),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(LanesToken::Neon(Neon)),
        ];
        tokens.into_iter().flatten().map(Self)
    }

    /// The back end that kernels use: the fastest one available.
    ///
    /// With std, the environment variable `CYCLOTOME_BACKEND` can name another. It is read once,
    /// and ignored unless [`Backend::named`] accepts it.
    pub fn active() -> Self {
        let fastest = || Self::available().last().unwrap_or(Self::PORTABLE);
        #[cfg(feature = "std")]
        {
            static ACTIVE: std::sync::OnceLock<Backend> = std::sync::OnceLock::new();
            *ACTIVE.get_or_init(|| {
                let name = std::env::var("CYCLOTOME_BACKEND").unwrap_or_default();
                Self::named(&name).unwrap_or_else(|_| fastest())
            })
        }
        #[cfg(not(feature = "std"))]
        fastest()
    }

    /// The available back end of that name.
    pub fn named(name: &str) -> Result<Self, BackendError> {
        Self::available().find(|backend| backend.name() == name).ok_or(BackendError)
    }

    /// `portable`, `neon`, `ssse3`, `avx2`, `gfni` (on 256 bits) or `avx512` (with GFNI).
    pub fn name(self) -> &'static str {
        fn name<L: Lanes>(_: L) -> &'static str {
            L::NAME
        }
        crate::dispatch!(self, |lanes: impl Lanes| name(lanes))
    }

    /// The bytes in its vectors.
    #[doc(hidden)]
    #[inline]
    pub fn width(self) -> usize {
        fn width<L: Lanes>(_: L) -> usize {
            L::WIDTH
        }
        crate::dispatch!(self, |lanes: impl Lanes| width(lanes))
    }

    /// Whether a product with a constant is one instruction.
    #[doc(hidden)]
    #[inline]
    pub fn has_affine_map(self) -> bool {
        fn has_affine_map<L: Lanes>(_: L) -> bool {
            L::HAS_AFFINE_MAP
        }
        crate::dispatch!(self, |lanes: impl Lanes| has_affine_map(lanes))
    }

    /// The back end for work that fills only `lanes` lanes. AVX-512 has fewer ports than its narrower
    /// forms, so it is slower where they suffice.
    #[doc(hidden)]
    #[inline]
    #[allow(unused_variables, reason = "only x86-64 has a choice")]
    pub fn for_lanes(self, lanes: usize) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let LanesToken::Avx512(wide) = self.0
            && lanes <= Avx2::<true>::WIDTH
        {
            return Self(LanesToken::Gfni(wide.into()));
        }
        self
    }

    /// Its token.
    #[doc(hidden)]
    #[inline(always)]
    pub fn token(self) -> LanesToken {
        self.0
    }
}

#[test]
fn back_ends_are_found_by_name() {
    for backend in Backend::available() {
        assert_eq!(Backend::named(backend.name()).unwrap().name(), backend.name());
    }
    assert!(std::format!("{}", Backend::named("mmx").unwrap_err()).contains("portable"));
}
