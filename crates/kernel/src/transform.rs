//! A transform's kernel.

use crate::direction::{Direction, Program};
use crate::four_step::OneWord;
use crate::loops::Loops;
use crate::pass::Pass;
use crate::spec::Spec;
use core::ops::Range;
use cyclotome_simd::{Backend, Scratch, Symbol, bytes, bytes_mut};

/// A kernel with its sizes as values, so that it can be chosen at run time.
pub struct Kernel<S: Symbol> {
    spec: Spec,
    straight_line: fn(&[S], &mut [S]),
    four_step: Option<&'static dyn OneWord>,
    forward: Program<S>,
    inverse: Program<S>,
}

impl<S: Symbol> Kernel<S> {
    /// Joins a kernel's parts. A partial kernel has no `inverse` passes.
    ///
    /// The checks run when the kernel is compiled, and keep every pass inside its tile.
    pub const fn new(
        spec: Spec,
        straight_line: fn(&[S], &mut [S]),
        forward: &'static [Pass],
        inverse: &'static [Pass],
    ) -> Self {
        let (forward, inverse) = (Self::program(&spec, forward), Self::program(&spec, inverse));
        Self { spec, straight_line, four_step: None, forward, inverse }
    }

    /// Gives it a way to transform one word on SIMD, if there is one.
    pub const fn with_four_step(self, steps: Option<&'static dyn OneWord>) -> Self {
        match steps {
            Some(steps) if Backend::HAS_SIMD => Self { four_step: Some(steps), ..self },
            _ => self,
        }
    }

    /// What it computes.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Whether one word can go on SIMD.
    pub fn has_four_step(&self) -> bool {
        self.four_step.is_some()
    }

    /// One forward transform, on the active back end. The slices have the kernel's sizes.
    pub fn word(&self, input: &[S], output: &mut [S]) {
        self.word_on(Backend::active(), input, output);
    }

    /// [`Kernel::word`] on any back end. On the portable one, it is the straight line.
    pub fn word_on(&self, backend: Backend, input: &[S], output: &mut [S]) {
        let bytes_of = |symbols: &Range<usize>| S::PLANES * symbols.start..S::PLANES * symbols.end;
        let on_simd = self.four_step.filter(|_| backend.width() > Backend::PORTABLE.width());
        let is_done = on_simd.is_some_and(|steps| {
            Scratch::new().lend(S::PLANES * self.spec.len, |word| {
                word[bytes_of(&self.spec.inputs)].copy_from_slice(bytes(input));
                let is_done = steps.try_run(backend, word);
                bytes_mut(output).copy_from_slice(&word[bytes_of(&self.spec.outputs)]);
                is_done
            })
        });
        if !is_done {
            (self.straight_line)(input, output);
        }
    }

    /// Transforms a whole word in place on SIMD, unless that is left to the straight line.
    #[inline]
    pub fn try_in_place(&self, backend: Backend, word: &mut [S]) -> bool {
        self.four_step.is_some_and(|steps| steps.try_run(backend, bytes_mut(word)))
    }

    /// The forward transform of many words, on the active back end.
    pub fn forward(&self) -> Direction<'_, S> {
        self.forward.on(Backend::active())
    }

    /// The inverse transform of many words, on the active back end. The kernel must not be partial.
    pub fn inverse(&self) -> Direction<'_, S> {
        self.inverse.on(Backend::active())
    }

    const fn program(spec: &Spec, passes: &'static [Pass]) -> Program<S> {
        let inputs = spec.inputs.start..spec.inputs.end;
        let outputs = spec.outputs.start..spec.outputs.end;
        Program::new(Loops::new::<S>(spec.field, spec.len, inputs, outputs, passes))
    }
}
