use super::*;

fn read(text: &str, symbol_bytes: usize, frame: Option<usize>) -> Result<Symbols, String> {
    let field_size = if symbol_bytes == 1 { 256 } else { 1024 };
    let mut reader = Reader::new(Rules { symbol_bytes, field_size, frame, has_erasures: true });
    let result = text.lines().try_for_each(|line| reader.read(line)).and_then(|()| reader.finish());
    result.map(|()| reader.take()).map_err(|error| error.to_string())
}

#[test]
fn separators_and_prefixes_change_nothing() {
    for text in [
        "1acf051d",
        "\u{feff}1A CF 05 1D # a note",
        "1acf 051d",
        "1a:cf:05:1d",
        "1A-CF-05-1D",
        "0x1acf051d",
        "['0x1a', '0xcf', '0x5', '0x1d']",
        "uint8_t frame[4] = {\n  0x1a, 0xCF,\n  0x05, 0x1d,\n};",
        "\"\\x1a\\xcf\\x05\\x1d\"",
        "b'1acf051d'",
        "frame = b'\\x1a\\xcf\\x05\\x1d'",
        "/* one\nframe */ unsigned char f[] = {\n0x1a, 0xcf, /* ! */ 0x05, 0x1d\n};\nunsigned int f_len = 4;",
        "```\n1acf05\n1d\n```",
    ] {
        assert_eq!(read(text, 1, Some(4)).unwrap().values, [0x1a, 0xcf, 5, 0x1d], "{text}");
    }
}

#[test]
fn dumps_lose_their_offsets_and_their_text() {
    let bytes = b"ab cd#|>ef  12 34 ".map(u16::from);
    for text in [
        "00000000: 6162 2063 6423 7c3e 6566 2020 3132 2033  ab cd#|>ef  12 3\n\
         00000010: 3420                                     4 ",
        "00000000: 61 62 20 63 64 23 7c 3e 65 66 20 20 31 32 20 33  ab cd#|>ef  12 3\n\
         00000010: 34 20                                            4 ",
        "00000000  61 62 20 63 64 23 7c 3e  65 66 20 20 31 32 20 33  |ab cd#|>ef  12 3|\n\
         00000010  34 20                                             |4 |\n00000012",
        "0000   61 62 20 63 64 23 7c 3e 65 66 20 20 31 32 20 33   ab cd#|>ef  12 3\n\
         0010   34 20                                             4 ",
        "000000 61 62 20 63 64 23 7c 3e 65 66 20 20 31 32 20 33\n000010 34 20\n000012",
        "\t0x0000:  6162 2063 6423 7c3e 6566 2020 3132 2033  ab.cd#|>ef..12.3\n\t0x0010:  3420  4.",
    ] {
        let symbols = read(text, 1, Some(6)).unwrap();
        assert_eq!(
            (&symbols.values[..], &symbols.lines[..]),
            (&bytes[..], &[1, 1, 2][..]),
            "{text}"
        );
    }
}

#[test]
fn a_star_repeats_a_line() {
    let symbols = read("000000 01 02\n*\n000006 03 04\n*\n00000c", 1, Some(4)).unwrap();
    assert_eq!(symbols.values, [1, 2, 1, 2, 1, 2, 3, 4, 3, 4, 3, 4]);
}

#[test]
fn erasures_and_wide_symbols() {
    let symbols = read("03ff????\n0x12 ??", 2, Some(2)).unwrap();
    assert_eq!((symbols.values, symbols.erasures), (vec![0x3ff, 0, 0x12, 0], vec![1, 3]));
}

#[test]
fn frames_may_straddle_the_lines_of_a_plain_dump() {
    let text =
        ["00".repeat(30), "00".repeat(30), "00".repeat(30), "00".repeat(30), "00".repeat(10)];
    assert_eq!(read(&text.join("\n"), 1, Some(65)).unwrap().lines, [3, 5]);
}

#[test]
fn a_stream_has_no_frames() {
    assert_eq!(read("01\n0203\n\n04", 1, None).unwrap().values, [1, 2, 3, 4]);
}

#[test]
fn what_is_unclear_is_refused() {
    for (text, symbol_bytes, cause) in [
        ("0102030", 1, "line 1: `0102030` has an odd number of hex digits, 7"),
        ("01 2 03 04", 1, "`2` has an odd number"),
        ("0102030g", 1, "is not hex, as it has `g`"),
        ("0102é304", 1, "is not hex, as it has `é`"),
        ("01020?04", 1, "erases part of a symbol"),
        ("0102030405", 1, "line 1: it has 5 symbols, but needs 4"),
        ("01020304\n010203", 1, "line 2: the frame that starts here has 3 symbols, but needs 4"),
        ("010203\n01020304", 1, "line 1, before it, has 3 symbols"),
        ("010203\n010203", 1, "line 1, before it, has 3 symbols"),
        ("0000: 01 02\n0004: 03 04", 1, "its offset is 0x4, but the lines before it end at 0x2"),
        ("0000: 01 02\n*", 1, "no offset follows the `*`"),
        ("0000: 01 02\n*\nffffffff00", 1, "more than 16 MB"),
        ("0000: 01 02\n0000: 03 04", 1, "a new dump starts within a frame"),
        ("01020304 rssi=-80", 1, "`rssi=` is not hex"),
        ("b'\\x01ab\\x02\\x03'", 1, "print them with .hex()"),
        ("01020304 /*", 1, "is not closed"),
        ("03 ff", 2, "has 2 hex digits, but each symbol takes 4"),
        ("0400", 2, "0x400 is outside GF(2^10)"),
    ] {
        let message = read(text, symbol_bytes, Some(4)).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
