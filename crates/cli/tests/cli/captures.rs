//! `cyclotome rs` on what a link delivers: markers, hex and erasures.

use crate::{Shell, bytes};

const CCSDS: &str = "--code ccsds-255-223-dual --interleave 4";
const LINK: &str = "--code ccsds-255-223-dual --interleave 4 --sync 1acffc1d --randomizer ccsds";
const SMALL: &str = "--poly 0x11b --alpha 3 --fcr 1 -n 7 -k 3";

/// It has five frames of data in frames.bin, and those as they are sent in sent.bin.
fn with_frames() -> Shell {
    let shell = Shell::new();
    shell.write("frames.bin", bytes(5 * 892));
    shell.run(&format!("cyclotome rs encode frames.bin {LINK} -o sent.bin"));
    shell
}

#[test]
#[ignore = "needs the shared data"]
fn the_captures_of_the_shared_data_decode_as_they_are() {
    let (shell, folder) = (Shell::new(), crate::repository().join("../shared/data/ccsds"));
    let (folder, sync) = (folder.display(), "--sync 1acffc1d");
    let ran = shell.run(&format!(
        "cyclotome rs decode {folder}/snpp_7cadus.bin {LINK} | cmp - {folder}/snpp_7cadus.frames.bin
         cyclotome rs encode {folder}/snpp_7cadus.frames.bin {LINK} | cmp - {folder}/snpp_7cadus.bin
         cyclotome rs decode {folder}/aos_2cadus.hex {CCSDS} {sync} --hex -o aos.hex
         cyclotome rs encode aos.hex {CCSDS} {sync} --hex | tr a-f A-F | cmp - {folder}/aos_2cadus.hex"
    ));
    assert!(ran.err.contains("28 words: 28 clean") && ran.err.contains("8 words: 8 clean"));
    assert!(!ran.err.contains("warning"), "{}", ran.err);
}

#[test]
fn a_capture_is_decoded_and_its_gaps_are_reported() {
    let shell = with_frames();
    let sent = shell.read("sent.bin");
    shell.write("pass.bin", [&sent[1000..3072], b"gap", &sent[3072..5000]].concat());
    let ran = shell.run(&format!("cyclotome rs decode pass.bin {LINK} -o data --report report"));
    assert!(shell.read("data") == shell.read("frames.bin")[892..4 * 892]);
    let skips = "skipped 931 bytes in 3 places:\n  24 bytes at offset 0: no marker\n  \
                 3 bytes at offset 2072: no marker\n  \
                 904 bytes at offset 3099: a last frame that is not whole\n";
    assert!(ran.err.ends_with(skips), "{}", ran.err);
    let last: serde_json::Value = shell.text("report").lines().last().unwrap().parse().unwrap();
    assert_eq!([&last["index"], &last["offset"], &last["skipped_bits"]], [2, 2075, 24]);

    shell.write("slip.bin", [&sent[..1500], &sent[1501..]].concat());
    let ran = shell.exits(1, &format!("cyclotome rs decode slip.bin {LINK} -o data"));
    assert!(ran.err.contains("lost 1 frame") && shell.read("data").len() == 4 * 892, "{}", ran.err);
}

#[test]
fn any_file_makes_the_round_trip_with_markers() {
    let link = "--code dvb --sync 0xEB90 --randomizer ccsds --puncture 4";
    Shell::new().run(&format!(
        "cyclotome rs encode data.bin {link} | cyclotome rs decode {link} | cmp - data.bin"
    ));
}

#[test]
fn a_forgotten_marker_gets_a_warning() {
    let shell = with_frames();
    let ran = shell.run(&format!("head -c 3060 sent.bin | cyclotome rs decode {CCSDS}"));
    assert!(ran.err.contains("give --sync 1acffc1d, and --randomizer ccsds"), "{}", ran.err);
    let ran = shell
        .exits(2, &format!("od -An -v -tx1 -w1024 sent.bin | cyclotome rs decode --hex {CCSDS}"));
    assert!(ran.err.contains("give --sync") && ran.err.contains("1024 symbols, but needs 1020"));

    let mut words = vec![0; 3 * 204];
    words.iter_mut().step_by(204).for_each(|first| *first = 0x47);
    shell.write("words.bin", words);
    let ran = shell.run("cyclotome rs decode words.bin --code dvb");
    assert!(ran.err.contains("every word needed the same correction, at position 0;"));
    assert!(
        !shell.run("cyclotome rs decode words.bin --code dvb --erasures 0").err.contains("warning")
    );
}

