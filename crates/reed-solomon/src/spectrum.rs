//! Chen and Yan's transform-domain decoder.
//!
//! The syndromes are the first values of the errors' spectrum, and the locator is a recurrence for
//! the rest. An inverse transform of the whole spectrum then gives the errors themselves.
//!
//! Entry j of the spectrum is the value at `b^(fcr + j)`. So it is the plain transform of a word whose
//! symbol of degree d is twisted by `b^(d * fcr)`.

use crate::definition::Definition;
use crate::plain;
use cyclotome_kernel::{Adapter, Kernel};
use cyclotome_locator::plain::{berlekamp_massey, roots};
use cyclotome_locator::{Errata, Problem, Uncorrectable};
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
    /// The entries in the spectrum.
    period: usize,
}

impl<S: Symbol> TransformDecoder<S> {
    pub fn new(code: &Definition<S>, kernels: &[&'static Kernel<S>]) -> Self {
        Self {
            partial: adapter(code, kernels, code.check.syndrome_count()),
            whole: adapter(code, kernels, code.logs().order()),
            period: code.check.period(),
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
        let [spectrum, locator, spare, errors] = &mut buffers.symbols;
        let (check, logs) = (&code.check, code.logs());
        let known = check.syndrome_count();

        // Step 1: the syndromes.
        if let Some(adapter) = &self.partial {
            let twisted = |degree: usize| {
                logs.scale(word[code.params.degree_at(degree)], check.twist(degree))
            };
            transform(adapter, (0..word.len()).map(twisted), spare, spectrum);
        } else {
            plain::syndromes(code, remainder, spectrum.fit(known));
        }

        // Steps 2 and 3: the locator, and by it the rest of the spectrum.
        let spectrum = spectrum.fit(self.period);
        let locator =
            berlekamp_massey(check, &spectrum[..known], erased, radius, [locator, spare])?;
        extend(code, &locator[1..], spectrum)?;

        // Step 4: the inverse transform, which is the forward one with its inputs' indices negated.
        let Some(adapter) = &self.whole else {
            return invert_at_roots(code, locator, spectrum, errata);
        };
        spectrum[1..].reverse();
        let errors = &transform(adapter, spectrum.iter().copied(), spare, errors)[..self.period];
        for (degree, &twisted) in errors.iter().enumerate().filter(|(_, error)| !error.is_zero()) {
            if degree >= word.len() {
                return Err(Uncorrectable);
            }
            errata.push(degree, untwisted(code, degree, twisted));
        }
        Ok(())
    }
}

/// Fills `spectrum` after the syndromes, by the recurrence with these `taps`.
fn extend<S: Symbol>(
    code: &Definition<S>,
    taps: &[S],
    spectrum: &mut [S],
) -> Result<(), Uncorrectable> {
    let logs = code.logs();
    for j in code.check.syndrome_count()..spectrum.len() {
        spectrum[j] = logs.convolve(taps, &spectrum[..j]);
    }
    // It is the spectrum of a word only if the recurrence comes round to its start.
    for j in 0..taps.len() {
        let from_the_end = logs.convolve(&taps[j..], spectrum);
        if from_the_end ^ logs.convolve(taps, &spectrum[..j]) != spectrum[j] {
            return Err(Uncorrectable);
        }
    }
    Ok(())
}

/// Without a kernel, the inverse transform is taken only at the locator's roots, which must all be
/// in the word.
fn invert_at_roots<S: Symbol>(
    code: &Definition<S>,
    locator: &[S],
    spectrum: &[S],
    errata: &mut Errata<S>,
) -> Result<(), Uncorrectable> {
    let mut found = 0;
    for (degree, root) in roots(&code.check, locator) {
        let twisted = code.logs().value(spectrum.iter().copied().rev(), root);
        errata.push(degree, untwisted(code, degree, twisted));
        found += 1;
    }
    if found == locator.len() - 1 { Ok(()) } else { Err(Uncorrectable) }
}

fn untwisted<S: Symbol>(code: &Definition<S>, degree: usize, twisted: S) -> S {
    code.logs().scale(twisted, code.logs().negative(code.check.twist(degree)))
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
