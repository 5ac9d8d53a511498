//! The choice of back end, and the step from that value to code generic over [`Lanes`].

use super::{Lanes, portable::Portable};
use core::fmt;

/// Work that can run on any back end.
pub trait Job {
    /// What the work gives.
    type Output;

    /// Does the work. It is not yet inside [`Lanes::enter`].
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// An instruction set that this CPU has.
///
/// ```
/// use cyclotome_field::Backend;
///
/// assert!(Backend::available().any(|backend| backend.name() == "portable"));
/// println!("batches run on {}", Backend::active().name());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(Token);

/// Defines `Token` from the SIMD back ends of this target, slowest first.
macro_rules! tokens {
    ($($variant:ident($lanes:ty) = $name:literal if $detect:expr;)*) => {
        #[derive(Clone, Copy, Debug)]
        enum Token {
            Portable,
            $($variant($lanes),)*
        }

        impl Token {
            fn available() -> impl Iterator<Item = Self> {
                [Some(Self::Portable), $($detect.map(Self::$variant)),*].into_iter().flatten()
            }

            fn name(self) -> &'static str {
                match self {
                    Self::Portable => "portable",
                    $(Self::$variant(_) => $name,)*
                }
            }

            #[inline]
            fn run<J: Job>(self, job: J) -> J::Output {
                match self {
                    Self::Portable => job.run(Portable),
                    $(Self::$variant(lanes) => job.run(lanes),)*
                }
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
tokens! {
    Ssse3(super::x86::Ssse3) = "ssse3" if super::x86::Ssse3::detect();
    Avx2(super::x86::Avx2<false>) = "avx2" if super::x86::Avx2::detect();
    Gfni(super::x86::Avx2<true>) = "gfni" if super::x86::Avx2::detect();
    Avx512(super::x86::Avx512) = "avx512" if super::x86::Avx512::detect();
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
tokens! {
    Neon(super::neon::Neon) = "neon" if Some(super::neon::Neon);
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
tokens! {}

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
    pub(crate) const PORTABLE: Self = Self(Token::Portable);

    /// The back ends that can run here, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Token::available().map(Self)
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
        self.0.name()
    }

    /// As [`Lanes::WIDTH`].
    #[doc(hidden)]
    pub fn width(self) -> usize {
        self.run(Constants).0
    }

    /// As [`Lanes::HAS_GFNI`].
    #[doc(hidden)]
    pub fn has_gfni(self) -> bool {
        self.run(Constants).1
    }

    /// Runs `job` on this back end.
    #[doc(hidden)]
    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        self.0.run(job)
    }
}

struct Constants;

impl Job for Constants {
    type Output = (usize, bool);

    fn run<L: Lanes>(self, _: L) -> (usize, bool) {
        (L::WIDTH, L::HAS_GFNI)
    }
}
