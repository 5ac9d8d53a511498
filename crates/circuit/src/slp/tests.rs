use super::*;
use crate::testing::{awkward_matrix, seeded};
use crate::{
    BitMatrix, Budget, Builder, Circuit, Gate, Node, ProofError, Search, Transform, prove_matrix,
    prove_transform,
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

fn nist(inputs: &str, outputs: &str, gates: &str) -> String {
    format!(
        "begin circuit c\nInputs: {inputs}\nOutputs: {outputs}\nbegin SLP\n{gates}\nend SLP\nend circuit\n"
    )
}

/// A line for each gate and then each output. Inputs and gates are named by their place.
fn printed(
    circuit: &Circuit,
    name: impl Fn(usize) -> String,
    gate: impl Fn(String, String, String) -> String,
    output: impl Fn(usize, String) -> String,
) -> String {
    let name =
        |node: Node| if node == Node::ZERO { "0".to_owned() } else { name(node.index() - 1) };
    let gates = circuit.gates().map(|(node, found)| match found {
        Gate::Add(a, b) => gate(name(node), name(a), name(b)),
        Gate::Mul(..) => unreachable!(),
    });
    let outputs = circuit.outputs().iter().enumerate().map(|(k, &node)| output(k, name(node)));
    gates.chain(outputs).collect::<Vec<_>>().join("\n")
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
        "t1 = x0 + x1\nt01 = t1 + x2\nt001 = 0\nt900 = t01\ny0 = t900",
        "x3 = x0 + x1\nX4 = x3 + x2\ny0 = x4",
        "x4 = x1 + x2\ny1 = x4 + x3",
        "y1 = x0 + x1 + x2",
        "x[0] ^= x[1];\nx[0] ^= x[2];\ny[0] = x[0];",
        "Xor Count =  2\nx[ 2] = x[ 2] ^ x[ 1]\nx[ 2] = x[ 2] ^ x[ 0]    y[ 0]",
        "# note\nz:=0;\nx1:=-i0; x1:=x1-(i1+i2); the end\no0:=x1;",
        "It is:\n```\ny0 = x0 + x1 + x2\n```",
        &nist("c A1:A0", "x0", "xor y0 c A1\nXOR x0 y0 A0"),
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
fn a_whole_in_place_file_is_both_the_matrix_and_the_program() {
    // y0 is just x1, so only the reduced matrix says where it is.
    let text = "Original Matrix:\n01\n11\n\nReduced Matrix:\n01\n10\n\nXor Count = 1\n\
                x[ 0] = x[ 0] ^ x[ 1]    y[ 1]\n";
    let [matrix] = &crate::parse_matrices(text, None).unwrap()[..] else {
        panic!("not one matrix")
    };
    assert_eq!(matrix, &BitMatrix::from_fn(2, 2, |row, column| row + column > 0));
    assert_eq!(prove_matrix(&parse(text).unwrap()[0].circuit(0..2, 0..2).unwrap(), matrix), Ok(()));
}

#[test]
fn the_limit_is_on_gates_alone() {
    let full = format!("y0 = x0{}", "+x1".repeat(MAX_GATES));
    let circuit = parse(&full).unwrap()[0].circuit(0..2, 0..1).unwrap();
    assert_eq!(circuit.counts().additions, MAX_GATES);
    for one_more in [" + x1", " XOR x1"] {
        let error = parse(&(full.clone() + one_more)).unwrap_err().to_string();
        assert!(error.contains("more than 8388608 gates"), "{error}");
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
        ("x1 = x0\ny0 = x1", "line 1: `x1` cannot be assigned"),
        ("t = x0\nx0 = x1", "line 2: `x0` cannot be assigned"),
        ("# cyclotome-slp 1\ny1 = x1 + x2", "line 2: `x2` is not among x0 to x1"),
        ("o0:=i0*3+i1;", "line 1: `o0:=i0*3+i1` has a product"),
        ("o0:=(i0+i1;", "line 1: a bracket is never closed"),
        (&format!("o0:={}i0;", "(".repeat(9999)), "line 1: brackets are more than 256 deep"),
        (&nist("a b", "c", "AND c a b"), "line 5: `AND` is not a linear gate"),
        (&nist("a b", "c", "XOR d a b"), "line 6: `c` is needed here"),
        (&nist("a1:a3", "c", "XOR c a1 a2"), "line 6: the circuit declares 3 inputs and 1 output,"),
        (&nist("a1:a99999999999", "c", ""), "line 2: more than 4096 names"),
        ("begin circuit\nInputs: a\nOutputs: a\nbegin SLP", "line 4: these gates have no `end"),
        (
            "Original Matrix:\n11\nReduced Matrix:\n01\nXor Count = 1\nx[0] = x[0] ^ x[1] y[0]",
            "line 4: this row and line 6 disagree",
        ),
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
    fn every_tools_program_is_read_back(rows in 1..12usize, n in 1..12usize, seed: u64) {
        let search = Search { budget: Budget::Effort(0), ..Search::default() };
        let circuit = search.minimise(&awkward_matrix(rows, n, seed)).unwrap();
        let plus = |t, a, b| format!("{t} = {a} + {b}");
        let gates = printed(
            &circuit,
            |i| if i < n { format!("U{}", n - 1 - i) } else { format!("x{i}") },
            |t, a, b| format!("XOR {t} {a} {b}"),
            |k, name| format!("EQUAL S{} {name}", k + 1),
        );
        let plinopt = printed(
            &circuit,
            |i| if i < n { format!("i{i}") } else { format!("y{i}") },
            |t, a, b| format!("{t}:={a}-{b};"),
            |k, name| format!("o{k}:=-{name};"),
        );
        let mut texts = vec![
            nist(&format!("U{}:U0", n - 1), &format!("S1:S{rows}"), &gates),
            printed(&circuit, |i| format!("x{i}"), plus, |k, name| format!("y{k} = {name}")),
            printed(&circuit, |i| format!("x{}", i + 1), plus, |k, name| format!("y{} = {name}", k + 1)),
        ];
        // With no input, nothing says whose program it is.
        texts.extend(plinopt.contains('i').then_some(plinopt));
        for text in texts {
            prop_assert_eq!(parse(&text).unwrap()[0].circuit(0..n, 0..rows), Ok(circuit.clone()), "{}", text);
        }
    }

    #[test]
    fn a_program_in_place_does_its_row_operations(
        steps in prop::collection::vec((0..5usize, 1..5usize), 1..30),
    ) {
        let mut registers = [1u8, 2, 4, 8, 16];
        let mut text = String::new();
        for (to, offset) in steps {
            let from = (to + offset) % 5;
            registers[to] ^= registers[from];
            text += &format!("x[{to:2}] = x[{to:2}] ^ x[{from:2}]    y[{:2}]\n", 4 - to);
        }
        text.extend((0..5).map(|k| format!("y{k} = x{}\n", 4 - k)));
        let matrix = BitMatrix::from_fn(5, 5, |row, column| registers[4 - row] >> column & 1 == 1);
        let circuit = parse(&text).unwrap()[0].circuit(0..5, 0..5).unwrap();
        prop_assert_eq!(prove_matrix(&circuit, &matrix), Ok(()));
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
