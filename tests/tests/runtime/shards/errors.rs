use super::*;

#[test]
fn counts_that_make_no_code_are_refused_with_their_cause() {
    let message = |k, r, matrix| Shards::with_matrix(k, r, matrix).unwrap_err().to_string();
    for matrix in MATRICES {
        assert!(message(0, 4, matrix).starts_with("k is 0"));
        assert!(message(4, 0, matrix).starts_with("r is 0"));
        assert!(message(usize::MAX, usize::MAX, matrix).contains("too many shards"));
    }
    assert!(message(200, 57, Matrix::Cauchy).ends_with("Cauchy matrix, whose limit is 256 in all"));
    assert_eq!(Shards::new(200, 56).unwrap().matrix(), Matrix::Vandermonde);
    assert_eq!(Shards::new(200, 57).unwrap().matrix(), Matrix::Leopard16);
    assert!(Shards::new(usize::MAX, 2).unwrap_err().to_string().contains("65536"));
}

#[test]
fn leopards_limits_are_those_of_its_peer() {
    let counts =
        [1, 2, 3, 4096, 4097, 32767, 32768, 32769, 61440, 61441, 65533, 65534, 65535, 65536];
    for (k, r) in counts.into_iter().flat_map(|k| counts.map(|r| (k, r))) {
        let shape = cyclotome_codes::shards::Shape::new(k, r, Matrix::Leopard16);
        assert_eq!(shape.is_ok(), reed_solomon_simd::ReedSolomonEncoder::supports(k, r), "{k}+{r}");
    }
}

#[test]
fn bad_shards_and_indices_are_refused_with_their_cause_and_nothing_changes() {
    let code = Shards::with_matrix(3, 2, Matrix::Leopard16).unwrap();
    let rng = &mut crate::rng();
    let mut unequal = random_shards(rng, 5, 8);
    unequal[4].pop();
    let cases = [
        (unequal, &[0][..], "shard 4 has length 7, but those before it have length 8"),
        (random_shards(rng, 5, 7), &[0], "the odd length 7"),
        (random_shards(rng, 4, 8), &[0], "takes 5 shards in all, but the count given is 4"),
        (random_shards(rng, 5, 8), &[1, 5], "the index 5 is out of range"),
        (random_shards(rng, 5, 8), &[0, 1, 4], "lost: 3, and the code can repair at most 2"),
    ];
    for (before, lost, cause) in &cases {
        let mut shards = before.clone();
        let errors = [code.repair(&mut shards, lost).err(), code.correct(&mut shards, lost).err()];
        for message in errors.map(|error| error.unwrap().to_string()) {
            assert!(message.contains(cause), "{message}");
        }
        assert_eq!(shards, *before);
    }

    let causes =
        [(0, 3, "shard 4"), (1, 3, "odd"), (2, 3, "2 parity shards"), (2, 2, "3 data shards")];
    for (case, k, cause) in causes {
        let mut shards = cases[case].0.clone();
        let (data, parity) = shards.split_at_mut(k);
        assert!(code.encode(data, parity).unwrap_err().to_string().contains(cause));
        assert_eq!(shards, cases[case].0);
    }
}
