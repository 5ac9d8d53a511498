//! Every constant of a field, in the form that one back end multiplies by.

use super::layout::Planes;
use crate::tuning::schedule::most_sums;
use cyclotome_field::{Representation, packed::compact::CompactFactors};
use cyclotome_simd::{Backend, Lanes, dispatch};

/// The tables of a field of degree 8 or 16.
#[derive(Clone)]
pub struct Tables {
    pub(super) backend: Backend,
    pub(super) planes: Planes,
    /// The outputs that one group of a product can have.
    pub(super) most_sums: usize,
    pub(super) factors: CompactFactors,
}

impl Tables {
    /// Builds them.
    pub fn new(backend: Backend, symbols: &Representation) -> Self {
        let planes = if symbols.field().degree() <= 8 { Planes::One } else { Planes::Two };
        dispatch!(backend, |lanes: impl Lanes| Self::on(lanes, backend, planes, symbols))
    }

    /// The back end.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The bytes in a symbol.
    pub fn planes(&self) -> usize {
        self.planes.count()
    }

    /// The outputs of a product that one reading of its inputs gives.
    pub fn most_sums(&self) -> usize {
        self.most_sums
    }

    fn on<L: Lanes>(lanes: L, backend: Backend, planes: Planes, symbols: &Representation) -> Self {
        let factors = CompactFactors::new(lanes, symbols, planes.count());
        Self { backend, planes, most_sums: most_sums::<L>(planes.count()), factors }
    }
}
