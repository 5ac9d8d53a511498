//! A product in two stages, as a cyclotomic FFT has: a few multiples of each input, and then sums.
//!
//! The entries of a column span a space over GF(2). An input is multiplied only by a basis of that,
//! so all else is a binary matrix.

use super::Matrix;
use crate::tuning::matrix::MOST_SEARCHED_ONES;
use cyclotome_circuit::{BitMatrix, Builder, Circuit, Node, Worker};
use cyclotome_field::LinearMap;

/// Which constants the inputs are multiplied by.
#[derive(Clone, Copy)]
pub enum Basis {
    /// The least of each column's own entries, which keeps the binary matrix sparse.
    Entries,
    /// The powers of x, with which a pattern of entries is the same in every column.
    Powers,
}

pub fn circuit(matrix: &Matrix, basis: Basis, worker: &Worker<'_>) -> Circuit {
    let mut builder = Builder::new(matrix.column_count());
    let mut products = Vec::new();
    // For each product, whether each output takes it.
    let mut uses: Vec<Vec<bool>> = Vec::new();
    for (column, input) in builder.inputs().into_iter().enumerate() {
        let entries = matrix.column(column);
        let constants = basis.of(&entries);
        let coordinates = LinearMap::coordinates(&constants).expect("a basis is independent");
        for (bit, &constant) in constants.iter().enumerate() {
            products.push(builder.mul(input, constant));
            uses.push(
                entries.iter().map(|&entry| coordinates.apply(entry) >> bit & 1 == 1).collect(),
            );
        }
    }
    let sums =
        BitMatrix::from_fn(matrix.row_count(), uses.len(), |row, product| uses[product][row]);
    let outputs = match sums.plain_additions() {
        1..=MOST_SEARCHED_ONES => builder.embed(&worker.matrix(&sums), &products),
        _ => four_russians(&mut builder, &sums, &products),
    };
    builder.finish(outputs)
}

impl Basis {
    fn of(self, entries: &[u16]) -> Vec<u16> {
        if let Self::Powers = self {
            let bits = entries.iter().fold(0, |bits, entry| bits | entry);
            return (0..16).map(|bit| 1 << bit).filter(|power| bits & power != 0).collect();
        }
        // A product with 1 is free, so that is offered first.
        let mut offers = [&[1], entries].concat();
        offers.sort_unstable();
        let mut basis = Vec::new();
        for offer in offers {
            basis.push(offer);
            if LinearMap::coordinates(&basis).is_none() {
                basis.pop();
            }
        }
        basis
    }
}

/// Arlazarov, Dinic, Kronrod and Faradzev's method. The terms are taken a few at a time, and each
/// output adds just one of the sums of those few.
fn four_russians(builder: &mut Builder, sums: &BitMatrix, terms: &[Node]) -> Vec<Node> {
    let rows = sums.row_count();
    let per_term = |&size: &usize| 1000 * (rows + (1 << size) - size - 1) / size;
    let size = (1..=8).min_by_key(per_term).expect("there are sizes");

    let mut outputs = vec![Node::ZERO; rows];
    for (index, terms) in terms.chunks(size).enumerate() {
        for (row, output) in outputs.iter_mut().enumerate() {
            // The builder makes each beginning of a sum only once.
            let chosen = (index * size..).zip(terms).filter(|&(column, _)| sums.get(row, column));
            let sum = chosen.fold(Node::ZERO, |sum, (_, &term)| builder.add(sum, term));
            *output = builder.add(*output, sum);
        }
    }
    outputs
}
