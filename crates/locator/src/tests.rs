//! All three decoders on syndromes that come from the definition, with no code behind them.

use crate::{Buffers, Errata, ParityCheck, Problem, lanes, plain, word};
use alloc::{vec, vec::Vec};
use cyclotome_field::packed::{Factors, PackedField};
use cyclotome_field::{Gf2m, Logarithms, Representation};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, dispatch};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus, seq::index};

/// The polynomial, b, the first root, the syndromes and the length.
type Case = (u32, u16, usize, usize, usize);

fn check<L: Lanes, S: Symbol, const P: usize>(lanes: L, (poly, b, first, count, len): Case) {
    let field = Gf2m::new(poly).unwrap();
    let symbols = Representation::polynomial_basis(field);
    let check = ParityCheck::new(Logarithms::of(&symbols), S::truncate(b), first, count, len);
    let factors = Factors::of(lanes, &symbols);
    let packed = PackedField::<L, S, P>::new(lanes, check.logs(), &factors);
    let one_word = word::Decoder::new(lanes, &check);
    let radius = count / 2;

    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut patterns = Vec::new();
    let mut of_all_lanes = vec![packed.zero(); count];
    for lane in 0..L::WIDTH {
        let mut degrees = index::sample(&mut rng, len, 1 + lane % radius).into_vec();
        degrees.sort_unstable();
        let error = |degree| (degree, rng.random_range(1..=field.group_order() as u16));
        let errors: Vec<(usize, u16)> = degrees.into_iter().map(error).collect();
        let syndrome = |j: usize| {
            let term = |&(d, value)| field.mul(value, field.pow(b, (d * (first + j)) as u64));
            errors.iter().map(term).fold(0, |sum, term| sum ^ term)
        };

        let in_scalars = |out: &mut [S]| (0..count).for_each(|j| out[j] = S::truncate(syndrome(j)));
        let in_packs =
            |out: &mut [Pack<L, P>]| (0..count).for_each(|j| out[j / L::WIDTH].set(j, syndrome(j)));
        for is_plain in [true, false] {
            let (mut errata, mut buffers) = (Errata::EMPTY, Buffers::EMPTY);
            errata.reset(radius);
            let problem =
                Problem { erased: &[], radius, errata: &mut errata, buffers: &mut buffers };
            match is_plain {
                true => plain::solve(&check, problem, in_scalars).unwrap(),
                false => one_word.solve(packed, &check, problem, in_packs).unwrap(),
            }
            let found = errata.degrees().iter().zip(errata.values());
            assert!(found.map(|(d, &value)| (d.index(), value.into())).eq(errors.iter().copied()));
        }
        (0..count).for_each(|j| of_all_lanes[j].set(lane, syndrome(j)));
        patterns.push(errors);
    }

    let by_transform = lanes::Decoder::by_transform(lanes, &check, None, Backend::PORTABLE);
    for many in [lanes::Decoder::by_forney(lanes, &check), by_transform] {
        let mut scratch = vec![packed.zero(); many.scratch_len(false)];
        let problem =
            lanes::Problem { syndromes: &of_all_lanes, erased: &mut [], max_errors: radius };
        let found = many.solve(packed, problem, &mut scratch);
        for (lane, errors) in patterns.iter().enumerate() {
            assert_eq!(&found.of_lane(lane).unwrap().collect::<Vec<_>>(), errors);
        }
    }
}

#[test]
fn errors_are_found_from_their_syndromes() {
    for backend in Backend::available() {
        // In the field of AES, x has order 51.
        for case in [(0x11b, 2, 7, 10, 51), (0x11d, 4, 0, 17, 255), (0x13, 8, 1, 2, 5)] {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u8, 1>(lanes, case));
        }
        for case in [(0x409, 2, 1, 12, 1000), (0x1100b, 3, 9, 6, 40)] {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u16, 2>(lanes, case));
        }
    }
}
