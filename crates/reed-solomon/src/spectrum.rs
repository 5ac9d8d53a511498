//! Chen and Yan's transform-domain decoder, on one word. [`cyclotome_locator::spectrum`] has the
//! mathematics.
//!
//! Syndrome j is the word's value at `b^(fcr + j)`. So it is output j of the plain transform, once
//! the symbol of degree d is twisted by `b^(d * fcr)`.

use crate::definition::Definition;
use crate::plain;
use cyclotome_kernel::{Adapter, Kernel};
use cyclotome_locator::plain::{berlekamp_massey, roots, write_evaluator};
use cyclotome_locator::{Problem, Uncorrectable, spectrum};
use cyclotome_simd::{Buffer, Symbol};

/// The smallest of `kernels` that gives a polynomial's values at `b^j`, for j below `outputs`.
pub fn adapter<S: Symbol>(
    code: &Definition<S>,
    kernels: &[&'static Kernel<S>],
    outputs: usize,
) -> Option<Adapter<S>> {
    let (logs, symbols) = (code.logs(), code.logs().representation());
    let b = symbols.to_element().apply(logs.power(code.check.step()).into());
    Adapter::find(kernels, symbols, logs.order(), b, outputs)
}

/// The kernels for the first step and the last, where they are compiled in.
#[derive(Clone)]
pub struct TransformDecoder<S: Symbol> {
    partial: Option<Adapter<S>>,
    whole: Option<Adapter<S>>,
}

impl<S: Symbol> TransformDecoder<S> {
    pub fn new(code: &Definition<S>, kernels: &[&'static Kernel<S>]) -> Self {
        Self {
            partial: adapter(code, kernels, code.check.syndrome_count()),
            whole: adapter(code, kernels, code.logs().order()),
        }
    }

    pub fn solve(
        &self,
        code: &Definition<S>,
        word: &[S],
        remainder: &[S],
        problem: Problem<'_, S>,
    ) -> Result<(), Uncorrectable> {
        let Problem { erased, radius, errata, buffers } = problem;
        let [series, locator, spare, values] = &mut buffers.symbols;
        let (check, logs, n) = (&code.check, code.logs(), word.len());

        // Step 1: the syndromes.
        let syndromes = if let Some(adapter) = &self.partial {
            let twists = logs.progression(check.twist(0), check.twist(1));
            let by_degree = (0..n).map(|degree| word[code.params.degree_at(degree)]);
            let twisted = by_degree.zip(twists).map(|(symbol, twist)| logs.scale(symbol, twist));
            &transform(adapter, twisted, spare, series)[..check.syndrome_count()]
        } else {
            let syndromes = series.fit(check.syndrome_count());
            plain::syndromes(code, remainder, syndromes);
            syndromes
        };

        // Steps 2 and 3: the locator, and by it the rest of the spectrum.
        let locator = berlekamp_massey(check, syndromes, erased, radius, locator, spare)?;
        let evaluator = spare.fit(locator.len() - 1);
        write_evaluator(check, locator, syndromes, evaluator);
        let quotient = series.fit(n);
        spectrum::extend(check, locator, evaluator, values.fit(n + 1), quotient)?;

        // Step 4: the inverse transform. Without a kernel, it is taken only at the locator's roots.
        let mut weights = spectrum::weights(check).enumerate();
        let Some(adapter) = &self.whole else {
            for (degree, root) in roots(check, locator) {
                let (_, weight) = weights.find(|&(at, _)| at == degree).expect("the roots ascend");
                let value = logs.value(quotient.iter().copied().rev(), root);
                errata.push(degree, logs.scale(value, weight));
            }
            return Ok(());
        };
        let values = transform(adapter, quotient.iter().copied(), spare, values);
        for (degree, weight) in weights {
            let value = values[if degree == 0 { 0 } else { values.len() - degree }];
            if !value.is_zero() {
                errata.push(degree, logs.scale(value, weight));
            }
        }
        Ok(())
    }
}

/// The values at each `b^j` of the polynomial with these coefficients, lowest first.
fn transform<'a, S: Symbol>(
    adapter: &Adapter<S>,
    coefficients: impl Iterator<Item = S>,
    input: &mut Buffer<S>,
    output: &'a mut Buffer<S>,
) -> &'a [S] {
    let spec = adapter.kernel.spec();
    let input = input.fit(spec.len);
    input.fill(S::ZERO);
    for (degree, coefficient) in coefficients.enumerate() {
        input[adapter.permuted(degree)] = S::truncate(adapter.to_kernel.apply(coefficient.into()));
    }
    let output = output.fit(spec.outputs.len());
    adapter.kernel.word(input, output);
    for value in &mut *output {
        *value = S::truncate(adapter.from_kernel.apply((*value).into()));
    }
    output
}
