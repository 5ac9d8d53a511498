//! Serves any polynomial and root with one kernel: fields of one size are isomorphic by a bit
//! matrix, and another root only permutes the outputs.

use cyclotome_bluestein::{Field, Symbol};
use cyclotome_field::{Gf2m, LinearMap};
use cyclotome_kernel::Kernel;
use std::{vec, vec::Vec};

/// Words go through the kernel this many at a time, which fills the widest vector.
const AT_ONCE: usize = 64;
/// For fewer words than this, the straight line is faster than a vector.
const FEW: usize = 3;

pub struct Adapter<K: cyclotome_simd::Symbol> {
    kernel: &'static Kernel<K>,
    to_kernel: Vec<K>,
    from_kernel: Vec<K>,
    /// The kernel's output for each of ours.
    outputs: Vec<usize>,
}

impl<K: cyclotome_simd::Symbol> Adapter<K> {
    pub fn find(
        kernels: &[&'static Kernel<K>],
        field: &Field,
        len: usize,
        root: u64,
    ) -> Option<Self> {
        let ours = Gf2m::new(field.poly().try_into().ok().filter(|_| field.characteristic() == 2)?)
            .ok()?;
        let kernel = *kernels.iter().find(|kernel| {
            let spec = kernel.spec();
            spec.field.degree() == ours.degree()
                && [spec.len, spec.inputs.len(), spec.outputs.len()] == [len; 3]
        })?;
        let (spec, map) = (kernel.spec(), ours.isomorphism_to(kernel.spec().field)?);
        let step = (0..len)
            .find(|&step| spec.field.pow(spec.root, step as u64) == map.apply(root as u16))?;
        let table = |map: LinearMap| {
            (0..=ours.group_order() as u16).map(|element| K::truncate(map.apply(element))).collect()
        };
        let outputs = (0..len).map(|k| k * step % len).collect();
        Some(Self {
            kernel,
            to_kernel: table(map),
            from_kernel: table(map.inverse(ours.degree())?),
            outputs,
        })
    }

    pub fn name(&self) -> &'static str {
        self.kernel.spec().name
    }

    /// Transforms checked, whole words.
    pub fn forward<S: Symbol>(&self, words: &mut [S]) {
        let len = self.outputs.len();
        let mut room = vec![K::default(); 2 * words.len().min(AT_ONCE * len)];
        for words in words.chunks_mut(if words.len() < FEW * len { len } else { AT_ONCE * len }) {
            let (input, output) = room[..2 * words.len()].split_at_mut(words.len());
            input
                .iter_mut()
                .zip(&*words)
                .for_each(|(to, &symbol)| *to = self.to_kernel[symbol.into() as usize]);
            if words.len() == len {
                self.kernel.word(input, output);
            } else {
                self.kernel.forward().batch_into(input, output).expect("the words are whole");
            }
            for (word, values) in words.chunks_exact_mut(len).zip(output.chunks_exact(len)) {
                for (symbol, &at) in word.iter_mut().zip(&self.outputs) {
                    let element: u16 = self.from_kernel[usize::from(values[at].into())].into();
                    *symbol = S::truncate(element.into());
                }
            }
        }
    }
}
