//! The calls on many words, against the plain codec on each word by itself.

use super::{damage, on_every_back_end, random_symbols};
use crate::{Rng, rng, transposed};
use cyclotome::rs::{Code, Error, Method, Options, Outcome, Params, Symbol, Workspace, presets};
use rand::{RngExt, seq::index};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Erasures {
    None,
    /// A list for all the words.
    Listed,
    /// The same, given as a mask.
    Uniform,
    /// A mask, and a short list.
    Own,
}

/// Some words, back to back, and what the plain codec makes of each.
struct Case<S> {
    messages: Vec<S>,
    sent: Vec<S>,
    received: Vec<S>,
    listed: Vec<usize>,
    mask: Option<Vec<bool>>,
    max_errors: usize,
    decoded: Vec<S>,
    outcomes: Vec<Outcome>,
}

impl<S: Symbol> Case<S> {
    /// One word in `among` is damaged, up to its reach or just past it.
    fn new(rng: &mut Rng, plain: &Code<S>, count: usize, among: usize, kind: Erasures) -> Self {
        let params = plain.params();
        let (n, parity) = (params.n, params.parity());
        let messages: Vec<S> = random_symbols(rng, params, count * n);
        let mut sent = messages.clone();
        sent.chunks_mut(n).for_each(|word| plain.encode(word).unwrap());

        let shared = match kind {
            Erasures::None => 0,
            Erasures::Own => rng.random_range(0..=1),
            _ => rng.random_range(1..=parity + 2).min(parity),
        };
        let shared = index::sample(rng, n, shared).into_vec();
        let (mut received, mut mask) = (sent.clone(), vec![false; count * n]);
        for (word, flags) in received.chunks_mut(n).zip(mask.chunks_mut(n)).step_by(among) {
            let own = if kind == Erasures::Own { rng.random_range(0..=parity + 1) } else { 0 };
            let reach = parity.saturating_sub(own + shared.len()) / 2;
            let errors = [0, rng.random_range(0..=reach), reach, reach + 1][rng.random_range(0..4)];
            let erased = damage(rng, params, word, errors.min(n - own), own);
            erased.iter().for_each(|&at| flags[at] = true);
            shared.iter().for_each(|&at| word[at] = random_symbols(rng, params, 1)[0]);
        }
        let (listed, mask) = match kind {
            Erasures::None | Erasures::Listed => (shared, None),
            Erasures::Own => (shared, Some(mask)),
            Erasures::Uniform => {
                let flags: Vec<bool> = (0..n).map(|at| shared.contains(&at)).collect();
                (Vec::new(), Some(flags.repeat(count)))
            }
        };

        let max_errors = if rng.random_ratio(1, 3) { parity / 4 } else { usize::MAX };
        let (mut decoded, mut workspace) = (received.clone(), Workspace::new());
        let decode = |(index, word): (usize, &mut [S])| {
            let is_flagged = |at: &usize| mask.as_ref().is_some_and(|mask| mask[index * n + at]);
            let erased: Vec<usize> = (0..n).filter(is_flagged).chain(listed.clone()).collect();
            let options = Options::new().erasures(&erased).max_errors(max_errors);
            Outcome::of(plain.decode_with(word, &options, &mut workspace))
        };
        let outcomes = decoded.chunks_mut(n).enumerate().map(decode).collect();
        Self { messages, sent, received, listed, mask, max_errors, decoded, outcomes }
    }

    fn check_encoding(&self, code: &Code<S>, depth: usize) {
        let n = code.params().n;
        let mut frames = framed(&self.messages, n, depth);
        code.encode_frames(&mut frames, depth).unwrap();
        assert!(frames == framed(&self.sent, n, depth), "{code:?} at depth {depth}");
    }

    fn check_decoding(&self, code: &Code<S>, depth: usize, method: Method) {
        let n = code.params().n;
        let mask = self.mask.as_ref().map(|mask| framed(mask, n, depth));
        let options = Options::new().erasures(&self.listed).max_errors(self.max_errors);
        let options = mask.as_ref().map_or(options, |mask| options.mask(mask)).method(method);

        let mut frames = framed(&self.received, n, depth);
        let mut outcomes = vec![Outcome::Refused; self.outcomes.len()];
        let failures = code.decode_frames(&mut frames, depth, &options, &mut outcomes).unwrap();
        assert_eq!(outcomes, self.outcomes, "{code:?} at depth {depth} by {method:?}");
        assert!(frames == framed(&self.decoded, n, depth), "{code:?} at depth {depth}");
        assert_eq!(failures, outcomes.iter().filter(|&&it| it == Outcome::Failed).count());
    }
}

