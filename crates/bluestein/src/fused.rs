//! Preparata and Sarwate's integrated procedure, in its ten steps.
//!
//! With `b^2` the root, `F[j] = b^(j^2) * sum of (f[i] b^(i^2)) b^(-(j - i)^2)`. Each element is a row
//! of digits, and all three products are taken on the rows' complex spectra, with one reduction at
//! the end. The paper's indices are off by `n - 1` unless the chirp is stored at `i mod N`, as here.

use crate::extension::Extension;
use crate::precision::{Rounder, fft_size, ffts, is_exact};
use crate::tuning::MOST_CELLS;
use crate::{Error, Field};
use rustfft::{Fft, num_complex::Complex64};
use std::sync::Arc;

/// An array of N rows by M columns, a column at a time.
type Array = Vec<Complex64>;

pub struct Fused {
    extension: Extension,
    /// N and M.
    rows: usize,
    columns: usize,
    row_ffts: [Arc<dyn Fft<f64>>; 2],
    column_ffts: [Arc<dyn Fft<f64>>; 2],
    /// The row transform of `b^(i^2)`.
    chirp: Array,
    /// The two-dimensional transform of `b^(-i^2)`.
    filter: Array,
}

impl Fused {
    /// The plan, if its result is sure to be exact.
    pub fn new(field: &Field, len: usize, root: u64) -> Option<Self> {
        let m = Extension::degree(field, len)?;
        let (rows, columns) = (fft_size(2 * len as u128 - 1), fft_size(4 * m as u128 - 3));
        // Each product by the chirp grows values, and errors, by the sum of a row's digits. The
        // factor of 2 is for the row transforms that a plain convolution lacks.
        let digit = (field.characteristic() / 2) as f64;
        let norms = 2.0
            * (m as f64 * digit).powi(2)
            * (2f64.sqrt() * len as f64 * m as f64 * digit * digit);
        if rows * columns > MOST_CELLS || !is_exact(rows * columns, norms) {
            return None;
        }
        let extension = Extension::new(field, len, root);
        let (rows, columns) = (rows as usize, columns as usize);
        let powers: Vec<u64> = std::iter::successors(Some(1), |&power| {
            Some(extension.ring.mul(power, extension.square_root))
        })
        .take(2 * len)
        .collect();
        let square = |i: usize| (i as u64 * i as u64 % (2 * len as u64)) as usize;
        let (row_ffts, column_ffts) = (ffts(columns), ffts(rows));
        let mut plan = Self {
            extension,
            rows,
            columns,
            row_ffts,
            column_ffts,
            chirp: Vec::new(),
            filter: Vec::new(),
        };

        plan.chirp = plan.row_transform((0..len).map(|i| (i, powers[square(i)]))); // step 1
        let backwards = |i: usize| powers[(2 * len - square(i)) % (2 * len)];
        plan.filter = plan.row_transform(
            (0..len).flat_map(|i| [i, (rows - i) % rows].map(|row| (row, backwards(i)))),
        );
        plan.column_ffts[0].process(&mut plan.filter); // step 4
        Some(plan)
    }

    /// The degree over GF(p) of the field that it works in.
    pub fn degree(&self) -> usize {
        self.extension.ring.m
    }

    pub fn apply(&self, elements: &[u64]) -> Result<Vec<u64>, Error> {
        let multiply = |array: &mut Array, by: &Array| {
            array.iter_mut().zip(by).for_each(|(cell, by)| *cell *= by)
        };
        let mut array = self.row_transform(
            elements.iter().map(|&element| self.extension.embed(element)).enumerate(),
        ); // step 1
        multiply(&mut array, &self.chirp); // step 2
        self.column_ffts[0].process(&mut array); // step 3
        multiply(&mut array, &self.filter); // step 5
        self.column_ffts[1].process(&mut array); // step 6
        multiply(&mut array, &self.chirp); // step 7

        let (ring, mut rounder) = (&self.extension.ring, Rounder::default());
        let results = (0..elements.len()).map(|row| {
            let mut cells: Vec<Complex64> =
                array[row..].iter().step_by(self.rows).copied().collect();
            self.row_ffts[1].process(&mut cells); // step 8
            let residue =
                |cell: &Complex64| ring.residue(rounder.round(cell.re / array.len() as f64));
            let mut digits: Vec<u64> = cells.iter().map(residue).collect(); // step 9
            self.extension.project(ring.element(&mut digits)) // step 10
        });
        let results = results.collect();
        rounder.finish().map(|()| results)
    }

    /// The array that has the transform of each element's digits in its row, and zeros in the rest.
    fn row_transform(&self, elements: impl Iterator<Item = (usize, u64)>) -> Array {
        let (ring, mut array) =
            (&self.extension.ring, vec![Complex64::ZERO; self.rows * self.columns]);
        for (row, element) in elements {
            let mut cells: Vec<Complex64> =
                ring.digits(element).map(|digit| (ring.centred(digit) as f64).into()).collect();
            cells.resize(self.columns, Complex64::ZERO);
            self.row_ffts[0].process(&mut cells);
            array[row..].iter_mut().step_by(self.rows).zip(cells).for_each(|(to, cell)| *to = cell);
        }
        array
    }
}
