//! Streams with markers, damaged as links damage them.

use crate::{Rng, rng};
use cyclotome::rs::{
    Codec, Found, Frame, FramingError, Options, Outcome, Params, Randomizer, Receiver, Skip,
    SkipReason, presets,
};
use rand::RngExt;

const MARKER: [u8; 4] = [0x1a, 0xcf, 0xfc, 0x1d];

/// A short code that is cyclic, as those of CCSDS are, at depth 2.
fn codec() -> Codec {
    Codec::new(presets::CCSDS_255_239_DUAL, 2).unwrap().with_sync(&MARKER).unwrap()
}

/// Some messages, and the bits of each one's frame.
fn frames(rng: &mut Rng, codec: &Codec, count: usize) -> (Vec<Vec<u8>>, Vec<Vec<bool>>) {
    let frame = |_| {
        let (message, mut sent) = (noise(rng, codec.message_bytes()), Vec::new());
        codec.encode(&message, &mut sent).unwrap();
        (message, bits(&sent))
    };
    (0..count).map(frame).unzip()
}

fn noise(rng: &mut Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.random()).collect()
}

fn bits(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)).collect()
}

fn bytes(bits: &[bool]) -> Vec<u8> {
    let byte = |bits: &[bool]| (0..).zip(bits).map(|(at, &bit)| u8::from(bit) << (7 - at)).sum();
    bits.chunks(8).map(byte).collect()
}

#[derive(Debug, Default, PartialEq)]
struct Received {
    /// Each frame's first bit, and its message unless it failed.
    frames: Vec<(u64, Option<Vec<u8>>)>,
    skips: Vec<Skip>,
}

impl Received {
    fn add(&mut self, found: Found<'_>) -> Result<(), FramingError> {
        self.skips.extend_from_slice(found.skips());
        found.decode(|frame| {
            let is_good = !frame.outcomes.contains(&Outcome::Failed);
            self.frames.push((frame.start, is_good.then(|| frame.message.to_vec())));
        })
    }

    fn messages(&self) -> Vec<Vec<u8>> {
        self.frames.iter().filter_map(|frame| frame.1.clone()).collect()
    }

    fn skipped(&self) -> Vec<(u64, u64, SkipReason)> {
        self.skips.iter().map(|skip| (skip.bits.start, skip.bits.end, skip.reason)).collect()
    }
}

/// It must be the same in one piece and in many.
fn receive(codec: &Codec, stream: &[u8]) -> Result<Received, FramingError> {
    let [whole, cut] = [stream.len().max(1), 7].map(|piece| {
        let (mut receiver, mut received) =
            (Receiver::new(codec, &Options::new())?, Received::default());
        for piece in stream.chunks(piece) {
            received.add(receiver.push(piece, None)?)?;
        }
        received.add(receiver.finish()?).map(|()| received)
    });
    assert!(whole == cut);
    whole
}

#[test]
fn frames_are_found_at_any_bit_and_in_either_polarity() {
    let rng = &mut rng();
    for offset in 0..16 {
        let codec =
            if offset % 3 == 0 { codec().with_randomizer(Randomizer::Ccsds) } else { codec() };
        let (messages, mut frames) = frames(rng, &codec, 3);
        [0, 9, 31].iter().for_each(|&at| frames[0][at] ^= true);
        (0..6).for_each(|at| frames[1][5 * at] ^= true);
        let stream = [bits(&noise(rng, 2))[..offset].to_vec(), frames.concat()].concat();
        let stream: Vec<bool> = stream.iter().map(|bit| bit ^ (offset >= 8)).collect();

        let received = receive(&codec, &bytes(&stream)).unwrap();
        assert!(received.messages() == messages, "at bit {offset}");
        let leading = (offset > 0).then_some((0, offset as u64, SkipReason::NoMarker));
        assert_eq!(received.skipped(), Vec::from_iter(leading));
    }
}

