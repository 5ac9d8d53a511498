//! How all commands write: no file is lost, and no failure is hidden.

use crate::{Shell, bytes};

const OLD: &str = "precious";
/// Runs what follows with a standard output that nobody reads.
const UNREAD: &str = "exec > >(:); wait $!;";

/// With d.bin, which is larger than a pipe holds, its encoding c.bin, and the file old.
fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("d.bin", bytes(3_000_000));
    shell.write("old", OLD);
    shell.run("cyclotome rs encode --code dvb d.bin -o c.bin");
    shell
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let shell = Shell::new();
    for script in [
        "cyclotome rs encode --code dvb < /dev/zero",
        "cyclotome rs decode --code dvb -o /dev/stdout < /dev/zero",
        "{ yes 1 2 || true; } | cyclotome rs encode --text --code aztec-4 -n 7 -k 2",
    ] {
        let ran = shell.run(&format!("{script} | head -c 3"));
        assert_eq!((ran.out.len(), &*ran.err), (3, ""));
    }
    shell.run("{ yes 1 2 || true; } | cyclotome dft --field 3 | head -n 1");
}

#[test]
fn a_closed_report_does_not_cut_the_result_short() {
    shell()
        .run("cyclotome rs decode --code dvb c.bin -o old --report - | head -n 1; cmp old d.bin");
}

#[test]
fn a_closed_result_leaves_the_old_report() {
    let shell = shell();
    let ran = shell.exits(2, "cyclotome rs decode --code dvb c.bin --report old | head -c 1");
    assert!(ran.err.contains("old.partial") && shell.text("old") == OLD, "{}", ran.err);
}

#[test]
fn a_closed_pipe_hides_no_failure() {
    let shell = shell();
    shell.write("wrong.slp", "y0 = x0\ny1 = x0\ny2 = x0\ny3 = x0\n");
    shell.exits(1, &format!("{UNREAD} cyclotome check wrong.slp --matrix matrix.txt --json"));
    let ran = shell.exits(1, &format!("{UNREAD} cyclotome rs decode --code dvb d.bin"));
    assert!(ran.err.contains("failed"));
    shell.write("typo.txt", "1 2\n1 x\n");
    shell.refuses(&format!("{UNREAD} cyclotome dft --field 3 typo.txt"), "line 2");
    shell.refuses(
        "mkfifo pipe; head -c 1 pipe > /dev/null & cyclotome rs encode --code dvb d.bin -o pipe",
        "cannot write pipe",
    );
}

#[test]
fn a_pipe_may_come_from_the_file_that_it_replaces() {
    shell().run("cat d.bin | cyclotome rs encode --code dvb -o d.bin; cmp d.bin c.bin");
}

#[test]
fn a_failed_stream_leaves_the_old_file_and_names_its_own() {
    let shell = Shell::new();
    shell.write("old", OLD);
    shell.write("typo.txt", "1 2\n1 x\n");
    let note = "old is unchanged; the output so far is in old.partial";
    shell.refuses("cyclotome dft --field 3 typo.txt -o old", note);
    shell.refuses("printf '1 1\\n1 x' | cyclotome dft --field 3 -o old", "old.partial.2");
    shell.refuses("cyclotome dft --field 3 typo.txt -o new", "new is unfinished");
    let texts = ["old", "old.partial", "old.partial.2", "new"].map(|name| shell.text(name));
    assert_eq!(texts, [OLD, "0 2\n", "2 0\n", "0 2\n"]);
}

