//! `cyclotome gen --matrix`, and `check` on its circuits.

use crate::Shell;

const GEN: &str = "cyclotome gen --matrix mds.txt --poly 0x11b --effort 0";

#[test]
fn a_circuit_on_symbols_is_proved_and_can_be_continued() {
    let shell = Shell::new();
    let summary = shell.json(&format!("{GEN} --emit slp -o mix.slp"));
    assert_eq!((&summary["name"], &summary["poly"]), (&"matrix_product".into(), &0x11b.into()));
    for options in ["--poly 0x11b", ""] {
        let checked = shell.json(&format!("cyclotome check mix.slp --matrix mds.txt {options}"));
        assert_eq!(checked["total"], summary["total"]);
    }
    shell.run("tail -n +2 mix.slp | cyclotome check --matrix mds.txt --poly 0x11b");
    shell.run("cyclotome gen --matrix mds.txt --poly 0x11b --effort 1 --start mix.slp -o mix.rs");

    let wrong = shell
        .exits(1, "sed 1s/3/5/ mds.txt > other.txt; cyclotome check mix.slp --matrix other.txt");
    assert!(wrong.err.contains("y0") && wrong.err.contains("should be 0x5"), "{}", wrong.err);
}

#[test]
fn bad_requests_name_their_causes_and_change_nothing() {
    let shell = Shell::new();
    shell.write("wide.txt", "1 ".repeat(257));
    shell.write("two.txt", "1 3\n1 2 3\n1 3\n4 5 6\n");
    let before = (shell.files(), shell.text("mds.txt"));
    for (options, cause) in [
        ("--matrix wide.txt --poly 0x11d", "is 1 x 257, and a kernel's may be at most 256 x 256"),
        ("--matrix two.txt --poly 0x11d", "there are 2 matrices"),
        ("--matrix mds.txt", "--poly"),
        ("--matrix mds.txt --poly 0x3", "line 1"),
        ("--matrix mds.txt --poly 0x11b --len 5", "cannot be used with"),
        ("--matrix mds.txt --poly 0x11b --max-depth 1", "2"),
        ("--matrix missing.txt --poly 0x11b", "missing.txt"),
    ] {
        let message = shell.exits(2, &format!("cyclotome gen {options} -o out.rs")).err;
        assert!(message.contains(cause), "{options}: {message}");
    }
    shell.exits(2, &format!("{GEN} -o mds.txt"));
    assert_eq!((shell.files(), shell.text("mds.txt")), before);
}
