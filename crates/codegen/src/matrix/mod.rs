//! Circuits for any constant matrix over GF(2^m).
//!
//! A matrix is first taken apart by its [`structure`], if it has any. What is left is computed a
//! column at a time, from the [`multiples`] of each input, or else as products and then [`binary`] sums.

mod binary;
mod entries;
mod kernel;
mod multiples;
mod search;
mod shards;
mod structure;
#[cfg(test)]
mod tests;

pub use entries::Matrix;
pub use kernel::MatrixKernel;
pub(crate) use kernel::Route;

use crate::{Error, tuning};
use cyclotome_circuit::{Circuit, Cost, Proved, Search, SearchError, Worker, slp};

/// A circuit on whole symbols that is proved to compute `y = Mx`.
///
/// ```
/// use cyclotome_codegen::{Design, Gf2m, Label, Matrix, MatrixProduct, Search};
///
/// let mix_columns = Matrix::parse("2 3 1 1\n1 2 3 1\n1 1 2 3\n3 1 1 2", Gf2m::new(0x11b)?)?;
/// let product = MatrixProduct::search(mix_columns, &Search::default())?;
/// assert!(product.circuit().counts().multiplications <= 4);
/// assert!(Design::from(&product).to_c(&Label::default())?.contains("void matrix_product("));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixProduct {
    matrix: Matrix,
    proved: Proved,
}

impl MatrixProduct {
    /// The name of emitted code, unless it is given another.
    pub const NAME: &str = "matrix_product";

    /// Finds a circuit of low total cost: `(2m - 1) * multiplications + additions`.
    pub fn search(matrix: Matrix, search: &Search) -> Result<Self, Error> {
        let cost = Cost::total(matrix.field().degree());
        Self::search_by(matrix, search, &cost)
    }

    /// Proves a circuit from elsewhere.
    pub fn new(matrix: Matrix, circuit: Circuit) -> Result<Self, Error> {
        let proved = Proved::new(circuit.simplified(), (&matrix).into())?;
        Ok(Self { matrix, proved })
    }

    /// Proves a program.
    pub fn from_program(matrix: Matrix, program: &slp::Program) -> Result<Self, Error> {
        let circuit = program.circuit(0..matrix.column_count(), 0..matrix.row_count())?;
        Self::new(matrix, circuit)
    }

    /// Walks on from this circuit, to one that costs no more.
    pub fn improved(&self, search: &Search) -> Result<Self, Error> {
        search.check_start(self.circuit())?;
        let unit = tuning::matrix::work_per_effort(self.matrix.entry_count());
        let cost = Cost::total(self.matrix.field().degree());
        let polish = |worker: &Worker<'_>| worker.polish(self.circuit());
        let circuit = search.spend(unit, &cost, |worker| worker.then_lower(polish));
        Self::found(self.matrix.clone(), circuit)
    }

    /// What it computes.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The circuit.
    pub fn circuit(&self) -> &Circuit {
        self.proved.circuit()
    }

    /// The circuit as text. If it is for shards, its first line says so.
    pub fn to_slp(&self) -> String {
        let text = slp::write_product(self.circuit(), self.matrix.field());
        match self.matrix.shards() {
            Some(shape) => text.replacen('\n', &format!(" shards={shape}\n"), 1),
            None => text,
        }
    }

    pub(crate) fn proved(&self) -> &Proved {
        &self.proved
    }

    fn search_by(matrix: Matrix, search: &Search, cost: &Cost) -> Result<Self, Error> {
        let circuit = search::run(&matrix, search, cost)?;
        Self::found(matrix, circuit)
    }

    fn found(matrix: Matrix, circuit: Circuit) -> Result<Self, Error> {
        let proved = Proved::new(circuit, (&matrix).into()).map_err(SearchError::Unproved)?;
        Ok(Self { matrix, proved })
    }
}
