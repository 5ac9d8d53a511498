//! `cyclotome gen`, and `check` on transforms.

use crate::Shell;

#[test]
fn the_summary_counts_the_circuit_that_is_written() {
    let shell = Shell::new();
    let summary = shell
        .json("cyclotome gen --len 63 --form dcfft --cse fast --effort 0 --emit slp -o dft.slp");
    let circuit = shell.text("dft.slp");
    let (products, sums) = (circuit.matches(" * ").count(), circuit.matches(" + ").count());
    assert!(
        circuit.starts_with(
            "# cyclotome-slp 1 len=63 poly=0x43 root=0x2 inputs=0..63 outputs=0..63\n"
        )
    );
    assert_eq!(
        (products, &summary["name"], &summary["form"]),
        (97, &"dft63".into(), &"dcfft".into())
    );
    let checked = shell.json("cyclotome check dft.slp");
    for (key, value) in [
        ("multiplications", 97),
        ("additions", sums),
        ("total", 11 * 97 + sums),
        ("len", 63),
        ("poly", 0x43),
        ("root", 2),
    ] {
        assert!(summary[key] == value && checked[key] == value, "{key}");
    }
}

#[test]
fn check_tells_one_transform_from_another() {
    let (shell, options) = (
        Shell::new(),
        "--len 15 --poly x^4+x^3+1 --root x^7 --inverse --inputs 2..9 --outputs 1..5",
    );
    shell.run(&format!("cyclotome gen {options} --effort 0 --emit slp -o dft.slp; cyclotome check dft.slp {options}"));
    let wrong = shell.exits(1, &format!("cyclotome check dft.slp {}", options.replace("x^7", "x")));
    assert!(wrong.err.contains("y1"), "{}", wrong.err);
}

#[test]
fn the_threads_do_not_change_the_result_and_the_seed_does() {
    let shell = Shell::new();
    let circuit = |options: &str| {
        shell.run(&format!("cyclotome gen --len 45 --effort 1 --emit slp {options}")).out
    };
    let alone = circuit("--threads 1");
    assert!(alone == circuit("--threads 3") && alone != circuit("--seed 1"));
}

#[test]
fn a_depth_bound_is_kept_or_refused_with_the_least_one() {
    let shell = Shell::new();
    for options in ["--len 15", "--len 31 --form scfft", "--len 15 --emit verilog"] {
        let command = format!("cyclotome gen {options} --effort 0 --max-depth");
        let message = shell.exits(2, &format!("{command} 2")).err;
        let least: u64 = message.split_whitespace().last().unwrap().parse().unwrap();
        assert!(shell.json(&format!("{command} {least}"))["depth"].as_u64().unwrap() <= least);
    }
}

#[test]
fn the_least_depth_in_gates_is_that_of_the_matrix_of_bits() {
    let shell = Shell::new();
    let stage = "cyclotome gen --code g709 --stage syndromes --emit verilog --effort 0";
    shell.refuses(&format!("{stage} --max-depth 10"), "the least depth that we can reach is 11");
    assert_eq!(shell.json(&format!("{stage} --max-depth 11"))["depth"], 11);
    shell.refuses(&format!("{stage} --max-depth 11 --form dcfft"), "with --form dcfft");
    let whole = "cyclotome gen --len 15 --emit verilog --max-depth 6 --binary-stage whole";
    shell.refuses(whole, "with --binary-stage whole");

    shell.write("mds.txt", "14 11 13 9\n9 14 11 13\n13 9 14 11\n11 13 9 14\n");
    let least = |job: &str| {
        let command = format!("cyclotome {job} mds.txt --poly 0x11b --emit verilog --max-depth 1");
        shell.exits(2, &command).err
    };
    assert_eq!(least("gen --matrix").split(' ').next_back(), least("xor").split(' ').next_back());
}

#[test]
fn the_binary_stage_is_named_and_can_be_forced() {
    let shell = Shell::new();
    let paper = "cyclotome gen --len 127 --form dcfft --cse fast --effort 0";
    assert_eq!(shell.json(paper)["binary_stage"], "split");
    let whole = shell.run(&format!("{paper} --binary-stage whole --emit c"));
    assert!(
        whole.err.contains("binary stage: whole") && whole.out.contains("--binary-stage whole")
    );
    shell.refuses("cyclotome gen --len 2047 --binary-stage whole", "only up to length 1023");
}

#[test]
fn a_search_goes_on_from_a_circuit() {
    let shell = Shell::new();
    let first = shell.json("cyclotome gen --len 31 --cse paar --effort 0 --emit slp -o dft.slp");
    let second = shell.json("cyclotome gen --start dft.slp --effort 1 --emit slp -o dft.slp");
    assert!(second["total"].as_u64() < first["total"].as_u64());
    shell.run("cyclotome check dft.slp --len 31");
}

#[test]
fn a_modulus_is_typed_as_a_polynomial_or_as_its_exponents() {
    let shell = Shell::new();
    let source =
        |modulus: &str| shell.run(&format!("cyclotome gen --effort 0 --modulus {modulus}")).out;
    let expected = source("128,7,2,1,0");
    for modulus in
        ["x^128+x^7+x^2+x+1", "'1 + X + x**2 + x^7 + x^128'", &format!("0x1{:032x}", 0x87)]
    {
        assert_eq!(source(modulus), expected, "{modulus}");
    }
    shell.refuses("cyclotome gen --modulus x^7+2x+1", "coefficient 2");
}

#[test]
fn bad_requests_name_their_cause() {
    let shell = Shell::new();
    for (options, cause) in [
        ("", "give a length"),
        ("--len 0", "odd"),
        ("--len 256", "odd"),
        ("--len 4097", "4095"),
        ("--len 19", "GF(2^16)"),
        ("--len 255 --poly 0x101", "reducible"),
        ("--len 7 --poly 0x13", "divide"),
        ("--len 15 --root x^3", "order"),
        ("--len 15 --outputs 3..3", "0..15"),
        ("--len 15 --outputs 9..2", "0..15"),
        ("--len 15 --inputs 0..16", "0..15"),
        ("--len 7 --name fn", "keyword"),
        ("--len 7 --emit c --name 'a*/b'", "ASCII letter"),
        ("--len 7 --emit verilog --name wire", "keyword"),
        ("--len 7 --pipeline 3", "--emit verilog"),
        ("--len 4095 -o missing/dft.rs", "cannot write"),
        ("--code qr --stage chien", "-n and -k"),
        ("--code dvb --stage chien --outputs 0..2", "cannot be used with"),
        ("--koa 3 --inverse", "cannot be used with"),
        ("--len 7 --emit c -o ./dft.c --testbench dft.c", "the same file"),
        ("--modulus 233,73,0", "reducible"),
    ] {
        shell.refuses(&format!("cyclotome gen {options}"), cause);
    }
}
