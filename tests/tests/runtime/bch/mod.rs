//! Binary BCH codes against their definition.

mod errors;
mod exhaustive;
mod properties;
mod streams;
mod vectors;

use crate::{Rng, rng};
use cyclotome::bch::{BitOrder, Code, Error, Options, Params, Workspace};
use cyclotome::{Backend, Gf2m};
use rand::{RngExt, seq::index};
use std::collections::BTreeSet;

fn on_each_back_end(params: Params) -> Vec<Code> {
    Backend::available().map(|backend| Code::on(params, backend).unwrap()).collect()
}

fn mask_of(bit: usize, params: Params) -> u8 {
    if params.bit_order == BitOrder::Msb { 0x80 >> (bit % 8) } else { 1 << (bit % 8) }
}

fn flip(bytes: &mut [u8], bit: usize, params: Params) {
    bytes[bit / 8] ^= mask_of(bit, params);
}

/// The first `count`.
fn bits(bytes: &[u8], count: usize, params: Params) -> Vec<bool> {
    (0..count).map(|bit| bytes[bit / 8] & mask_of(bit, params) != 0).collect()
}

fn random_bytes(rng: &mut Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

/// The product of `z + x^j` over the first 2t powers and all their conjugates, highest first.
fn generator(params: Params) -> Vec<bool> {
    let field = Gf2m::new(params.poly).unwrap();
    let conjugates = |j: u64| (0..field.degree()).map(move |times| field.pow(2, j << times));
    let roots: BTreeSet<u16> = (1..=2 * params.t as u64).flat_map(conjugates).collect();
    let mut product = vec![1];
    for root in roots {
        product.push(0);
        for at in (1..product.len()).rev() {
            product[at] ^= field.mul(product[at - 1], root);
        }
    }
    assert!(product.iter().all(|&coefficient| coefficient <= 1));
    product.into_iter().map(|coefficient| coefficient == 1).collect()
}

/// By long division.
fn parity_by_definition(params: Params, data: &[u8]) -> Vec<u8> {
    let (generator, k) = (generator(params), params.data_bits);
    let mut word = bits(data, k, params);
    word.resize(k + generator.len() - 1, false);
    for at in 0..k {
        if word[at] {
            word[at..].iter_mut().zip(&generator).for_each(|(bit, term)| *bit ^= term);
        }
    }
    let mut parity = vec![0; (word.len() - k).div_ceil(8)];
    (k..word.len()).filter(|&at| word[at]).for_each(|at| flip(&mut parity, at - k, params));
    parity
}

fn encoded(code: &Code, data: &[u8]) -> Vec<u8> {
    let mut parity = vec![0xa5; code.parity_bytes()];
    code.encode(data, &mut parity).unwrap();
    parity
}

/// So many positions in a word, ascending, or all of them.
fn errors(rng: &mut Rng, code: &Code, count: usize) -> Vec<usize> {
    let n = code.params().data_bits + code.parity_bits();
    let mut positions = index::sample(rng, n, count.min(n)).into_vec();
    positions.sort_unstable();
    positions
}

fn damaged(code: &Code, data: &[u8], parity: &[u8], positions: &[usize]) -> [Vec<u8>; 2] {
    let (params, mut data, mut parity) = (*code.params(), data.to_vec(), parity.to_vec());
    for &position in positions {
        match position.checked_sub(params.data_bits) {
            None => flip(&mut data, position, params),
            Some(bit) => flip(&mut parity, bit, params),
        }
    }
    [data, parity]
}

/// Decodes a codeword with errors at some positions, and checks the promises. Returns the bits that
/// were changed, unless it failed.
#[track_caller]
fn check_decoding(
    code: &Code,
    data: &[u8],
    parity: &[u8],
    positions: &[usize],
) -> Option<Vec<usize>> {
    let (params, r) = (*code.params(), code.parity_bits());
    let received = damaged(code, data, parity, positions);
    let ([mut data, mut parity], mut workspace) = (received.clone(), Workspace::new());
    let result = code.decode_with(&mut data, &mut parity, &Options::new(), &mut workspace);
    let changed: Vec<usize> = workspace.positions().collect();

    // Only those bits changed, and so no spare one did.
    assert_eq!(damaged(code, &data, &parity, &changed), received, "{params:?}, {positions:?}");
    if positions.len() <= params.t {
        assert_eq!((result.is_ok(), &changed[..]), (true, positions), "{params:?}");
    }
    match result {
        Ok(report) => {
            assert!(report.errors == changed.len() && report.errors <= params.t);
            assert!(changed.is_sorted_by(|a, b| a < b), "{params:?}, {positions:?}");
            assert_eq!(
                bits(&encoded(code, &data), r, params),
                bits(&parity, r, params),
                "{params:?}"
            );
        }
        Err(error) => assert_eq!((error, changed.len()), (Error::Uncorrectable, 0)),
    }
    result.ok().map(|_| changed)
}

fn primitive_polynomials(degree: u32) -> impl Iterator<Item = u32> {
    (1 << degree..2 << degree).filter(|&poly| is_primitive(poly))
}

fn is_primitive(poly: u32) -> bool {
    Gf2m::new(poly).is_ok_and(|field| field.order_of(2) == Some(field.group_order()))
}
