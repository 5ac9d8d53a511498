//! Bad parameters and buffers are named, and change nothing.

use super::*;
use cyclotome::bch::{Codec, Outcome, presets};
use std::fmt::{Debug, Display};

#[track_caller]
fn says<T: Debug>(result: Result<T, impl Display>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn bad_parameters_are_named() {
    let new = |poly, t, k| Code::new(Params::new(poly, t, k));
    says(new(0x11b, 2, 8), "0x11b is not primitive");
    says(new(0x201a, 2, 8), "0x201b is a primitive one");
    says(new(0x7, 1, 1), "has degree 2, but a BCH code needs one from 3 to 16");
    says(new(0, 1, 1), "has degree 0");
    says(new(u32::MAX, 1, 1), "has degree 31");
    says(new(0x201b, 0, 8), "t is 0");
    says(new(0x201b, 1, 0), "no data bits");
    says(new(0x201b, 8, 8192), "the most data is 8087 bits (1010 bytes), and no t fits");
    says(
        new(0x25, 3, 21),
        "the most data is 16 bits (2 bytes), and with 21 bits (2 bytes) the most is t = 2",
    );
    says(new(0x13, 8, 5), "the most is t = 7; with 5 bits the most is t = 3");
    says(new(0x1002d, usize::MAX, usize::MAX), "the most is t = 32767");
    says(new(0x1002d, 1, usize::MAX), "the most data is 65519 bits");
}

#[test]
fn sizes_of_no_code_name_the_nearest() {
    says(Params::from_sizes(255, 230), "(255,223) with t = 4 and (255,231) with t = 3");
    says(Params::from_sizes(31, 12), "(31,11) with t = 5 and (31,16) with t = 3");
    says(Params::from_sizes(15, 15), "the nearest is (15,11) with t = 1");
    says(Params::from_sizes(15, 0), "the nearest is (15,1) with t = 7");
    says(Params::from_sizes(0, 0), "the shortest is (4,1)");
    says(Params::from_sizes(usize::MAX, 1), "above 2^16 - 1");
    says(Params::from_sizes_over(0x13, 16, 1), "above 2^4 - 1");
    says(Params::from_sizes_over(0x1f, 15, 5), "not primitive");
}

#[test]
fn buffers_of_the_wrong_length_are_named() {
    let code = Code::new(presets::POCSAG).unwrap();
    let (mut data, mut parity) = ([1; 6], [2; 4]);
    says(
        code.encode(&data, &mut parity[..2]),
        "in bytes is 6, but the code's 21 data bits need a length of 3",
    );
    says(code.decode(&mut data[..3], &mut parity), "in bytes is 4, but the code's 10 parity bits");
    says(code.encode_batch(&data[..5], &mut parity), "not a whole number of words of 3");
    says(code.encode_batch(&data, &mut parity[..3]), "must be 2 for each word, and the data has 2");
    says(code.encode_batch(&[], &mut parity), "and the data has 0");
    says(code.decode_batch(&mut data, &mut parity, &mut [Outcome::Clean]), "counts are 2 and 1");
    assert_eq!((data, parity), ([1; 6], [2; 4]));
}

#[test]
fn a_bad_tail_comes_after_the_words_before_it() {
    let (codec, mut words) = (Codec::new(presets::POCSAG).unwrap(), 0);
    says(codec.decode(&[0; 12], &Options::new(), |_| words += 1), "has only 2 of its 5 bytes");
    let (packed, mut sent) = (codec.packed(), Vec::new());
    says(packed.decode(&[0; 7], &Options::new(), |_| words += 1), "never shortened");
    says(packed.encode(&[0; 8], &mut sent), "only 2 of its 3 bytes");
    assert_eq!((words, sent.len()), (3, 8));
}
