use super::*;
use crate::testing::{awkward_matrix, seeded};
use crate::{Budget, Cost, Search, prove_matrix};
use proptest::prelude::*;
use rand::SeedableRng;

fn run(
    method: Cse,
    breadth: usize,
    max_depth: Option<u32>,
    matrix: &BitMatrix,
    seed: u64,
) -> Circuit {
    let circuit =
        Greedy { method, breadth, max_depth }.run(matrix, &ChaCha8Rng::seed_from_u64(seed));
    assert_eq!(prove_matrix(&circuit, matrix), Ok(()), "{method}");
    circuit
}

#[test]
fn the_papers_example_takes_six_additions() {
    let rows = ["10111", "11111", "11011", "01110"].map(str::as_bytes);
    let matrix = BitMatrix::from_fn(4, 5, |row, column| rows[row][column] == b'1');
    assert_eq!(matrix.plain_additions(), 12);
    for seed in 0..50 {
        assert_eq!(run(Cse::Fast, 1, None, &matrix, seed).counts().additions, 6, "seed {seed}");
        assert!(run(Cse::Paar, 1, None, &matrix, seed).counts().additions >= 7);
    }
}

#[test]
fn a_tall_matrix_is_cut_into_tiles() {
    let matrix = awkward_matrix(TILE_SIDE + 100, 12, 1);
    run(Cse::Fast, 1, None, &matrix, 0);
    assert!(run(Cse::Fast, 1, Some(4), &matrix, 0).depth() <= 4);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_method_is_right_and_no_longer_than_the_plain_sums(
        rows in 0..40usize, columns in 1..40usize, breadth in 1..4usize, seed: u64,
    ) {
        let matrix = awkward_matrix(rows, columns, seed);
        for &method in Cse::ALL {
            let circuit = run(method, breadth, None, &matrix, seed);
            prop_assert!(circuit.counts().additions <= matrix.plain_additions());
            prop_assert_eq!(&circuit, &run(method, breadth, None, &matrix, seed));
            prop_assert_eq!(prove_matrix(&circuit.transposed(), &matrix.transposed()), Ok(()));
        }
    }

    #[test]
    fn a_depth_bound_is_kept(rows in 1..40usize, columns in 1..40usize, slack in 0..3u32, seed: u64) {
        let matrix = awkward_matrix(rows, columns, seed);
        let bound = matrix.least_depth() + slack;
        prop_assert!(run(Cse::Fast, 1, Some(bound), &matrix, seed).depth() <= bound);
    }

    #[test]
    fn the_walk_keeps_the_function_and_the_bound(
        rows in 1..48usize, columns in 1..48usize, slack in prop::option::of(0..3u32), seed: u64,
    ) {
        let matrix = awkward_matrix(rows, columns, seed);
        let bound = slack.map(|slack| matrix.least_depth() + slack);
        let start = run(Cse::Paar, 1, bound, &matrix, seed);
        let search = Search { seed, max_depth: bound, budget: Budget::Effort(1), ..Search::default() };
        let end = search.spend(5_000_000, &Cost::XORS, |worker| worker.anneal(start.clone()));
        prop_assert_eq!(prove_matrix(&end, &matrix), Ok(()));
        prop_assert!(end.counts().additions <= start.counts().additions);
        prop_assert!(end.depth() <= bound.unwrap_or(u32::MAX));
    }
}
