//! Streams of bytes, against the calls on single frames of symbols.

use super::random_symbols;
use crate::rng;
use cyclotome::rs::{Code, Codec, Error, Options, Outcome, Params, presets};

fn to_bytes(codec: &Codec, symbols: &[u16]) -> Vec<u8> {
    symbols
        .iter()
        .flat_map(|symbol| symbol.to_le_bytes().into_iter().take(codec.symbol_bytes()))
        .collect()
}

#[test]
fn streams_are_interleaved_frames_back_to_back() {
    for (params, depth, count) in
        [(presets::DVB, 1, 600), (presets::JT65, 3, 100), (presets::KP4, 2, 3)]
    {
        let (codec, code) = (Codec::new(params, depth).unwrap(), Code::<u16>::new(params).unwrap());
        let (len, message) = (params.n * depth, params.message());
        let mut symbols: Vec<u16> = random_symbols(&mut rng(), &params, count * len);
        symbols.chunks_mut(len).for_each(|frame| code.encode_interleaved(frame).unwrap());
        let messages =
            symbols.chunks(len).map(|frame| &frame[message.start * depth..message.end * depth]);
        let data = to_bytes(&codec, &messages.collect::<Vec<_>>().concat());

        let mut sent = Vec::new();
        codec.encode(&data, &mut sent).unwrap();
        assert!(sent == to_bytes(&codec, &symbols), "{params:?}");

        // The last frame has an error, and an erasure in its last word that is right.
        let last = (count - 1) * len;
        symbols[last + 1] ^= 1;
        let (mut decoded, mut changes, mut corrected) = (Vec::new(), Vec::new(), 0);
        let received = to_bytes(&codec, &symbols);
        let result = codec.decode(&received, &[last + len - 1], &Options::new(), |frame| {
            decoded.extend_from_slice(frame.message);
            changes.extend(frame.changes());
            for outcome in frame.outcomes {
                corrected += if let Outcome::Corrected(count) = outcome { *count } else { 0 };
            }
        });
        assert!(decoded == data, "{params:?}");
        assert_eq!((result, changes, corrected), (Ok(()), vec![1], 2));
    }
}

#[test]
fn a_last_short_block_is_a_shortened_word() {
    let (codec, mut sent) = (Codec::new(presets::DVB, 1).unwrap(), Vec::new());
    codec.encode(&[7; 188 + 5], &mut sent).unwrap();
    let mut word = [7; 21];
    Code::<u8>::new(presets::DVB.shortened(5)).unwrap().encode(&mut word).unwrap();
    assert_eq!(sent[204..], word);
}

#[test]
fn a_fault_is_placed_and_what_came_before_it_is_kept() {
    let params = Params::new(0x409, 0, 7, 3);
    let fault = |depth: usize, received: &[u8], erased: &[usize]| {
        let mut frames = 0;
        let codec = Codec::new(params, depth).unwrap();
        let error = codec.decode(received, erased, &Options::new(), |_| frames += 1).unwrap_err();
        (frames, error.after(100).offset(), error.to_string())
    };
    let mut outside = vec![0; 14 * 400];
    outside[14 * 300 + 5] = 4;
    for ((frames, offset, message), expected) in [
        (fault(1, &outside, &[]), (300, 4304, "the symbol 1024 at offset 4204 is outside")),
        (fault(1, &[0; 17], &[]), (1, 114, "1 symbol at offset 14 and then half of one")),
        (fault(1, &[0; 22], &[]), (1, 114, "more than its 4 of parity")),
        (fault(2, &[0; 42], &[]), (1, 128, "must be whole, with 14")),
        (fault(1, &[0; 14], &[7]), (0, 100, "the erasure at position 7")),
    ] {
        assert_eq!((frames, offset), (expected.0, expected.1), "{message}");
        assert!(message.contains(expected.2), "{message}");
    }
    for depth in [0, usize::MAX] {
        assert!(matches!(Codec::new(params, depth), Err(Error::Depth { .. })));
    }
}
