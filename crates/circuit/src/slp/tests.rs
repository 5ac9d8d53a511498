use super::*;
use crate::testing::{awkward_matrix, seeded};
use crate::{
    BitMatrix, Budget, Builder, ProofError, Search, Transform, prove_matrix, prove_transform,
};
use proptest::prelude::*;

const DFT3: &str = "# cyclotome-slp 1 len=3 poly=0x7 root=0x2 inputs=0..3 outputs=0..3
t0 = x1 + x2
y0 = x0 + t0
t1 = t0 * 0x2
t2 = x0 + t1
y1 = x2 + t2
y2 = x1 + t2
";

fn proof_of(text: &str) -> Result<(), ProofError> {
    let program = parse(text).unwrap().remove(0);
    prove_transform(&program.circuit(0..3, 0..3).unwrap(), program.transform().unwrap())
}

fn error_of(text: &str) -> String {
    parse(text).and_then(|programs| programs[0].circuit(0..2, 0..1)).unwrap_err().to_string()
}

#[test]
fn version_1_is_read_proved_and_written_back() {
    assert_eq!(proof_of(DFT3), Ok(()));
    let circuit = parse(DFT3).unwrap()[0].circuit(0..3, 0..3).unwrap();
    assert_eq!(write_transform(&circuit, &Transform::new(3).unwrap()), DFT3);
    assert_eq!(
        (circuit.counts().multiplications, circuit.counts().additions, circuit.depth()),
        (1, 5, 3)
    );
}

#[test]
fn a_corrupted_circuit_fails_its_proof() {
    let wrong = ProofError::Wrong { output: 1, input: 1, found: 3, expected: 2 };
    assert_eq!(proof_of(&DFT3.replace("* 0x2", "* 0x3")), Err(wrong));
    assert!(matches!(proof_of(&DFT3.replace("* 0x2", "* 0x5")), Err(ProofError::Constant { .. })));
    assert!(matches!(
        proof_of(&DFT3.replace("y2 = x1", "y2 = x0")),
        Err(ProofError::Wrong { output: 2, .. })
    ));
}

#[test]
fn other_spellings_mean_the_same() {
    let matrix = BitMatrix::from_fn(1, 3, |_, _| true);
    for text in [
        "\u{feff}t0=x0^x1;\r\ny0=t0^x2; // done\r\n",
        "y[0] = x[0] XOR x[1] xor x[2]",
        "a := XOR(X0, x_1)\nY0 := a ⊕ x2",
        "XOR t1 x0 x1\nXOR y0 t1 x2",
    ] {
        let circuit = parse(text).unwrap()[0].circuit(0..3, 0..1).unwrap();
        assert_eq!(
            (prove_matrix(&circuit, &matrix), circuit.counts().additions),
            (Ok(()), 2),
            "{text}"
        );
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, message) in [
        ("", "line 1: there is no circuit"),
        ("# cyclotome-slp 2\n", "line 1: the format's version is `2`"),
        ("# cyclotome-slp 1 len=8\n", "line 1: the length 8 is even"),
        ("t = x0\n\ny0 = t + u", "line 3: `u` is used before it is assigned"),
        ("t = x0\nt = x1", "line 2: `t` is assigned twice"),
        ("x0 = x1", "line 1: `x0` cannot be assigned"),
        ("y0 = x0 +", "line 1: a name is missing"),
        ("y0 = x0 & x1", "line 1: expected `+`"),
        ("y0 = x0 * x1", "line 1: `x0 * x1` is not a name times a constant"),
        ("y0 = x2", "line 1: `x2` is not among x0 to x1"),
        ("y0 = x0\ny1 = x0", "line 2: `y1` is not among y0 to y0"),
        ("t = x0", "line 1: output y0 is never assigned"),
    ] {
        assert!(error_of(text).starts_with(message), "{text}: {}", error_of(text));
    }
}

#[test]
fn a_chain_of_a_million_gates_needs_no_stack() {
    let mut builder = Builder::new(2);
    let inputs = builder.inputs();
    let last = (0..1_000_000).fold(inputs[0], |sum, _| builder.add(sum, inputs[1]));
    let circuit =
        parse(&write_network(&builder.finish(vec![last]))).unwrap()[0].circuit(0..2, 0..1).unwrap();
    assert_eq!(circuit.depth(), 1_000_000);
    let matrix = BitMatrix::from_fn(1, 2, |_, column| column == 0);
    assert_eq!(Search::default().minimise_from(&matrix, &circuit).unwrap().counts().additions, 0);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn networks_make_the_round_trip(rows in 1..20usize, columns in 1..20usize, seed: u64) {
        let search = Search { budget: Budget::Effort(0), ..Search::default() };
        let circuit = search.minimise(&awkward_matrix(rows, columns, seed)).unwrap();
        let programs = parse(&write_network(&circuit).repeat(2)).unwrap();
        prop_assert_eq!(programs.len(), 2);
        prop_assert_eq!(programs[1].circuit(0..columns, 0..rows), Ok(circuit));
    }

    #[test]
    fn any_text_gives_a_circuit_or_a_line_number(
        text in prop_oneof![".*", "(# cyclotome-slp 1 (len=[0-9]{1,3} )?(root=[0-9])?\n)?([xyt0é\\[\\]0-3=+*^ (,);#]{0,12}\n){0,4}"],
    ) {
        match parse(&text).and_then(|programs| programs[0].circuit(0..2, 0..2)) {
            Ok(circuit) => prop_assert_eq!(circuit.outputs().len(), 2),
            Err(error) => prop_assert!((1..=text.len() + 1).contains(&error.line())),
        }
    }
}
