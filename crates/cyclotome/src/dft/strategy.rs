//! The choice of method for a transform.

use super::additive::{self, Additive};
use super::good_thomas::{self, GoodThomas};
use super::kernel::KernelPlan;
use crate::binary::binary_field;
use cyclotome_bluestein::{Error, Field, Method, Plan, Symbol};
use cyclotome_field::Gf2m;
use cyclotome_generated::lookup::{NARROW, WIDE};
use cyclotome_simd::Backend;
use std::fmt;

pub enum Strategy {
    NarrowKernel(KernelPlan<u8>),
    WideKernel(KernelPlan<u16>),
    NarrowGoodThomas(GoodThomas<u8, 1>),
    WideGoodThomas(GoodThomas<u16, 2>),
    Additive(Additive),
    General(Plan),
}

impl Strategy {
    /// `root` has the order `len`.
    pub fn new(
        field: &Field,
        len: usize,
        root: u64,
        method: Method,
        backend: Backend,
    ) -> Result<Self, Error> {
        let general = || Plan::new(field, len, root, method).map(Self::General);
        let Some(binary) = binary_field(field) else { return general() };
        let root = root as u16;
        let good_thomas = || Self::good_thomas(binary, len, root, backend);
        let additive = || Self::Additive(Additive::new(binary, len, root, backend));
        match method {
            Method::Auto => {
                let is_cheaper = |work: usize| work <= additive::work(binary, len);
                let factored =
                    || good_thomas::work(len).is_some_and(is_cheaper).then(good_thomas)?;
                Ok(Self::kernel(binary, len, root).or_else(factored).unwrap_or_else(additive))
            }
            Method::Kernel => Self::kernel(binary, len, root).ok_or(Error::NoKernel(len)),
            Method::GoodThomas => good_thomas()
                .ok_or(Error::unsuitable(method.name(), "the length has a prime factor above 257")),
            Method::Additive => Ok(additive()),
            _ => general(),
        }
    }

    fn kernel(field: Gf2m, len: usize, root: u16) -> Option<Self> {
        let narrow = KernelPlan::find(NARROW, field, len, root).map(Self::NarrowKernel);
        narrow.or_else(|| KernelPlan::find(WIDE, field, len, root).map(Self::WideKernel))
    }

    fn good_thomas(field: Gf2m, len: usize, root: u16, backend: Backend) -> Option<Self> {
        match field.degree() {
            ..=8 => GoodThomas::new(field, len, root, backend).map(Self::NarrowGoodThomas),
            _ => GoodThomas::new(field, len, root, backend).map(Self::WideGoodThomas),
        }
    }

    pub fn method(&self) -> Method {
        match self {
            Self::NarrowKernel(_) | Self::WideKernel(_) => Method::Kernel,
            Self::NarrowGoodThomas(_) | Self::WideGoodThomas(_) => Method::GoodThomas,
            Self::Additive(_) => Method::Additive,
            Self::General(plan) => plan.method(),
        }
    }

    /// Transforms checked words of length `len`.
    pub fn forward<S: Symbol>(&self, words: &mut [S], len: usize) -> Result<(), Error> {
        match self {
            Self::NarrowKernel(plan) => plan.forward(words),
            Self::WideKernel(plan) => plan.forward(words),
            Self::NarrowGoodThomas(plan) => plan.forward(words),
            Self::WideGoodThomas(plan) => plan.forward(words),
            Self::Additive(plan) => plan.forward(words),
            Self::General(plan) => {
                words.chunks_exact_mut(len).try_for_each(|word| plan.forward(word))?
            }
        }
        Ok(())
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NarrowKernel(plan) => write!(f, "kernel {}", plan.name()),
            Self::WideKernel(plan) => write!(f, "kernel {}", plan.name()),
            Self::NarrowGoodThomas(_) | Self::WideGoodThomas(_) => {
                f.write_str("Good and Thomas's method")
            }
            Self::Additive(_) => f.write_str("the additive FFT"),
            Self::General(plan) => plan.fmt(f),
        }
    }
}
