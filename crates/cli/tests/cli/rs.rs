//! `cyclotome rs`.

use crate::{BINARY, Shell, bytes};
use serde_json::{Value, json};
use std::io::{Read, Write};
use std::process::{Command, Stdio};

const SMALL: &str = "--text --poly 0x13 --fcr 1 -n 7 -k 2";

/// A shell whose coded.bin is data.bin in DVB's code, with one error in word 1 and twenty in word 3.
fn with_damage() -> Shell {
    let shell = Shell::new();
    shell.run("cyclotome rs encode data.bin --code dvb -o coded.bin");
    let mut coded = shell.read("coded.bin");
    [204 + 9].into_iter().chain(3 * 204..3 * 204 + 20).for_each(|at| coded[at] ^= 0x5a);
    shell.write("coded.bin", coded);
    shell
}

#[test]
fn any_file_makes_the_round_trip() {
    let shell = Shell::new();
    for (len, code) in [
        (0, "--code dvb"),
        (1, "--code dvb"),
        (5_000_001, "--code ccsds-255-223-dual"),
        (999, "--code atsc -k 10"),
        (999, "--poly 0x12d --fcr 3 -n 20 -k 13 --prim 7 --order low-first"),
        (223 * 5 * 70, "--code ccsds-255-223-conventional --interleave 5"),
        (1002, "--poly 0x1100b --fcr 0 -n 300 -k 280"),
    ] {
        shell.write("data.bin", bytes(len));
        shell.run(&format!(
            "cyclotome rs encode data.bin {code} | cyclotome rs decode {code} | cmp - data.bin"
        ));
    }
}

#[test]
fn text_has_erasures_and_failures() {
    let shell = Shell::new();
    assert_eq!(
        shell.run(&format!("echo 0,0x9 | cyclotome rs encode {SMALL}")).out,
        "0 9 12 2 3 1 9\n"
    );
    shell.write("words.txt", "? ? 12 2 3 0 ?\n? ? ? ? ? ? 9\n0 9 12 0 3 0 9\n");
    let decode =
        |options: &str| shell.exits(1, &format!("cyclotome rs decode words.txt {SMALL} {options}"));
    assert_eq!(decode("").out, "0 9\nuncorrectable\n0 9\n");
    assert_eq!(
        decode("--on-failure drop --keep-parity --method transform").out,
        "0 9 12 2 3 1 9\n".repeat(2)
    );
    assert!(decode("--max-errors 1").err.contains("the first failures are at line 2, 3"));
}

