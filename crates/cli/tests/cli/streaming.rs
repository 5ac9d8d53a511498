//! Encoders and decoders in Verilog, simulated beside our own codec.

use crate::channel::{CCSDS, Channel, DVB, JT65, KP4, Named, SMALL};
use crate::{Shell, verilog::SIMULATE};
use serde_json::Value;

const EMIT: &str = "--effort 0 --emit verilog -o design.v --testbench bench.v";

/// A packet that came out.
#[derive(Debug, PartialEq)]
struct Packet {
    symbols: Vec<u16>,
    failed: bool,
    corrected: usize,
}

/// A generated module, which is clean.
struct Module {
    shell: Shell,
    channel: Channel,
    symbols: usize,
    summary: Value,
    is_decoder: bool,
}

impl Module {
    fn new((code, params): Named, stage: &str, symbols: usize) -> Self {
        let shell = Shell::new();
        let command =
            format!("cyclotome gen {code} --stage {stage} --symbols {symbols} --name codec");
        println!("{command}");
        let summary = shell.json(&format!("{command} {EMIT}"));
        shell.run("verilator --lint-only -Wall design.v");
        shell.write("stream.v", include_str!("stream.v"));
        let is_decoder = stage.starts_with("decoder");
        Self { shell, channel: Channel::new(params), symbols, summary, is_decoder }
    }

    /// Sends packets, with pauses on both sides at a chance of `pauses` in 4. With none, it checks that
    /// words leave back to back, as late as the summary says.
    fn send(&self, packets: &[Vec<u16>], pauses: usize) -> Vec<Packet> {
        let (m, n) = (self.channel.m(), self.channel.params.n);
        let mut given = Vec::new();
        for packet in packets {
            for (index, beat) in packet.chunks(self.symbols).enumerate() {
                let is_last = u8::from((index + 1) * self.symbols >= packet.len());
                let padding = "x".repeat(m * (self.symbols - beat.len()));
                let data: String =
                    beat.iter().rev().map(|symbol| format!("{symbol:0m$b}")).collect();
                given.push(format!("{is_last}{padding}{data}\n"));
            }
        }
        self.shell.write("given.txt", given.concat());
        let beats = n.div_ceil(self.symbols);
        let parameters = [
            ("BITS", m * self.symbols),
            ("GIVEN", given.len()),
            (
                "WANTED",
                beats * packets.iter().map(|packet| packet.len().div_ceil(n)).sum::<usize>(),
            ),
            ("INTERRUPTED", (3 * given.len()).div_ceil(2 * packets.len())),
            ("PAUSES", pauses),
        ];
        let options = parameters.map(|(name, value)| format!("-Pstream.{name}={value}")).join(" ");
        let kind = if self.is_decoder { "-DDECODER" } else { "" };
        let script = format!("iverilog -g2005 {options} {kind} design.v stream.v; vvp -n a.out");
        let log = self.shell.run(&script).out;

        let events = |kind: &str| -> Vec<Vec<&str>> {
            log.lines()
                .filter_map(|line| Some(line.strip_prefix(kind)?.split(' ').collect()))
                .collect()
        };
        let (ins, outs) = (events("in "), events("out "));
        if pauses == 0 {
            let clock = |event: &Vec<&str>| event[0].parse::<u64>().unwrap();
            let first = clock(&ins[0]) + self.summary["latency"].as_u64().unwrap();
            assert!(outs.iter().map(clock).eq(first..first + outs.len() as u64));
        }
        outs.chunks(beats).map(|word| self.packet(word)).collect()
    }

    fn packet(&self, beats: &[Vec<&str>]) -> Packet {
        let (last, earlier) = beats.split_last().unwrap();
        assert!(last[2] == "1" && earlier.iter().all(|beat| beat[2..] == ["0", "0", "0"]));
        let number = |bits: &[u8]| u16::from_str_radix(str::from_utf8(bits).unwrap(), 2).unwrap();
        let bits = beats.iter().flat_map(|beat| beat[1].as_bytes().rchunks(self.channel.m()));
        let mut symbols: Vec<u16> = bits.map(number).collect();
        assert!(symbols.drain(self.channel.params.n..).all(|padding| padding == 0));
        let failed = last[3] == "1";
        if failed {
            symbols.clear();
        }
        Packet { symbols, failed, corrected: last[4].parse().unwrap() }
    }
}

