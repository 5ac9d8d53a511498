//! What every emitted kernel shares: it supplies the arithmetic, and this module moves the data.
//!
//! Many transforms run at once on a *tile*, which has a row for each position of the transform and
//! a lane for each transform. A row of 16-bit symbols is two vectors, or *planes*: the low bytes,
//! then the high ones. A kernel is a list of [`Pass`]es over the tile, and the code here that fills
//! and empties tiles is compiled once for all kernels.

mod batch;
mod factor;
mod pack;
mod pass;
mod rows;
mod scalar;
mod symbol;
mod tile;
mod transpose;

pub use factor::Factor;
pub use pack::{Line, Pack};
pub use pass::{Codelet, Group, Op, Pass, Sweep};
pub use scalar::{Scalar8, Scalar16};
pub use symbol::{Symbol, bytes, bytes_mut};
pub use tile::{STACK_LIMIT, with_tile};
pub use transpose::{from_lanes, to_lanes};

use crate::{Backend, Gf2m};
use core::{fmt, ops::Range};

/// Slices whose lengths do not fit a kernel. Nothing was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// A table cannot be cut into equal rows.
    #[non_exhaustive]
    Ragged {
        /// The symbols in the table.
        symbols: usize,
        /// The rows that it must have.
        rows: usize,
    },
    /// The input and the output hold different numbers of transforms.
    #[non_exhaustive]
    Mismatch {
        /// The transforms in the input.
        inputs: usize,
        /// The transforms that the output has room for.
        outputs: usize,
    },
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Ragged { symbols, rows } => write!(
                f,
                "a length of {symbols} is not a whole number of columns of {rows}; \
                 use a multiple of {rows}, such as {}",
                symbols.next_multiple_of(rows)
            ),
            Self::Mismatch { inputs, outputs } => write!(
                f,
                "the input and the output must hold as many transforms, not {inputs} and {outputs}"
            ),
        }
    }
}

impl core::error::Error for ShapeError {}

/// What a kernel computes: `F[k] = sum of f[i] * root^(i*k)`, for i in `inputs` and k in `outputs`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The kernel's name.
    pub name: &'static str,
    /// The field.
    pub field: Gf2m,
    /// The length, which is the order of the root.
    pub len: usize,
    /// The root of unity.
    pub root: u16,
    /// The inputs that are given. The others are zero.
    pub inputs: Range<usize>,
    /// The outputs that are computed.
    pub outputs: Range<usize>,
}

/// A kernel with its sizes as values, so that it can be chosen at run time.
pub struct Kernel<S: Symbol> {
    spec: Spec,
    straight_line: fn(&[S], &mut [S]),
    forward: &'static [Pass],
    inverse: &'static [Pass],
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
        assert!(spec.len <= tile::MAX_ROWS);
        assert!(Pass::all_fit(forward, spec.len, S::PLANES));
        assert!(Pass::all_fit(inverse, spec.len, S::PLANES));
        Self { spec, straight_line, forward, inverse }
    }

    /// What it computes.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// One forward transform, by the straight-line circuit.
    pub fn word(&self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        match self.forward().count(&Data::Apart(input, output))? {
            1 => {
                (self.straight_line)(input, output);
                Ok(())
            }
            inputs => Err(ShapeError::Mismatch { inputs, outputs: 1 }),
        }
    }

    /// The forward transform of many words, on the active back end.
    pub fn forward(&self) -> Many<'_, S> {
        Many { kernel: self, passes: self.forward, backend: Backend::active() }
    }

    /// The inverse transform of many words, on the active back end. The kernel must not be partial.
    pub fn inverse(&self) -> Many<'_, S> {
        Many { passes: self.inverse, ..self.forward() }
    }
}

/// One direction of a kernel, ready to run on many words.
#[derive(Clone, Copy)]
pub struct Many<'k, S: Symbol> {
    kernel: &'k Kernel<S>,
    passes: &'static [Pass],
    backend: Backend,
}

