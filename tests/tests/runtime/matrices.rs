//! Stored kernels of matrices, against the matrices. Between them they take each way to a product: a
//! circuit, a transform's passes, and the fused product on bytes and on wider symbols.

use crate::kernels::{held_apart, random};
use crate::{on_a_small_stack, transposed};
use cyclotome::{Backend, Gf2m, ShapeError};
use cyclotome_kernel::MatrixKernel;
use cyclotome_simd::Symbol;

stored!(mix_columns, checks, dense, wide);

fn product<S: Symbol>(field: Gf2m, matrix: &str, word: &[S]) -> Vec<S> {
    let term = |(entry, &symbol): (&str, &S)| {
        field.mul(entry.parse().unwrap(), symbol.into() & field.group_order() as u16)
    };
    let output = |row: &str| row.split(' ').zip(word).map(term).fold(0, |sum, term| sum ^ term);
    matrix.lines().map(output).map(S::truncate).collect()
}

fn check<S: Symbol, const IN: usize, const OUT: usize>(
    field: Gf2m,
    matrix: &str,
    kernel: &MatrixKernel<S>,
    one_word: fn(Backend, &[S; IN], &mut [S; OUT]),
) {
    let inputs = random::<S>(IN * 203);
    let outputs: Vec<S> = inputs.chunks(IN).flat_map(|word| product(field, matrix, word)).collect();
    for backend in Backend::available() {
        let mut found = [S::truncate(1); OUT];
        one_word(backend, inputs.first_chunk().unwrap(), &mut found);
        assert_eq!(found, outputs[..OUT], "one word on {}", backend.name());

        for count in [0, 1, 7, 31, 64, 65, 203] {
            let (case, forward) =
                (format!("{count} on {}", backend.name()), kernel.forward_on(backend));
            let (words, expected) = (&inputs[..count * IN], &outputs[..count * OUT]);
            let (table, mut found) = (transposed(words, IN), vec![S::truncate(1); count * OUT]);
            let mut apart = held_apart(&found, OUT);

            forward.batch_into(words, &mut found).unwrap();
            assert!(found == expected, "batch of {case}");
            forward.rows_into(&table, &mut found).unwrap();
            assert!(found == transposed(expected, OUT), "rows of {case}");
            forward.slices_into(&held_apart(&table, IN), &mut apart).unwrap();
            assert!(apart.concat() == found, "slices of {case}");
        }
    }
}

macro_rules! check {
    ($($name:ident),*) => {$(
        let matrix = include_str!(concat!("../../stored/", stringify!($name), ".txt"));
        check($name::FIELD, matrix, &$name::KERNEL, $name::forward_on);
    )*};
}

#[test]
fn products_match_their_matrices_on_every_back_end_within_a_small_stack() {
    on_a_small_stack(|| {
        check!(mix_columns, checks, dense, wide);
    });
}

#[test]
fn the_named_entry_points_give_the_example_of_fips_197() {
    let (column, expected) = ([0xd4, 0xbf, 0x5d, 0x30], [0x04, 0x66, 0x81, 0xe5]);
    let (mut one, mut batch, mut rows, mut apart) = ([0; 4], [[0; 4]], [0; 4], [[0]; 4]);
    mix_columns::forward(&column, &mut one);
    mix_columns::forward_batch(&[column], &mut batch).unwrap();
    mix_columns::forward_rows(&column, &mut rows).unwrap();
    mix_columns::forward_slices(&column.map(|symbol| [symbol]), &mut apart).unwrap();
    assert_eq!([one, batch[0], rows, apart.map(|[symbol]| symbol)], [expected; 4]);

    let error = mix_columns::forward_slices(&[[0]; 3], &mut apart).unwrap_err();
    assert!(matches!(error, ShapeError::RowCount { found: 3, expected: 4, .. }));
}
