//! Encoders and decoders in C, run beside our own codec.

use crate::channel::{CCSDS, Channel, DVB, JT65, KP4, Named, SMALL};
use crate::{Shell, c::GCC};
use cyclotome::rs::{Order, Params};
use rand::RngExt;

const CHECKED: &str = "-Wshadow -fsanitize=address,undefined -fno-sanitize-recover=all";

/// A word, and its erasures.
type Call = (Vec<u16>, Vec<i64>);

/// For each call: the word encoded again, what the decoder returned, and what it left.
fn run((code, params): Named, optimize: &str, calls: &[Call]) -> Vec<(Vec<u16>, i64, Vec<u16>)> {
    let shell = Shell::new();
    for name in ["encode", "decode"] {
        let options = format!("--stage {name}r --optimize {optimize} --name {name} --effort 0");
        shell
            .run(&format!("cyclotome gen {code} {options} --emit c -o {name}.c --header {name}.h"));
    }
    let line = |(word, erasures): &Call| {
        let numbers = erasures.iter().copied().chain(word.iter().map(|&symbol| symbol.into()));
        format!(
            "{}{}\n",
            erasures.len(),
            numbers.map(|number| format!(" {number}")).collect::<String>()
        )
    };
    shell.write("calls.txt", calls.iter().map(line).collect::<String>());
    shell.write("main.c", include_str!("codec.c"));
    let (n, bits) = (params.n, params.poly.ilog2().next_multiple_of(8));
    let build = format!("{GCC} {CHECKED} -O0 -DSYMBOL=uint{bits}_t main.c encode.c decode.c");
    let result = |line: &str| {
        let numbers: Vec<i64> =
            line.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let word = |numbers: &[i64]| numbers.iter().map(|&symbol| symbol as u16).collect();
        (word(&numbers[..n]), numbers[n], word(&numbers[n + 1..]))
    };
    let results: Vec<_> =
        shell.run(&format!("{build}; ./a.out < calls.txt")).out.lines().map(result).collect();
    assert_eq!(results.len(), calls.len());
    results
}

fn check(code: Named, words: usize) {
    let mut channel = Channel::new(code.1);
    let mut damaged = Vec::new();
    for index in 0..words {
        let count =
            if index % 2 == 0 { 0 } else { channel.rng.random_range(1..=code.1.parity() + 1) };
        let (word, mut erasures) = channel.damaged(index, count);
        if index % 3 == 0 {
            erasures.extend(erasures.first().copied());
        }
        damaged.push((word, erasures));
    }
    let call = |(word, erasures): &(Vec<u16>, Vec<usize>)| {
        (word.clone(), erasures.iter().map(|&at| at as i64).collect())
    };
    let calls: Vec<Call> = damaged.iter().map(call).collect();

    for optimize in ["speed", "size"] {
        for ((word, erasures), found) in damaged.iter().zip(run(code, optimize, &calls)) {
            let mut encoded = word.clone();
            channel.code.encode(&mut encoded).unwrap();
            let expected = match channel.decode(word, erasures) {
                Some((corrected, count)) => (encoded, count as i64, corrected),
                None => (encoded, -1, word.clone()),
            };
            assert_eq!(found, expected, "{} for {optimize}, with {erasures:?}", code.0);
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn standard_codes_agree_with_our_codec() {
    [DVB, CCSDS, KP4, JT65].into_iter().for_each(|code| check(code, 140));
}

#[test]
#[ignore = "needs gcc"]
fn small_codes_fail_on_just_the_words_that_our_codec_does() {
    SMALL.into_iter().for_each(|code| check(code, 2000));
}

#[test]
#[ignore = "needs gcc"]
fn fields_that_have_no_circuits_and_codes_that_have_no_tables_agree_too() {
    let mirrored = Params::new(0x1100b, 65000, 300, 270).with_order(Order::LowFirst);
    check(("--poly 0x1100b --fcr 65000 -n 300 -k 270 --order low-first", mirrored), 28);
    check(("--poly 0x8003 --fcr 1 -n 1500 -k 100", Params::new(0x8003, 1, 1500, 100)), 2);
}

#[test]
#[ignore = "needs gcc"]
fn bad_input_is_a_failure_but_an_erased_symbol_may_hold_anything() {
    let (code, n) = (SMALL[0], SMALL[0].1.n);
    let word = Channel::new(code.1).codeword();
    let mut outside = word.clone();
    outside[3] |= 0xf0;
    let calls = [
        (outside.clone(), vec![3]),
        (outside, vec![4]),
        (word.clone(), vec![-1]),
        (word.clone(), vec![n as i64]),
        (word.clone(), vec![i32::MIN.into()]),
    ];
    for optimize in ["speed", "size"] {
        let results = run(code, optimize, &calls);
        assert_eq!((results[0].1, &results[0].2), (1, &word));
        // The encoder ignores the bits above the field's.
        assert_eq!(results[0].0[code.1.k..], word[code.1.k..]);
        for ((given, _), (_, result, left)) in calls.iter().zip(&results).skip(1) {
            assert_eq!((*result, left), (-1, given));
        }
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn each_bench_passes_and_fails_when_one_constant_is_changed() {
    let shell = Shell::new();
    for stage in ["encoder", "decoder"] {
        for optimize in ["speed", "size"] {
            let options = format!("--stage {stage} --optimize {optimize} --effort 0 --emit c");
            shell.run(&format!(
                "cyclotome gen --code dvb {options} -o design.c --testbench bench.c"
            ));
            let script = format!("{GCC} design.c bench.c; ./a.out");
            assert_eq!(shell.run(&script).out, "PASS\n");
            shell.run("g++ -Wall -Wextra -Werror -fsyntax-only -x c++ design.c bench.c");

            // It has nothing that can be written, and calls nothing.
            let symbols =
                shell.run(&format!("{GCC} -Os -ffreestanding -c design.c; nm -P design.o")).out;
            assert!(
                symbols.lines().all(|line| "Ttr".contains(line.split(' ').nth(1).unwrap())),
                "{symbols}"
            );

            shell.write(
                "design.c",
                shell.text("design.c").replacen("k = 188", "k = 187", 1).replacen(
                    "_first = 0",
                    "_first = 1",
                    1,
                ),
            );
            assert!(shell.exits(1, &script).out.starts_with("FAIL"));
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn any_function_has_a_header() {
    let shell = Shell::new();
    shell.run("cyclotome gen --len 15 --effort 0 --emit c -o dft15.c --header dft15.h");
    shell.write(
        "main.c",
        "#include \"dft15.h\"\nint main(void) { uint8_t w[15] = {7}; dft15(w, w); return w[9]; }\n",
    );
    shell.exits(7, &format!("{GCC} main.c dft15.c; ./a.out"));
    shell.refuses("cyclotome gen --len 15 --emit c -o a.c --header a.c", "--header and -o");
    shell.refuses(
        "cyclotome gen --len 15 --emit c --testbench b.c --header b.c",
        "--header and --testbench",
    );
}
