//! Chen and Yan's transform-domain decoder.
//!
//! The syndromes are the first values of the errors' spectrum, and the locator is a recurrence for
//! the rest. An inverse transform of the whole spectrum then gives the errors themselves.

use crate::algebra::Algebra;
use crate::link::Link;
use crate::plain;
use crate::symbol::Storage;
use crate::workspace::Problem;

/// The kernels for steps 1 and 4, where they are compiled in.
#[derive(Clone)]
pub struct Kernels<S: Storage> {
    partial: Option<Link<S>>,
    whole: Option<Link<S>>,
}

impl<S: Storage> Kernels<S> {
    pub fn find(algebra: &Algebra<S>) -> Self {
        Self {
            partial: Link::find(algebra, algebra.params.parity()),
            whole: Link::find(algebra, algebra.order),
        }
    }

    pub fn solve(&self, algebra: &Algebra<S>, word: &[S], problem: Problem<'_, S>) -> Option<()> {
        let Problem { remainder, erased, reach, found, scratch } = problem;
        let (order, parity) = (algebra.order, remainder.len());
        let [spectrum, current, spare, errors] = &mut scratch.rows;
        // Entry j of the spectrum is the value at b^(fcr + j), which turns each coefficient by this.
        let turn = |degree: usize| algebra.times(degree, algebra.first_root);

        match &self.partial {
            Some(link) => {
                let term = |degree: usize| {
                    (degree, algebra.scale(word[algebra.place(word.len(), degree)], turn(degree)))
                };
                link.evaluate(algebra, (0..word.len()).map(term), [spare, spectrum]);
            }
            None => plain::syndromes(algebra, remainder, S::fit(spectrum, parity)),
        }
        let spectrum = S::fit(spectrum, order);
        let locator =
            plain::locator(algebra, &spectrum[..parity], (erased, reach), [current, spare])?;
        let taps = &locator[1..];
        for j in parity..order {
            spectrum[j] = plain::convolve(algebra, taps, &spectrum[..j]);
        }
        // It is the spectrum of a word only if the recurrence comes round to its start.
        for j in 0..taps.len() {
            let wrapped = plain::convolve(algebra, &taps[j..], spectrum);
            (wrapped ^ plain::convolve(algebra, taps, &spectrum[..j]) == spectrum[j])
                .then_some(())?;
        }

        let mut note = |degree: usize, turned: S| {
            found.push(degree, algebra.scale(turned, order - turn(degree)))
        };
        let Some(link) = &self.whole else {
            // Without an FFT, transform only at the locator's roots, which must all be in the word.
            let value =
                |degree: usize| algebra.value(spectrum.iter().copied().rev(), order - degree);
            let roots =
                plain::roots(algebra, locator).inspect(|&degree| note(degree, value(degree)));
            return (roots.count() == taps.len()).then_some(());
        };
        let reversed = spectrum.iter().enumerate().map(|(j, &value)| (order - j, value));
        link.evaluate(algebra, reversed, [spare, errors]);
        for (degree, &error) in
            errors.as_ref()[..order].iter().enumerate().filter(|error| !error.1.is_zero())
        {
            (degree < word.len()).then(|| note(degree, error))?;
        }
        Some(())
    }
}
