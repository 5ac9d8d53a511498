//! Other tools' matrices and programs, through the command.

use crate::Shell;

/// y0 = x0 + x1 + x2 and y1 = x1 + x2, in two XORs.
const PROGRAMS: [&str; 5] = [
    "begin circuit\nInputs: a1:a3\nOutputs: s t\nbegin SLP\nXOR t a2 a3\nXOR s a1 t\nend SLP\n",
    "y2 = x2 + x3\ny1 = x1 + y2\n",
    "X3 = x1 + x2\ny0 = x0 + X3\ny1 = X3\n",
    "o1:=i1-i2;\no0:=-i0+o1;\n",
    "x[ 1] = x[ 1] ^ x[ 2]    y[ 1]\nx[ 0] = x[ 0] ^ x[ 1]    y[ 0]\n",
];

#[test]
fn every_layout_of_program_is_proved_or_found_wrong_and_can_be_continued() {
    let shell = Shell::new();
    shell.write("right.txt", "1 1 1\n0 1 1\n");
    shell.write("wrong.txt", "1 1 1\n1 0 1\n");
    for program in PROGRAMS {
        shell.write("program.txt", program);
        assert_eq!(shell.json("cyclotome check program.txt --matrix right.txt")["additions"], 2);
        shell.exits(1, "cyclotome check program.txt --matrix wrong.txt");
        shell.run("cyclotome xor right.txt --start program.txt --effort 0 -o next.slp");
        shell.run("cyclotome check next.slp --matrix right.txt");
    }
}

#[test]
fn one_circuit_serves_a_repeated_matrix_and_no_other() {
    let shell = Shell::new();
    shell.write("program.txt", PROGRAMS[3]);
    shell.write("same.txt", "[1 1 1; 0 1 1]\n[1 1 1; 0 1 1]");
    shell.write("other.txt", "[1 1 1; 0 1 1]\n[1 1 1; 1 0 1]");
    shell.run("cyclotome check program.txt --matrix same.txt");
    shell.run("cyclotome xor same.txt --start program.txt --effort 0");
    shell.refuses("cyclotome check program.txt --matrix other.txt", "1 circuit, but 2 matrices");
}

#[test]
fn a_matrix_market_file_of_elements_is_no_table_of_triples() {
    let shell = Shell::new();
    shell.write("m.mtx", "%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 1 2\n1 2 3\n");
    shell.write("m.txt", "[2 3]");
    shell.run(
        "cyclotome xor m.mtx --poly 0x13 --effort 0 | cyclotome check --matrix m.txt --poly 0x13",
    );
}

#[test]
#[ignore = "needs the shared data"]
fn the_inputs_of_the_shared_data_have_their_results() {
    let shell = Shell::new();
    let folder = crate::repository().join("../shared/data/inputs");
    shell.run(&format!("cp -f '{}'/* .", folder.display()));
    for matrix in ["matrix.mtx", "matrix.alist", "matrix-c-array.txt", "matrix-fenced.txt"] {
        shell.run(&format!(
            "cyclotome xor {matrix} --effort 0 | cyclotome check --matrix matrix.txt"
        ));
    }
    assert_eq!(
        shell.run("cyclotome xor matrices-titled.txt --effort 0 --json").out.lines().count(),
        2
    );
    for layout in ["nist", "one-based", "x-temporaries", "plinopt", "in-place"] {
        let matrix = if layout == "in-place" { "matrix-in-place.txt" } else { "matrix.txt" };
        let verdict =
            shell.json(&format!("cyclotome check program-{layout}.txt --matrix {matrix}"));
        assert_eq!(verdict["additions"], 3);
    }
    for (layout, field, expected) in [
        ("column", "2^3", "0 4 2 0 2 6 3\n"),
        ("prompt", "13", "10 8 11 1\n"),
        ("signed", "17", "2 13 0 6\n"),
    ] {
        assert_eq!(
            shell.run(&format!("cyclotome dft vector-{layout}.txt --field {field}")).out,
            expected
        );
    }
}