#[test]
fn failed_words_are_a_finished_result() {
    let shell = shell();
    shell.exits(1, "head -c 408 d.bin | cyclotome rs decode --code dvb -o old");
    assert!(shell.read("old").len() == 376 && !shell.path("old.partial").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let shell = Shell::new();
    for command in [
        "gen --len 3",
        "xor matrix.txt",
        "rs encode data.bin --code dvb",
        "dft matrix.txt --field 11",
    ] {
        shell.refuses(&format!("cyclotome {command} > /dev/full"), "cannot write standard output");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn one_output_is_not_replaced_if_the_other_fails() {
    let shell = shell();
    for command in [
        "rs decode --code dvb c.bin -o old --report /dev/full",
        "gen --len 3 --emit c --testbench old -o /dev/full",
    ] {
        shell.refuses(&format!("cyclotome {command}"), "cannot write /dev/full");
        assert_eq!(shell.text("old"), OLD);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let shell = Shell::new();
    shell.write("old", OLD);
    for command in ["gen --len 15 --effort 0", "rs encode data.bin --code dvb"] {
        shell.refuses(
            &format!("trap '' XFSZ; ulimit -f 1; cyclotome {command} -o old"),
            "cannot write old",
        );
    }
    assert_eq!(shell.text("old"), OLD);
    assert_eq!(shell.files(), ["data.bin", "matrix.txt", "mds.txt", "old", "old.partial"]);
}

#[test]
fn naming_the_input_as_the_output_loses_nothing() {
    let shell = Shell::new();
    shell.run("ln -s matrix.txt link.txt");
    for command in [
        "xor matrix.txt -o",
        "xor matrix.txt >>",
        "dft --field 11 < matrix.txt -o",
        "dft --field 11 < matrix.txt >>",
        "rs encode --code dvb matrix.txt -o",
        "rs encode --code dvb matrix.txt >>",
        "rs encode --code dvb matrix.txt -o /dev/fd/3 3>>",
        "rs decode --code dvb matrix.txt --report",
        "rs decode --code dvb matrix.txt -o out --report - >>",
    ] {
        shell.refuses(&format!("ulimit -f 99; cyclotome {command} link.txt"), "is the input");
    }
    assert_eq!(shell.text("matrix.txt"), crate::MATRIX);
    shell.refuses("cyclotome rs decode --code dvb data.bin --report out > out", "the same file");
}

#[test]
fn an_open_descriptor_is_added_to() {
    let shell = Shell::new();
    let circuit = shell.run("cyclotome xor matrix.txt --effort 0").out;
    for redirection in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>"] {
        shell.write("log", OLD);
        shell.run(&format!("cyclotome xor matrix.txt --effort 0 -o {redirection} log"));
        assert!(shell.text("log").starts_with(&format!("{OLD}{circuit}")), "{redirection}");
    }
}

#[test]
fn links_and_permissions_count_as_they_do_in_a_shell() {
    let shell = Shell::new();
    for command in ["xor matrix.txt --effort 0", "rs encode --code dvb data.bin"] {
        shell.run("rm -rf sub; mkdir sub; ln -s missing sub/link");
        shell.run(&format!("cyclotome {command} -o sub/link; test -L sub/link -a -s sub/missing"));
        shell.run(&format!("chmod 640 sub/missing; cyclotome {command} -o sub/link"));
        assert!(shell.run("test -L sub/link; ls -l sub/missing").out.starts_with("-rw-r-----"));

        shell.run("echo old > sub/locked; chmod 444 sub/locked");
        // The superuser may write any file.
        let is_locked = shell.run("test -w sub/locked || echo locked").out == "locked\n";
        shell.exits(if is_locked { 2 } else { 0 }, &format!("cyclotome {command} -o sub/locked"));
        assert_eq!(shell.read("sub/locked") == b"old\n", is_locked);
    }
    shell.refuses("ln -s loop loop; cyclotome xor matrix.txt -o loop", "cannot write loop");
    shell.refuses("cyclotome xor matrix.txt -o folder/", "it is a directory");
    shell.run(&format!("cyclotome xor matrix.txt --effort 0 -o {}", "n".repeat(255)));
}

#[test]
fn only_a_circuit_replaces_the_one_that_it_starts_from() {
    let shell = Shell::new();
    shell.run("cyclotome gen --len 7 --effort 0 --emit slp -o p.slp; cat p.slp p.slp > two.slp");
    shell.run("cyclotome xor matrix.txt --effort 0 -o n.slp");
    for command in [
        "gen --start p.slp -o p.slp",
        "gen --start p.slp --emit c --testbench p.slp",
        "gen --start two.slp --emit slp -o two.slp",
        "xor matrix.txt --start n.slp --emit verilog -o n.slp",
    ] {
        shell.refuses(&format!("cyclotome {command}"), "would be lost");
    }
    shell.run("cyclotome gen --start p.slp --effort 0 --emit slp -o p.slp; cyclotome check p.slp");
    shell.run("cyclotome xor matrix.txt --start n.slp --effort 0 -o n.slp");
}

#[test]
fn a_file_named_for_another_language_gets_a_warning() {
    let shell = Shell::new();
    let said = |command: &str| shell.run(&format!("cyclotome {command} --effort 0")).err;
    assert!(said("xor matrix.txt -o net.rs").contains("--emit rust"));
    assert!(said("gen --len 3 -o dft.v").contains("--emit verilog"));
    assert!(!said("xor matrix.txt -o net.slp").contains("warning"));
    assert!(!said("xor matrix.txt --emit slp -o net.rs").contains("warning"));
}

#[test]
fn an_error_in_the_tail_comes_with_the_summary() {
    let ran = Shell::new().exits(2, "head -c 410 /dev/zero | cyclotome rs decode --code dvb");
    assert!(ran.err.contains("2 words: 2 clean") && ran.err.contains("offset 408"), "{}", ran.err);
}
