//! How symbols stand for the elements of a field.

use crate::{Gf2m, LinearMap};

/// A field, and the basis that its symbols are written in.
///
/// Tables absorb the basis, so a code in the CCSDS dual basis never converts a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Representation {
    field: Gf2m,
    to_element: LinearMap,
    to_symbol: LinearMap,
}

impl Representation {
    /// Symbols whose elements are given by `to_element`, which must have an inverse.
    pub fn new(field: Gf2m, to_element: LinearMap) -> Self {
        let to_symbol = to_element.inverse(field.degree()).expect("a basis is independent");
        Self { field, to_element, to_symbol }
    }

    /// Symbols that are the elements themselves.
    pub fn polynomial_basis(field: Gf2m) -> Self {
        Self::new(field, field.multiplier(1))
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.field
    }

    /// The map from a symbol to its element.
    pub fn to_element(&self) -> &LinearMap {
        &self.to_element
    }

    /// The map from an element to its symbol.
    pub fn to_symbol(&self) -> &LinearMap {
        &self.to_symbol
    }

    /// Multiplication of symbols by an element.
    pub fn multiplier(&self, element: u16) -> LinearMap {
        self.to_element.then(&self.field.multiplier(element)).then(&self.to_symbol)
    }
}
