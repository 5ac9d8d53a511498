//! The parity is that of the libraries that each matrix is named for, or of their formulas. ISA-L
//! itself is run by the benchmark's tests.

use super::*;
use cyclotome::Gf2m;

const FIELD: Gf2m = Gf2m::constant(0x11d);

/// The most data shards for which reed-solomon-erasure inverts its matrix quickly.
const QUICK: usize = 32;

fn expected_parity(code: &Shards, data: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let (k, r) = (code.k(), code.r());
    let reciprocal = |element: usize| FIELD.inverse(element as u16).unwrap();
    match code.matrix() {
        Matrix::Vandermonde if k <= QUICK => by_reed_solomon_erasure(r, data),
        Matrix::Vandermonde => {
            let product_at = |x: usize| {
                let others = (0..k).filter(|&point| point != x);
                others.fold(1, |product, point| FIELD.mul(product, (x ^ point) as u16))
            };
            let products: Vec<u16> = (0..k + r).map(product_at).collect();
            by_entries(r, data, |shard, column| {
                let denominator = FIELD.mul(products[column], (shard ^ column) as u16);
                FIELD.mul(products[shard], reciprocal(denominator.into()))
            })
        }
        Matrix::Cauchy => by_entries(r, data, |shard, column| reciprocal(shard ^ column)),
        _ => reed_solomon_simd::encode(k, r, data).unwrap(),
    }
}

fn by_reed_solomon_erasure(r: usize, data: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let mut parity = vec![vec![0; data[0].len()]; r];
    let peer = reed_solomon_erasure::galois_8::ReedSolomon::new(data.len(), r).unwrap();
    peer.encode_sep(data, &mut parity).unwrap();
    parity
}

fn by_entries(r: usize, data: &[Vec<u8>], entry: impl Fn(usize, usize) -> u16) -> Vec<Vec<u8>> {
    let mut parity = vec![vec![0; data[0].len()]; r];
    for (shard, sum) in (data.len()..).zip(&mut parity) {
        for (column, term) in data.iter().enumerate() {
            FIELD.mul_add_slices(entry(shard, column), term, sum).unwrap();
        }
    }
    parity
}

fn check(codes: &[Shards], rng: &mut Rng, len: usize) {
    let data = random_shards(rng, codes[0].k(), len);
    let expected = expected_parity(&codes[0], &data);
    for code in codes {
        assert!(parity_of(code, &data) == expected, "{code:?}, {len} bytes");
    }
}

#[test]
fn every_small_shape_has_the_peers_bytes() {
    let rng = &mut crate::rng();
    for matrix in MATRICES {
        for (k, r) in (1..=18).flat_map(|k| (1..=10).map(move |r| (k, r))) {
            check(&[Shards::with_matrix(k, r, matrix).unwrap()], rng, 6);
        }
    }
}

#[test]
fn wide_shapes_of_any_size_have_the_peers_bytes() {
    let rng = &mut crate::rng();
    for (matrix, most) in MATRICES.into_iter().zip([256, 256, 1200]) {
        for _ in 0..40 {
            let (code, len) = any_code(rng, matrix, most);
            check(&[code], rng, len);
        }
    }
}

#[test]
fn wide_shapes_at_the_limits_have_the_peers_bytes() {
    let rng = &mut crate::rng();
    for (k, r) in [(1, 255), (255, 1), (128, 128), (64, 64), (200, 55), (63, 63)] {
        check(&on_every_back_end(k, r, Matrix::Vandermonde), rng, 3);
        check(&on_every_back_end(k, r, Matrix::Cauchy), rng, 3);
    }
    check(&on_every_back_end(342, 681, Matrix::Leopard16), rng, 2);
    for (k, r) in [(32768, 32768), (65535, 1), (1, 65535), (61440, 4096)] {
        check(&[Shards::new(k, r).unwrap()], rng, 2);
    }
}

#[test]
#[ignore = "the peer is slow"]
fn the_widest_vandermonde_shapes_have_the_bytes_of_the_peer_itself() {
    for (k, r) in [(128, 128), (200, 55), (63, 63)] {
        let data = random_shards(&mut crate::rng(), k, 100);
        assert!(parity_of(&Shards::new(k, r).unwrap(), &data) == by_reed_solomon_erasure(r, &data));
    }
}

#[test]
fn each_generated_kernel_has_the_peers_bytes() {
    let rng = &mut crate::rng();
    assert!(cyclotome_generated::lookup::SHARDS.iter().any(|kernel| kernel.0 == [32, 32]));
    for &([k, r], _) in cyclotome_generated::lookup::SHARDS {
        let mut codes = on_every_back_end(k, r, Matrix::Vandermonde);
        codes.push(codes[0].without_kernel(Backend::active()));
        check(&codes, rng, 131);
    }
    let data = random_shards(rng, 32, 70);
    let mut parity = vec![vec![0; 70]; 32];
    cyclotome::kernels::shards32_32::forward_slices(&data, &mut parity).unwrap();
    assert_eq!(parity, parity_of(&Shards::new(32, 32).unwrap(), &data));
}

#[test]
fn shards_of_any_length_and_alignment_are_encoded_and_nothing_beside_them() {
    let rng = &mut crate::rng();
    let lens = [0, 2, 8, 30, 62, 64, 66, 126, 128, 130, 190, 1026, 4162];
    for (matrix, odd) in MATRICES.into_iter().zip([1, 1, 0]) {
        for code in
            [(3, 2), (17, 17)].into_iter().flat_map(|(k, r)| on_every_back_end(k, r, matrix))
        {
            for len in lens.map(|len| len + odd * rng.random_range(0..2)) {
                let before = random_shards(rng, code.k() + code.r(), len + 80);
                let mut after = before.clone();
                let starts: Vec<usize> = before.iter().map(|_| rng.random_range(0..64)).collect();
                let mut shards: Vec<&mut [u8]> = after
                    .iter_mut()
                    .zip(&starts)
                    .map(|(row, &at)| &mut row[at..at + len])
                    .collect();
                let (data, parity) = shards.split_at_mut(code.k());
                code.encode(data, parity).unwrap();

                let data: Vec<Vec<u8>> = data.iter().map(|shard| shard.to_vec()).collect();
                let mut expected = before;
                if len > 0 {
                    for (row, parity) in (code.k()..).zip(expected_parity(&code, &data)) {
                        expected[row][starts[row]..][..len].copy_from_slice(&parity);
                    }
                }
                assert!(after == expected, "{code:?}, {len} bytes");
            }
        }
    }
}

#[test]
#[ignore = "needs the shared data"]
fn the_vectors_of_the_shared_data_are_encoded() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/data/shards.json");
    let file: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let mut checked = 0;
    for vector in file["vectors"].as_array().unwrap() {
        let matrix = match vector["name"].as_str().unwrap() {
            name if name.starts_with("backblaze") => Matrix::Vandermonde,
            name if name.contains("cauchy") => Matrix::Cauchy,
            _ => continue,
        };
        let [data, parity] = ["data", "parity"].map(|key| {
            let byte = |hex: &str, at: usize| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
            let shard = |hex: &String| (0..hex.len()).step_by(2).map(|at| byte(hex, at)).collect();
            let rows: Vec<String> = serde_json::from_value(vector[key].clone()).unwrap();
            rows.iter().map(shard).collect::<Vec<Vec<u8>>>()
        });
        for code in on_every_back_end(data.len(), parity.len(), matrix) {
            assert_eq!(parity_of(&code, &data), parity, "{}", vector["name"]);
        }
        checked += 1;
    }
    assert_eq!(checked, 3);
}
