use super::*;
use crate::testing::{awkward_matrix, seeded};
use crate::{Search, prove_matrix};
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
fn the_matrix_of_the_papers_appendix_takes_sixteen() {
    let rows =
        ["110001000", "100111011", "101101110", "110110110", "101011101", "111010011", "111100101"];
    let matrix = BitMatrix::from_fn(7, 9, |row, column| rows[row].as_bytes()[column] == b'1');
    let search = Search { cse: Cse::Fast, ..Search::default() };
    assert_eq!(search.minimise(&matrix).unwrap().counts().additions, 16);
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
}
