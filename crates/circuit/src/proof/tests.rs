//! A proof must find a fault wherever it is: in any lane, any part of a lane, and any batch.

use crate::{BitMatrix, Builder, Circuit, Gf2m, Node, Operator, ProofError, Proved};

/// Each row summed by itself, with `stray` added to the last output.
fn plain(
    rows: usize,
    columns: usize,
    entry: impl Fn(usize, usize) -> u16,
    stray: Option<usize>,
) -> Circuit {
    let mut builder = Builder::new(columns);
    let inputs = builder.inputs();
    let mut outputs = Vec::new();
    for row in 0..rows {
        let terms: Vec<Node> =
            (0..columns).map(|column| builder.mul(inputs[column], entry(row, column))).collect();
        outputs.push(builder.sum(terms));
    }
    outputs[rows - 1] = builder.add(outputs[rows - 1], stray.map_or(Node::ZERO, |at| inputs[at]));
    builder.finish(outputs)
}

fn fault(result: Result<Proved, ProofError>) -> (usize, usize, u16) {
    match result {
        Err(ProofError::Wrong { output, input, found, expected }) => {
            (output, input, found ^ expected)
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_stray_input_is_found_on_symbols_and_on_bits() {
    for (poly, columns) in [(0b11, 1100), (0xb, 200), (0x11d, 70), (0x409, 40)] {
        let field = Gf2m::new(poly).unwrap();
        let m = field.degree() as usize;
        let entry =
            move |row: usize, column: usize| ((row * 77 + column * column / 3) % (1 << m)) as u16;
        let operator = Operator::new(field, 3, columns, entry);
        let matrix = BitMatrix::from_elements(field, 3, columns, entry);
        let on_symbols = |stray| Proved::new(plain(3, columns, entry, stray), operator.clone());
        let on_bits = |stray| {
            let circuit =
                plain(3 * m, columns * m, |row, column| matrix.get(row, column).into(), stray);
            Proved::on_bits(circuit, operator.clone())
        };

        assert!(on_symbols(None).is_ok() && on_bits(None).is_ok());
        for input in [0, 1, 15, 16, 33, columns / 2, columns - 1] {
            assert_eq!(fault(on_symbols(Some(input))), (2, input, 1));
            let bit = input % m;
            assert_eq!(fault(on_bits(Some(m * input + bit))), (3 * m - 1, input, 1 << bit));
        }
    }
}

#[test]
fn only_a_circuit_on_bits_includes_the_conversion() {
    let field = Gf2m::new(0x13).unwrap();
    let operator = Operator::new(field, 1, 1, |_, _| 1).converting(field.multiplier(2));
    let times = |factor: u16| {
        let matrix = BitMatrix::from_elements(field, 1, 1, |_, _| factor);
        plain(4, 4, |row, column| matrix.get(row, column).into(), None)
    };
    assert!(Proved::new(plain(1, 1, |_, _| 1, None), operator.clone()).is_ok());
    assert!(Proved::on_bits(times(2), operator.clone()).is_ok());
    assert!(Proved::on_bits(times(1), operator).is_err());
}
