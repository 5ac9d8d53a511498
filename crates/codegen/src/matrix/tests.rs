use super::*;
use crate::{Budget, Gf2m};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const BYTES: Gf2m = Gf2m::constant(0x11d);

fn with_effort(effort: u32) -> Search {
    let mut search = Search::default();
    search.budget = Budget::Effort(effort);
    search
}

fn random(field: Gf2m, len: usize, seed: u64) -> Vec<u16> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..len).map(|_| rng.random_range(0..=field.group_order() as u16)).collect()
}

fn dense(field: Gf2m, rows: usize, columns: usize) -> Matrix {
    let entries = random(field, rows * columns, 1);
    Matrix::from_fn(field, rows, columns, |row, column| entries[row * columns + column]).unwrap()
}

/// A search proves what it returns.
fn total(matrix: Matrix) -> usize {
    let m = matrix.field().degree();
    MatrixProduct::search(matrix, &with_effort(0)).unwrap().circuit().counts().total(m)
}

#[test]
fn any_shape_and_field_gets_a_circuit_no_worse_than_the_plain_one() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for case in 0..120 {
        let field = Gf2m::with_degree(1 + case % 16).unwrap();
        let (rows, columns) = (rng.random_range(1..9), rng.random_range(1..9));
        // Many entries, and so whole rows and columns, are zero.
        let (entries, kept) = (dense(field, rows, columns), random(BYTES, 64, case.into()));
        let entry = |row, column| {
            entries.get(row, column) * u16::from(kept[8 * row + column] < 2 * case as u16)
        };
        let matrix = Matrix::from_fn(field, rows, columns, entry).unwrap();
        let plain = cyclotome_circuit::Operator::from(&matrix)
            .plain_circuit()
            .counts()
            .total(field.degree());
        assert_eq!(Matrix::parse(&matrix.to_string(), field), Ok(matrix.clone()));
        assert!(total(matrix) <= plain, "case {case}");
    }
}

#[test]
fn structure_is_found() {
    let instructions = |matrix: Matrix| {
        let kernel = MatrixKernel::search(matrix, &with_effort(0)).unwrap();
        Cost::shuffles(8).of(kernel.product().circuit())
    };
    let unstructured = instructions(dense(BYTES, 16, 16));
    let line = random(BYTES, 32, 2);
    let of = |entry: &dyn Fn(usize, usize) -> u16| {
        instructions(Matrix::from_fn(BYTES, 16, 16, entry).unwrap())
    };

    let outer = |row: usize, column: usize| BYTES.mul(line[row], line[16 + column]);
    assert!(of(&|row, column| outer(row, column) ^ outer(column, row)) < unstructured / 2);
    assert!(of(&|row, column| line[row ^ column]) < unstructured * 3 / 4);
    assert!(of(&|row, column| line[16 + row - column]) < unstructured * 3 / 4);
}

#[test]
fn a_part_of_a_transform_is_recognised_and_gets_its_loops() {
    let checks =
        Matrix::from_fn(BYTES, 32, 255, |k, i| BYTES.pow(4, ((k + 3) * i) as u64)).unwrap();
    let transform = structure::as_transform(&checks).unwrap();
    assert_eq!((transform.root(), transform.outputs()), (4, 3..35));
    let kernel = MatrixKernel::search(checks, &with_effort(0)).unwrap();
    assert!(kernel.route().passes.len() > 1 && kernel.uses_circuit() == [true; 2]);
    assert!(structure::as_transform(&dense(BYTES, 4, 4)).is_none());
}

#[test]
fn a_large_dense_matrix_is_left_to_the_fused_product() {
    let kernel = MatrixKernel::search(dense(BYTES, 100, 100), &with_effort(0)).unwrap();
    assert!(kernel.uses_circuit() == [false; 2] && !kernel.uses_straight_line());
}

#[test]
fn a_bound_on_depth_is_kept_or_refused() {
    let mut search = with_effort(1);
    search.max_depth = Some(3);
    assert_eq!(MatrixProduct::search(dense(BYTES, 3, 8), &search).unwrap().circuit().depth(), 3);
    let error = MatrixProduct::search(dense(BYTES, 3, 9), &search).unwrap_err();
    assert_eq!(error, SearchError::TooShallow { bound: 3, least: 4 }.into());
}

#[test]
fn bad_matrices_are_refused() {
    let message = |rows, columns, entry| {
        Matrix::from_fn(BYTES, rows, columns, |_, _| entry).unwrap_err().to_string()
    };
    assert!(message(0, 3, 1).contains("at least one row"));
    assert!(message(usize::MAX, 2, 1).contains("at most 256 x 256"));
    assert!(message(2, 2, 256).contains("is not in GF(2^8)"));
    assert_eq!(Matrix::parse("1 3\n4 5 6\n1 3\n4 5 7\n", BYTES), Err(Error::SeveralMatrices(2)));
}

#[test]
fn the_additive_fft_is_proved_for_every_small_shape_and_some_large_ones() {
    let small = (1..=20).flat_map(|k| (1..=14).map(move |r| (k, r)));
    for (k, r) in small.chain([(200, 55), (1, 255), (255, 1), (33, 100)]) {
        let matrix = Matrix::for_shards(k, r).unwrap();
        let circuit = shards::by_additive_fft(matrix.shards().unwrap());
        MatrixProduct::new(matrix, circuit).unwrap();
    }
    let shape = Matrix::for_shards(32, 32).unwrap().shards().unwrap();
    assert_eq!(shards::by_additive_fft(shape).counts().multiplications, 2 * 80 - 31);
}
