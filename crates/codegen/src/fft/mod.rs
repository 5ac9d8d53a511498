//! Circuits for Fourier transforms.
//!
//! A [`layout`] wires [`block`]s and [`stage`]s into a [`diagram`] of binary matrices and constants.
//! A [`sketch`] searches that diagram's free [`choices`], and then its matrices.

mod algebra;
mod bilinear;
mod block;
mod blocks;
mod candidates;
mod chain;
mod choices;
mod diagram;
mod draft;
mod formula;
mod layout;
mod nested;
mod search;
mod shape;
mod sketch;
mod stage;
#[cfg(test)]
mod tests;

pub use shape::{BinaryStage, Form};

use crate::{Error, tuning};
use candidates::Request;
use cyclotome_circuit::{Circuit, Cost, Proved, Search, SearchError, Transform, Worker, slp};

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
    shape: Option<(Form, BinaryStage)>,
}

impl Fft {
    /// Finds a short circuit.
    pub fn search(transform: Transform, form: Form, search: &Search) -> Result<Self, Error> {
        let cost = Cost::total(transform.field().degree());
        Self::search_by(transform, form, search, &cost)
    }

    /// Finds a short circuit that takes its binary matrix in the given way.
    ///
    /// ```
    /// use cyclotome_codegen::{BinaryStage, Cse, Fft, Form, Search, Transform};
    ///
    /// let mut search = Search::default();
    /// search.cse = Cse::Fast;
    /// let fft = Fft::search_with(Transform::new(7)?, Form::Dcfft, BinaryStage::Whole, &search)?;
    /// assert_eq!(fft.circuit().counts().additions, 24);
    /// # Ok::<(), cyclotome_codegen::Error>(())
    /// ```
    pub fn search_with(
        transform: Transform,
        form: Form,
        binary: BinaryStage,
        search: &Search,
    ) -> Result<Self, Error> {
        if binary == BinaryStage::Whole && transform.len() > BinaryStage::MAX_WHOLE_LEN {
            return Err(Error::WholeStage { len: transform.len() });
        }
        let cost = Cost::total(transform.field().degree());
        Self::answer(Request { transform: &transform, form, binary: Some(binary), search }, &cost)
    }

    /// Finds a circuit that is cheap by any measure.
    pub(crate) fn search_by(
        transform: Transform,
        form: Form,
        search: &Search,
        cost: &Cost,
    ) -> Result<Self, Error> {
        Self::answer(Request { transform: &transform, form, binary: None, search }, cost)
    }

    fn answer(request: Request<'_>, cost: &Cost) -> Result<Self, Error> {
        let found = search::run(request, cost)?;
        let transform = request.transform.clone();
        let proved =
            Proved::new(found.circuit, (&transform).into()).map_err(SearchError::Unproved)?;
        Ok(Self { transform, proved, shape: found.shape })
    }

    /// Proves a circuit from elsewhere.
    pub fn new(transform: Transform, circuit: Circuit) -> Result<Self, Error> {
        let proved = Proved::new(circuit.simplified(), (&transform).into())?;
        Ok(Self { transform, proved, shape: None })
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
        let polish = |worker: &Worker<'_>| worker.polish(self.circuit());
        let circuit = search.spend(unit, &cost, |worker| worker.then_lower(polish));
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

    /// The form that a search gave it, which is never [`Form::Auto`]. Under a depth bound that
    /// no FFT can keep, it is the plain matrix and has none.
    pub fn form(&self) -> Option<Form> {
        self.shape.map(|(form, _)| form)
    }

    /// How a search took its binary matrix.
    pub fn binary_stage(&self) -> Option<BinaryStage> {
        self.shape.map(|(_, binary)| binary)
    }

    /// `(2m - 1) * multiplications + additions`.
    pub fn total_cost(&self) -> usize {
        self.circuit().counts().total(self.transform.field().degree())
    }

    /// The circuit as text.
    pub fn to_slp(&self) -> String {
        slp::write_transform(self.circuit(), &self.transform)
    }

    pub(crate) fn shape(&self) -> Option<(Form, BinaryStage)> {
        self.shape
    }

    pub(crate) fn proved(&self) -> &Proved {
        &self.proved
    }
}
