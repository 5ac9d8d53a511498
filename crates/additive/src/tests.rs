//! Both transforms against their definitions, on every back end.

use crate::{Subspaces, evaluate, power_sums};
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
