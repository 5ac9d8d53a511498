//! The choice of back end, and the step from that value to code generic over [`Lanes`].

#[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
use super::x86::{Avx2, Avx512};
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

#[derive(Clone, Copy, Debug)]
enum Token {
    Portable,
    #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
    X86(X86),
}

#[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
#[derive(Clone, Copy, Debug)]
enum X86 {
    Avx2(Avx2<false>),
    Gfni(Avx2<true>),
    Avx512(Avx512),
}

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
        let tokens = core::iter::once(Token::Portable);
        #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
        let tokens = tokens.chain(
            [
                Avx2::detect().map(X86::Avx2),
                Avx2::detect().map(X86::Gfni),
                Avx512::detect().map(X86::Avx512),
            ]
            .into_iter()
            .flatten()
            .map(Token::X86),
        );
        tokens.map(Self)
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

    /// `portable`, `avx2`, `gfni` (on 256 bits) or `avx512` (with GFNI).
    pub fn name(self) -> &'static str {
        match self.0 {
            Token::Portable => "portable",
            #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
            Token::X86(token) => match token {
                X86::Avx2(_) => "avx2",
                X86::Gfni(_) => "gfni",
                X86::Avx512(_) => "avx512",
            },
        }
    }

    /// The bytes in a vector.
    #[doc(hidden)]
    pub fn width(self) -> usize {
        struct Width;
        impl Job for Width {
            type Output = usize;
            fn run<L: Lanes>(self, _: L) -> usize {
                L::WIDTH
            }
        }
        self.run(Width)
    }

    /// Runs `job` on this back end.
    #[doc(hidden)]
    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Token::Portable => job.run(Portable),
            #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
            Token::X86(token) => match token {
                X86::Avx2(lanes) => job.run(lanes),
                X86::Gfni(lanes) => job.run(lanes),
                X86::Avx512(lanes) => job.run(lanes),
            },
        }
    }
}
