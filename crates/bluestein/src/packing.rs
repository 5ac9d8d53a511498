//! Products of polynomials over a field, as one product of polynomials over the integers.
//!
//! Each element becomes its m centred digits, each digit a few balanced limbs, and gaps between
//! them keep the terms of a product apart. The 2N real numbers are folded into N complex ones and
//! weighted, which makes an FFT of N points give their product modulo `z^2N + 1`.

use crate::error::{Error, check_memory};
use crate::field::Field;
use crate::precision::{Rounder, fft_size, ffts, is_exact};
use rustfft::{Fft, num_complex::Complex64};
use std::{f64::consts::FRAC_PI_2, ops::Range, sync::Arc};

/// The bytes for each point: weights, twiddle factors both ways, two spectra, and scratch.
const BYTES_PER_POINT: u128 = 7 * 16;

pub struct Packing {
    field: Field,
    limbs: usize,
    limb_bits: u32,
    ffts: [Arc<dyn Fft<f64>>; 2],
    weights: Vec<Complex64>,
}

impl Packing {
    /// For operands of `lens` elements, whose product wraps round after `span` elements or later.
    pub fn new(field: &Field, lens: [u128; 2], span: u128) -> Result<Self, Error> {
        let (p, m) = (field.characteristic(), u128::from(field.degree()));
        let mut limbs = 1;
        loop {
            let limb_bits = (u64::BITS - p.leading_zeros()).div_ceil(limbs as u32);
            let largest = if limbs == 1 { p / 2 } else { (1 << (limb_bits - 1)) + 1 } as f64;
            let size = fft_size((span * (2 * m - 1) * (2 * limbs - 1)).div_ceil(2));
            // The elements themselves are held a few times over.
            check_memory(size * BYTES_PER_POINT + span * 24)?;
            if is_exact(
                size,
                (lens[0] as f64 * lens[1] as f64).sqrt() * (m * limbs) as f64 * largest * largest,
            ) {
                return Ok(Self {
                    field: field.clone(),
                    limbs: limbs as usize,
                    limb_bits,
                    ffts: ffts(size as usize),
                    weights: quarter_turn(size as usize),
                });
            }
            limbs += 1;
        }
    }

    /// The limbs that each digit is split into.
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    pub fn spectrum(&self, elements: impl Iterator<Item = u64>) -> Vec<Complex64> {
        let (ring, size, gap) = (self.field.ring(), self.weights.len(), 2 * self.limbs - 1);
        let mut points = vec![Complex64::ZERO; size];
        let mut put = |at: usize, limb: i64| match at.checked_sub(size) {
            None => points[at].re = limb as f64,
            Some(at) => points[at].im = limb as f64,
        };
        for (first, element) in (0..).step_by(self.stride()).zip(elements) {
            if self.stride() == 1 {
                put(first, ring.centred(element));
                continue;
            }
            for (at, digit) in (first..).step_by(gap).zip(ring.digits(element)) {
                let mut rest = ring.centred(digit);
                for at in at..at + self.limbs - 1 {
                    let limb = rest << (64 - self.limb_bits) >> (64 - self.limb_bits);
                    put(at, limb);
                    rest = (rest >> self.limb_bits) + i64::from(limb < 0);
                }
                put(at + self.limbs - 1, rest);
            }
        }
        points.iter_mut().zip(&self.weights).for_each(|(point, weight)| *point *= weight);
        self.ffts[0].process(&mut points);
        points
    }

    /// Some elements of the product of the polynomials that have these spectra.
    pub fn product(
        &self,
        mut points: Vec<Complex64>,
        other: &[Complex64],
        wanted: Range<usize>,
    ) -> Result<Vec<u64>, Error> {
        let (ring, size, gap) = (self.field.ring(), self.weights.len(), 2 * self.limbs - 1);
        points.iter_mut().zip(other).for_each(|(point, other)| *point *= other);
        self.ffts[1].process(&mut points);
        let scale = 1.0 / size as f64;
        points
            .iter_mut()
            .zip(&self.weights)
            .for_each(|(point, weight)| *point *= weight.conj() * scale);

        let mut rounder = Rounder::default();
        let mut residue = |at: usize| {
            ring.residue(
                rounder
                    .round(at.checked_sub(size).map_or_else(|| points[at].re, |at| points[at].im)),
            )
        };
        if self.stride() == 1 {
            let elements = wanted.map(residue).collect();
            return rounder.finish().map(|()| elements);
        }
        let (mut coefficients, base) =
            (vec![0; 2 * ring.m - 1], if gap > 1 { 1 << self.limb_bits } else { 0 });
        let elements = wanted.map(|element| {
            for (at, coefficient) in (element * self.stride()..).step_by(gap).zip(&mut coefficients)
            {
                let top = residue(at + gap - 1);
                *coefficient = (at..at + gap - 1)
                    .rev()
                    .fold(top, |sum, at| ring.digit_mul_add(sum, base, residue(at)));
            }
            if ring.m == 1 { coefficients[0] } else { ring.element(&mut coefficients) }
        });
        let elements = elements.collect();
        rounder.finish().map(|()| elements)
    }

    /// The real numbers from one element to the next.
    fn stride(&self) -> usize {
        (2 * self.field.ring().m - 1) * (2 * self.limbs - 1)
    }
}

/// `size` steps of a quarter turn. The second half mirrors the first.
fn quarter_turn(size: usize) -> Vec<Complex64> {
    let mut steps = Vec::with_capacity(size);
    steps.extend((0..=size / 2).map(|at| Complex64::cis(FRAC_PI_2 * at as f64 / size as f64)));
    for at in steps.len()..size {
        let mirror = steps[size - at];
        steps.push(Complex64::new(mirror.im, mirror.re));
    }
    steps
}

/// The sums `y[j] = sum of x[i] * h[i + j]`, for a fixed h of `2n - 1` elements.
pub struct Hankel {
    pub packing: Packing,
    spectrum: Vec<Complex64>,
    n: usize,
}

impl Hankel {
    /// `fixed` is not started until the plan is known to fit in memory.
    pub fn new(field: &Field, n: usize, fixed: impl Iterator<Item = u64>) -> Result<Self, Error> {
        // What wraps round lands on terms that are not wanted.
        let span = 2 * n as u128 - 1;
        let packing = Packing::new(field, [n as u128, span], span)?;
        Ok(Self { spectrum: packing.spectrum(fixed.take(2 * n - 1)), packing, n })
    }

    pub fn apply(&self, x: impl DoubleEndedIterator<Item = u64>) -> Result<Vec<u64>, Error> {
        self.packing.product(
            self.packing.spectrum(x.rev()),
            &self.spectrum,
            self.n - 1..2 * self.n - 1,
        )
    }
}
