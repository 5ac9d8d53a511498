//! The standards' generators, and other programs' bytes.

use super::*;
use cyclotome::bch::presets;

/// The factors of DVB-S2's generators, from tables 6a and 6b of ETSI EN 302 307-1.
const OF_NORMAL: [u64; 12] = [
    0x1002d, 0x10173, 0x10fbd, 0x15a55, 0x11f2f, 0x1f7b5, 0x1af65, 0x17367, 0x10ea1, 0x175a7,
    0x13a2d, 0x11ae3,
];
const OF_SHORT: [u64; 12] = [
    0x402b, 0x4941, 0x4647, 0x5591, 0x6b55, 0x6389, 0x6ce5, 0x4f21, 0x460f, 0x5a49, 0x5811, 0x65ef,
];

/// The word whose data is 1 is the generator. The result is highest first.
fn generator_of(params: Params) -> Vec<bool> {
    let code = Code::new(params).unwrap();
    let mut data = vec![0; code.data_bytes()];
    flip(&mut data, params.data_bits - 1, params);
    let parity = encoded(&code, &data);
    [vec![true], bits(&parity, code.parity_bits(), params)].concat()
}

/// Highest first.
fn product(factors: &[u64]) -> Vec<bool> {
    factors.iter().fold(vec![true], |product, &factor| {
        let degree = factor.ilog2() as usize;
        let mut next = vec![false; product.len() + degree];
        for exponent in (0..=degree).filter(|exponent| factor >> exponent & 1 == 1) {
            next[degree - exponent..].iter_mut().zip(&product).for_each(|(sum, term)| *sum ^= term);
        }
        next
    })
}

#[test]
fn every_preset_has_its_standards_generator_and_length() {
    assert_eq!(generator_of(presets::POCSAG), product(&[0x769]));
    assert_eq!(generator_of(presets::P25_NID), product(&[0o6331141367235453]));
    assert_eq!(generator_of(presets::QR_FORMAT), product(&[0x537]));

    // A word of DVB-S2 is the data of its LDPC code. Some short frames are below their named rate.
    let mut short_lengths =
        [3240, 5400, 6480, 7200, 9720, 10800, 11880, 12600, 13320, 14400].into_iter();
    let mut count = 0;
    for &(name, params) in presets::ALL.iter().filter(|preset| preset.0.starts_with("dvb-s2")) {
        let (factors, n) =
            match name.strip_prefix("dvb-s2-normal-").and_then(|it| it.split_once('/')) {
                Some((a, b)) => {
                    (OF_NORMAL, 64800 * a.parse::<usize>().unwrap() / b.parse::<usize>().unwrap())
                }
                None => (OF_SHORT, short_lengths.next().unwrap()),
            };
        let generator = product(&factors[..params.t]);
        assert_eq!(params.data_bits + generator.len() - 1, n, "{name}");
        assert_eq!(generator_of(params), generator, "{name}");
        count += 1;
    }
    assert_eq!(count, 21);
}

#[test]
fn sizes_give_the_codes_of_the_textbooks() {
    // From Lin and Costello's table. Several t give (31,11) and (255,9), and the greatest is taken.
    for (n, k, t) in [
        (7, 4, 1),
        (15, 1, 7),
        (31, 11, 5),
        (63, 18, 10),
        (127, 64, 10),
        (255, 9, 63),
        (1023, 11, 255),
    ] {
        let params = Params::from_sizes(n, k).unwrap();
        assert_eq!((params.t, params.data_bits, params.parity_bits()), (t, k, Ok(n - k)));
    }
    assert_eq!(generator_of(Params::from_sizes(127, 113).unwrap()), product(&[0o41567]));
    assert_eq!(Params::from_sizes(4200, 4096), Ok(Params::new(0x201b, 8, 4096)));
    assert_eq!(Params::from_sizes_over(0x1002d, 32400, 32208), Ok(presets::DVB_S2_NORMAL_1_2));
}

fn hex(value: &serde_json::Value) -> Vec<u8> {
    let digits = value.as_str().unwrap().trim_start_matches("0x");
    let digits = "0".repeat(digits.len() % 2) + digits;
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

fn number(value: &serde_json::Value) -> u64 {
    value
        .as_u64()
        .unwrap_or_else(|| hex(value).iter().fold(0, |high, &low| high << 8 | u64::from(low)))
}

/// The data and the parity of a word that is a number.
fn parts(word: u64, k: usize, parity_bits: usize) -> [Vec<u8>; 2] {
    [(word >> parity_bits, k), (word, parity_bits)]
        .map(|(part, bits)| (part << (64 - bits)).to_be_bytes()[..bits.div_ceil(8)].to_vec())
}

#[test]
#[ignore = "needs the shared data"]
fn every_vector_of_the_shared_data_is_encoded_and_mended() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/data/bch.json");
    let file: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let (mut rng, mut checked) = (rng(), 0);
    for vector in file["vectors"].as_array().unwrap() {
        let k =
            vector["k"].as_u64().unwrap_or_else(|| 8 * hex(&vector["data"]).len() as u64) as usize;
        let order = if vector["swap_bits"] == true { BitOrder::Lsb } else { BitOrder::Msb };
        let params = Params::new(number(&vector["poly"]) as u32, number(&vector["t"]) as usize, k);
        let (params, r) = (params.with_bit_order(order), params.parity_bits().unwrap());
        assert_eq!(
            r as u64,
            vector["parity_bits"].as_u64().unwrap_or_else(|| number(&vector["n"]) - k as u64)
        );

        let listed = |key: &str| vector[key].as_array().into_iter().flatten().map(number);
        let mut words: Vec<_> = listed("words").map(|word| parts(word >> 1, k, r)).collect();
        words.extend(
            listed("words_by_message").map(|word| parts(word ^ number(&vector["mask"]), k, r)),
        );
        if vector["ecc"].is_string() {
            words.push([hex(&vector["data"]), hex(&vector["ecc"])]);
        }
        if vector["generator"].is_string() {
            let bytes = hex(&vector["generator"]);
            assert!(bits(&bytes, 8 * bytes.len(), params).ends_with(&generator_of(params)));
        }
        for [data, parity] in words {
            for code in on_each_back_end(params) {
                assert_eq!(encoded(&code, &data), parity, "{}", vector["name"]);
                check_decoding(&code, &data, &parity, &errors(&mut rng, &code, params.t));
            }
            checked += 1;
        }
    }
    assert_eq!(checked, 7 + 2 + 32);
}
