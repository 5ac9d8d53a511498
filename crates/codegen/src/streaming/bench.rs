//! What a streaming module's testbench sends, and what it expects back.

use super::framing::Framing;
use crate::Crc;
use crate::reed_solomon::Role;
use crate::reed_solomon::cases::{Case, Channel};
use crate::tuning::streaming::{BENCH_ERRORS_PER_LANE, BENCH_WORDS};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// What a bench is for. Its beats are made only if it is emitted.
#[derive(Clone, Debug)]
pub enum Bench {
    Crc { crc: Crc, bytes: usize, has_keep: bool },
    Codec(Framing),
}

/// The bits of some ports, the first port lowest.
pub type Beat = Vec<bool>;

pub struct Script {
    /// The ports of a beat in, and of a beat out, with their bits.
    pub inputs: Vec<(&'static str, usize)>,
    pub outputs: Vec<(&'static str, usize)>,
    pub given: Vec<Beat>,
    pub expected: Vec<Beat>,
    /// The beats out whose first port may hold anything.
    pub unspecified: Vec<usize>,
    pub has_back_pressure: bool,
    /// The clocks that it takes at the full rate, less the module's latency.
    pub clocks: usize,
}

impl Bench {
    pub fn script(&self) -> Script {
        match self {
            Self::Crc { crc, bytes, has_keep } => of_crc(crc, *bytes, *has_keep),
            Self::Codec(framing) => of_codec(framing),
        }
    }
}

fn bits(value: u128, count: usize) -> impl Iterator<Item = bool> {
    (0..count).map(move |bit| value >> bit & 1 == 1)
}

/// The check message, and then every length of the last beat, alone and after other beats.
fn of_crc(crc: &Crc, bytes: usize, has_keep: bool) -> Script {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut random = |len: usize| (0..len).map(|_| rng.random::<u8>()).collect::<Vec<u8>>();
    // The beats of each packet, which are not yet padded.
    let mut packets: Vec<Vec<Vec<u8>>> = Vec::new();
    if has_keep || Crc::CHECK_MESSAGE.len().is_multiple_of(bytes) {
        packets.push(Crc::CHECK_MESSAGE.chunks(bytes).map(<[u8]>::to_vec).collect());
    }
    for index in 0..(2 * (bytes + 1)).max(4 * BENCH_WORDS) {
        let last = if has_keep { index / 2 % (bytes + 1) } else { bytes };
        let earlier = vec![bytes; index % 2 * (1 + index % 3)];
        packets.push(earlier.into_iter().chain([last]).map(&mut random).collect());
    }

    let mut given = Vec::new();
    for beats in &packets {
        for (index, kept) in beats.iter().enumerate() {
            let padded = [kept.clone(), random(bytes - kept.len())].concat();
            let mut beat: Beat = padded.iter().flat_map(|&byte| bits(byte.into(), 8)).collect();
            let is_last = index + 1 == beats.len();
            beat.push(is_last);
            if has_keep {
                // On any other beat it must not be read.
                let ones = if is_last { kept.len() } else { index };
                beat.extend((0..bytes).map(|lane| lane < ones));
            }
            given.push(beat);
        }
    }
    let width = crc.width as usize;
    let mut inputs = vec![("s_axis_tdata", 8 * bytes), ("s_axis_tlast", 1)];
    inputs.extend(has_keep.then_some(("s_axis_tkeep", bytes)));
    Script {
        inputs,
        outputs: vec![("crc", width)],
        clocks: given.len(),
        given,
        expected: packets
            .iter()
            .map(|beats| bits(crc.of(&beats.concat()), width).collect())
            .collect(),
        unspecified: Vec::new(),
        has_back_pressure: false,
    }
}

fn of_codec(framing: &Framing) -> Script {
    let mut channel = Channel::new(&framing.code);
    let mut script = Script {
        inputs: vec![("s_axis_tdata", framing.beat_bits()), ("s_axis_tlast", 1)],
        outputs: vec![("m_axis_tdata", framing.beat_bits()), ("m_axis_tlast", 1)],
        given: Vec::new(),
        expected: Vec::new(),
        unspecified: Vec::new(),
        has_back_pressure: true,
        clocks: 0,
    };
    match framing.role {
        Role::Encoder => {
            for _ in 0..channel.affordable(BENCH_WORDS) {
                let word = channel.damaged(0, 0).sent;
                let message = &word[framing.code.params.message()];
                script.given.extend(beats(framing, message, || channel.symbol()));
                script.expected.extend(beats(framing, &word, || 0));
            }
        }
        Role::Decoder => {
            script.outputs.extend([("failed", 1), ("corrected", framing.corrected_bits())]);
            for case in received_words(framing, &mut channel) {
                script.given.extend(beats(framing, &case.received, || channel.symbol()));
                expect_decoded(framing, &case, &mut script);
            }
        }
    }
    script.clocks = script.expected.len();
    script
}

/// Enough words with the most errors for each lane to meet several, and the hard cases between them.
fn received_words(framing: &Framing, channel: &mut Channel<'_>) -> Vec<Case> {
    let radius = framing.code.params.parity() / 2;
    let for_the_lanes = (BENCH_ERRORS_PER_LANE * framing.symbols).div_ceil(radius.max(1));
    let count = channel.affordable(for_the_lanes.max(BENCH_WORDS / 2));
    let [few_roots, too_long] = channel.beyond_reach();
    let mut cases = vec![channel.damaged(0, 0), few_roots, channel.damaged_at_the_ends(), too_long];
    cases.push(channel.damaged(radius / 2, 0));
    cases.extend((0..count).map(|_| channel.damaged(radius, 0)));
    cases
}

fn expect_decoded(framing: &Framing, case: &Case, script: &mut Script) {
    let corrected = case.corrected();
    for mut beat in beats(framing, &case.sent, || 0) {
        let is_last = beat[framing.beat_bits()];
        beat.push(is_last && corrected.is_none());
        let count = corrected.filter(|_| is_last).unwrap_or(0);
        beat.extend(bits(count as u128, framing.corrected_bits()));
        if corrected.is_none() {
            script.unspecified.push(script.expected.len());
        }
        script.expected.push(beat);
    }
}

/// The data and `tlast` of a packet's beats.
fn beats(framing: &Framing, packet: &[u16], padding: impl FnMut() -> u16) -> Vec<Beat> {
    let mut padded = packet.to_vec();
    padded.resize_with(packet.len().next_multiple_of(framing.symbols), padding);
    let count = padded.len() / framing.symbols;
    let beat = |(index, symbols): (usize, &[u16])| {
        let data = symbols.iter().flat_map(|&symbol| bits(symbol.into(), framing.code.m()));
        data.chain([index + 1 == count]).collect()
    };
    padded.chunks(framing.symbols).enumerate().map(beat).collect()
}
