//! Peers that are not Rust. Each is found at run time, and is left out with a note if it is missing.

pub mod gmp;
pub mod isal;
pub mod libfec;
pub mod openssl;
pub mod programs;

use libloading::Library;

/// A shared library that stays loaded.
#[derive(Clone, Copy)]
struct Loaded(&'static Library);

impl Loaded {
    fn open(name: &str) -> Option<Self> {
        // SAFETY: these are well-known libraries, whose initialisers ask nothing of us.
        let library = unsafe { Library::new(name) }
            .inspect_err(|_| eprintln!("{name} is not installed, so it is left out"));
        Some(Self(Box::leak(Box::new(library.ok()?))))
    }

    /// # Safety
    /// `F` is the type of the symbol `name`.
    unsafe fn get<F: Copy>(self, name: &str) -> Option<F> {
        // SAFETY: the caller vouches for the type, and the library is never unloaded.
        unsafe { self.0.get::<F>(name.as_bytes()).ok().map(|symbol| *symbol) }
    }
}
