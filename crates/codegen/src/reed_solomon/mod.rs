//! A Reed-Solomon code by its definition, from which whole encoders and decoders are generated.

pub mod cases;

use crate::Error;
use crate::names::describe_code;
use cyclotome_codes::{Order, Params};
use cyclotome_field::{Gf2m, LinearMap};
use std::iter::successors;

/// What an encoder or decoder is made best at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimize {
    /// Time in C, and latency in hardware.
    #[default]
    Speed,
    /// Flash and stack in C, and area in hardware.
    Size,
}

impl Optimize {
    /// Both goals.
    pub const ALL: &[Self] = &[Self::Speed, Self::Size];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Size => "size",
        }
    }
}

/// Half of a codec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// From a message to its word.
    Encoder,
    /// From a damaged word to the nearest codeword.
    Decoder,
}

impl Role {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Encoder => "encoder",
            Self::Decoder => "decoder",
        }
    }
}

/// A code whose generator has the roots `step^(fcr + j)`. Its polynomials are lowest first.
#[derive(Clone, Debug)]
pub struct Definition {
    pub params: Params,
    pub field: Gf2m,
    pub to_element: LinearMap,
    pub to_symbol: LinearMap,
    /// The powers of the step, for one period.
    powers: Vec<u16>,
    /// With its leading 1.
    pub generator: Vec<u16>,
}

impl Definition {
    pub fn new(params: &Params) -> Result<Self, Error> {
        let field = params.check()?;
        Ok(Self::with_step(*params, field, params.root(field)))
    }

    /// The same words, read with the highest coefficient first. Reversing a polynomial inverts its
    /// roots, so a decoder needs to know only this order.
    pub fn high_first(&self) -> Self {
        let step = self.power(if self.params.order == Order::HighFirst { 1 } else { -1 });
        Self::with_step(self.params.with_order(Order::HighFirst), self.field, step)
    }

    fn with_step(params: Params, field: Gf2m, step: u16) -> Self {
        let to_element = params.basis.to_element(field);
        let to_symbol = to_element.inverse(field.degree()).expect("a basis has an inverse");
        let next = |&power: &u16| Some(field.mul(power, step)).filter(|&next| next != 1);
        let powers = successors(Some(1), next).collect();
        let mut code = Self { params, field, to_element, to_symbol, powers, generator: Vec::new() };
        code.generator = code.with_roots(code.first_root(), params.parity());
        code
    }

    /// The bits in a symbol.
    pub fn m(&self) -> usize {
        self.field.degree() as usize
    }

    /// The exponent of the generator's first root, below the step's order.
    pub fn first_root(&self) -> i64 {
        i64::from(self.params.fcr) % self.powers.len() as i64
    }

    /// `step^exponent`.
    pub fn power(&self, exponent: i64) -> u16 {
        self.powers[exponent.rem_euclid(self.powers.len() as i64) as usize]
    }

    /// The product of `z + step^(first + j)` over j below `count`, by Gauss's binomial theorem: from the
    /// top, coefficient i + 1 is coefficient i times `step^(first + i) (1 + step^(count - i)) / (1 + step^(i + 1))`.
    pub fn with_roots(&self, first: i64, count: usize) -> Vec<u16> {
        let field = self.field;
        let mut highest_first = vec![1];
        for i in 0..count as i64 {
            let above = field.mul(self.power(first + i), 1 ^ self.power(count as i64 - i));
            let below = field.inverse(1 ^ self.power(i + 1)).expect("count is below the order");
            highest_first.push(field.mul(highest_first[i as usize], field.mul(above, below)));
        }
        highest_first.into_iter().rev().collect()
    }

    /// `z^exponent` modulo the generator, for each exponent from `first` up.
    pub fn reduced_powers(&self, first: i64) -> impl Iterator<Item = Vec<u16>> {
        let mut power = vec![0; self.params.parity()];
        if first < 0 {
            power[0] = 1;
            (first..0).for_each(|_| self.divide_by_z(&mut power));
        } else {
            // Below z^(n - k), a power is its own remainder.
            let start = (first as usize).min(power.len() - 1);
            power[start] = 1;
            (start..first as usize).for_each(|_| self.shift_in(&mut power, 0));
        }
        successors(Some(power), |power| {
            let mut next = power.clone();
            self.shift_in(&mut next, 0);
            Some(next)
        })
    }

    /// A symbol's product with an element, as a symbol.
    pub fn scale(&self, symbol: u16, element: u16) -> u16 {
        self.to_symbol.apply(self.field.mul(self.to_element.apply(symbol), element))
    }

    /// The codeword of a message. Both are as they are sent.
    pub fn encode(&self, message: &[u16]) -> Vec<u16> {
        let Params { n, .. } = self.params;
        let mut word = vec![0; n];
        word[self.params.message()].copy_from_slice(message);
        let mut remainder = vec![0; self.params.parity()];
        for degree in (remainder.len()..n).rev() {
            self.shift_in(
                &mut remainder,
                self.to_element.apply(word[self.params.degree_at(degree)]),
            );
        }
        for (degree, &coefficient) in remainder.iter().enumerate() {
            word[self.params.degree_at(degree)] = self.to_symbol.apply(coefficient);
        }
        word
    }

    /// The name of emitted code, unless it is given another.
    pub fn name(&self, role: Role) -> String {
        format!("rs{}_{}_{}", self.params.n, self.params.k, role.name())
    }

    /// What the emitted code is for, in lines of words.
    pub fn description(&self, role: Role) -> Vec<String> {
        let parts = if self.params.order == Order::HighFirst {
            "message and then parity, highest"
        } else {
            "parity and then message, lowest"
        };
        vec![
            format!("The {} of {}.", role.name(), describe_code(&self.params, self.field)),
            format!(
                "A word is {parts} coefficient first, in the {} basis.",
                self.params.basis.name()
            ),
        ]
    }

    /// One step of division: `remainder * z + element * z^(n - k)`, reduced.
    fn shift_in(&self, remainder: &mut [u16], element: u16) {
        remainder.rotate_right(1);
        let feedback = std::mem::take(&mut remainder[0]) ^ element;
        self.add_multiple(remainder, &self.generator, feedback);
    }

    fn divide_by_z(&self, remainder: &mut [u16]) {
        let inverse = self.field.inverse(self.generator[0]).expect("no root is zero");
        let feedback = self.field.mul(std::mem::take(&mut remainder[0]), inverse);
        remainder.rotate_left(1);
        self.add_multiple(remainder, &self.generator[1..], feedback);
    }

    fn add_multiple(&self, sums: &mut [u16], terms: &[u16], factor: u16) {
        let times_factor = self.field.multiplier(factor);
        sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum ^= times_factor.apply(term));
    }
}
