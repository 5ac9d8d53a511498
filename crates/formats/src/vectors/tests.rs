use super::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const GF17: Rules = Rules { field_size: 17, poly: None, len: Len::AtMost(40), has_erasures: false };
const GF8: Rules = Rules { field_size: 8, poly: Some(11), ..GF17 };

/// The vectors and the warnings.
fn read(text: &str, rules: Rules) -> Result<(Vec<Vec<u64>>, Vec<String>), ParseError> {
    let mut reader = Reader::new(rules);
    text.split('\n').try_for_each(|line| reader.read(line))?;
    reader.finish()?;
    let vectors = reader.take_vectors().into_iter().map(|vector| vector.symbols).collect();
    Ok((vectors, reader.take_warnings()))
}

#[test]
fn bits_are_read_with_or_without_separators() {
    let rules = Rules { field_size: 2, len: Len::Bits(5), ..GF17 };
    for text in [
        "00110",
        "001 10",
        "0b00_110",
        "0,0,1,1,0",
        "'00110'",
        "GF([0, 0, 1,\n 1, 0], order=2)",
        "[0. 0. 1. 1. 0.]",
    ] {
        assert_eq!(read(text, rules), Ok((vec![vec![0, 0, 1, 1, 0]], vec![])), "{text}");
    }
    for (text, cause) in [
        ("110", "has 3 bits, but must have 5"),
        ("001100", "more than 5 bits"),
        ("0 0 2 1 0", "`2` is not 0s and 1s"),
        ("7cd2", "needs --hex"),
        ("hello there", "no bits"),
    ] {
        assert!(read(text, rules).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn a_caption_or_a_bracket_ends_a_column() {
    let banner = "a = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\nArray elements =";
    for text in [
        "a =\n1\n2\nb =\n3\n4",
        "[[1]\n [2]]\n[[3]\n [4]]",
        "1 2\nSecond:\n3\n\n4",
        ">>> a\narray([1, 2])\n>>> b\narray([3, 4])",
        &format!("{banner}\n1\n2\n{banner}\n3\n4"),
    ] {
        assert_eq!(read(text, GF8), Ok((vec![vec![1, 2], vec![3, 4]], vec![])), "{text}");
    }
}

#[test]
fn a_fixed_length_has_no_columns() {
    let (vectors, _) = read("1\n2", Rules { len: Len::Exactly(1), ..GF8 }).unwrap();
    assert_eq!(vectors, [[1], [2]]);
}

#[test]
fn each_doubt_is_one_warning() {
    for (text, expected, warning) in [
        ("01 02\n03 04", vec![vec![1, 2], vec![3, 4]], "line 1: `01` is read as decimal"),
        ("1\n2 3\n4", vec![vec![1], vec![2, 3], vec![4]], "line 1: one symbol among longer"),
        ("# nothing\n", vec![], "there are no symbols"),
        ("GF([1, 2], order=2^4)", vec![vec![1, 2]], "line 1: this says that the field has 16"),
        (
            "x = GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)\n1 2",
            vec![vec![1, 2]],
            "line 1: this says that the polynomial is 13",
        ),
    ] {
        let (vectors, warnings) = read(text, GF8).unwrap();
        assert_eq!(vectors, expected, "{text}");
        assert!(warnings.len() == 1 && warnings[0].starts_with(warning), "{warnings:?}");
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, rules, message) in [
        ("1 -1", GF8, "line 1: `-1` has a sign"),
        ("x = gf([1 2 3], 4)", GF17, "line 1: the `4` outside the brackets"),
        (">>> x = [1, 2]\n>>> y = x[0]", GF17, "line 2: `y = x[0]` may change"),
        ("1 -17", GF17, "line 1: the symbol -17 is outside"),
        ("1 2\n1,000 2,000", GF17, "line 2: `1,000` is ambiguous"),
        (&"1\n".repeat(41), GF17, "line 41: the vector has more than 40"),
        ("[1 2\n ...\n 3]", GF17, "line 2: `...` is not a symbol"),
        ("1", Rules { len: Len::Exactly(2), ..GF8 }, "line 1: the line has 1 symbol,"),
    ] {
        let error = read(text, rules).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn printed_vectors_are_read_back(
        residues in prop::collection::vec(-16..17i64, 1..40),
        prompt in "(|Out\\[[0-9]{1,2}\\]: |>>> |sage: |x =\n|```\n)",
        (open, close) in prop::sample::select(&[("", ""), ("[", "]"), ("GF([", "], order=17)")]),
        separator in "( |, |\t|\n|\n\n)",
    ) {
        let cells: Vec<String> = residues.iter().map(i64::to_string).collect();
        let text = format!("{prompt}{open}{}{close}", cells.join(&separator));
        let symbols = residues.iter().map(|residue| residue.rem_euclid(17) as u64).collect();
        prop_assert_eq!(read(&text, GF17), Ok((vec![symbols], vec![])), "{}", text);
    }

    #[test]
    fn any_text_gives_symbols_of_the_field_or_a_line_number(
        text in prop_oneof![".*", "([0-9 ]{0,5}[\\[\\],;?.aé=(#:>-]{0,2}\n?){0,8}"],
    ) {
        match read(&text, GF17) {
            Ok((vectors, _)) => prop_assert!(vectors.concat().iter().all(|&symbol| symbol < 17)),
            Err(error) => prop_assert!((1..=text.len() + 1).contains(&error.line())),
        }
    }
}
