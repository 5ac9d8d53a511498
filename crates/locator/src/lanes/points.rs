//! The values of each lane's polynomial at every `1 / X_d`.

use crate::parity_check::ParityCheck;
use crate::tuning;
use alloc::vec::Vec;
use cyclotome_additive::Subspaces;
use cyclotome_field::{Exponent, Factor, packed::PackedField};
use cyclotome_kernel::{Adapter, Direction};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol};

enum Method<S: Symbol, const P: usize> {
    /// At each point in turn. They are the powers of this.
    Horner(Exponent),
    /// At every symbol.
    Additive(Subspaces<S>),
    /// At every power of the kernel's root.
    Kernel { kernel: Direction<'static, S>, to_kernel: Factor<P>, from_kernel: Factor<P> },
}

pub struct Points<S: Symbol, const P: usize> {
    method: Method<S, P>,
    /// How many values the method gives.
    pub count: usize,
    /// Which of those is for each degree.
    pub of_degrees: Vec<u16>,
}

impl<S: Symbol, const P: usize> Points<S, P> {
    /// For polynomials that have `usual` coefficients, and never more than `most`.
    pub fn new(check: &ParityCheck<S>, usual: usize, most: usize) -> Self {
        let (logs, len) = (check.logs(), check.word_len());
        if !tuning::prefers_fft(len, usual, logs.order()) {
            let method = Method::Horner(logs.negative(check.step()));
            return Self { method, count: len, of_degrees: (0..len as u16).collect() };
        }
        Self {
            method: Method::Additive(Subspaces::new(logs, most)),
            count: logs.order() + 1,
            of_degrees: check.inverse_locators().map(|point| logs.power(point).into()).collect(),
        }
    }

    /// By a whole transform, which is adapted to b.
    pub fn by_kernel(check: &ParityCheck<S>, adapter: &Adapter<S>, backend: Backend) -> Self {
        let count = check.logs().order();
        let output = |degree: usize| ((count - adapter.permuted(degree)) % count) as u16;
        let method = Method::Kernel {
            kernel: adapter.kernel.forward().on(backend),
            to_kernel: Factor::of(&adapter.to_kernel),
            from_kernel: Factor::of(&adapter.from_kernel),
        };
        Self { method, count, of_degrees: (0..check.word_len()).map(output).collect() }
    }

    /// Fills `count` values. It destroys the coefficients, which are symbols, the lowest first.
    pub fn evaluate<L: Lanes>(
        &self,
        field: PackedField<'_, L, S, P>,
        coefficients: &mut [Pack<L, P>],
        values: &mut [Pack<L, P>],
    ) {
        match &self.method {
            Method::Horner(step) => {
                field.horner(coefficients.iter().rev(), Exponent::ZERO, *step, values);
            }
            Method::Additive(subspaces) => {
                cyclotome_additive::evaluate(field, subspaces, coefficients, values);
            }
            Method::Kernel { kernel, to_kernel, from_kernel } => {
                to_kernel.map_into(coefficients, values);
                Pack::bytes_mut(&mut values[coefficients.len()..]).fill(0);
                kernel.tile(Pack::bytes_mut(values));
                from_kernel.map_in_place(values);
            }
        }
    }
}
