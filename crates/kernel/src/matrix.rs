//! A constant matrix's kernel.

use crate::direction::{Direction, Program};
use crate::loops::Loops;
use crate::pass::Pass;
use core::ops::Range;
use cyclotome_field::Gf2m;
use cyclotome_simd::{Backend, Symbol};

/// The product with a matrix. Sharing saves more where a product takes shuffles than where it is one
/// instruction, so each kind of back end has passes of its own.
pub struct MatrixKernel<S: Symbol> {
    by_shuffles: Program<S>,
    by_affine_maps: Program<S>,
}

/// Passes, with the rows that they find the inputs in and leave the outputs in.
pub struct Route {
    /// All the rows that they name.
    pub rows: usize,
    /// The rows of the inputs.
    pub inputs: Range<usize>,
    /// The rows of the outputs.
    pub outputs: Range<usize>,
    /// The passes.
    pub passes: &'static [Pass],
}

impl<S: Symbol> MatrixKernel<S> {
    /// Joins two routes to one product.
    pub const fn new(field: Gf2m, by_shuffles: Route, by_affine_maps: Route) -> Self {
        Self {
            by_shuffles: Self::program(field, by_shuffles),
            by_affine_maps: Self::program(field, by_affine_maps),
        }
    }

    /// The product with many words, on the active back end.
    pub fn forward(&self) -> Direction<'_, S> {
        self.forward_on(Backend::active())
    }

    /// The same on any back end.
    pub fn forward_on(&self, backend: Backend) -> Direction<'_, S> {
        self.program_on(backend).on(backend)
    }

    pub(crate) fn program_on(&self, backend: Backend) -> &Program<S> {
        if backend.has_affine_map() { &self.by_affine_maps } else { &self.by_shuffles }
    }

    const fn program(field: Gf2m, Route { rows, inputs, outputs, passes }: Route) -> Program<S> {
        Program::new(Loops::new::<S>(field, rows, inputs, outputs, passes))
    }
}

/// The numbers of `N` rows, from `first` on.
pub const fn consecutive<const N: usize>(first: usize) -> [u16; N] {
    let mut rows = [0; N];
    let mut index = 0;
    while index < N {
        rows[index] = (first + index) as u16;
        index += 1;
    }
    rows
}
