//! Words from standards and from other codecs.

use super::on_every_back_end;
use cyclotome::rs::{Basis, Code, Method, Options, Order, Params, Workspace, presets};
use serde_json::{Value, from_value};

fn params(entry: &Value) -> Params {
    let number = |key: &str| entry[key].as_u64().unwrap_or(1);
    Params::new(
        number("poly") as u32,
        number("fcr") as u32,
        number("n") as usize,
        number("k") as usize,
    )
    .with_prim(number("prim") as u32)
    .with_basis(if entry["basis"] == "ccsds-dual" { Basis::CcsdsDual } else { Basis::Conventional })
    .with_order(if entry["order"] == "low-first" { Order::LowFirst } else { Order::HighFirst })
}

#[test]
fn the_example_of_the_qr_standard() {
    let mut word = [0; 26];
    word[..16]
        .copy_from_slice(&[16, 32, 12, 86, 97, 128, 236, 17, 236, 17, 236, 17, 236, 17, 236, 17]);
    Code::<u8>::new(presets::QR.with_sizes(26, 16)).unwrap().encode(&mut word).unwrap();
    assert_eq!(word[16..], [165, 36, 212, 193, 237, 54, 199, 135, 44, 85]);
}

#[test]
fn codes_whose_root_is_not_a_primitive_x() {
    for (params, sent) in [
        (Params::new(0x11b, 1, 7, 3).with_alpha(3), &[97, 98, 99, 41, 171, 36, 119][..]),
        (Params::new(0x13, 1, 5, 3).with_prim(3), &[1, 2, 3, 1, 7]),
    ] {
        let mut word = [&sent[..params.k], &vec![0; params.parity()]].concat();
        Code::<u8>::new(params).unwrap().encode(&mut word).unwrap();
        assert_eq!(word, sent);
    }
}

#[test]
#[ignore = "needs the shared data"]
fn every_vector_of_the_shared_data_is_encoded_and_decoded() {
    let entries = crate::shared("reed-solomon/vectors.json");
    for entry in &entries {
        let params = params(entry);
        let [message, parity] =
            ["message", "parity"].map(|key| from_value::<Vec<u16>>(entry[key].clone()).unwrap());
        let sent =
            if params.order == Order::HighFirst { [message, parity] } else { [parity, message] }
                .concat();
        for code in on_every_back_end::<u16>(params) {
            let mut word = vec![0; params.n];
            word[params.message()].copy_from_slice(&sent[params.message()]);
            code.encode(&mut word).unwrap();
            assert_eq!(word, sent, "{}", entry["name"]);
            word.iter_mut().step_by(2).take(params.parity() / 2).for_each(|symbol| *symbol ^= 1);
            code.decode(&mut word, &[]).unwrap();
            assert_eq!(word, sent, "{}", entry["name"]);
        }
    }
    for &(name, preset) in presets::ALL.iter().filter(|preset| preset.0 != "aztec-12") {
        let is_its_family = |entry: &Value| {
            params(entry).with_sizes(preset.n, preset.k).with_basis(preset.basis) == preset
        };
        assert!(entries.iter().any(is_its_family), "no vector has the parameters of {name}");
    }
}

#[test]
#[ignore = "needs the shared data"]
fn every_hard_word_of_the_shared_data_has_its_outcome() {
    for entry in crate::shared("reed-solomon/hard-words.json") {
        let received: Vec<Option<u16>> = from_value(entry["received"].clone()).unwrap();
        let corrected: Option<Vec<u16>> = from_value(entry["corrected"].clone()).unwrap();
        let erasures: Vec<usize> =
            (0..received.len()).filter(|&at| received[at].is_none()).collect();
        for code in on_every_back_end::<u16>(params(&entry)) {
            for method in [Method::Forney, Method::Transform] {
                let mut word: Vec<u16> =
                    received.iter().map(|symbol| symbol.unwrap_or(0)).collect();
                let options = Options::new().erasures(&erasures).method(method);
                let result = code.decode_with(&mut word, &options, &mut Workspace::new());
                assert_eq!(result.ok().map(|_| word), corrected, "{}", entry["name"]);
            }
        }
    }
}
