//! `cyclotome bch`.

use crate::{Shell, bytes};

const NAND: &str = "--poly 0x201b -t 8 --bytes 512";

#[test]
fn a_damaged_file_of_many_shares_is_mended_and_reported() {
    let shell = Shell::new();
    let data = bytes(3000 * 512 + 7);
    shell.write("data.bin", &data);
    let ran = shell.run(&format!("cyclotome bch encode data.bin {NAND} -o coded.bin"));
    assert_eq!(ran.err.trim(), "BCH(4200,4096): 3001 words encoded");

    let mut coded = shell.read("coded.bin");
    assert_eq!((coded.len(), &coded[525..1037]), (data.len() + 3001 * 13, &data[512..1024]));
    coded[2900 * 525 + 1] ^= 0x81;
    *coded.last_mut().unwrap() ^= 1;
    shell.write("coded.bin", coded);
    let ran =
        shell.run(&format!("cat coded.bin | cyclotome bch decode {NAND} -o copy.bin --report r"));
    assert!(
        ran.err.contains("3001 words: 2999 clean, 2 corrected (3 bits), 0 failed"),
        "{}",
        ran.err
    );
    assert!(shell.read("copy.bin") == data);
    let report = shell.text("r");
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(
        lines[2900],
        r#"{"index":2900,"offset":1522500,"status":"corrected","corrected":2,"positions":[8,15],"words":[2]}"#
    );
    assert!(lines[3000].contains(r#""positions":[159]"#));
}

#[test]
fn a_failed_word_passes_or_is_dropped() {
    let shell = Shell::new();
    shell.run(&format!("cyclotome bch encode data.bin {NAND} -o coded.bin"));
    let (mut coded, mut data) = (shell.read("coded.bin"), bytes(5000));
    for at in 0..3 {
        coded[525 + at] ^= 0xff;
        data[512 + at] ^= 0xff;
    }
    shell.write("coded.bin", coded);
    let ran = shell.exits(1, &format!("cyclotome bch decode coded.bin {NAND} -o copy.bin"));
    assert!(ran.err.contains("the first failures are at offset 525"));
    assert!(shell.read("copy.bin") == data);
    shell.exits(1, &format!("cyclotome bch decode coded.bin {NAND} --on-failure drop -o copy.bin"));
    assert!(shell.read("copy.bin") == [&data[..512], &data[1024..]].concat());

    let ran = shell
        .exits(1, &format!("cyclotome bch decode coded.bin {NAND} --bit-order lsb -o copy.bin"));
    assert!(ran.err.contains("every word failed"));
}

#[test]
fn text_and_hex_are_the_words_of_the_standards() {
    let shell = Shell::new();
    let out = |script: &str| shell.run(script).out;
    for code in ["--code qr-format", "-n 15 -k 5", "--poly x^4+x+1 -t 3 -k 5 --bit-order lsb"] {
        assert_eq!(
            out(&format!("echo 0 0 1 0 1 | cyclotome bch encode --text {code}")),
            "001010011011100\n"
        );
        assert_eq!(
            out(&format!("echo 111010011011101 | cyclotome bch decode --text {code}")),
            "00101\n"
        );
    }
    let idle = format!("{:032b}", 0x7a89c197);
    let script =
        format!("echo {idle} | cyclotome bch decode --text --packed --code pocsag --keep-parity");
    assert_eq!(out(&script).trim(), idle);
    let pocsag = "--hex --code pocsag";
    assert_eq!(out(&format!("echo 7cd210 | cyclotome bch encode {pocsag}")), "7cd210bb00\n");
    assert_eq!(out(&format!("echo 7cd210 | cyclotome bch encode {pocsag} --packed")), "7cd215d8\n");
    let decode = format!("cyclotome bch decode {pocsag} --packed --keep-parity");
    assert_eq!(out(&format!("echo 0xFA89C195 7c d2 15 d8 | {decode}")), "7a89c197\n7cd215d8\n");
    let ran = shell.exits(1, &format!("printf '7cd215d8\\nfa89c195' | {decode} --max-errors 1"));
    assert!(ran.out == "7cd215d8\nuncorrectable\n" && ran.err.contains("at line 2"));
}

#[test]
fn data_in_the_spare_bits_is_warned_of() {
    let encode = |hex: &str| {
        Shell::new().run(&format!("echo {hex} | cyclotome bch encode --hex --code qr-format"))
    };
    assert!(encode("05").err.contains("the first 5 bits of each 8"));
    assert!(!encode("28").err.contains("warning"));

    let decode = |hex: &str, code: &str| {
        Shell::new()
            .run(&format!("echo {hex} | cyclotome bch decode --hex --packed --code {code}"))
            .err
    };
    assert!(decode("0537", "qr-format").contains("shift it up by 1"));
    assert!(!decode("7a89c197", "pocsag").contains("warning"));
}

#[test]
fn likely_mistakes_have_hints() {
    let shell = Shell::new();
    let says = |code: i32, script: &str, hint: &str| {
        let err = shell.exits(code, script).err;
        assert!(err.contains(hint), "{script}\n{err}");
    };
    says(2, "echo 7cd215d8 | cyclotome bch decode --hex --code pocsag", "give --packed");
    says(
        1,
        "echo 111011111000100 | cyclotome bch decode --text --code qr-format",
        "such as a mask",
    );
    says(1, "cyclotome bch decode data.bin --poly 0x409 -t 17 --bytes 64", "parity to 22 bytes");
    says(1, &format!("head -c 600 data.bin | cyclotome bch decode {NAND}"), "has 75 of 525 bytes");
    says(0, "cyclotome bch encode data.bin -n 3240 -k 3072", "dvb-s2-short-1/4 has the same sizes");
}

#[test]
fn every_listed_code_makes_the_round_trip() {
    let shell = Shell::new();
    let list = shell.run("cyclotome bch codes").out;
    let names: Vec<&str> = list.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names.len(), 24);
    for name in names {
        shell.run(&format!(
            "cyclotome bch encode data.bin --code {name} | cyclotome bch decode --code {name} | cmp - data.bin"
        ));
    }
}

#[test]
fn bad_options_and_input_are_named() {
    let shell = Shell::new();
    for (options, cause) in [
        ("", "name a code"),
        ("-t 4 --bytes 512", "--poly is missing"),
        ("--poly 0x201b -t 4", "give --bytes or -k"),
        ("--poly 0x11b -t 4 --bytes 8", "not primitive"),
        ("--poly x^40+1 -t 4 --bytes 8", "degree 40"),
        ("--poly 0x201b -t 4 --bytes 1024", "(1017 bytes)"),
        ("-n 63 -k 40", "(63,39) with t = 4"),
        ("-n 32400 -k 32208", "give --code dvb-s2-normal-1/2"),
        ("-n 3000 -k 2986", "give that field's --poly"),
        ("--code dvb-s2", "names several codes"),
        ("--code pocsag --bytes 3", "the most data is 21 bits"),
        ("--code pocsag data.bin -o data.bin", "is the input"),
    ] {
        shell.refuses(&format!("cyclotome bch encode {options} </dev/null"), cause);
    }
    shell.refuses(
        "echo 0101 | cyclotome bch encode --text --code qr-format",
        "line 1: the line has 4 bits",
    );
    shell.refuses("echo 7cd215?? | cyclotome bch decode --hex --packed --code pocsag", "erasure");
    shell.refuses(&format!("head -c 13 data.bin | cyclotome bch decode {NAND}"), "cut off");
}
