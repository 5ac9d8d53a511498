//! `cyclotome xor`, and `check` on matrices.

use crate::{MATRIX, Shell};

#[test]
fn every_method_gives_a_proved_network() {
    let shell = Shell::new();
    for (cse, most) in [("best", 6), ("fast", 6), ("classic", 7), ("paar", 8)] {
        let summary = shell.json(&format!("cyclotome xor matrix.txt --cse {cse} -o network.slp"));
        assert!(summary["additions"].as_u64().unwrap() <= most, "{cse}");
        assert_eq!(
            shell.json("cyclotome check network.slp --matrix matrix.txt")["additions"],
            summary["additions"]
        );
    }
}

#[test]
fn a_matrix_of_elements_keeps_a_depth_bound() {
    let shell = Shell::new();
    shell.run("cyclotome xor mds.txt --poly 0x11b --max-depth 3 --effort 1 -o network.slp");
    let summary = shell.json("cyclotome check network.slp --matrix mds.txt --poly 0x11b");
    assert!(
        summary["depth"] == 3
            && summary["inputs"] == 32
            && summary["additions"].as_u64().unwrap() < 125
    );
    shell.refuses("cyclotome xor mds.txt --poly 0x11b --max-depth 2", "reach is 3");
}

#[test]
fn several_matrices_give_several_networks() {
    let shell = Shell::new();
    shell.write("two.txt", format!("2\n4 5\n{MATRIX}2 2\n1 1\n0 1\n"));
    let verdicts =
        shell.run("cyclotome xor two.txt --effort 0 | cyclotome check --matrix two.txt").out;
    assert_eq!(verdicts.matches("proved").count(), 2);
}

#[test]
fn check_reads_other_programs_and_names_the_wrong_output() {
    let shell = Shell::new();
    let program =
        "a = x0 ^ x4\nb = x2 XOR x3\ny0 = a + b\ny1 = y0 ^ x1\ny2 = y1 ^ x2\ny3 = b ^ x1\n";
    shell.write("right.slp", program);
    shell.write("wrong.slp", program.replace("y1 ^ x2", "y1 ^ x3"));
    assert!(
        shell.run("cyclotome check right.slp --matrix matrix.txt").out.contains("6 XORs, depth 4")
    );
    assert!(shell.exits(1, "cyclotome check wrong.slp --matrix matrix.txt").err.contains("y2"));
    shell.refuses("cyclotome xor matrix.txt --start wrong.slp", "y2");
    shell.refuses("echo 'y0 = x0 + t9' | cyclotome check --matrix matrix.txt", "line 1");
}

#[test]
fn a_chain_of_a_million_gates_is_checked_and_emitted() {
    let shell = Shell::new();
    let links: String =
        (1..1_000_000).map(|at| format!("t{at} = t{} + x{}\n", at - 1, at % 2)).collect();
    shell.write("chain.slp", format!("t0 = x0 + x2\n{links}y0 = t999999\n"));
    shell.write("row.txt", "0 0 1\n");
    assert_eq!(
        shell.json("ulimit -s 1024; cyclotome check chain.slp --matrix row.txt")["depth"],
        1_000_000
    );
    shell.run(
        "ulimit -s 1024; cyclotome xor row.txt --start chain.slp --effort 0 --emit c -o chain.c",
    );
}

#[test]
fn a_network_in_rust_compiles_and_runs() {
    let shell = Shell::new();
    shell.write(
        "main.rs",
        "mod network;\nfn main() { print!(\"{:?}\", network::xor_network([1u8, 2, 4, 8, 16])) }",
    );
    let script = "cyclotome xor matrix.txt --effort 0 --emit rust -o network.rs; rustc -D warnings main.rs; ./main";
    assert_eq!(shell.run(script).out, "[29, 31, 27, 14]");
}

#[test]
fn bad_matrices_are_refused_with_their_line() {
    let shell = Shell::new();
    for (text, options, cause) in [
        ("1 0 1\n1 1\n", "", "line 2"),
        ("1 0 1\n1 2 1\n", "", "line 2"),
        ("1 2\n3 16\n", "--poly 0x13", "line 2"),
        ("3 3\n1 0 1\n1 1 0\n", "", "line"),
        ("5000 5000\n", "", "4096"),
        ("", "", "no matrix"),
    ] {
        shell.write("bad.txt", text);
        shell.refuses(&format!("cyclotome xor bad.txt {options}"), cause);
    }
}

#[test]
#[ignore = "needs the shared data"]
fn the_formats_of_the_shared_data_have_their_ones() {
    let (shell, folder) = (Shell::new(), crate::repository().join("../shared/data/matrix-formats"));
    for (file, rows, ones) in
        [("tan_peyrin_aes_tabs.txt", 32, 184), ("plinopt_f32_montgomery_l.sms", 13, 33)]
    {
        let said =
            shell.run(&format!("cyclotome xor '{}' --effort 0", folder.join(file).display())).err;
        assert!(said.contains(&format!("the plain matrix: {} XORs", ones - rows)), "{said}");
    }
}
