//! Both transforms against their definitions, on every back end.

use crate::{AdditiveError, AdditiveFft, Subspaces, evaluate, power_sums};
use alloc::{vec, vec::Vec};
use cyclotome_field::packed::{Factors, PackedField};
use cyclotome_field::{Gf2m, Logarithms, Representation};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, dispatch};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn check<L: Lanes, S: Symbol, const P: usize>(lanes: L, poly: u32, len: usize) {
    let field = Gf2m::new(poly).unwrap();
    let symbols = Representation::polynomial_basis(field);
    let (logs, factors) = (Logarithms::<S>::of(&symbols), Factors::<P>::of(lanes, &symbols));
    let packed = PackedField::new(lanes, &logs, &factors);
    let subspaces = Subspaces::new(&logs, len);

    // The last lane has the data, and the others must stay zero.
    let (size, lane) = (logs.order() + 1, L::WIDTH - 1);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let data: Vec<u16> = (0..size).map(|_| rng.random_range(0..size) as u16).collect();
    let mut packs = vec![packed.zero(); size];
    packs.iter_mut().zip(&data).for_each(|(pack, &symbol)| pack.set(lane, symbol));
    let found = |pack: &Pack<L, P>| (pack.get(0), pack.get(lane));

    let mut values = packs.clone();
    evaluate(packed, &subspaces, &mut packs[..len].to_vec(), &mut values);
    for (point, value) in (0..).zip(&values) {
        let expected = data[..len].iter().rev().fold(0, |sum, &term| field.mul(sum, point) ^ term);
        assert_eq!(found(value), (0, expected), "{poly:#x}, {len} coefficients");
    }

    power_sums(packed, &subspaces, &mut packs, &mut values[..len]);
    for (j, sum) in (0..).zip(&values[..len]) {
        let terms = (0..).zip(&data).map(|(point, &weight)| field.mul(weight, field.pow(point, j)));
        assert_eq!(found(sum), (0, terms.fold(0, |sum, term| sum ^ term)), "{poly:#x}, {len} sums");
    }
}

#[test]
fn both_transforms_match_their_definitions() {
    for backend in Backend::available() {
        for len in 1..16 {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u8, 1>(lanes, 0x13, len));
        }
        for len in [16, 17, 33, 64] {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u8, 1>(lanes, 0x11b, len));
        }
        dispatch!(backend, |lanes: impl Lanes| check::<_, u16, 2>(lanes, 0x8003, 5));
    }
}

fn check_word<S: Symbol>(field: Gf2m, len: usize, terms: usize) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(len as u64);
    // The bits above the degree are random too.
    let mut given: Vec<S> = (0..terms).map(|_| S::truncate(rng.random())).collect();
    given.resize(len, S::ZERO);
    let elements: Vec<u16> = given.iter().map(|&s| s.into() & field.group_order() as u16).collect();
    let value = |point: usize| {
        elements.iter().rev().fold(0, |sum, &term| field.mul(sum, point as u16) ^ term)
    };
    let points = (0..len.min(40)).map(|_| rng.random_range(0..len));
    let expected: Vec<(usize, u16)> = points.map(|point| (point, value(point))).collect();

    for backend in Backend::available() {
        let fft = AdditiveFft::new(field, len).unwrap().on(backend);
        let case = (field, len, terms, backend.name());
        let mut word = given.clone();
        fft.evaluate(&mut word).unwrap();
        assert!(expected.iter().all(|&(point, value)| word[point].into() == value), "{case:?}");
        fft.interpolate(&mut word).unwrap();
        assert!(word.iter().map(|&symbol| symbol.into()).eq(elements.iter().copied()), "{case:?}");
    }
}

#[test]
fn one_word_has_its_values_by_horner_and_comes_back() {
    for field in [0x3, 0x13, 0x89, 0x11b, 0x211, 0x1053].map(Gf2m::constant) {
        for len in (0..=field.degree()).map(|bits| 1 << bits) {
            for terms in [0, len / 5, len] {
                check_word::<u16>(field, len, terms);
            }
            if field.degree() <= 8 {
                check_word::<u8>(field, len, len);
            }
        }
    }
    check_word::<u16>(Gf2m::constant(0x1100b), 1 << 16, 1 << 16);
}

#[test]
fn bad_lengths_and_symbols_are_refused() {
    let field = Gf2m::constant(0x211);
    for len in [0, 3, 1024] {
        assert_eq!(
            AdditiveFft::new(field, len).unwrap_err(),
            AdditiveError::Length { len, most: 512 }
        );
    }
    let (fft, mut word) = (AdditiveFft::new(field, 4).unwrap(), [7u16; 3]);
    assert_eq!(fft.evaluate(&mut word), Err(AdditiveError::Slice { found: 3, expected: 4 }));
    assert!(matches!(fft.interpolate(&mut [0u8; 4]), Err(AdditiveError::Symbols(_))));
    assert_eq!(word, [7; 3]);
}
