//! Puts a generated kernel to work for a code with another polynomial, root or basis.

use crate::algebra::Algebra;
use crate::symbol::Storage;
use cyclotome_field::LinearMap;
use cyclotome_kernel::Kernel;

/// A kernel of length 2^m - 1, and an isomorphism between the code's symbols and its field.
#[derive(Clone, Copy)]
pub struct Link<S: Storage> {
    pub kernel: &'static Kernel<S>,
    pub to_kernel: LinearMap,
    pub from_kernel: LinearMap,
    /// The isomorphism takes b to this power of the kernel's root.
    pub step: usize,
}

impl<S: Storage> Link<S> {
    /// The smallest kernel that is compiled in and has the outputs `0..outputs`.
    pub fn find(algebra: &Algebra<S>, outputs: usize) -> Option<Self> {
        let serves = |kernel: &&&Kernel<S>| {
            let spec = kernel.spec();
            let is_whole_field =
                spec.field.degree() == algebra.field.degree() && spec.inputs.len() == algebra.order;
            is_whole_field && spec.outputs.start == 0 && spec.outputs.end >= outputs
        };
        let kernel =
            *S::kernels().iter().filter(serves).min_by_key(|kernel| kernel.spec().outputs.len())?;
        let spec = kernel.spec();
        let to_kernel = algebra.to_element().then(&algebra.field.isomorphism_to(spec.field)?);
        let from_kernel = to_kernel.inverse(spec.field.degree())?;
        let log_of_root = algebra.log(S::truncate(from_kernel.apply(spec.root)));
        let step = (0..algebra.order).find(|&step| algebra.times(step, log_of_root) == 1)?;
        Some(Self { kernel, to_kernel, from_kernel, step })
    }

    /// Sets `output[j]` to the value at `b^j` of the polynomial with these degrees and coefficients.
    pub fn evaluate(
        &self,
        algebra: &Algebra<S>,
        terms: impl Iterator<Item = (usize, S)>,
        [input, output]: [&mut S::Row; 2],
    ) {
        let input = S::fit(input, algebra.order);
        input.fill(S::default());
        for (degree, coefficient) in terms {
            input[algebra.times(degree, self.step)] =
                S::truncate(self.to_kernel.apply(coefficient.into()));
        }
        let output = S::fit(output, self.kernel.spec().outputs.len());
        self.kernel.word(input, output);
        output
            .iter_mut()
            .for_each(|value| *value = S::truncate(self.from_kernel.apply((*value).into())));
    }
}