#[test]
fn hex_is_read_as_people_keep_it() {
    let shell = with_frames();
    let ran = shell.run(&format!("echo '61 62 63' | cyclotome rs encode --hex {SMALL}"));
    assert_eq!(ran.out, "61626329ab2477\n");
    let ran = shell.exits(
        1,
        &format!("printf '61??6329AB2400\\r\\n0102030405????' | cyclotome rs decode --hex {SMALL}"),
    );
    assert_eq!(ran.out, "616263\nuncorrectable\n");
    assert!(ran.err.contains("1 corrected (2 symbols)") && ran.err.contains("at line 2"));

    let expected = shell.run("od -An -v -tx1 -w892 frames.bin | tr -d ' '").out;
    for dump in ["od -An -v -tx1", "od -Ax -tx1z"] {
        assert!(
            shell.run(&format!("{dump} sent.bin | cyclotome rs decode --hex {LINK}")).out
                == expected
        );
    }

    let wide = "--hex --poly 0x409 --fcr 0 -n 4 -k 2 --sync 1acffc1d";
    let sent = shell.run(&format!("echo 03ff0001 | cyclotome rs encode {wide}")).out;
    assert!(sent.starts_with("1acffc1d03ff0001"), "{sent}");
    assert_eq!(shell.run(&format!("echo '{sent}' | cyclotome rs decode {wide}")).out, "03ff0001\n");
}

#[test]
fn erasures_come_from_a_list_a_mask_and_puncturing() {
    let shell = Shell::new();
    let link = "--code dvb --puncture 6";
    shell.run(&format!("cyclotome rs encode data.bin {link} -o sent.bin"));
    let mut sent = shell.read("sent.bin");
    let mut mask = vec![0; sent.len()];
    for (index, (word, mask)) in sent.chunks_mut(198).zip(mask.chunks_mut(198)).enumerate() {
        [3, 7, 8].iter().for_each(|&at| word[at] ^= 1);
        word[20 + index..][..7].fill(0);
        mask[20 + index..][..7].fill(0xff);
    }
    shell.write("received.bin", sent);
    shell.write("mask.bin", mask);
    let decode = format!("cyclotome rs decode received.bin {link} --erasure-mask mask.bin");
    shell.run(&format!("{decode} --erasures 3,7..9 | cmp - data.bin"));
    let ran = shell.exits(1, &format!("{decode} --erasures 3,7..10"));
    assert!(ran.err.contains("27 words had more erasures than the 16 parity"), "{}", ran.err);
}

#[test]
fn bad_links_name_their_cause() {
    let shell = with_frames();
    shell.write("mask.bin", [0; 100]);
    let dvb = "cyclotome rs decode data.bin --code dvb";
    for (script, cause) in [
        (
            format!("{dvb} --erasure-mask mask.bin"),
            "it has 100 bytes, and the input has 5000 symbols",
        ),
        (format!("{dvb} --erasure-mask - <mask.bin"), "wrong length"),
        (format!("cat mask.bin | {dvb} --erasure-mask -"), "wrong length"),
        (format!("{dvb} --erasures 3,204"), "the position 204, which is outside a word"),
        (format!("{dvb} --erasures 3-7"), "A..B"),
        (format!("{dvb} --erasures 0..17"), "17 erasures are more than the 16 parity"),
        (format!("{dvb} --erasures 0..9 --puncture 8"), "9 erasures and 8 punctured"),
        (format!("{dvb} --puncture 17"), "only 16 of parity"),
        (format!("{dvb} --sync 1acffc1"), "odd number of hex digits"),
        (format!("{dvb} --sync ''"), "a marker has from 1 to 32 bytes"),
        (format!("{dvb} --sync 1acffc1d"), "the sync marker never comes"),
        (format!("od -An -tx1 sent.bin | cyclotome rs decode {LINK}"), "which needs --hex"),
        (format!("echo 61626 | cyclotome rs encode --hex {SMALL}"), "odd number of hex digits"),
        (format!("echo '61??63' | cyclotome rs encode --hex {SMALL}"), "is an erasure"),
    ] {
        shell.refuses(&script, cause);
    }
    let ran = shell
        .exits(2, &format!("cat sent.bin | cyclotome rs decode {LINK} --erasure-mask /dev/zero"));
    assert!(ran.err.contains("more than 5120 bytes"), "{}", ran.err);
}