#[test]
fn a_failed_word_passes_or_is_dropped_and_is_reported() {
    let shell = with_damage();
    let said = shell
        .exits(1, "cyclotome rs decode coded.bin --code dvb -o out.bin --report report.jsonl")
        .err;
    assert!(
        said.contains("25 clean, 1 corrected (1 symbol), 1 failed") && said.contains("offset 612"),
        "{said}"
    );
    let mut expected = shell.read("data.bin");
    expected[3 * 188..][..20].iter_mut().for_each(|byte| *byte ^= 0x5a);
    assert!(shell.read("out.bin") == expected);

    let report: Vec<Value> =
        shell.text("report.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    let second = json!({ "index": 1, "offset": 204, "status": "corrected", "corrected": 1, "positions": [9], "words": [1] });
    assert!(report.len() == 27 && report[1] == second && report[3]["status"] == "failed");

    shell.exits(1, "cyclotome rs decode coded.bin --code dvb --on-failure drop -o out.bin");
    expected.drain(3 * 188..4 * 188);
    assert!(shell.read("out.bin") == expected);
}

#[test]
fn interleaving_spreads_a_burst() {
    let (shell, code) = (Shell::new(), "--code dab-plus --interleave 4");
    shell.write("data.bin", bytes(440));
    shell.run(&format!("cyclotome rs encode data.bin {code} -o coded.bin"));
    let mut coded = shell.read("coded.bin");
    assert!(coded[..440] == bytes(440));
    coded[100..120].fill(0);
    shell.write("coded.bin", coded);
    shell.run(&format!("cyclotome rs decode coded.bin {code} | cmp - data.bin"));
}

#[test]
fn the_other_words_of_a_failed_frame_are_corrected() {
    let (shell, mut frame) = (Shell::new(), vec![0; 2 * 204]);
    (0..20).for_each(|at| frame[2 * at] = 1 + at as u8);
    let expected = frame[..2 * 188].to_vec();
    frame[1] = 9;
    shell.write("frame.bin", frame);
    shell.exits(1, "cyclotome rs decode --code dvb --interleave 2 frame.bin -o out.bin");
    assert_eq!(shell.read("out.bin"), expected);
}

#[test]
fn the_wrong_basis_gets_a_hint() {
    let script = "cyclotome rs encode data.bin --code ccsds-255-223-dual | cyclotome rs decode --code ccsds-255-223-conventional";
    assert!(Shell::new().exits(1, script).err.contains("check the basis, fcr and order"));
}

#[test]
fn a_bad_end_comes_after_all_that_was_good() {
    let shell = Shell::new();
    for (input, options, written, cause) in [
        (vec![0; 204 + 16], "decode --code dvb", 188, "offset 204"),
        (vec![0; 2 * 188 + 188], "encode --code dvb --interleave 2", 408, "must be whole"),
        ([vec![0; 13], vec![64; 11]].concat(), "encode --code jt65", 63, "offset 13"),
        (vec![0; 2 * 514 + 3], "encode --code kp4", 2 * 544, "two bytes"),
    ] {
        shell.write("input.bin", input);
        let ran = shell.exits(2, &format!("cyclotome rs {options} input.bin"));
        assert!(ran.out.len() == written && ran.err.contains(cause), "{options}: {}", ran.err);
    }
}

#[test]
fn a_live_pipe_gets_each_frame_at_once() {
    let cases = [
        (SMALL, b"0 9\n0".to_vec(), b"0 9 12 2 3 1 9\n".to_vec()),
        ("--code dvb", vec![0; 190], vec![0; 204]),
    ];
    for (code, input, expected) in cases {
        let mut command = Command::new(BINARY);
        command
            .args(["rs", "encode"])
            .args(code.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let (mut child, mut found) = (command.spawn().unwrap(), vec![1; expected.len()]);
        child.stdin.as_mut().unwrap().write_all(&input).unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut found).unwrap();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(found, expected);
    }
}

#[test]
fn bad_codes_name_their_cause() {
    let shell = Shell::new();
    for (code, cause) in [
        ("", "name a code"),
        ("--code dbv", "dvb"),
        ("--code qr -n 26", "-n and -k"),
        ("--code dvb -n 16", "no message"),
        ("--poly 0x11d -n 9 -k 5", "--fcr"),
        ("--poly 0x11b --fcr 0 -n 9 -k 5", "not primitive"),
        ("--poly 0x11d --fcr 0 -n 256 -k 5", "255"),
        ("--poly 0x11d --fcr 0 -n 9 -k 9", "below n"),
        ("--poly 0x11d --fcr 0 -n 52 -k 5 --prim 5", "factor 5"),
        ("--poly 0x11b --fcr 0 -n 52 -k 5 --alpha 2", "order 51"),
        ("--poly 0x11b --fcr 0 -n 9 -k 5 --alpha 0x100", "not a non-zero element"),
        ("--code dvb --interleave 99999999", "at most"),
    ] {
        shell.refuses(&format!("cyclotome rs encode data.bin {code}"), cause);
    }
    shell.refuses("cyclotome rs decode data.bin --code dvb -o out --report ./out", "the same file");
    shell.refuses(&format!("echo hello world | cyclotome rs encode {SMALL}"), "no symbols");
    shell.refuses(&format!("echo 1 2 3 | cyclotome rs encode {SMALL}"), "line 1");
}
