//! The patterns that make a matrix cheaper than its entries.

use super::Matrix;
use cyclotome_circuit::{Builder, Circuit, Node, Transform};

/// The part of a Fourier transform that the matrix is, as a Reed-Solomon code's checks are.
pub fn as_transform(matrix: &Matrix) -> Option<Transform> {
    let (field, rows, columns) = (matrix.field(), matrix.row_count(), matrix.column_count());
    if rows < 2 || columns < 2 {
        return None;
    }
    // Entry (k, i) is `root^((k0 + k) * (i0 + i))`. So a step along row k multiplies by `root^(k0 + k)`.
    let ratio = |a: u16, b: u16| Some(field.mul(a, field.inverse(b)?));
    let along = |row: usize| ratio(matrix.get(row, 1), matrix.get(row, 0));
    let root = ratio(along(1)?, along(0)?)?;
    let len = field.order_of(root)? as usize;
    let whole = Transform::over(field, len).ok()?.with_root(root.into()).ok()?;

    let logarithm = |element: u16| (0..len).find(|&exponent| whole.power(exponent) == element);
    let first_output = logarithm(along(0)?)?;
    let first_input = logarithm(ratio(matrix.get(1, 0), matrix.get(0, 0))?)?;
    let part = whole.with_inputs(first_input..first_input + columns).ok()?;
    let part = part.with_outputs(first_output..first_output + rows).ok()?;

    let entry = |k: usize, i: usize| part.power((first_output + k) * (first_input + i));
    (Matrix::tabulate(field, rows, columns, entry) == *matrix).then_some(part)
}

/// A matrix of low rank r is `left * right`, where `left` is r of its columns, and `right` is its
/// reduced echelon form. `circuit` finds a circuit for each.
pub fn by_rank(matrix: &Matrix, mut circuit: impl FnMut(&Matrix) -> Circuit) -> Option<Circuit> {
    let (field, rows, columns) = (matrix.field(), matrix.row_count(), matrix.column_count());
    let (pivots, echelon) = reduced_echelon_form(matrix);
    let rank = pivots.len();
    if rank == 0 || rank == rows.min(columns) {
        return None;
    }
    let left = Matrix::tabulate(field, rows, rank, |row, at| matrix.get(row, pivots[at]));
    let right = Matrix::tabulate(field, rank, columns, |row, column| echelon[row][column]);

    let mut builder = Builder::new(columns);
    let middle = builder.embed(&circuit(&right), &builder.inputs());
    let outputs = builder.embed(&circuit(&left), &middle);
    Some(builder.finish(outputs))
}

/// The column of each pivot, and the rows, by Gauss and Jordan.
fn reduced_echelon_form(matrix: &Matrix) -> (Vec<usize>, Vec<Vec<u16>>) {
    let field = matrix.field();
    let mut rows: Vec<Vec<u16>> =
        (0..matrix.row_count()).map(|row| matrix.row(row).to_vec()).collect();
    let mut pivots = Vec::new();
    for column in 0..matrix.column_count() {
        let rank = pivots.len();
        let leads = |row: usize| Some((row, field.inverse(rows[row][column])?));
        let Some((row, scale)) = (rank..rows.len()).find_map(leads) else { continue };
        let mut pivot = rows.remove(row);
        field.scale_slice(scale, &mut pivot).expect("u16 holds any element");
        for other in &mut rows {
            field.mul_add_slices(other[column], &pivot, other).expect("the rows are equally long");
        }
        rows.insert(rank, pivot);
        pivots.push(column);
    }
    (pivots, rows)
}

/// A matrix of blocks `[[A, B], [C, A]]` takes three products of half the size, as Karatsuba's formula
/// does. Toeplitz, circulant and dyadic matrices are of that form, and so are their three halves.
///
/// With `t = A (u + v)`, the product with `[u, v]` is `[t + (A + B) v, t + (A + C) u]`.
pub fn by_halves(matrix: &Matrix, mut circuit: impl FnMut(&Matrix) -> Circuit) -> Option<Circuit> {
    let (rows, columns) = (matrix.row_count() / 2, matrix.column_count() / 2);
    if 2 * rows != matrix.row_count() || 2 * columns != matrix.column_count() {
        return None;
    }
    let block = |entry: &dyn Fn(usize, usize) -> u16| {
        Matrix::tabulate(matrix.field(), rows, columns, entry)
    };
    let a = block(&|row, column| matrix.get(row, column));
    if a != block(&|row, column| matrix.get(rows + row, columns + column)) {
        return None;
    }
    let a_plus_b = block(&|row, column| a.get(row, column) ^ matrix.get(row, columns + column));
    let a_plus_c = block(&|row, column| a.get(row, column) ^ matrix.get(rows + row, column));

    let mut builder = Builder::new(2 * columns);
    let inputs = builder.inputs();
    let (u, v) = inputs.split_at(columns);
    let sum = add(&mut builder, u, v);
    let shared = builder.embed(&circuit(&a), &sum);
    let upper = builder.embed(&circuit(&a_plus_b), v);
    let lower = builder.embed(&circuit(&a_plus_c), u);
    let outputs = [add(&mut builder, &shared, &upper), add(&mut builder, &shared, &lower)].concat();
    Some(builder.finish(outputs))
}

fn add(builder: &mut Builder, a: &[Node], b: &[Node]) -> Vec<Node> {
    a.iter().zip(b).map(|(&a, &b)| builder.add(a, b)).collect()
}
