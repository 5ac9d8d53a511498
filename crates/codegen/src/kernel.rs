//! All that the Rust emitter needs: a straight line for one word, and loops for many.

use crate::loops::{self, Loops};
use crate::{Error, Fft, Form};
use cyclotome_circuit::{Budget, Cost, Search, Transform};

/// A proved circuit, with proved loops that do the same on SIMD vectors.
///
/// ```
/// use cyclotome_codegen::{Fft, Form, Kernel, Label, Search, Transform};
///
/// let fft = Fft::search(Transform::new(5)?, Form::Auto, &Search::default())?;
/// let source = Kernel::new(fft)?.to_rust(&Label::default())?;
/// assert!(source.contains("pub fn forward_batch"));
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Kernel {
    fft: Fft,
    codelets: Vec<Fft>,
    loops: Loops,
}

impl Kernel {
    /// Builds the loops from greedy codelets, which is quick even in an unoptimised build script.
    pub fn new(fft: Fft) -> Result<Self, Error> {
        Self::with_effort(fft, 0)
    }

    /// Searches the codelets too, with that effort.
    pub fn with_effort(fft: Fft, effort: u32) -> Result<Self, Error> {
        Self::with_codelets(fft, |transform| Self::search_codelet(transform, effort))
    }

    /// Finds a circuit that takes few vector instructions.
    #[doc(hidden)]
    pub fn search_codelet(transform: Transform, effort: u32) -> Result<Fft, Error> {
        let mut search = Search::default();
        search.budget = Budget::Effort(effort);
        let cost = Cost::shuffles(transform.field().degree());
        Fft::search_by(transform, Form::Auto, &search, &cost)
    }

    /// Asks `codelet` for a circuit for each transform that the loops need.
    #[doc(hidden)]
    pub fn with_codelets<E: From<Error>>(
        fft: Fft,
        codelet: impl FnMut(Transform) -> Result<Fft, E>,
    ) -> Result<Self, E> {
        let transforms = loops::codelets(fft.transform());
        let codelets: Vec<Fft> = transforms.into_iter().map(codelet).collect::<Result<_, E>>()?;
        let loops = Loops::new(&fft, &codelets).map_err(Error::from)?;
        Ok(Self { fft, codelets, loops })
    }

    /// The straight line.
    pub fn fft(&self) -> &Fft {
        &self.fft
    }

    /// The circuits that the loops were made from.
    #[doc(hidden)]
    pub fn codelets(&self) -> &[Fft] {
        &self.codelets
    }

    pub(crate) fn loops(&self) -> &Loops {
        &self.loops
    }
}