fn framed<T: Copy>(words: &[T], n: usize, depth: usize) -> Vec<T> {
    words.chunks(n * depth).flat_map(|frame| transposed(frame, n)).collect()
}

/// Each back end meets each kind of erasure and each method, back to back or interleaved. The first
/// code is the plain one.
pub fn check_many_words<S: Symbol>(rng: &mut Rng, codes: &[Code<S>], count: usize, among: usize) {
    let shared = if rng.random() { Erasures::Listed } else { Erasures::Uniform };
    let (depths, methods) = ([1, count.max(1)], [Method::Forney, Method::Transform]);
    for (turn, kind) in (rng.random_range(0..2)..).zip([Erasures::None, Erasures::Own, shared]) {
        let case = Case::new(rng, &codes[0], count, among, kind);
        for (backend, code) in codes.iter().enumerate().skip(usize::from(count > 5)) {
            let depth = depths[rng.random_range(0..2)];
            case.check_decoding(code, depth, methods[(turn + backend) % 2]);
            if kind == Erasures::None {
                depths.iter().for_each(|&depth| case.check_encoding(code, depth));
            }
        }
    }
}

#[test]
fn frames_of_any_depth() {
    fn check<S: Symbol>(params: Params) {
        let (rng, codes) = (&mut rng(), on_every_back_end::<S>(params));
        let shallow = (2..=8).map(|depth| (depth, 70 + depth * depth));
        for (depth, frames) in shallow.chain([(3, 7), (17, 9), (40, 3), (70, 2), (2048, 2)]) {
            let kind = [Erasures::Own, Erasures::Listed, Erasures::Uniform][depth % 3];
            let case = Case::new(rng, &codes[0], depth * frames, 1 + depth % 2 * 6, kind);
            for code in &codes {
                case.check_encoding(code, depth);
                case.check_decoding(code, depth, Method::Auto);
            }
        }
    }
    check::<u8>(Params::new(0x11d, 0, 21, 15));
    check::<u16>(Params::new(0x211, 1, 9, 5));
}

#[test]
fn more_erasures_than_a_matrix_is_kept_for() {
    let rng = &mut rng();
    let code = Code::<u16>::new(Params::new(0x805, 1, 1060, 30)).unwrap();
    let mut word = random_symbols(rng, code.params(), 1060);
    let mut words = word.repeat(64);
    code.encode(&mut word).unwrap();
    code.encode_batch(&mut words).unwrap();
    assert!(words == word.repeat(64));
}

#[test]
fn a_word_with_too_many_erasures_fails_by_itself() {
    for code in on_every_back_end::<u8>(presets::DVB) {
        let (mut words, mut mask) = (vec![0; 204 * 70], vec![false; 204 * 70]);
        mask[204 * 5..][..16].fill(true);
        mask[204 * 6 + 1..][..16].fill(true);
        let mut outcomes = [Outcome::Refused; 70];
        let options = Options::new().mask(&mask).erasures(&[0]);
        assert_eq!(code.decode_batch_with(&mut words, &options, &mut outcomes), Ok(1));
        assert_eq!(outcomes[5..8], [Outcome::Clean, Outcome::Failed, Outcome::Clean]);

        let listed = Vec::from_iter(0..17);
        let options = Options::new().erasures(&listed);
        assert_eq!(code.decode_batch_with(&mut words, &options, &mut outcomes), Ok(70));
    }
}

#[test]
fn a_bad_shape_is_named() {
    let (code, mut words) = (Code::<u8>::new(presets::DVB).unwrap(), [0; 204 * 3]);
    let mut refusal = |depth, options: Options<'_>| {
        let result = code.decode_frames(&mut words, depth, &options, &mut [Outcome::Clean; 3]);
        result.unwrap_err().to_string()
    };
    assert!(refusal(0, Options::new()).contains("depth is 0"));
    assert!(refusal(2, Options::new()).contains("frames of 2 words of 204"));
    assert!(refusal(usize::MAX, Options::new()).contains("not a whole number of frames"));
    assert!(
        refusal(3, Options::new().mask(&[])).contains("0 flags, but needs one for each of 612")
    );
    assert_eq!(code.encode_frames(&mut [], usize::MAX), Ok(()));

    let options = Options::new().mask(&[false; 205]);
    let result = code.decode_with(&mut words[..204], &options, &mut Workspace::new());
    assert!(matches!(result, Err(Error::Mask { flags: 205, symbols: 204, .. })));
}
