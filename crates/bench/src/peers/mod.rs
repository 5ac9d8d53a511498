//! Peers that are not Rust. Each is found at run time.
//!
//! One that is missing is left out with a note. A build that leaves out instructions which that peer
//! can use, and we do, is refused: a ratio against it would prove nothing.

pub mod emitted;
pub mod gf2x;
pub mod gmp;
pub mod isal;
pub mod libfec;
pub mod openssl;
pub mod programs;

use libloading::Library;

/// A peer's name and its nanoseconds.
pub type Peer = (String, f64);

/// Why a peer was not timed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Absent {
    /// What is not installed.
    Missing(String),
    /// What the build lacks, and how to name another.
    Refused(String),
}

/// A shared library that stays loaded.
#[derive(Clone, Copy)]
struct Loaded(&'static Library);

impl Loaded {
    fn open(name: &str) -> Result<Self, Absent> {
        // SAFETY: these are well-known libraries, whose initialisers ask nothing of us.
        let library =
            unsafe { Library::new(name) }.map_err(|_| Absent::Missing(name.to_owned()))?;
        Ok(Self(Box::leak(Box::new(library))))
    }

    /// # Safety
    /// `F` is the type of the symbol `name`.
    unsafe fn get<F: Copy>(self, name: &str) -> Result<F, Absent> {
        // SAFETY: the caller vouches for the type, and the library is never unloaded.
        let symbol = unsafe { self.0.get::<F>(name.as_bytes()) };
        symbol.map(|symbol| *symbol).map_err(|_| Absent::Missing(name.to_owned()))
    }
}