fn packet(outcome: Option<(Vec<u16>, usize)>) -> Packet {
    let failed = outcome.is_none();
    let (symbols, corrected) = outcome.unwrap_or_default();
    Packet { symbols, failed, corrected }
}

fn check_encoder(code: Named, symbols: usize) {
    let mut module = Module::new(code, "encoder", symbols);
    let words: Vec<Vec<u16>> = (0..4).map(|_| module.channel.codeword()).collect();
    let messages: Vec<Vec<u16>> =
        words.iter().map(|word| word[code.1.message()].to_vec()).collect();
    let expected: Vec<Packet> = words.into_iter().map(|word| packet(Some((word, 0)))).collect();
    for pauses in [0, 2] {
        assert_eq!(module.send(&messages, pauses), expected);
    }
}

fn check_decoder(code: Named, options: &str, symbols: usize, words: usize) -> Module {
    let mut module = Module::new(code, &format!("decoder {options}"), symbols);
    let received: Vec<Vec<u16>> =
        (0..words).map(|index| module.channel.damaged(index, 0).0).collect();
    let expected: Vec<Packet> =
        received.iter().map(|word| packet(module.channel.decode(word, &[]))).collect();
    for pauses in [0, 2] {
        assert_eq!(module.send(&received, pauses), expected);
    }
    module
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn encoders_agree_with_our_codec() {
    for (code, widths) in
        [(DVB, &[1, 4, 8, 64][..]), (CCSDS, &[1, 5]), (KP4, &[2, 16]), (JT65, &[1, 3, 5, 64])]
    {
        widths.iter().for_each(|&symbols| check_encoder(code, symbols));
    }
    for code in SMALL {
        [1, 2, 7].into_iter().for_each(|symbols| check_encoder(code, symbols));
    }
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn decoders_of_standard_codes_agree_with_our_codec() {
    check_decoder(DVB, "", 1, 7);
    check_decoder(DVB, "--optimize size", 4, 7);
    check_decoder(DVB, "", 16, 7);
    check_decoder(CCSDS, "", 5, 5);
    check_decoder(CCSDS, "", 2, 4);
    check_decoder(KP4, "", 16, 4);
    check_decoder(KP4, "", 3, 4);
    check_decoder(JT65, "", 2, 4);
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn decoders_of_small_codes_fail_on_just_the_words_that_our_codec_does() {
    for code in SMALL {
        for (options, symbols) in [("--optimize size", 1), ("", 3), ("", 4), ("", 22)] {
            check_decoder(code, options, symbols, 140);
        }
    }
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn kr4_keeps_up_at_16_symbols_within_60_clocks() {
    let module = check_decoder(("--code kr4", cyclotome::rs::presets::KR4), "", 16, 4);
    assert!(module.summary["latency"].as_u64().unwrap() <= 60);
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn a_packet_of_the_wrong_length_does_not_displace_the_next() {
    for code in [SMALL[0], SMALL[5]] {
        let mut decoder = Module::new(code, "decoder", 2);
        let word = decoder.channel.codeword();
        // With zeros after it, this would be within reach of the word of zeros.
        let found = decoder.send(&[vec![0, 1], word.clone()], 1);
        assert_eq!(found, [packet(None), packet(Some((word.clone(), 0)))]);

        let mut too_long = word.clone();
        too_long.resize(word.len().next_multiple_of(2) + 2, 1);
        let whole = || packet(Some((word.clone(), 0)));
        assert_eq!(decoder.send(&[too_long, word.clone()], 1), [whole(), packet(None), whole()]);

        let encoder = Module::new(code, "encoder", 2);
        let mut filled = vec![0; code.1.n];
        filled[code.1.message().start + 1] = 1;
        encoder.channel.code.encode(&mut filled).unwrap();
        let found = encoder.send(&[vec![0, 1], word[code.1.message()].to_vec()], 1);
        assert_eq!(found, [packet(Some((filled, 0))), packet(Some((word, 0)))]);
    }
}

/// One of each template, and both kinds of solver.
const MODULES: [&str; 6] = [
    "--crc crc-32 --width 32 --no-keep",
    "--crc crc-16/xmodem --width 40",
    "--code dvb --stage encoder --symbols 3",
    "--code jt65 --stage encoder --symbols 2",
    "--code aztec-6 -n 40 -k 34 --stage decoder",
    "--code aztec-4 -n 14 -k 8 --stage decoder --symbols 4",
];

#[test]
#[ignore = "needs iverilog"]
fn each_bench_passes_and_fails_when_one_wire_of_any_network_is_changed() {
    let shell = Shell::new();
    for module in MODULES {
        shell.run(&format!("cyclotome gen {module} {EMIT}"));
        assert!(shell.run(SIMULATE).out.starts_with("PASS"), "{module}");
        let source = shell.text("design.v");
        let networks: Vec<usize> =
            source.match_indices("  wire t0 = x[").map(|(at, text)| at + text.len()).collect();
        assert!(!networks.is_empty());
        for at in networks {
            let (input, rest) = source[at..].split_once(']').unwrap();
            let neighbour = input.parse::<usize>().unwrap() ^ 1;
            shell.write("design.v", format!("{}{neighbour}]{rest}", &source[..at]));
            assert!(shell.exits(1, SIMULATE).out.contains("FAIL"), "{module}");
        }
    }
}

#[test]
#[ignore = "needs yosys"]
fn each_module_synthesises_with_no_latch_and_the_flip_flops_of_its_summary() {
    let shell = Shell::new();
    for module in MODULES {
        let summary = shell.json(&format!("cyclotome gen {module} {EMIT}"));
        let script = "read_verilog design.v; synth -flatten -auto-top -run :fine; techmap; opt -fast; \
            check -assert; select -assert-none t:*LATCH*; select -count t:*DFF*";
        let log = shell.run(&format!("yosys -p '{script}'")).out;
        let count = log.lines().find_map(|line| line.strip_suffix(" objects.")).unwrap();
        let (found, stated) =
            (count.parse::<u64>().unwrap(), summary["flip_flops"].as_u64().unwrap());
        // Synthesis removes the few that are constant, or the same as others.
        assert!(found <= stated && 10 * found >= 9 * stated, "{module}: {found}, not {stated}");
    }
}

#[test]
fn the_depth_of_every_network_is_bounded() {
    let shell = Shell::new();
    let command = "cyclotome gen --code dvb --stage decoder --symbols 8 --effort 0 --emit verilog";
    assert_eq!(shell.json(&format!("{command} --max-depth 6"))["depth"], 6);
    shell.refuses(&format!("{command} --max-depth 5"), "the least depth that we can reach is 6");
}

#[test]
fn a_files_name_chooses_the_language_and_its_header_says_which() {
    let shell = Shell::new();
    for (file, start) in [("encoder.v", "module rs204"), ("encoder.c", "void rs204")] {
        shell.run(&format!("cyclotome gen --code dvb --stage encoder --effort 0 -o {file}"));
        let source = shell.text(file);
        assert!(source.contains(start) && source.split('`').nth(1).unwrap().contains("--emit"));
    }
}

#[test]
fn what_cannot_be_made_is_refused() {
    let shell = Shell::new();
    for (options, cause) in [
        ("--stage decoder --emit verilog --symbols 0", "1 to 64 symbols, not 0"),
        ("--stage encoder --emit verilog --symbols 65", "1 to 64 symbols, not 65"),
        ("--stage encoder --emit c --symbols 2", "--emit verilog"),
        ("--stage syndromes --emit verilog --symbols 2", "--stage encoder or decoder"),
        ("--stage chien --emit c --optimize size", "--stage encoder or decoder"),
        ("--stage encoder --emit verilog --optimize size", "--stage decoder in Verilog"),
        ("--stage decoder", "--emit c or --emit verilog"),
        ("--stage decoder --emit verilog --width 64", "--symbols"),
        ("--stage decoder --emit verilog --pipeline 3", "no --pipeline"),
        ("--stage decoder --emit verilog --form tower", "--form is for an FFT"),
        ("--stage decoder --emit verilog --header d.h", "--header needs --emit c"),
        ("--stage decoder --emit verilog --name failed", "a signal of that name"),
    ] {
        shell.refuses(&format!("cyclotome gen --code dvb {options}"), cause);
    }
    let large = "--poly 0x201b --fcr 0 -n 20 -k 10 --stage encoder --emit verilog";
    shell.refuses(&format!("cyclotome gen {large}"), "at most GF(2^12)");
    for name in ["encoder", "decoder", "dut", "top", "rs", "fec"] {
        for stage in ["encoder", "decoder"] {
            shell
                .run(&format!("cyclotome gen {} --stage {stage} --name {name} {EMIT}", SMALL[1].0));
        }
    }
}
