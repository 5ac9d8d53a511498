//! Streams of bytes, against the calls on single frames of symbols.

use super::random_symbols;
use crate::rng;
use cyclotome::rs::{Code, Codec, Error, Options, Order, Outcome, Params, Randomizer, presets};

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
        let mut mask = vec![false; count * len];
        mask[last + len - 1] = true;
        let result = codec.decode(&received, &Options::new().mask(&mask), |frame| {
            decoded.extend_from_slice(frame.message);
            changes.extend(frame.changes());
            for outcome in frame.outcomes {
                corrected += if let Outcome::Corrected(count) = outcome { *count } else { 0 };
            }
        });
        assert!(decoded == data, "{params:?}");
        assert_eq!((result, changes, corrected), (Ok(vec![]), vec![1], 1));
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
fn one_codec_takes_short_blocks_of_any_lengths_in_turn() {
    let codec = Codec::new(presets::DVB, 1).unwrap();
    for k in [5, 187, 1, 5, 187] {
        let (mut word, mut sent, mut data) = (vec![7; k + 16], Vec::new(), Vec::new());
        Code::<u8>::new(presets::DVB.shortened(k)).unwrap().encode(&mut word).unwrap();
        codec.encode(&word[..k], &mut sent).unwrap();
        assert_eq!(sent, word);
        sent[0] = 0;
        codec.decode(&sent, &Options::new(), |frame| data = frame.message.to_vec()).unwrap();
        assert_eq!(data, word[..k]);
    }
}

#[test]
fn the_randomizer_is_that_of_ccsds() {
    let codec = Codec::new(presets::CCSDS_255_223_DUAL, 2).unwrap();
    let (codec, mut sent) = (codec.with_randomizer(Randomizer::Ccsds), Vec::new());
    codec.encode(&[0; 4 * 223], &mut sent).unwrap();
    assert_eq!(sent[..8], [0xff, 0x48, 0x0e, 0xc0, 0x9a, 0x0d, 0x70, 0xbc]);
    assert!(sent == sent[..255].repeat(4));
}

#[test]
fn punctured_symbols_are_not_sent_and_not_counted() {
    let wide = Params::new(0x409, 0, 30, 20);
    for (params, depth) in [(presets::DVB, 1), (wide, 3), (wide.with_order(Order::LowFirst), 1)] {
        let bare = Codec::new(params, depth).unwrap();
        let codec = bare.clone().with_puncture(4).unwrap();
        let (row, tail) = (depth * codec.symbol_bytes(), if depth == 1 { 5 } else { 0 });
        let symbols = random_symbols(&mut rng(), &params, 70 * depth * params.k + tail);
        let (data, mut whole, mut sent) = (to_bytes(&codec, &symbols), Vec::new(), Vec::new());
        bare.encode(&data, &mut whole).unwrap();
        codec.encode(&data, &mut sent).unwrap();
        let end = if params.order == Order::HighFirst { params.n } else { params.parity() };
        let first = [&whole[..(end - 4) * row], &whole[end * row..params.n * row]].concat();
        assert_eq!(sent[..codec.frame_bytes()], first);

        // The first frame's last symbol is wrong.
        sent[codec.frame_bytes() - codec.symbol_bytes()] ^= 1;
        let (mut decoded, mut changes, mut outcomes) = (Vec::new(), Vec::new(), Vec::new());
        let result = codec.decode(&sent, &Options::new().erasures(&[2, params.n - 6]), |frame| {
            decoded.extend_from_slice(frame.bytes);
            changes.extend(frame.changes());
            outcomes.extend(frame.outcomes.iter().filter(|&&it| it != Outcome::Clean));
        });
        let last_sent = if end == params.n { params.n - 4 } else { params.n } * depth - 1;
        assert!(result.is_ok() && decoded == whole, "{params:?}");
        assert_eq!((changes, outcomes), (vec![last_sent], vec![Outcome::Corrected(1)]));
    }
    let refused = Codec::new(presets::DVB, 1).unwrap().with_puncture(17);
    assert!(matches!(refused, Err(Error::Puncture { punctured: 17, parity: 16, .. })));
}

#[test]
fn an_erased_symbol_may_hold_anything() {
    let codec = Codec::new(Params::new(0x13, 1, 7, 3), 1).unwrap();
    let options =
        Options::new().erasures(&[0]).mask(&[false, true, false, false, false, false, false]);
    let mut decoded = Vec::new();
    let take = |frame: cyclotome::rs::Frame<'_>| decoded.extend_from_slice(frame.bytes);
    codec.decode(&[0xff, 0xff, 0, 0, 0, 0, 0], &options, take).unwrap();
    assert_eq!(decoded, [0; 7]);
}

#[test]
fn a_fault_is_placed_and_what_came_before_it_is_kept() {
    let params = Params::new(0x409, 0, 7, 3);
    let fault = |depth: usize, received: &[u8], erased: &[usize]| {
        let mut frames = 0;
        let codec = Codec::new(params, depth).unwrap();
        let error =
            codec.decode(received, &Options::new().erasures(erased), |_| frames += 1).unwrap_err();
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