#[test]
fn what_is_skipped_is_reported() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, frames) = frames(rng, &codec, 6);
    let (len, gap) = (frames[0].len() as u64, bits(&noise(rng, 3000)));
    let parts = [
        &frames[0][800..],
        &frames[1],
        &gap,
        &frames[2],
        &frames[3][..1000],
        &frames[4],
        &frames[5][..400],
    ];
    let received = receive(&codec, &bytes(&parts.concat())).unwrap();
    assert!(received.messages() == [1, 2, 4].map(|at| messages[at].clone()));

    let (first, cut) = (len - 800, 3 * len - 800 + 24000);
    let expected = [
        (0, first, SkipReason::NoMarker),
        (first + len, first + len + 24000, SkipReason::NoMarker),
        (cut, cut + 1000, SkipReason::Broken),
        (cut + 1000 + len, cut + 1400 + len, SkipReason::Unfinished),
    ];
    assert_eq!(received.skipped(), expected);
}

/// A cyclic code would decode a frame that slipped near its start, into garbage.
#[test]
fn a_slip_costs_its_own_frame_at_most_and_gives_no_garbage() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, frames) = frames(rng, &codec, 4);
    let len = frames[0].len();
    for at in [0, 16, 32, 40, 64, 2000, len - 80, len - 32, len - 24] {
        for slip in [1, 3, 8, 24] {
            for added in [vec![], bits(&noise(rng, 3))[..slip].to_vec()] {
                let mut frames = frames.clone();
                frames[1].splice(at..at + slip - added.len(), added.clone());
                let mut found = receive(&codec, &bytes(&frames.concat())).unwrap().messages();
                found.retain(|message| *message != messages[1]);
                assert!(
                    found == [0, 2, 3].map(|at| messages[at].clone()),
                    "{slip} at {at}, {added:?}"
                );
            }
        }
    }
}

#[test]
fn a_slip_before_a_gap_gives_no_garbage() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, frames) = frames(rng, &codec, 3);
    for (at, lost, added) in [(4, 0, 1), (9, 0, 2), (14, 0, 1), (8, 1, 0), (14, 2, 0)] {
        let mut frames = frames.clone();
        frames[1].splice(8 * at..8 * (at + lost), bits(&noise(rng, added)));
        frames[1].extend(bits(&noise(rng, 100)));
        let received = receive(&codec, &bytes(&frames.concat())).unwrap();
        assert!(received.messages() == [0, 2].map(|at| messages[at].clone()), "at {at}");
        assert_eq!(received.skips[0].reason, SkipReason::Broken);
    }
}

#[test]
fn a_burst_at_either_end_is_corrected_with_no_marker_after_it() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, mut frames) = frames(rng, &codec, 3);
    let len = frames[0].len();
    for (frame, burst) in [(0, 32..160), (1, len - 128..len), (2, 32..96), (2, len - 64..len)] {
        frames[frame][burst].iter_mut().for_each(|bit| *bit ^= true);
    }
    let stream = frames.join(&bits(&noise(rng, 50))[..]);
    assert!(receive(&codec, &bytes(&stream)).unwrap().messages() == messages);
}

/// The complement of a word of CCSDS is a codeword too.
#[test]
fn the_polarity_may_change_within_a_frame() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, frames) = frames(rng, &codec, 4);
    let len = frames[0].len();
    for at in [0, 40, 100, len - 60] {
        let mut stream = frames.concat();
        stream[2 * len + at..].iter_mut().for_each(|bit| *bit ^= true);
        assert!(receive(&codec, &bytes(&stream)).unwrap().messages() == messages, "at {at}");
    }
    let false_marker = [&MARKER.map(|byte| !byte)[..], b"gap", &bytes(&frames.concat())].concat();
    assert!(receive(&codec, &false_marker).unwrap().messages() == messages);
}

