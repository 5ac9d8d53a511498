//! A field's operations on whole slices, a SIMD vector at a time.

use crate::{Factor, Gf2m, pointwise::Pointwise};
use cyclotome_simd::{Backend, Lanes, Pack, ShapeError, Symbol, bytes, bytes_mut, dispatch};

/// These take slices of `u8` or `u16`, and give what [`Gf2m::mul`] gives for each symbol.
///
/// Each is an error if the slices differ in length, or are of `u8` for a field of more than 8 bits.
/// They are then unchanged.
///
/// ```
/// let field = cyclotome_field::Gf2m::new(0x11d)?;
/// let mut product = [0u8; 3];
/// field.mul_slices(&[1, 2, 128], &[7, 7, 2], &mut product)?;
/// assert_eq!(product, [7, 14, 29]);
/// field.mul_add_slices(7, &[1, 2, 0], &mut product)?;
/// field.scale_slice(2, &mut product)?;
/// assert_eq!(product, [0, 0, 58]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Gf2m {
    /// Sets `product[i]` to `a[i] * b[i]`.
    pub fn mul_slices<S: Symbol>(
        self,
        a: &[S],
        b: &[S],
        product: &mut [S],
    ) -> Result<(), ShapeError> {
        self.on(Backend::active()).mul(a, b, product)
    }

    /// Adds `factor * a[i]` to `sum[i]`.
    pub fn mul_add_slices<S: Symbol>(
        self,
        factor: u16,
        a: &[S],
        sum: &mut [S],
    ) -> Result<(), ShapeError> {
        self.on(Backend::active()).mul_add(factor, a, sum)
    }

    /// Multiplies each `a[i]` by `factor`.
    pub fn scale_slice<S: Symbol>(self, factor: u16, a: &mut [S]) -> Result<(), ShapeError> {
        self.on(Backend::active()).scale(factor, a)
    }

    /// Those operations on any back end.
    #[doc(hidden)]
    pub fn on(self, backend: Backend) -> Slices {
        Slices { field: self, backend }
    }
}

/// A field and a back end.
#[derive(Clone, Copy, Debug)]
pub struct Slices {
    field: Gf2m,
    backend: Backend,
}

/// Calls a function of this file with the back end's token, for symbols of that many bytes.
macro_rules! run {
    ($slices:expr, $planes:expr, $function:ident($($argument:expr),*)) => {
        dispatch!($slices.backend, |lanes: impl Lanes| match $planes {
            1 => $function::<_, 1>(lanes, $slices.field, $($argument),*),
            _ => $function::<_, 2>(lanes, $slices.field, $($argument),*),
        })
    };
}

impl Slices {
    /// [`Gf2m::mul_slices`].
    pub fn mul<S: Symbol>(self, a: &[S], b: &[S], product: &mut [S]) -> Result<(), ShapeError> {
        ShapeError::check_symbols::<S>(self.field.degree())?;
        ShapeError::check_equal(1, b.len(), a.len())?;
        ShapeError::check_equal(2, product.len(), a.len())?;
        run!(self, const { S::PLANES }, mul(bytes(a), bytes(b), bytes_mut(product)));
        Ok(())
    }

    /// [`Gf2m::mul_add_slices`].
    pub fn mul_add<S: Symbol>(self, factor: u16, a: &[S], sum: &mut [S]) -> Result<(), ShapeError> {
        ShapeError::check_symbols::<S>(self.field.degree())?;
        ShapeError::check_equal(1, sum.len(), a.len())?;
        run!(self, const { S::PLANES }, mul_add(factor, bytes(a), bytes_mut(sum)));
        Ok(())
    }

    /// [`Gf2m::scale_slice`].
    pub fn scale<S: Symbol>(self, factor: u16, a: &mut [S]) -> Result<(), ShapeError> {
        ShapeError::check_symbols::<S>(self.field.degree())?;
        run!(self, const { S::PLANES }, scale(factor, bytes_mut(a)));
        Ok(())
    }
}

