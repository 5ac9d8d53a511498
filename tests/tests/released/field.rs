//! `cyclotome-field`.

use crate::Plain;
use cyclotome_field::{Backend, BackendError, FieldError, Gf2m, LinearMap, ShapeError};
use std::fmt::{Debug, Display};
use std::hash::Hash;

fn field_error_type() {
    implements!(FieldError: Plain, Clone, Copy, Debug, PartialEq, Eq, Display, std::error::Error);
    let _: fn(u32) -> _ = FieldError::Degree;
    let _ = |poly: u32, factor: u32| FieldError::Reducible { poly, factor };
}

fn gf2m_type() {
    implements!(Gf2m: Plain, Clone, Copy, Debug, PartialEq, Eq, Hash);
    let _: fn(Gf2m, u16) -> Option<u32> = Gf2m::order_of;
    let _: fn(Gf2m) -> u16 = Gf2m::primitive_element;
    let _: fn(Gf2m, Gf2m) -> Option<LinearMap> = Gf2m::isomorphism_to;
    const _: u32 = Gf2m::MAX_DEGREE;
    const fn new(poly: u32) -> Result<Gf2m, FieldError> {
        Gf2m::new(poly)
    }
    const fn with_degree(degree: u32) -> Result<Gf2m, FieldError> {
        Gf2m::with_degree(degree)
    }
    const fn poly(it: Gf2m) -> u32 {
        Gf2m::poly(it)
    }
    const fn degree(it: Gf2m) -> u32 {
        Gf2m::degree(it)
    }
    const fn group_order(it: Gf2m) -> u32 {
        Gf2m::group_order(it)
    }
    const fn mul(it: Gf2m, a: u16, b: u16) -> u16 {
        Gf2m::mul(it, a, b)
    }
    const fn pow(it: Gf2m, base: u16, exponent: u64) -> u16 {
        Gf2m::pow(it, base, exponent)
    }
    const fn inverse(it: Gf2m, element: u16) -> Option<u16> {
        Gf2m::inverse(it, element)
    }
    const fn conjugate(it: Gf2m, element: u16, times: u32) -> u16 {
        Gf2m::conjugate(it, element, times)
    }
    const fn multiplier(it: Gf2m, factor: u16) -> LinearMap {
        Gf2m::multiplier(it, factor)
    }
}

fn linear_map_type() {
    implements!(LinearMap: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _: fn(&LinearMap, &LinearMap) -> LinearMap = LinearMap::then;
    let _: fn(&LinearMap, u32) -> Option<LinearMap> = LinearMap::inverse;
    let _: fn(&[u16]) -> Option<LinearMap> = LinearMap::coordinates;
    const fn new(images: [u16; 16]) -> LinearMap {
        LinearMap::new(images)
    }
    fn tabulate(bits: u32, linear: impl Fn(u16) -> u16) -> LinearMap {
        LinearMap::tabulate(bits, linear)
    }
    const fn apply(it: &LinearMap, word: u16) -> u16 {
        LinearMap::apply(it, word)
    }
}

fn backend_types() {
    implements!(Backend: Plain, Clone, Copy, Debug);
    implements!(BackendError: Plain, Clone, Copy, Debug, Display, Eq, std::error::Error);
    let _: fn() -> Backend = cyclotome::Backend::active;
    let _: fn(&str) -> Result<Backend, cyclotome::BackendError> = Backend::named;
    let _: fn(Backend) -> &'static str = Backend::name;
    fn available() -> impl Iterator<Item = Backend> {
        Backend::available()
    }
}

fn shape_error_type() {
    implements!(ShapeError: Plain, Clone, Copy, Debug, Display, Eq, std::error::Error);
    let _: fn(cyclotome::ShapeError) -> (usize, usize) = |it| match it {
        ShapeError::Ragged { symbols, rows, .. } => (symbols, rows),
        ShapeError::Mismatch { inputs, outputs, .. } => (inputs, outputs),
        _ => (0, 0),
    };
}

fn slices() {
    macro_rules! on {
        ($($symbol:ty),+) => {$(
            let _: fn(Gf2m, &[$symbol], &[$symbol], &mut [$symbol]) -> Result<(), ShapeError> = Gf2m::mul_slices;
            let _: fn(Gf2m, u16, &[$symbol], &mut [$symbol]) -> Result<(), ShapeError> = Gf2m::mul_add_slices;
            let _: fn(Gf2m, u16, &mut [$symbol]) -> Result<(), ShapeError> = Gf2m::scale_slice;
        )+};
    }
    on!(u8, u16);
}
