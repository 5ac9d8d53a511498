//! Many words: batches, and the bytes of a file.

use super::*;
use cyclotome::bch::{Codec, Outcome, presets};

#[test]
fn a_batch_is_its_words_one_by_one_with_either_length_of_parity() {
    let rng = &mut rng();
    // P25's parity has 47 bits, where Linux keeps 66.
    for (params, stride) in
        [(presets::P25_NID, 6), (presets::P25_NID, 9), (Params::new(0x201b, 6, 1001), 10)]
    {
        let code = Code::new(params).unwrap();
        let (len, words) = (code.data_bytes(), 30);
        let (mut data, mut parity) = (random_bytes(rng, words * len), vec![0xff; words * stride]);
        code.encode_batch(&data, &mut parity).unwrap();

        let mut expected = (Vec::new(), Vec::new(), Vec::new());
        for (at, (data, parity)) in data.chunks_mut(len).zip(parity.chunks_mut(stride)).enumerate()
        {
            let mut padded = parity_by_definition(params, data);
            padded.resize(stride, 0);
            assert_eq!(parity, padded);

            let [mut alone, mut its_parity] =
                damaged(&code, data, parity, &errors(rng, &code, at % 15));
            data.copy_from_slice(&alone);
            parity.copy_from_slice(&its_parity);
            expected.2.push(match code.decode(&mut alone, &mut its_parity).map(|it| it.errors) {
                Ok(0) => Outcome::Clean,
                Ok(errors) => Outcome::Corrected(errors),
                Err(_) => Outcome::Failed,
            });
            expected.0.extend(alone);
            expected.1.extend(its_parity);
        }
        let mut outcomes = vec![Outcome::Clean; words];
        let failures = code.decode_batch(&mut data, &mut parity, &mut outcomes).unwrap();
        assert!(
            failures > 0
                && failures == outcomes.iter().filter(|&&it| it == Outcome::Failed).count()
        );
        assert_eq!((data, parity, outcomes), expected);
        assert_eq!(code.decode_batch(&mut [], &mut [], &mut []), Ok(0));
    }
}

#[test]
fn a_file_of_any_length_makes_the_round_trip() {
    let rng = &mut rng();
    for params in [Params::new(0x11d, 3, 80), presets::POCSAG] {
        let codec = Codec::new(params).unwrap();
        for len in 0..32 {
            let (data, mut sent, mut copy) = (random_bytes(rng, len), Vec::new(), Vec::new());
            codec.encode(&data, &mut sent).unwrap();
            sent.chunks_mut(codec.word_bytes()).for_each(|word| word[0] ^= 0x41);
            let take = |word: cyclotome::bch::Word<'_>| {
                assert_eq!((word.outcome, word.positions()), (Outcome::Corrected(2), vec![1, 7]));
                copy.extend_from_slice(word.data);
            };
            codec.decode(&sent, &Options::new(), take).unwrap();
            assert_eq!(copy, data);
        }
    }
}

#[test]
fn a_short_last_word_is_that_of_the_shortened_code() {
    let rng = &mut rng();
    for params in [Params::new(0x43, 2, 48), Params::new(0x43, 2, 45).with_bit_order(BitOrder::Lsb)]
    {
        let (codec, short) =
            (Codec::new(params).unwrap(), Code::new(params.shortened(16)).unwrap());
        for count in (0..6).cycle().take(300) {
            let (data, mut sent) = (random_bytes(rng, 2), Vec::new());
            codec.encode(&data, &mut sent).unwrap();
            assert_eq!(sent[2..], encoded(&short, &data));

            let positions = errors(rng, &short, count);
            let expected = check_decoding(&short, &data, &sent[2..], &positions);
            let mut found = Vec::new();
            let received = damaged(&short, &data, &sent[2..], &positions).concat();
            let take = |word: cyclotome::bch::Word<'_>| {
                found.push((word.outcome != Outcome::Failed).then(|| word.positions()))
            };
            codec.decode(&received, &Options::new(), take).unwrap();
            assert_eq!(found, [expected]);
        }
    }
}

#[test]
fn a_packed_word_has_no_gap_in_either_order() {
    let rng = &mut rng();
    for (k, t, order) in
        (1..18).flat_map(|k| [(k, 2, BitOrder::Msb), (k, 3, BitOrder::Lsb), (k, 4, BitOrder::Msb)])
    {
        let params = Params::new(0x43, t, k).with_bit_order(order);
        let (codec, r) = (Codec::new(params).unwrap().packed(), 6 * t);
        let (data, mut sent) = (random_bytes(rng, k.div_ceil(8)), Vec::new());
        codec.encode(&data, &mut sent).unwrap();
        let mut expected =
            [bits(&data, k, params), bits(&parity_by_definition(params, &data), r, params)]
                .concat();
        expected.resize((k + r).next_multiple_of(8), false);
        assert_eq!(bits(&sent, 8 * sent.len(), params), expected);

        (k + r..8 * sent.len()).for_each(|spare| flip(&mut sent, spare, params));
        let (mut received, positions, mut words) = (sent.clone(), errors(rng, codec.code(), t), 0);
        positions.iter().for_each(|&position| flip(&mut received, position, params));
        let mut only_data = bits(&data, k, params);
        only_data.resize(8 * data.len(), false);
        let check = |word: cyclotome::bch::Word<'_>| {
            assert_eq!((word.bytes, &word.positions()), (&sent[..], &positions));
            assert_eq!(bits(word.data, 8 * word.data.len(), params), only_data);
            words += 1;
        };
        codec.decode(&received, &Options::new(), check).unwrap();
        assert_eq!(words, 1);
    }
}

#[test]
fn threads_share_a_code() {
    let code = Code::new(presets::DVB_S2_SHORT_1_4).unwrap();
    std::thread::scope(|scope| {
        for code in [&code, &code, Box::leak(Box::new(code.clone()))] {
            scope.spawn(move || {
                check_decoding(code, &[0; 384], &[0; 21], &errors(&mut rng(), code, 12))
            });
        }
    });
}
