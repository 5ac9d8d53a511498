//! Puts a kernel to work for another polynomial, basis or root.
//!
//! Fields of one size are isomorphic by a bit matrix. That takes the wanted root to some power s of
//! the kernel's own, so `F[k]` is the kernel's output `k * s`. It is also the kernel's output k,
//! if each input i is moved to `i * s`.

use crate::transform::Kernel;
use cyclotome_field::{LinearMap, Representation};
use cyclotome_simd::Symbol;

/// A kernel, and the isomorphism between some symbols and its field.
#[derive(Clone, Copy)]
pub struct Adapter<S: Symbol> {
    /// The kernel.
    pub kernel: &'static Kernel<S>,
    /// From a symbol to an element of the kernel's field.
    pub to_kernel: LinearMap,
    /// Back again.
    pub from_kernel: LinearMap,
    /// s.
    step: usize,
}

impl<S: Symbol> Adapter<S> {
    /// The smallest of `kernels` that has all `len` inputs and the outputs `0..outputs`. The order
    /// of the root divides `len`, and only inputs below that order have places of their own.
    pub fn find(
        kernels: &[&'static Kernel<S>],
        symbols: &Representation,
        len: usize,
        root: u16,
        outputs: usize,
    ) -> Option<Self> {
        let degree = symbols.field().degree();
        let serves = |kernel: &&'static Kernel<S>| {
            let spec = kernel.spec();
            let is_alike = spec.field.degree() == degree && spec.len == len;
            is_alike
                && spec.inputs == (0..len)
                && spec.outputs.start == 0
                && spec.outputs.end >= outputs
        };
        let serving = kernels.iter().copied().filter(serves);
        let kernel = serving.min_by_key(|kernel| kernel.spec().outputs.len())?;

        let spec = kernel.spec();
        let isomorphism = symbols.field().isomorphism_to(spec.field)?;
        let to_kernel = symbols.to_element().then(&isomorphism);
        let from_kernel = to_kernel.inverse(degree)?;

        let image_of_root = isomorphism.apply(root);
        let powers =
            core::iter::successors(Some(1), |&power| Some(spec.field.mul(power, spec.root)));
        let step = powers.take(len).position(|power| power == image_of_root)?;
        Some(Self { kernel, to_kernel, from_kernel, step })
    }

    /// `index * s`: where to move an input, or else where to find an output.
    pub fn permuted(&self, index: usize) -> usize {
        index * self.step % self.kernel.spec().len
    }
}