fn mul<L: Lanes, const P: usize>(lanes: L, field: Gf2m, a: &[u8], b: &[u8], product: &mut [u8]) {
    lanes.enter(
        #[inline(always)]
        move || {
            let pointwise = Pointwise::<P>::new(field);
            Pack::<L, P>::update_each(
                lanes,
                [a, b],
                product,
                #[inline(always)]
                |[a, b], _| pointwise.product(a, b),
            );
        },
    );
}

fn mul_add<L: Lanes, const P: usize>(lanes: L, field: Gf2m, factor: u16, a: &[u8], sum: &mut [u8]) {
    lanes.enter(
        #[inline(always)]
        move || {
            let factor = Factor::<P>::reducing(field, factor);
            Pack::update_each(
                lanes,
                [a],
                sum,
                #[inline(always)]
                |[a], sum| sum ^ factor.times(a),
            );
        },
    );
}

fn scale<L: Lanes, const P: usize>(lanes: L, field: Gf2m, factor: u16, a: &mut [u8]) {
    lanes.enter(
        #[inline(always)]
        move || {
            let factor = Factor::<P>::reducing(field, factor);
            Pack::update_each(
                lanes,
                [],
                a,
                #[inline(always)]
                |[], a| factor.times(a),
            );
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
    use std::{format, vec::Vec};

    fn match_single_products<S: Symbol>(field: Gf2m) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(field.poly().into());
        for (backend, len) in
            Backend::available().flat_map(|b| [0, 1, 7, 31, 64, 97, 200].map(|n| (b, n)))
        {
            // The bits above the degree are random too.
            let mut random = || (0..len).map(|_| S::truncate(rng.random())).collect::<Vec<S>>();
            let (a, b, factor) = (random(), random(), rng.random::<u16>());
            let each = |value: &dyn Fn(u16, u16) -> u16| -> Vec<S> {
                a.iter().zip(&b).map(|(&a, &b)| S::truncate(value(a.into(), b.into()))).collect()
            };
            let (slices, case) = (field.on(backend), format!("{field:?} {} {len}", backend.name()));

            let mut found = b.clone();
            slices.mul_add(factor, &a, &mut found).unwrap();
            assert_eq!(found, each(&|a, b| field.mul(factor, a) ^ b), "{case}");
            slices.mul(&a, &b, &mut found).unwrap();
            assert_eq!(found, each(&|a, b| field.mul(a, b)), "{case}");
            found.copy_from_slice(&a);
            slices.scale(factor, &mut found).unwrap();
            assert_eq!(found, each(&|a, _| field.mul(factor, a)), "{case}");
        }
    }

    #[test]
    fn every_field_matches_single_products_on_every_back_end() {
        let defaults = (1..=16).map(|degree| Gf2m::with_degree(degree).unwrap());
        for field in defaults.chain([0x2, 0x11b, 0x1f5, 0x1002b].map(Gf2m::constant)) {
            match_single_products::<u16>(field);
            if field.degree() <= 8 {
                match_single_products::<u8>(field);
            }
        }
    }

    #[test]
    fn bad_slices_are_refused_and_left_alone() {
        let mut out = [9u8; 3];
        let error = Gf2m::AES.mul_slices(&[1; 3], &[1; 2], &mut out).unwrap_err();
        assert!(matches!(error, ShapeError::Unequal { slice: 1, found: 2, expected: 3, .. }));
        assert!(Gf2m::AES.mul_slices(&[1; 2], &[1; 2], &mut out).is_err());
        assert!(Gf2m::AES.mul_add_slices(2, &[1; 4], &mut out).is_err());
        let error = Gf2m::constant(0x211).scale_slice(2, &mut out).unwrap_err();
        assert!(format!("{error}").contains("use slices of u16"));
        assert_eq!(out, [9; 3]);
    }
}
