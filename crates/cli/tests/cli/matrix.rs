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

#[test]
fn a_shard_encoder_is_named_for_its_shape_and_its_circuit_says_what_it_computes() {
    let shell = Shell::new();
    let summary = shell.json("cyclotome gen --shards 10+4 --effort 0 --emit slp -o parity.slp");
    assert_eq!((&summary["name"], &summary["multiplications"]), (&"shards10_4".into(), &14.into()));
    for options in ["", "--shards 10+4"] {
        let proved = shell.run(&format!("cyclotome check parity.slp {options}")).out;
        assert!(proved.contains("The parity of 10+4 shards"), "{proved}");
    }
    shell.exits(1, "sed '$s/+ .*/+ x0/' parity.slp | cyclotome check");
    shell.exits(1, "cyclotome check parity.slp --shards 10+3");
    for (emit, start) in
        [("c", "void shards4_2("), ("verilog", "module shards4_2"), ("rust", "forward_slices")]
    {
        let source = shell.run(&format!("cyclotome gen --shards 4+2 --effort 0 --emit {emit}")).out;
        assert!(source.contains(start) && source.contains("gen --shards 4+2"), "{source}");
    }
    for (options, cause) in [
        ("10", "K+R"),
        ("0+4", "k is 0"),
        ("4+0", "r is 0"),
        ("200+57", "limit is 256"),
        ("4+2 --poly 0x11b", "cannot be used with"),
        ("4+2 --basis ccsds-dual", "cannot be used with"),
    ] {
        shell.refuses(&format!("cyclotome gen --shards {options}"), cause);
    }
}

#[test]
#[ignore = "needs gcc and iverilog"]
fn a_shard_encoder_passes_its_testbenches() {
    Shell::new().run(
        "cyclotome gen --shards 5+3 --effort 0 --emit c -o s.c --testbench test.c
         gcc -std=c99 -Wall -Werror s.c test.c && ./a.out
         cyclotome gen --shards 5+3 --effort 0 --emit verilog -o s.v --testbench test.v
         iverilog s.v test.v && vvp a.out | grep PASS",
    );
}
