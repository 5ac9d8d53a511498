//! The calls on many words. They check the shapes, and hand the driver the rows' addresses.

use crate::addresses::{self, Address, Addresses};
use crate::driver::{self, Call, Operands};
use crate::loops::Loops;
use crate::{pass, tile::Workbench};
use core::marker::PhantomData;
use cyclotome_simd::{Backend, Layout, ShapeError, Symbol, bytes, bytes_mut};

/// A kernel's passes one way, with the driver for its symbols.
pub struct Program<S> {
    pub loops: Loops,
    /// Through a pointer, the driver is compiled with the kernel, and not again for each caller.
    driver: unsafe fn(Call<'_>),
    symbols: PhantomData<S>,
}

impl<S: Symbol> Program<S> {
    /// `loops` were made for `S`.
    pub const fn new(loops: Loops) -> Self {
        let driver = const { if S::PLANES == 1 { driver::run::<1> } else { driver::run::<2> } };
        Self { loops, driver, symbols: PhantomData }
    }

    pub fn on(&self, backend: Backend) -> Direction<'_, S> {
        Direction { program: self, backend }
    }
}

/// One direction of a kernel, ready to run on many words.
///
/// The calls that work in place are for whole transforms, and panic on any other kernel.
#[derive(Clone, Copy)]
pub struct Direction<'k, S: Symbol> {
    program: &'k Program<S>,
    backend: Backend,
}

impl<S: Symbol> Direction<'_, S> {
    /// Runs on `backend`.
    pub fn on(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Transforms words that lie back to back, in place.
    pub fn batch(self, words: &mut [S]) -> Result<(), ShapeError> {
        let columns = columns_of(words, self.whole_len())?;
        let words = bytes_mut(words).as_mut_ptr();
        // SAFETY: that many words are borrowed mutably.
        unsafe { self.run(Operands::Words { input: words, output: words }, columns) };
        Ok(())
    }

    /// [`Direction::batch`] where the type rules out an error. `LEN` must be the kernel's length.
    pub fn words<const LEN: usize>(self, words: &mut [[S; LEN]]) {
        self.batch(words.as_flattened_mut()).expect("whole words");
    }

    /// Transforms words that lie back to back into `output`.
    pub fn batch_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        let columns = self.common_columns(input, output)?;
        let (input, output) = (bytes(input).as_ptr(), bytes_mut(output).as_mut_ptr());
        // SAFETY: each has that many words, and the output is borrowed mutably.
        unsafe { self.run(Operands::Words { input, output }, columns) };
        Ok(())
    }

    /// Transforms each column of a table, in place.
    pub fn rows(self, table: &mut [S]) -> Result<(), ShapeError> {
        let columns = columns_of(table, self.whole_len())?;
        let rows = Addresses::strided(table.as_mut_ptr().cast(), columns * S::PLANES, 0);
        // SAFETY: they are the rows of a table that is borrowed mutably.
        unsafe { self.run(Operands::Rows { inputs: rows, outputs: rows }, columns) };
        Ok(())
    }

    /// Transforms each column of a table into `output`.
    pub fn rows_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        let columns = self.common_columns(input, output)?;
        let (loops, stride) = (&self.program.loops, columns * S::PLANES);
        let inputs =
            Addresses::strided(input.as_ptr().cast_mut().cast(), stride, loops.inputs.start);
        let outputs = Addresses::strided(output.as_mut_ptr().cast(), stride, loops.outputs.start);
        // SAFETY: they are the rows of two tables, and the output is borrowed mutably.
        unsafe { self.run(Operands::Rows { inputs, outputs }, columns) };
        Ok(())
    }

    /// [`Direction::rows`] for rows that are held apart.
    pub fn slices(self, rows: &mut [impl AsMut<[S]>]) -> Result<(), ShapeError> {
        ShapeError::check_row_count(rows.len(), self.whole_len())?;
        addresses::of_slices(&[] as &[&[S]], rows, |table, columns| {
            // SAFETY: the rows are that long, and each is borrowed mutably.
            unsafe { self.run_on_slices(table, table, columns) };
        })
    }

    /// [`Direction::rows_into`] for rows that are held apart.
    pub fn slices_into(
        self,
        inputs: &[impl AsRef<[S]>],
        outputs: &mut [impl AsMut<[S]>],
    ) -> Result<(), ShapeError> {
        let loops = &self.program.loops;
        ShapeError::check_row_count(inputs.len(), loops.inputs.len())?;
        ShapeError::check_row_count(outputs.len(), loops.outputs.len())?;
        addresses::of_slices(inputs, outputs, |table, columns| {
            let (inputs, outputs) = table.split_at(inputs.len());
            // SAFETY: the rows are that long, and each output is borrowed mutably.
            unsafe { self.run_on_slices(inputs, outputs, columns) };
        })
    }

    /// Transforms a tile that has a pack of this back end for each of the kernel's positions.
    /// Rows that are not inputs must be zero.
    pub fn tile(self, tile: &mut [u8]) {
        let loops = &self.program.loops;
        pass::run_in_place(loops.passes, self.backend, tile, loops.rows);
    }

    /// Prepares to do [`Direction::tile`] many times, in aligned `memory`. That has room for the
    /// tile and for [`Direction::workbench_overhead`].
    pub fn workbench(self, memory: &mut [u8]) -> Workbench<'_> {
        let loops = &self.program.loops;
        let size = [loops.rows, S::PLANES * self.backend.width()];
        Workbench::new(loops.passes, self.backend, size, memory)
    }

    /// The bytes of its memory that a workbench keeps for itself.
    pub fn workbench_overhead(self) -> usize {
        Workbench::overhead(self.program.loops.passes)
    }

    fn whole_len(self) -> usize {
        let loops = &self.program.loops;
        assert!(loops.inputs.len() == loops.rows && loops.outputs.len() == loops.rows);
        loops.rows
    }

    fn common_columns(self, input: &[S], output: &[S]) -> Result<usize, ShapeError> {
        let loops = &self.program.loops;
        let columns = columns_of(input, loops.inputs.len())?;
        ShapeError::check_columns(columns, columns_of(output, loops.outputs.len())?)?;
        Ok(columns)
    }

    /// # Safety
    /// There is an address for each input and each output, as [`Call`] requires.
    unsafe fn run_on_slices(self, inputs: &[Address], outputs: &[Address], columns: usize) {
        let loops = &self.program.loops;
        let inputs = Addresses::Listed { starts: inputs, first_row: loops.inputs.start, offset: 0 };
        let outputs =
            Addresses::Listed { starts: outputs, first_row: loops.outputs.start, offset: 0 };
        // SAFETY: the caller vouches for them.
        unsafe { self.run(Operands::Rows { inputs, outputs }, columns) };
    }

    /// # Safety
    /// As [`Call`] requires.
    unsafe fn run(self, operands: Operands<'_>, columns: usize) {
        let Self { program, backend } = self;
        // SAFETY: the caller vouches for the operands, and the driver is that of these symbols.
        unsafe { (program.driver)(Call { loops: &program.loops, backend, operands, columns }) };
    }
}

fn columns_of<S>(symbols: &[S], rows: usize) -> Result<usize, ShapeError> {
    Ok(Layout::new(symbols.len(), rows, 1)?.columns())
}
