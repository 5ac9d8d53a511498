//! `cyclotome::karatsuba`.

use crate::Plain;
use cyclotome::karatsuba::variants::{Int, Poly};
use cyclotome::karatsuba::{BinaryField, Error, fields, int_mul, poly_mul, variants};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

fn poly_type() {
    implements!(Poly: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _ = Poly::Schoolbook;
    let _ = Poly::Koa;
    let _ = Poly::Lkoa;
}

fn int_type() {
    implements!(Int: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _ = Int::Schoolbook;
    let _ = Int::Koa;
    let _ = Int::KoaComp;
    let _ = Int::Koa2k;
}

fn binary_field_type() {
    implements!(BinaryField: Plain, Clone, Debug);
    let _: fn(&[u32]) -> Result<BinaryField, Error> = BinaryField::new;
    let _: fn(&BinaryField) -> u32 = BinaryField::degree;
    let _: fn(&BinaryField) -> usize = BinaryField::words;
    let _: fn(&BinaryField) -> bool = BinaryField::has_kernel;
    let _: fn(&BinaryField, &[u64], &[u64], &mut [u64]) -> Result<(), Error> = BinaryField::mul;
    let _: fn(&BinaryField, &[u64], &mut [u64]) -> Result<(), Error> = BinaryField::square;
    let _: fn(&BinaryField, &[u64], &[u64], &mut [u64]) -> Result<(), Error> = BinaryField::pow;
    let _: fn(&BinaryField, &[u64], &mut [u64]) -> Result<(), Error> = BinaryField::invert;
}

fn error_type() {
    implements!(Error: Plain, Clone, Copy, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ =
        |what: &'static str, found: usize, expected: usize| Error::Length { what, found, expected };
    let _ = |a: usize, b: usize| Error::NotPowerOfTwo { a, b };
    let _ = |degree: u32| Error::NotReduced { degree };
    let _: fn(u32) -> _ = Error::Degree;
    let _: fn(u32) -> _ = Error::Repeated;
    let _ = Error::Reducible;
    let _ = Error::NeedsAlloc;
    let _ = Error::Zero;
}

fn functions() {
    let _: fn(Poly, &[u64], &[u64], &mut [u64]) -> Result<(), Error> = variants::poly_mul_by;
    let _: fn(Int, &[u64], &[u64], &mut [u64]) -> Result<(), Error> = variants::int_mul_by;
    let _: fn(&[u64], &[u64], &mut [u64]) -> Result<(), Error> = poly_mul;
    let _: fn(&[u64], &[u64], &mut [u64]) -> Result<(), Error> = int_mul;
}

fn own_paths() {
    same!(cyclotome_karatsuba::{BinaryField, Error});
}

macro_rules! elements {
    ($($element:ident in $kernel:ident of $words:literal),*) => {$({
        use cyclotome::kernels::$kernel;
        type E = fields::$element;
        implements!(E: Plain, Clone, Copy, Debug, Default, Eq, Hash, Neg<Output = E>);
        implements!(E: Add<Output = E>, Sub<Output = E>, Mul<Output = E>, Div<Output = Option<E>>);
        implements!(E: AddAssign, SubAssign, MulAssign);
        implements!($kernel::Modulus: Plain, Clone, Copy, Debug, Eq, Hash);
        const _: &[u32] = $kernel::EXPONENTS;
        const _: $kernel::Element = E::ZERO;
        const _: fields::Element<$kernel::Modulus, $words> = E::ONE;
        const _: &[u64; $words] = E::ONE.words();
        let _: fn([u64; $words]) -> Option<E> = E::new;
        let _: fn(E) -> E = E::square;
        let _: fn(E, &[u64]) -> E = E::pow;
        let _: fn(E) -> Option<E> = E::inverse;
    })*};
}

fn element_types() {
    elements!(
        Gf163 in gf2_163_7_6_3 of 3,
        Gf233 in gf2_233_74 of 4,
        Gf283 in gf2_283_12_7_5 of 5,
        Gf409 in gf2_409_87 of 7,
        Gf571 in gf2_571_10_5_2 of 9
    );
}
