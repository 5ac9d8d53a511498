//! Why rounding a complex FFT's result gives the exact integers.
//!
//! Let `u = 2^-53`. Every FFT here has a size `N = 2^a 3^b`, for which rustfft uses only
//! Cooley-Tukey butterflies, so it is at most `log2 N` levels of one sum and one product by a
//! twiddle factor. A sum costs a relative error of `u`, and a product `sqrt(5) u`. A twiddle factor
//! is the sine and cosine of an angle of up to 2 pi that was rounded twice, so it is off by at most
//! `14 u`. That is under `18 u` a level, in the Euclidean norm.
//!
//! A convolution is three FFTs and a product. By Percival's argument (Cauchy-Schwarz on the
//! spectra), each value of `x * y` is then off by at most `3 * 18 u (log2 N + 2) |x| |y|`, where the
//! two extra levels pay for the product and for a weighting. We take 64 in place of 54, which covers
//! the terms of second order and the longer paths of a radix-3 butterfly.
//!
//! A plan works out that bound for the worst input, and uses a layout only if it is below 1/4.
//! Every value is also checked to be that near an integer as it is rounded.

use crate::Error;
use rustfft::{Fft, FftPlanner};
use std::sync::Arc;

/// The most that a value may be off by.
const TOLERANCE: f64 = 0.25;

/// Whether a convolution by FFTs of `size` points is exact, when the operands' Euclidean norms have
/// a product of at most `norms`.
pub(crate) fn is_exact(size: u128, norms: f64) -> bool {
    64.0 * (f64::EPSILON / 2.0) * ((size as f64).log2() + 2.0) * norms < TOLERANCE
}

/// The least size of FFT that the bound covers and that has `points` points.
pub(crate) fn fft_size(points: u128) -> u128 {
    [1, 3, 9]
        .into_iter()
        .map(|odd| odd * points.div_ceil(odd).next_power_of_two())
        .min()
        .unwrap_or(1)
}

/// A forward FFT and an inverse one.
pub(crate) fn ffts(size: usize) -> [Arc<dyn Fft<f64>>; 2] {
    let mut planner = FftPlanner::new();
    [planner.plan_fft_forward(size), planner.plan_fft_inverse(size)]
}

/// Rounds values, and remembers whether any was too far from an integer.
#[derive(Default)]
pub(crate) struct Rounder {
    has_strayed: bool,
}

impl Rounder {
    #[inline]
    pub fn round(&mut self, value: f64) -> i64 {
        // Adding this pushes the fraction out of the mantissa, without a call to the C library.
        const SHIFT: f64 = (3u64 << 51) as f64;
        let rounded = (value + SHIFT) - SHIFT;
        self.has_strayed |= (value - rounded).abs() > TOLERANCE;
        rounded as i64
    }

    pub fn finish(self) -> Result<(), Error> {
        if self.has_strayed { Err(Error::Inexact) } else { Ok(()) }
    }
}
