//! The free choices in building a transform, as data that a search can change.

use super::nested::Nested;
use rand::{Rng, RngExt};
use std::collections::BTreeMap;

/// A question that has no wrong answer, only cheaper ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    /// The order of the coprime factors of a length.
    Order { len: usize },
    /// The degree of a field over the next one down its tower.
    Radix { degree: usize },
    /// Whether a tower's generator comes from the least subfield that has one.
    Subfield { degree: usize },
    /// The element that a field's basis is made from.
    Generator { degree: usize, radix: usize },
    /// The variant of a convolution.
    Products { degree: usize, radix: usize },
    /// One step in refactoring the products of a convolution whose constant is 1.
    Units { degree: usize, step: usize },
    /// The kind of basis that a convolution gives its outputs in.
    Basis { degree: usize },
    /// The ties in a lightest basis.
    Ties { degree: usize, radix: usize },
    /// Which conjugate leads a class of a stage's outputs.
    Leader { points: usize, degree: usize, class: usize },
    /// The symmetry by which a stage is split.
    Symmetry { points: usize, degree: usize },
}

/// Answers to questions. Answer 0, the default, is always a sensible one.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    answers: BTreeMap<Question, usize>,
    /// The open questions that have been asked, with how many answers each has.
    asked: BTreeMap<Question, usize>,
    /// The blocks that towers stand on where they can.
    nested: Vec<Nested>,
}

impl Choices {
    /// The default answers, with these nested blocks.
    pub fn with_nested(nested: Vec<Nested>) -> Self {
        Self { nested, ..Self::default() }
    }

    pub fn nested(&self, degree: usize) -> Option<&Nested> {
        self.nested.iter().find(|nested| nested.basis.len() == degree)
    }

    /// The answer, which is below `count`.
    pub fn answer(&mut self, question: Question, count: usize) -> usize {
        if count > 1 {
            self.asked.insert(question, count);
        }
        self.answers.get(&question).map_or(0, |answer| answer % count)
    }

    /// One of `options`.
    pub fn pick<T: Clone>(&mut self, question: Question, options: &[T]) -> T {
        options[self.answer(question, options.len())].clone()
    }

    /// How many open questions have been asked.
    pub fn count(&self) -> usize {
        self.asked.len()
    }

    /// The same, with a new answer to one question that was asked, or sometimes to several.
    pub fn mutated(&self, rng: &mut impl Rng) -> Self {
        let mut answers = self.answers.clone();
        let asked: Vec<_> = self.asked.iter().collect();
        while !asked.is_empty() {
            let (&question, &count) = asked[rng.random_range(0..asked.len())];
            let answer = answers.entry(question).or_default();
            *answer = (*answer + rng.random_range(1..count)) % count;
            if rng.random_ratio(2, 3) {
                break;
            }
        }
        Self { answers, asked: BTreeMap::new(), nested: self.nested.clone() }
    }
}