impl<S: Symbol> Many<'_, S> {
    /// Runs on `backend`.
    pub fn on(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Transforms words that lie back to back, in place.
    pub fn batch(self, words: &mut [S]) -> Result<(), ShapeError> {
        self.run(Data::InPlace(words), batch::run)
    }

    /// [`Many::batch`] where the type rules out an error. `LEN` must be the kernel's length.
    pub fn words<const LEN: usize>(self, words: &mut [[S; LEN]]) {
        self.batch(words.as_flattened_mut()).expect("whole words");
    }

    /// Transforms words that lie back to back into `output`.
    pub fn batch_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        self.run(Data::Apart(input, output), batch::run)
    }

    /// Transforms each column of a table, in place.
    pub fn rows(self, table: &mut [S]) -> Result<(), ShapeError> {
        self.run(Data::InPlace(table), rows::run)
    }

    /// Transforms each column of a table into `output`.
    pub fn rows_into(self, input: &[S], output: &mut [S]) -> Result<(), ShapeError> {
        self.run(Data::Apart(input, output), rows::run)
    }

    /// Transforms a tile that has a [`Pack`] of this back end for each of the kernel's positions.
    /// Rows that are not inputs must be zero, and so must bits above the field's degree.
    pub fn tile(self, tile: &mut [u8]) {
        pass::run_in_place(self.passes, self.backend, tile, self.kernel.spec.len);
    }

    fn count(&self, data: &Data<'_, S>) -> Result<usize, ShapeError> {
        let transforms = |symbols: usize, rows: usize| match symbols % rows {
            0 => Ok(symbols / rows),
            _ => Err(ShapeError::Ragged { symbols, rows }),
        };
        let inputs = transforms(data.input().len(), self.kernel.spec.inputs.len())?;
        let outputs = transforms(data.output_len(), self.kernel.spec.outputs.len())?;
        if inputs == outputs { Ok(inputs) } else { Err(ShapeError::Mismatch { inputs, outputs }) }
    }

    fn run(self, data: Data<'_, S>, driver: fn(Work<'_>)) -> Result<(), ShapeError> {
        let count = self.count(&data)?;
        let spec = &self.kernel.spec;
        let backend = tile::backend_that_fits(self.backend, spec.len * S::PLANES);
        let data = match data {
            Data::InPlace(symbols) => Data::InPlace(symbol::bytes_mut(symbols)),
            Data::Apart(from, to) => Data::Apart(symbol::bytes(from), symbol::bytes_mut(to)),
        };
        if count > 0 {
            driver(Work { spec, passes: self.passes, planes: S::PLANES, backend, count, data });
        }
        Ok(())
    }
}

/// The caller's symbols.
enum Data<'a, S> {
    InPlace(&'a mut [S]),
    Apart(&'a [S], &'a mut [S]),
}

impl<S> Data<'_, S> {
    fn input(&self) -> &[S] {
        match self {
            Self::InPlace(input) => input,
            Self::Apart(input, _) => input,
        }
    }

    fn output(&mut self) -> &mut [S] {
        let (Self::InPlace(output) | Self::Apart(_, output)) = self;
        output
    }

    fn output_len(&self) -> usize {
        let (Self::InPlace(output) | Self::Apart(_, output)) = self;
        output.len()
    }
}

/// A checked call with the symbol type erased: `count` transforms, which is not zero.
struct Work<'a> {
    spec: &'a Spec,
    passes: &'a [Pass],
    planes: usize,
    backend: Backend,
    count: usize,
    data: Data<'a, u8>,
}

impl Work<'_> {
    /// The bytes of a tile, one vector wide, that hold `rows`.
    fn tile_bytes(&self, rows: &Range<usize>) -> Range<usize> {
        let row = self.planes * self.backend.width();
        rows.start * row..rows.end * row
    }

    /// Runs the passes on a tile one vector wide, whose input rows have been filled.
    fn transform(&self, tile: &mut [u8]) {
        let inputs = self.tile_bytes(&self.spec.inputs);
        tile[..inputs.start].fill(0);
        tile[inputs.end..].fill(0);
        if !self.spec.field.degree().is_multiple_of(8) {
            let top = (self.spec.field.group_order() >> (8 * (self.planes - 1))) as u8;
            let width = self.backend.width();
            for row in tile[inputs].chunks_exact_mut(self.planes * width) {
                let plane = &mut row[symbol::byte_of_plane(self.planes - 1, self.planes) * width..];
                plane[..width].iter_mut().for_each(|byte| *byte &= top);
            }
        }
        pass::run_in_place(self.passes, self.backend, tile, self.spec.len);
    }
}
