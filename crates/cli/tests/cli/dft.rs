//! `cyclotome dft`.

use crate::Shell;

#[test]
fn each_method_follows_the_definition() {
    // Over GF(11), the default root of order 5 is 4.
    let shell = Shell::new();
    for method in ["auto", "bluestein", "rader", "direct"] {
        let ran =
            shell.run(&format!("echo 1 2 0 0 0 | cyclotome dft --field 11 --method {method}"));
        assert!(ran.out == "3 9 0 8 7\n" && ran.err.contains("root 4"), "{method}");
    }
}

#[test]
fn each_line_has_its_own_length_and_comes_back() {
    let (shell, text) = (Shell::new(), "1 2 3 4 5\n255\n9 8 7\n");
    shell.write("words.txt", text);
    let command = "cyclotome dft --field 2^8 --poly x^8+x^4+x^3+x+1";
    assert_eq!(shell.run(&format!("{command} words.txt | {command} --inverse")).out, text);
}

#[test]
fn it_says_when_it_takes_a_kernel() {
    let ran =
        Shell::new().run("echo 0 1 0 0 0 0 0 | cyclotome dft --field 8 --poly 0xd --root x^3");
    assert!(ran.out == "1 5 6 4 3 2 7\n" && ran.err.contains("kernel dft7"), "{}", ran.out);
}

#[test]
fn vectors_are_read_as_other_tools_print_them() {
    let shell = Shell::new();
    for (text, field, expected) in [
        ("1\n2\n0\n0\n0\n", "11", "3 9 0 8 7\n"),
        ("Out[4]: GF([1, 2, 0, 0, 0], order=11)", "GF(11)", "3 9 0 8 7\n"),
        ("-10 -9 0 -0 0", "11**1", "3 9 0 8 7\n"),
        ("0 1 0", "GF(2^4)", "1 6 7\n"),
        ("0 1 0", "2**4", "1 6 7\n"),
    ] {
        shell.write("vector.txt", text);
        let ran = shell.run(&format!("cyclotome dft vector.txt --field '{field}'"));
        assert!(ran.out == expected && !ran.err.contains("warning"), "{text}: {}", ran.err);
    }
}

#[test]
fn doubtful_input_gets_one_warning() {
    let shell = Shell::new();
    for (text, expected, warning) in
        [("10 01\n10 01\n", "0 9\n0 9\n", "hex"), ("", "", "no symbols")]
    {
        shell.write("vector.txt", text);
        let ran = shell.run("cyclotome dft vector.txt --field 11");
        assert!(ran.out == expected && ran.err.matches(warning).count() == 1, "{}", ran.err);
    }
}

#[test]
fn bad_input_names_its_cause() {
    let shell = Shell::new();
    for (line, options, cause) in [
        ("1 2", "6^2", "not prime"),
        ("1 2", "3^41", "2^64"),
        ("1 2", "3^2 --poly x^2+2", "reducible"),
        ("1 2 0 1 1", "3^2", "4 and 8"),
        ("1 9", "3^2", "outside the field"),
        ("1,000 2,000", "65537", "ambiguous"),
        ("1 -1", "3^2", "prime field"),
        ("1 2.5", "3^2", "line 1"),
        ("1 2 0 0", "3^2 --root 2", "order 4"),
        ("1 2 0 0", "3^2 --method rader", "prime length"),
    ] {
        shell.refuses(&format!("echo {line} | cyclotome dft --field {options}"), cause);
    }
}
