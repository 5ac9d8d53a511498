//! CRCs in Verilog. Each bench sends the check message, and every length of the last beat.

use crate::{Shell, verilog::SIMULATE};

const EMIT: &str = "--effort 0 --emit verilog -o design.v --testbench bench.v";

#[test]
#[ignore = "needs iverilog"]
fn every_crc_of_the_catalogue_gives_its_check_value() {
    let shell = Shell::new();
    let list = shell.run("cyclotome gen --crc list").out;
    assert_eq!(list.lines().count(), 113);
    let names = list.lines().map(|line| line.split(' ').next().unwrap());
    for (name, bits) in names.zip([8, 16, 24, 32, 64, 72].into_iter().cycle()) {
        let summary = shell.run(&format!("cyclotome gen --crc {name} --width {bits} {EMIT}")).err;
        assert!(shell.run(SIMULATE).out.starts_with("PASS"), "{name}");

        // The generator's own tests hold the summary's check value to the catalogue's.
        let hex_after = |text: &str, marks: [&str; 2]| {
            let rest = marks.iter().fold(text, |text, mark| text.split_once(mark).unwrap().1);
            u128::from_str_radix(rest.split(['}', '\n']).next().unwrap(), 16).unwrap()
        };
        let in_bench = hex_after(&shell.text("bench.v"), ["expected[0] =", "'h"]);
        assert_eq!(in_bench, hex_after(&summary, ["check=", "0x"]), "{name}");
    }
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn the_narrowest_and_the_widest_are_clean_and_right() {
    let shell = Shell::new();
    let crcs = [
        "'width=1 poly=1'",
        "crc-32/iso-hdlc",
        "'width=128 poly=0x87 init=5 refin=true refout=false'",
    ];
    for (crc, bits) in
        crcs.into_iter().flat_map(|crc| [(crc, 8), (crc, 56)]).chain([(crcs[1], 512)])
    {
        for keep in ["", "--no-keep"] {
            shell.run(&format!("cyclotome gen --crc {crc} --width {bits} {keep} {EMIT}"));
            let ran = shell.run(&format!("verilator --lint-only -Wall design.v; {SIMULATE}"));
            assert!(ran.out.starts_with("PASS"), "{crc} at {bits} {keep}");
            assert_eq!(shell.text("design.v").contains("s_axis_tkeep"), keep.is_empty());
        }
    }
}

#[test]
fn a_module_names_the_command_that_makes_it_again() {
    let shell = Shell::new();
    let source = shell.run("cyclotome gen --crc 'width=8 poly=7 init=1' --width 16 --effort 0").out;
    assert_eq!(shell.run(source.split('`').nth(1).unwrap()).out, source);
}

#[test]
fn what_cannot_be_made_is_refused() {
    let shell = Shell::new();
    for (options, cause) in [
        ("--crc crc-32/iso-hdl --width 64", "nearest: crc-32/iso-hdlc"),
        ("--crc crc-32 --width 12", "whole bytes, from 8 to 512 bits a clock, not 12"),
        ("--crc crc-32 --width 520", "not 520"),
        ("--crc crc-32 --width 0", "not 0"),
        ("--crc crc-32", "--width 64"),
        ("--crc crc-32 --width 8 --emit c", "verilog only"),
        ("--crc crc-32 --width 8 --name crc", "a signal of that name"),
        ("--len 15 --no-keep", "--no-keep needs --crc"),
        ("--crc crc-32 --width 8 --code dvb", "cannot be used with"),
    ] {
        shell.refuses(&format!("cyclotome gen {options}"), cause);
    }
}