#[test]
fn an_error_at_the_start_is_no_change_of_polarity() {
    let rng = &mut rng();
    let shortened = Codec::new(presets::DVB, 1).unwrap().with_sync(&MARKER).unwrap();
    for (codec, wrong_bit) in [(codec(), 35), (shortened, 32)] {
        let (messages, mut frames) = frames(rng, &codec, 4);
        frames[1][wrong_bit] ^= true;
        frames[2..].iter_mut().flatten().for_each(|bit| *bit ^= true);
        assert!(receive(&codec, &bytes(&frames.concat())).unwrap().messages() == messages);
    }
}

#[test]
fn a_short_marker_is_told_from_its_many_likenesses() {
    let rng = &mut rng();
    for (marker, depth) in [(&[0x47][..], 12), (&[0xeb, 0x90], 40)] {
        let codec =
            Codec::new(presets::CCSDS_255_223_DUAL, depth).unwrap().with_sync(marker).unwrap();
        let (messages, frames) = frames(rng, &codec, 4);
        let mut received = Vec::new();
        let take = |frame: Frame<'_>| received.push(frame.message.to_vec());
        codec.decode(&bytes(&frames.concat())[100..], &Options::new(), take).unwrap();
        assert!(received == messages[1..], "{marker:?}");
    }
}

#[test]
fn the_start_of_a_sparse_frame_is_no_shortened_word() {
    let codec = Codec::new(presets::DVB, 1).unwrap().with_sync(&MARKER).unwrap();
    let (message, mut sent) = ([&b"header"[..], &[0; 182]].concat(), Vec::new());
    codec.encode(&message.repeat(2), &mut sent).unwrap();
    let received = receive(&codec, &sent[..300]).unwrap();
    assert_eq!(
        (received.messages(), received.skips[0].reason),
        (vec![message], SkipReason::Unfinished)
    );
}

#[test]
fn a_destroyed_marker_is_bridged_and_a_destroyed_frame_fails() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, mut frames) = frames(rng, &codec, 6);
    [0, 1, 2, 5].iter().for_each(|&at| frames[at][..32].fill(false));
    frames[3][1000..2000].fill(true);
    let received = receive(&codec, &bytes(&frames.concat())).unwrap();
    let expected = (0..6).map(|at| (at != 3).then(|| messages[at].clone()));
    assert!(received.frames.into_iter().map(|frame| frame.1).eq(expected));
    assert_eq!(received.skips, []);

    // Zeros are a codeword, but no frame.
    frames[2].fill(false);
    assert_eq!(receive(&codec, &bytes(&frames.concat())).unwrap().frames.len(), 5);
}

#[test]
fn a_marker_in_the_data_starts_no_frame() {
    let (rng, codec, mut sent) = (&mut rng(), codec(), Vec::new());
    let mut messages = vec![noise(rng, codec.message_bytes()); 4];
    for message in &mut messages {
        message[..4].copy_from_slice(&MARKER);
        message[200..204].copy_from_slice(&MARKER);
        message[300] = rng.random();
        codec.encode(message, &mut sent).unwrap();
    }
    assert!(receive(&codec, &sent).unwrap().messages() == messages);
    let received = receive(&codec, &sent[100..]).unwrap();
    assert!(received.frames.len() == 3 && received.messages() == messages[1..]);
}

#[test]
fn an_undamaged_frame_is_given_as_soon_as_it_is_whole() {
    let (rng, codec) = (&mut rng(), codec());
    let mut receiver = Receiver::new(&codec, &Options::new()).unwrap();
    for frame in frames(rng, &codec, 3).1 {
        let mut given = 0;
        receiver.push(&bytes(&frame), None).unwrap().decode(|_| given += 1).unwrap();
        assert_eq!(given, 1);
    }
}

