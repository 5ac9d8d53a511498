//! How a matrix's kernel runs on SIMD vectors: by its circuit where that is cheaper, and else fused.

use super::{Matrix, MatrixProduct, structure};
use crate::chunks::{Chunks, Statement};
use crate::loops::{self, Pass};
use crate::tuning::{chunks::REGISTER_LIFE, matrix as tuning};
use crate::{Error, Fft, Kernel};
use cyclotome_circuit::{Circuit, Cost, Search};
use std::ops::Range;

/// All that the Rust emitter needs for a matrix.
///
/// ```
/// use cyclotome_codegen::{Gf2m, Label, Matrix, MatrixKernel, Search};
///
/// let raid6 = Matrix::from_fn(Gf2m::new(0x11d)?, 2, 6, |row, disk| 1 << (row * disk))?;
/// let source = MatrixKernel::search(raid6, &Search::default())?.to_rust(&Label::default())?;
/// assert!(source.contains("pub fn forward_slices"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixKernel {
    product: MatrixProduct,
    route: Route,
}

/// Proved passes, with the rows that they find the inputs in and leave the outputs in.
#[derive(Clone, Debug)]
pub struct Route {
    pub rows: usize,
    pub inputs: Range<usize>,
    pub outputs: Range<usize>,
    pub passes: Vec<Pass>,
}

impl MatrixKernel {
    /// Finds a circuit that takes few vector instructions.
    pub fn search(matrix: Matrix, search: &Search) -> Result<Self, Error> {
        let cost = Cost::shuffles(matrix.field().degree());
        Self::new(MatrixProduct::search_by(matrix, search, &cost)?)
    }

    /// Takes a circuit as it is.
    pub fn new(product: MatrixProduct) -> Result<Self, Error> {
        let (matrix, circuit) = (product.matrix(), product.circuit().clone());
        let route = if let Some(transform) = structure::as_transform(matrix) {
            let (rows, inputs, outputs) =
                (transform.len(), transform.inputs(), transform.outputs());
            let kernel = Kernel::new(Fft::new(transform, circuit)?)?;
            Route { rows, inputs, outputs, passes: kernel.loops().forward().to_vec() }
        } else {
            let rows = matrix.column_count() + matrix.row_count();
            let (inputs, outputs) = (0..matrix.column_count(), matrix.column_count()..rows);
            let (reads, writes) = (vec![inputs.clone().collect()], vec![outputs.clone().collect()]);
            Route { rows, inputs, outputs, passes: vec![Pass { codelet: circuit, reads, writes }] }
        };
        Ok(Self { product, route })
    }

    /// The circuit, with its matrix.
    pub fn product(&self) -> &MatrixProduct {
        &self.product
    }

    /// Whether the circuit beats the fused product where a multiplication takes shuffles, and where
    /// it is one instruction.
    #[doc(hidden)]
    pub fn uses_circuit(&self) -> [bool; 2] {
        let matrix = self.product.matrix();
        let (m, entries) = (matrix.field().degree(), matrix.entry_count());
        let accesses = matrix.row_count() + matrix.column_count();
        let kinds = [
            (Cost::split_shuffles(m), tuning::SPILL_BESIDE_SHUFFLES),
            (Cost::affine_maps(m), tuning::SPILL_BESIDE_AFFINE_MAPS),
        ];
        kinds.map(|(cost, per_spill)| {
            let of_pass = |Pass { codelet, reads, .. }: &Pass| {
                let moves = per_spill * spills(codelet) + loops::interpretation(codelet);
                reads.len() * (cost.of(codelet) + moves)
            };
            let fused = cost.of_counts(entries, entries) + cost.of_accesses(accesses);
            self.route.passes.iter().map(of_pass).sum::<usize>() < fused
        })
    }

    /// Whether the straight line beats the fused product on one word.
    pub(crate) fn uses_straight_line(&self) -> bool {
        let matrix = self.product.matrix();
        let (counts, m) = (self.product.circuit().counts(), matrix.field().degree());
        let scalar =
            crate::tuning::four_step::straight_line(counts.multiplications, counts.additions, m);
        scalar < tuning::fused_word(matrix.row_count(), matrix.column_count(), m)
    }

    pub(crate) fn route(&self) -> &Route {
        &self.route
    }
}

/// About how many of a codelet's values wait in memory.
fn spills(codelet: &Circuit) -> usize {
    let Chunks { chunks, .. } = Chunks::new(codelet, REGISTER_LIFE);
    chunks.iter().flatten().filter(|statement| matches!(statement, Statement::Keep(..))).count()
}
