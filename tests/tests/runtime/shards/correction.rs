use super::*;
use cyclotome::shards::Error;

/// Changes one byte of each of some shards, or else all their bytes from there on.
fn spoil(rng: &mut Rng, shards: &mut [Vec<u8>], wrong: &[usize]) {
    for &shard in wrong {
        let first = rng.random_range(0..shards[shard].len());
        let count = if rng.random() { 1 } else { usize::MAX };
        for byte in shards[shard][first..].iter_mut().take(count) {
            *byte ^= rng.random_range(1..=255);
        }
    }
}

fn check(code: &Shards, rng: &mut Rng, whole: &[Vec<u8>], lost: &[usize], wrong: &[usize]) {
    let mut shards = with_losses(whole, lost);
    spoil(rng, &mut shards, wrong);
    let mut expected = wrong.to_vec();
    expected.sort_unstable();
    assert_eq!(code.correct(&mut shards, lost), Ok(expected), "{code:?}, without {lost:?}");
    assert!(shards == whole);
}

#[test]
fn exhaustive_mixes_of_lost_and_wrong_shards_are_mended_and_named() {
    let rng = &mut crate::rng();
    for (k, r) in [(1, 4), (3, 5), (5, 2), (4, 4)] {
        for matrix in MATRICES {
            let code = Shards::with_matrix(k, r, matrix).unwrap();
            let whole = stripe(&code, rng, 4);
            for states in 0..3usize.pow((k + r) as u32) {
                let state = |shard: usize| states / 3usize.pow(shard as u32) % 3;
                let [lost, wrong] =
                    [1, 2].map(|of| Vec::from_iter((0..k + r).filter(|&shard| state(shard) == of)));
                if 2 * wrong.len() + lost.len() <= r {
                    check(&code, rng, &whole, &lost, &wrong);
                }
            }
        }
    }
}

#[test]
fn wide_shapes_of_any_size_are_mended_up_to_the_bound() {
    let rng = &mut crate::rng();
    for (matrix, most) in MATRICES.into_iter().zip([120, 120, 300]) {
        for _ in 0..20 {
            let (code, len) = any_code(rng, matrix, most);
            let (whole, order) = (stripe(&code, rng, len), shuffled(rng, code.k() + code.r()));
            let (lost, rest) = order.split_at(rng.random_range(0..=code.r()));
            check(&code, rng, &whole, lost, &rest[..(code.r() - lost.len()) / 2]);
        }
    }
}

#[test]
fn one_wrong_bit_is_found_wherever_it_lies_in_a_long_shard() {
    let rng = &mut crate::rng();
    for code in MATRICES.into_iter().flat_map(|matrix| on_every_back_end(3, 2, matrix)) {
        let whole = stripe(&code, rng, 4326);
        for at in [0, 31, 32, 63, 64, 127, 1023, 1024, 4223, 4224, 4287, 4288, 4306, 4307, 4325] {
            let (mut shards, shard) = (whole.clone(), at % 5);
            shards[shard][at] ^= 0x10;
            assert_eq!(code.correct(&mut shards, &[]), Ok(vec![shard]), "{code:?}, byte {at}");
            assert!(shards == whole);
        }
    }
}

#[test]
fn wide_shapes_of_long_shards_are_mended_where_the_damage_is_in_several_strips() {
    let rng = &mut crate::rng();
    // The second is large enough to be fetched ahead.
    for (k, r, matrix, len) in [(40, 24, Matrix::Leopard16, 5002), (60, 8, Matrix::Cauchy, 130_001)]
    {
        let code = Shards::with_matrix(k, r, matrix).unwrap();
        let (whole, order) = (stripe(&code, rng, len), shuffled(rng, k + r));
        check(&code, rng, &whole, &order[..r / 2], &order[r / 2..][..r / 4]);
    }
}

#[test]
fn past_the_bound_it_fails_and_changes_nothing_or_gives_a_consistent_set_within_it() {
    let rng = &mut crate::rng();
    let (mut failures, mut miscorrections) = (0, 0);
    for round in 0..300 {
        let (k, r) = [(60, 2), (6, 5), (9, 8)][round / 3 % 3];
        let code = Shards::with_matrix(k, r, MATRICES[round % 3]).unwrap();
        let order = shuffled(rng, k + r);
        let (lost, rest) = order.split_at(rng.random_range(0..=r));
        let mut damaged = with_losses(&stripe(&code, rng, 2), lost);
        spoil(rng, &mut damaged, &rest[..(r - lost.len()) / 2 + 1]);

        let mut shards = damaged.clone();
        match code.correct(&mut shards, lost) {
            Ok(named) => {
                let is_changed =
                    |shard: &usize| !lost.contains(shard) && shards[*shard] != damaged[*shard];
                assert_eq!(named, Vec::from_iter((0..k + r).filter(is_changed)));
                assert!(2 * named.len() + lost.len() <= r);
                assert_eq!(parity_of(&code, &shards[..k]), shards[k..]);
                miscorrections += 1;
            }
            Err(error) => {
                assert!(matches!(error, Error::Uncorrectable { .. }) && shards == damaged);
                failures += 1;
            }
        }
    }
    assert!(failures > 100 && miscorrections > 10);
}
