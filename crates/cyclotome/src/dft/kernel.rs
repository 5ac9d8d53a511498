//! A whole transform by a generated kernel, for any polynomial and root.

use crate::tuning::{WORDS_AT_ONCE, fewest_for_a_vector};
use cyclotome_bluestein::Symbol;
use cyclotome_field::{Gf2m, LinearMap, Representation};
use cyclotome_kernel::{Adapter, Kernel};
use std::{vec, vec::Vec};

/// An [`Adapter`], as tables. The kernel's symbols have the type `K`.
pub struct KernelPlan<K: cyclotome_simd::Symbol> {
    kernel: &'static Kernel<K>,
    to_kernel: Vec<K>,
    from_kernel: Vec<K>,
    /// The kernel's output for each of ours.
    outputs: Vec<usize>,
}

impl<K: cyclotome_simd::Symbol> KernelPlan<K> {
    pub fn find(
        kernels: &[&'static Kernel<K>],
        field: Gf2m,
        len: usize,
        root: u16,
    ) -> Option<Self> {
        let symbols = Representation::polynomial_basis(field);
        let adapter = Adapter::find(kernels, &symbols, len, root, len)?;
        let table = |map: LinearMap| {
            (0..=field.group_order() as u16)
                .map(|element| K::truncate(map.apply(element)))
                .collect()
        };
        Some(Self {
            kernel: adapter.kernel,
            to_kernel: table(adapter.to_kernel),
            from_kernel: table(adapter.from_kernel),
            outputs: (0..len).map(|k| adapter.permuted(k)).collect(),
        })
    }

    pub fn name(&self) -> &'static str {
        self.kernel.spec().name
    }

    /// Transforms checked, whole words.
    pub fn forward<S: Symbol>(&self, words: &mut [S]) {
        let len = self.outputs.len();
        let fewest = fewest_for_a_vector(self.kernel.has_four_step());
        let at_once = if words.len() < fewest * len { 1 } else { WORDS_AT_ONCE };
        let mut scratch = vec![K::ZERO; 2 * words.len().min(at_once * len)];
        for words in words.chunks_mut(at_once * len) {
            let (input, output) = scratch[..2 * words.len()].split_at_mut(words.len());
            for (converted, &symbol) in input.iter_mut().zip(&*words) {
                *converted = self.to_kernel[symbol.into() as usize];
            }
            if words.len() == len {
                self.kernel.word(input, output);
            } else {
                self.kernel.forward().batch_into(input, output).expect("the words are whole");
            }
            for (word, values) in words.chunks_exact_mut(len).zip(output.chunks_exact(len)) {
                for (symbol, &at) in word.iter_mut().zip(&self.outputs) {
                    let element: u16 = self.from_kernel[values[at].index()].into();
                    *symbol = S::truncate(element.into());
                }
            }
        }
    }
}
