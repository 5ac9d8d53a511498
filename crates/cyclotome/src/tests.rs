//! The methods for binary fields against complex FFTs, on every back end.

use crate::convolution::binary::{Binary, Choice};
use crate::dft::strategy::Strategy;
use crate::{Backend, Convolution, Dft, DftError, Field, Gf2m, Method};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::{string::ToString, vec, vec::Vec};

fn random(field: &Field, len: usize) -> Vec<u32> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(len as u64);
    (0..len).map(|_| rng.random_range(0..field.size() as u32)).collect()
}

#[test]
fn transforms_match_bluestein() {
    for (m, len) in
        [(1, 1), (4, 5), (6, 63), (8, 85), (8, 255), (9, 73), (12, 585), (16, 257), (16, 771)]
    {
        let field = Field::new(2, m).unwrap();
        // Any power that is prime to an odd length is a root too.
        let root = field.pow(field.root_of_unity(len).unwrap(), 2);
        let reference =
            Dft::builder(&field, len).root(root).method(Method::Bluestein).build().unwrap();
        let words = random(&field, 2 * len);
        let mut expected = words.clone();
        reference.forward_batch(&mut expected).unwrap();

        for backend in Backend::available() {
            for method in [Method::GoodThomas, Method::Additive] {
                let (strategy, mut found) =
                    (Strategy::new(&field, len, root, method, backend).unwrap(), words.clone());
                strategy.forward(&mut found, len).unwrap();
                assert!(
                    strategy.method() == method && found == expected,
                    "{len} {method:?} {backend:?}"
                );
            }
        }
    }
}

#[test]
fn every_length_of_every_small_binary_field_has_a_fast_method() {
    for m in 1..=16 {
        let (field, order) = (Field::new(2, m).unwrap(), (1 << m) - 1);
        for len in (1..=order).filter(|len| order % len == 0) {
            let dft = Dft::new(&field, len).unwrap();
            assert!(matches!(dft.method(), Method::Kernel | Method::GoodThomas | Method::Additive));
            let word = random(&field, len);
            let mut found = word.clone();
            dft.forward(&mut found).unwrap();

            let (binary, k) = (Gf2m::with_degree(m).unwrap(), len * 2 / 3);
            let point = binary.pow(dft.root() as u16, k as u64);
            let value =
                word.iter().rev().fold(0, |sum, &term| binary.mul(sum, point) ^ term as u16);
            assert_eq!(found[k], value.into(), "{dft}");
            dft.inverse(&mut found).unwrap();
            assert!(found == word, "{dft}");
        }
    }
}

#[test]
fn products_match_complex_ffts() {
    for m in [1, 3, 8, 10, 16] {
        let (field, binary) = (Field::new(2, m).unwrap(), Gf2m::with_degree(m).unwrap());
        for lens in
            [[1, 1, 1], [1, 9, 9], [70, 3, 72], [33, 33, 33], [128, 128, 255], [150, 290, 439]]
        {
            let reference = match lens {
                [len, ..] if lens == [len; 3] => {
                    Convolution::cyclic_by(&field, len, Method::Bluestein)
                }
                [a, b, _] => Convolution::linear_by(&field, a, b, Method::Bluestein),
            };
            let operands = random(&field, lens[0] + lens[1]);
            let ((a, b), mut expected) = (operands.split_at(lens[0]), vec![0; lens[2]]);
            reference.unwrap().apply(a, b, &mut expected).unwrap();

            for backend in Backend::available() {
                for method in [Method::Direct, Method::Additive] {
                    let (choice, mut found) =
                        (Choice::new(binary, [lens[0], lens[1]], method), vec![1; lens[2]]);
                    match m {
                        ..=8 => {
                            Binary::<u8, 1>::new(&choice, backend).unwrap().apply(a, b, &mut found)
                        }
                        _ => {
                            Binary::<u16, 2>::new(&choice, backend).unwrap().apply(a, b, &mut found)
                        }
                    }
                    assert!(found == expected, "{m} {lens:?} {method:?} {backend:?}");
                }
            }
        }
    }
}

#[test]
fn a_convolution_checks_its_method_and_its_symbols() {
    let (bytes, prime) = (Field::new(2, 4).unwrap(), Field::new(929, 1).unwrap());
    let plan = Convolution::linear(&bytes, 2, 2).unwrap();
    let mut product = [7u8; 3];
    assert_eq!(plan.method(), Method::Direct);
    assert!(matches!(
        plan.apply(&[1, 16], &[1, 1], &mut product),
        Err(DftError::Symbol { position: 1, .. })
    ));
    assert!(matches!(plan.apply(&[1], &[1, 1], &mut product), Err(DftError::Length { .. })));
    assert_eq!(product, [7; 3]);

    assert_eq!(Convolution::linear(&bytes, 0, 2).unwrap_err(), DftError::Empty);
    for method in [Method::Auto, Method::Direct, Method::Additive] {
        let error = Convolution::linear_by(&bytes, usize::MAX, usize::MAX, method).unwrap_err();
        assert!(matches!(error, DftError::TooLarge { .. }));
    }
    let error = Convolution::cyclic_by(&prime, 4, Method::Additive).unwrap_err();
    assert!(error.to_string().contains("needs GF(2^m)"));
    assert!(Convolution::cyclic_by(&bytes, 4, Method::Rader).is_err());
    assert!(Dft::builder(&prime, 4).method(Method::GoodThomas).build().is_err());
    assert!(
        Dft::builder(&Field::new(2, 13).unwrap(), 8191).method(Method::GoodThomas).build().is_err()
    );
}
