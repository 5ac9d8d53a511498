//! One suite for every back end that this CPU has.

use super::*;
use crate::{Backend, dispatch};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::{vec, vec::Vec};

fn bytes_of<L: Lanes>(lanes: L, vector: L::Vector) -> Vec<u8> {
    let mut bytes = vec![0; L::WIDTH];
    lanes.store(vector, &mut bytes);
    bytes
}

fn aes_product(a: u8, b: u8) -> u8 {
    let step = |sum: u8, bit: u32| (sum << 1) ^ ((sum >> 7) * 0x1b) ^ ((b >> bit & 1) * a);
    (0..8).rev().fold(0, step)
}

fn suite<L: Lanes>(lanes: L, rng: &mut ChaCha8Rng) {
    let (a, b): ([u8; MAX_WIDTH], [u8; MAX_WIDTH]) = (rng.random(), rng.random());
    let (x, y) = (lanes.load(&a), lanes.load(&b));
    let each = |lane: &dyn Fn(usize) -> u8| (0..L::WIDTH).map(lane).collect::<Vec<_>>();

    assert_eq!(bytes_of(lanes, lanes.splat(a[0])), each(&|_| a[0]));
    assert_eq!(bytes_of(lanes, lanes.xor(x, y)), each(&|i| a[i] ^ b[i]));
    assert_eq!(bytes_of(lanes, lanes.and(x, y)), each(&|i| a[i] & b[i]));
    assert_eq!(bytes_of(lanes, lanes.or(x, y)), each(&|i| a[i] | b[i]));

    assert_eq!(bytes_of(lanes, lanes.add(x, y)), each(&|i| a[i].wrapping_add(b[i])));
    assert_eq!(bytes_of(lanes, lanes.min(x, y)), each(&|i| a[i].min(b[i])));
    let is_least = lanes.equal(x, lanes.min(x, y));
    assert_eq!(bytes_of(lanes, is_least), each(&|i| 0xff * u8::from(a[i] <= b[i])));
    assert_eq!(bytes_of(lanes, lanes.select(is_least, y, x)), each(&|i| a[i].max(b[i])));
    assert_eq!(bytes_of(lanes, lanes.splat_first(x)), each(&|_| a[0]));
    assert_eq!(bytes_of(lanes, lanes.high_nibbles(x)), each(&|i| a[i] >> 4));
    let found = lanes.look_up(&b.as_chunks().0[0], lanes.and(x, lanes.splat(0x8f)));
    assert_eq!(
        bytes_of(lanes, found),
        each(&|i| if a[i] < 128 { b[usize::from(a[i] % 16)] } else { 0 })
    );

    for bit in 0..8 {
        let gated = lanes.if_bit(x, bit, y);
        assert_eq!(bytes_of(lanes, gated), each(&|i| (a[i] >> bit & 1) * b[i]));
        let zeros = (0..L::WIDTH).filter(|&i| (a[i] >> bit & 1) * b[i] == 0).map(|i| 1 << i);
        assert_eq!(lanes.zeros(gated), zeros.sum());
    }
    let product = |i: usize| aes_product(a[i], b[i]);
    assert_eq!(bytes_of(lanes, lanes.aes_product(x, y)), each(&product));

    let inverse = |i: usize| (1..=255).find(|&other| aes_product(a[i], other) == 1).unwrap_or(0);
    assert_eq!(bytes_of(lanes, lanes.aes_inverse(x)), each(&inverse));

    let images: [u8; 8] = rng.random();
    let map = ByteMap::new(images);
    let image = |byte: u8| (0..8).fold(0, |sum, bit| sum ^ ((byte >> bit & 1) * images[bit]));
    assert_eq!(bytes_of(lanes, lanes.map(x, &map)), each(&|i| image(a[i])));

    let mapped = lanes.map_halves(lanes.high_nibbles(x), &map);
    let nibble = |i: usize| a[i] >> 4 << (i / (L::WIDTH / 2) * 4);
    assert_eq!(bytes_of(lanes, mapped), each(&|i| image(nibble(i))));

    assert_eq!(bytes_of(lanes, lanes.slide(x, y)), [&a[1..L::WIDTH], &b[..1]].concat());

    let half = L::WIDTH / 2;
    let exchanged = lanes.exchange_halves(x, y).map(|vector| bytes_of(lanes, vector));
    assert_eq!(exchanged, [0, half].map(|at| [&a[at..at + half], &b[at..at + half]].concat()));

    let halves = lanes.interleave(x, y);
    for (half, vector) in halves.into_iter().enumerate() {
        let source = |i: usize| i - i % L::BLOCK + (half * L::BLOCK + i % L::BLOCK) / 2;
        assert_eq!(bytes_of(lanes, vector), each(&|i| [a, b][i % 2][source(i)]));
    }
    let zipped = lanes.zip(x, y);
    let alternating: Vec<u8> = (0..2 * L::WIDTH).map(|i| [a, b][i % 2][i / 2]).collect();
    assert_eq!(zipped.map(|v| bytes_of(lanes, v)).concat(), alternating);
    let restored = lanes.unzip(zipped[0], zipped[1]);
    assert_eq!(restored.map(|v| bytes_of(lanes, v)), [each(&|i| a[i]), each(&|i| b[i])]);

    for len in 0..L::WIDTH {
        let head = |rest: [u8; MAX_WIDTH]| each(&|i| if i < len { a[i] } else { rest[i] });
        assert_eq!(bytes_of(lanes, lanes.load(&a[..len])), head([0; MAX_WIDTH]));
        let mut target = b;
        lanes.store(x, &mut target[..len]);
        assert_eq!(target[..L::WIDTH], head(b));
    }
}

#[test]
fn every_operation_matches_its_definition() {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for backend in Backend::available() {
        std::println!("back end: {}", backend.name());
        for _ in 0..20 {
            dispatch!(backend, |lanes: impl Lanes| suite(lanes, rng));
        }
    }
}