#[test]
fn a_mask_covers_the_markers_too() {
    let (rng, codec) = (&mut rng(), codec());
    let (messages, frames) = frames(rng, &codec, 3);
    let mut stream = [vec![7], bytes(&frames.concat())].concat();
    let mut mask = vec![false; stream.len()];
    let burst = 1 + codec.frame_bytes() - 30..1 + codec.frame_bytes() + 4 + 30;
    stream[burst.clone()].fill(0);
    mask[burst].fill(true);

    let (options, mut data) = (Options::new().mask(&mask), Vec::new());
    codec.decode(&stream, &options, |frame| data.extend_from_slice(frame.message)).unwrap();
    assert!(data == messages.concat());

    let shifted = bytes(&[vec![true], frames.concat()].concat());
    let error = codec.decode(&shifted, &options, |_| {}).unwrap_err();
    assert!(error.to_string().contains("does not start on a whole symbol"), "{error}");
}

#[test]
fn a_stream_with_no_frame_is_an_error() {
    for stream in [noise(&mut rng(), 20_000), MARKER.to_vec(), vec![]] {
        let error = receive(&codec(), &stream).unwrap_err();
        assert!(error.to_string().contains("the sync marker never comes"), "{error}");
    }
    // With so little parity, most noise decodes.
    let weak =
        Codec::new(Params::new(0x11d, 0, 255, 253), 1).unwrap().with_sync(&[0xeb, 0x90]).unwrap();
    assert!(receive(&weak, &noise(&mut rng(), 20_000)).is_err());
    assert!([&[][..], &[0; 33]].iter().all(|marker| codec().with_sync(marker).is_err()));
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let (rng, codec) = (&mut rng(), codec());
    let piece = [bytes(&frames(rng, &codec, 2).1.concat()), noise(rng, 3000)].concat();
    let peak = |pieces: usize| {
        let heap = allocation_counter::measure(|| {
            let mut receiver = Receiver::new(&codec, &Options::new()).unwrap();
            for index in 0..pieces {
                let piece = if index % 20 < 3 { &piece } else { &piece[1100..] };
                _ = receiver.push(piece, None).unwrap();
            }
        });
        heap.bytes_max
    };
    assert_eq!(peak(25), peak(75));
}

/// Tiny codes and markers are matched by noise all the time.
#[test]
fn any_stream_is_accounted_for() {
    let rng = &mut rng();
    let codes =
        [Params::new(0x13, 1, 7, 3), Params::new(0x11d, 0, 9, 8), Params::new(0x409, 0, 12, 2)];
    for trial in 0..90 {
        let marker_len = rng.random_range(1..=5);
        let marker = if trial % 10 == 0 { vec![0; marker_len] } else { noise(rng, marker_len) };
        let codec = Codec::new(codes[trial % 3], rng.random_range(1..3)).unwrap();
        let codec = codec.with_sync(&marker).unwrap().with_puncture(trial % 2).unwrap();
        let mut stream = Vec::new();
        for _ in 0..12 {
            let mut part = Vec::new();
            codec.encode(&vec![rng.random_range(0..3); codec.message_bytes()], &mut part).unwrap();
            let part = bits(&if rng.random_ratio(1, 4) { noise(rng, part.len()) } else { part });
            let len = if rng.random() { part.len() } else { rng.random_range(0..part.len()) };
            stream.extend(&part[..len]);
        }
        let Ok(received) = receive(&codec, &bytes(&stream)) else { continue };

        let period = 8 * codec.frame_bytes() as u64;
        let mut spans: Vec<_> =
            received.frames.iter().map(|frame| frame.0..frame.0 + period).collect();
        assert!(received.skips.is_sorted_by(|a, b| a.bits.end <= b.bits.start));
        assert!(spans.is_sorted_by(|a, b| a.start < b.start));
        spans.extend(received.skips.iter().map(|skip| skip.bits.clone()));
        spans.sort_by_key(|span| span.start);
        let reached =
            spans.iter().try_fold(0, |end, span| (span.start <= end).then_some(span.end.max(end)));
        assert!(reached.unwrap() + 8 > stream.len() as u64, "{codec:?}");
    }
}
