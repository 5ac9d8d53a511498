//! A transform's kernel, and the calls on it.

use crate::driver::{self, Call};
use crate::pass::{self, Pass};
use crate::spec::Spec;
use cyclotome_simd::{Backend, Layout, Operands, Rows, Scratch, ShapeError, Symbol};

/// A kernel with its sizes as values, so that it can be chosen at run time.
pub struct Kernel<S: Symbol> {
    spec: Spec,
    straight_line: fn(&[S], &mut [S]),
    forward: &'static [Pass],
    inverse: &'static [Pass],
    /// Through a pointer, the driver is compiled with the kernel, and not again for each caller.
    driver: fn(Call<'_, S>),
}

impl<S: Symbol> Kernel<S> {
    /// Joins a kernel's parts. A partial kernel has no `inverse` passes.
    ///
    /// The checks run when the kernel is compiled, and keep every pass inside its tile.
    pub const fn new(
        spec: Spec,
        straight_line: fn(&[S], &mut [S]),
        forward: &'static [Pass],
        inverse: &'static [Pass],
    ) -> Self {
        assert!(spec.field.degree().div_ceil(8) as usize == S::PLANES);
        assert!(spec.inputs.start < spec.inputs.end && spec.inputs.end <= spec.len);
        assert!(spec.outputs.start < spec.outputs.end && spec.outputs.end <= spec.len);
        assert!(Scratch::can_lend(spec.len * S::PLANES * driver::NARROWEST));
        assert!(Pass::all_fit(forward, spec.len, S::PLANES));
        assert!(Pass::all_fit(inverse, spec.len, S::PLANES));
        Self { spec, straight_line, forward, inverse, driver: driver::run }
    }

    /// What it computes.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// One forward transform, by the straight-line circuit. The slices have the kernel's sizes.
    pub fn word(&self, input: &[S], output: &mut [S]) {
        (self.straight_line)(input, output);
    }

    /// The forward transform of many words, on the active back end.
    pub fn forward(&self) -> Direction<'_, S> {
        Direction { kernel: self, passes: self.forward, backend: Backend::active() }
    }

    /// The inverse transform of many words, on the active back end. The kernel must not be partial.
    pub fn inverse(&self) -> Direction<'_, S> {
        Direction { passes: self.inverse, ..self.forward() }
    }
}

/// One direction of a kernel, ready to run on many words.
#[derive(Clone, Copy)]
pub struct Direction<'k, S: Symbol> {
    kernel: &'k Kernel<S>,
    passes: &'static [Pass],
    backend: Backend,
}

impl<S: Symbol> Direction<'_, S> {
    /// Runs on `backend`.
    pub fn on(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Transforms words that lie back to back, in place. The kernel must not be partial.
    pub fn batch(self, words: &mut [S]) -> Result<(), ShapeError> {
        self.in_place(words, Layout::ColumnMajor)
    }

    /// [`Direction::batch`] where the type rules out an error. `LEN` must be the kernel's length.
    pub fn words<const LEN: usize>(self, words: &mut [[S; LEN]]) {
        self.batch(words.as_flattened_mut()).expect("whole words");
    }

    /// Transforms words that lie back to back into `output`.
    pub fn batch_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        self.out_of_place(input, output, Layout::ColumnMajor)
    }

    /// Transforms each column of a table, in place. The kernel must not be partial.
    pub fn rows(self, table: &mut [S]) -> Result<(), ShapeError> {
        self.in_place(table, Layout::RowMajor)
    }

    /// Transforms each column of a table into `output`.
    pub fn rows_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        self.out_of_place(input, output, Layout::RowMajor)
    }

    /// Transforms a tile that has a pack of this back end for each of the kernel's positions.
    /// Rows that are not inputs must be zero, and so must bits above the field's degree.
    pub fn tile(self, tile: &mut [u8]) {
        pass::run_in_place(self.passes, self.backend, tile, self.kernel.spec.len);
    }

    fn in_place(self, symbols: &mut [S], layout: Layout) -> Result<(), ShapeError> {
        let table = Rows::new(symbols, self.kernel.spec.len, layout)?;
        self.run(Operands::InPlace(table));
        Ok(())
    }

    fn out_of_place(self, input: &[S], output: &mut [S], layout: Layout) -> Result<(), ShapeError> {
        let input = Rows::new(input, self.kernel.spec.inputs.len(), layout)?;
        let output = Rows::new(output, self.kernel.spec.outputs.len(), layout)?;
        self.run(Operands::out_of_place(input, output)?);
        Ok(())
    }

    fn run(self, operands: Operands<'_, S>) {
        let Self { kernel, passes, backend } = self;
        (kernel.driver)(Call { spec: &kernel.spec, passes, backend, operands });
    }
}
