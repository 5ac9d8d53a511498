//! Circuits for Fourier transforms.
//!
//! A [`layout`] wires [`block`]s and [`stage`]s into a [`diagram`] of binary matrices and constants.
//! A [`sketch`] searches that diagram's free [`choices`], and then its matrices.

mod algebra;
mod bilinear;
mod block;
mod choices;
mod diagram;
mod layout;
mod search;
mod sketch;
mod stage;
#[cfg(test)]
mod tests;

use crate::{Error, tuning};
use cyclotome_circuit::{Circuit, Cost, Proved, Search, SearchError, Transform, slp};
use std::fmt;

/// The shape of an FFT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Whichever has the least total cost.
    #[default]
    Auto,
    /// The direct cyclotomic FFT: a convolution for each coset, then a binary matrix.
    Dcfft,
    /// The symmetric cyclotomic FFT, which is the direct one transposed.
    Scfft,
    /// The inverse cyclotomic FFT, which undoes a direct one.
    Icfft,
    /// A cyclotomic FFT that works each coset down a tower of subfields.
    Tower,
    /// Good and Thomas's prime-factor FFT, over cyclotomic ones.
    Pfa,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Dcfft, Self::Scfft, Self::Icfft, Self::Tower, Self::Pfa];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dcfft => "dcfft",
            Self::Scfft => "scfft",
            Self::Icfft => "icfft",
            Self::Tower => "tower",
            Self::Pfa => "pfa",
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A circuit that is proved to compute a transform.
///
/// ```
/// use cyclotome_codegen::{Fft, Form, Search, Transform};
///
/// let fft = Fft::search(Transform::new(7)?, Form::Auto, &Search::default())?;
/// assert_eq!(fft.circuit().counts().multiplications, 6);
/// assert_eq!(Fft::from_slp(&fft.to_slp())?.circuit(), fft.circuit());
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fft {
    transform: Transform,
    proved: Proved,
    form: Option<Form>,
}

impl Fft {
    /// Finds a short circuit.
    pub fn search(transform: Transform, form: Form, search: &Search) -> Result<Self, Error> {
        let cost = Cost::total(transform.field().degree());
        Self::search_by(transform, form, search, &cost)
    }

    /// Finds a circuit that is cheap by any measure.
    pub(crate) fn search_by(
        transform: Transform,
        form: Form,
        search: &Search,
        cost: &Cost,
    ) -> Result<Self, Error> {
        let found = search::run(&transform, form, search, cost)?;
        let proved =
            Proved::new(found.circuit, (&transform).into()).map_err(SearchError::Unproved)?;
        Ok(Self { transform, proved, form: Some(found.form) })
    }

    /// Proves a circuit from elsewhere.
    pub fn new(transform: Transform, circuit: Circuit) -> Result<Self, Error> {
        let proved = Proved::new(circuit.simplified(), (&transform).into())?;
        Ok(Self { transform, proved, form: None })
    }

    /// Reads and proves what [`Fft::to_slp`] wrote.
    pub fn from_slp(text: &str) -> Result<Self, Error> {
        let program = slp::parse(text)?.swap_remove(0);
        Self::from_program(program.transform().ok_or(Error::NoTransform)?.clone(), &program)
    }

    /// Proves a program against `transform`, whatever its first line says.
    pub fn from_program(transform: Transform, program: &slp::Program) -> Result<Self, Error> {
        let circuit = program.circuit(transform.inputs(), transform.outputs())?;
        Self::new(transform, circuit)
    }

    /// Walks on from this circuit, to one that costs no more.
    pub fn improved(&self, search: &Search) -> Result<Self, Error> {
        search.check_start(self.circuit())?;
        let unit = tuning::fft::work_per_effort(self.transform.len());
        let cost = Cost::total(self.transform.field().degree());
        let circuit = search.spend(unit, &cost, |worker| worker.polish(self.circuit()));
        let proved =
            Proved::new(circuit, self.proved.operator().clone()).map_err(SearchError::Unproved)?;
        Ok(Self { proved, ..self.clone() })
    }

    /// What it computes.
    pub fn transform(&self) -> &Transform {
        &self.transform
    }

    /// The circuit.
    pub fn circuit(&self) -> &Circuit {
        self.proved.circuit()
    }

    /// The form that a search gave it, which is never [`Form::Auto`].
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// `(2m - 1) * multiplications + additions`.
    pub fn total_cost(&self) -> usize {
        self.circuit().counts().total(self.transform.field().degree())
    }

    /// The circuit as text.
    pub fn to_slp(&self) -> String {
        slp::write_transform(self.circuit(), &self.transform)
    }

    pub(crate) fn proved(&self) -> &Proved {
        &self.proved
    }
}
