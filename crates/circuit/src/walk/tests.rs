use crate::testing::{awkward_matrix, seeded};
use crate::{
    BitMatrix, Budget, Builder, Circuit, Cost, Gf2m, Node, Operator, Search, Worker, prove_matrix,
};
use proptest::prelude::*;

fn spend(
    work: u64,
    seed: u64,
    max_depth: Option<u32>,
    walk: impl Fn(&Worker<'_>) -> Circuit,
) -> Circuit {
    Search { seed, max_depth, budget: Budget::Effort(1), ..Search::default() }.spend(
        work,
        &Cost::XORS,
        walk,
    )
}

fn mix_columns() -> BitMatrix {
    let entry = |row: usize, column: usize| [2, 3, 1, 1][(column + 4 - row) % 4];
    BitMatrix::from_elements(Gf2m::new(0x11b).unwrap(), 4, 4, entry)
}

#[test]
fn the_walk_regroups_balanced_trees_under_the_tightest_bound() {
    let start = Operator::from(mix_columns()).plain_circuit();
    let end = spend(100_000_000, 0, Some(3), |worker| worker.anneal(start.clone()));
    assert_eq!(prove_matrix(&end, &mix_columns()), Ok(()));
    assert!(end.depth() == 3 && end.gates.len() <= 101, "{}", end.gates.len());
}

#[test]
fn a_running_sum_is_lowered_to_a_balanced_one() {
    let mut builder = Builder::new(16);
    let sum = builder.inputs().into_iter().fold(Node::ZERO, |sum, input| builder.add(sum, input));
    let chain = builder.finish(vec![sum]);
    let lowered = spend(20_000_000, 0, None, |worker| super::lower(&chain, worker));
    assert_eq!((chain.depth(), lowered.depth(), lowered.gates.len()), (15, 4, 15));
}

#[test]
fn an_unbounded_search_ends_shallow() {
    let circuit =
        Search { budget: Budget::Effort(3), ..Search::default() }.minimise(&mix_columns()).unwrap();
    assert!(
        circuit.gates.len() <= 93 && circuit.depth() <= 9,
        "{:?} {}",
        circuit.counts(),
        circuit.depth()
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]

    #[test]
    fn the_walk_keeps_the_function_and_the_bound(
        rows in 1..48usize, columns in 1..48usize, slack in prop::option::of(0..3u32), seed: u64,
    ) {
        let matrix = awkward_matrix(rows, columns, seed);
        let bound = slack.map(|slack| matrix.least_depth() + slack);
        let start = Operator::from(matrix.clone()).plain_circuit();
        let end = spend(5_000_000, seed, bound, |worker| worker.anneal(start.clone()));
        prop_assert_eq!(prove_matrix(&end, &matrix), Ok(()));
        prop_assert!(end.gates.len() <= start.gates.len());
        prop_assert!(end.depth() <= bound.unwrap_or(u32::MAX));
    }

    #[test]
    fn lowering_adds_no_gate_and_no_level(rows in 1..24usize, columns in 1..24usize, seed: u64) {
        let matrix = awkward_matrix(rows, columns, seed);
        let start = spend(0, seed, None, |worker| worker.matrix(&matrix));
        let end = spend(5_000_000, seed, None, |worker| super::lower(&start, worker));
        prop_assert_eq!(prove_matrix(&end, &matrix), Ok(()));
        prop_assert!(end.gates.len() <= start.gates.len() && end.depth() <= start.depth());
    }
}
