//! The codec, against the definition of a codeword.

mod exhaustive;
mod framing;
mod many;
mod promises;
mod properties;
mod synchronizer;
mod vectors;

use crate::Rng;
use cyclotome::Backend;
use cyclotome::rs::{Code, Params, Symbol};
use rand::{RngExt, seq::index};

/// Whether the word vanishes at every root of the generator.
fn is_codeword<S: Symbol>(params: &Params, word: &[S]) -> bool {
    let field = params.check().unwrap();
    let to_element = params.basis.to_element(field);
    let alpha = params.alpha.unwrap_or(2) as u16;
    (0..params.parity() as u64).all(|i| {
        let root = field.pow(alpha, u64::from(params.prim) * (u64::from(params.fcr) + i));
        let coefficients = (0..params.n).rev().map(|degree| word[params.degree_at(degree)].into());
        coefficients.fold(0, |sum, symbol| field.mul(sum, root) ^ to_element.apply(symbol)) == 0
    })
}

fn on_every_back_end<S: Symbol>(params: Params) -> Vec<Code<S>> {
    Backend::available().map(|backend| Code::on(params, backend).unwrap()).collect()
}

fn random_symbols<S: Symbol>(rng: &mut Rng, params: &Params, len: usize) -> Vec<S> {
    (0..len).map(|_| S::truncate(rng.random::<u16>() >> (16 - params.poly.ilog2()))).collect()
}

fn random_codeword<S: Symbol>(rng: &mut Rng, code: &Code<S>) -> Vec<S> {
    let mut word = random_symbols(rng, code.params(), code.params().n);
    code.encode(&mut word).unwrap();
    word
}

/// Makes `errors` symbols wrong and `erasures` others random, and returns the places of those.
fn damage<S: Symbol>(
    rng: &mut Rng,
    params: &Params,
    word: &mut [S],
    errors: usize,
    erasures: usize,
) -> Vec<usize> {
    let mut places = index::sample(rng, params.n, errors + erasures).into_vec();
    for (count, &place) in places.iter().enumerate() {
        word[place] ^= S::truncate(
            rng.random_range(u32::from(count < errors)..1 << params.poly.ilog2()) as u16,
        );
    }
    places.split_off(errors)
}

/// The places where two words differ.
fn differences<S: Symbol>(a: &[S], b: &[S]) -> Vec<usize> {
    (0..a.len()).filter(|&at| a[at] != b[at]).collect()
}
