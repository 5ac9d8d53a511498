//! `Dft`'s choice of method, and its use of kernels in other fields.

use crate::rng;
use cyclotome::{Dft, DftError, Field, Method};
use rand::RngExt;

#[test]
fn a_kernel_serves_any_polynomial_and_root() {
    let mut rng = rng();
    for (m, poly, power) in [(3, 0xd, 3), (4, 0x1f, 7), (8, 0x11b, 7), (8, 0x187, 1), (9, 0x203, 5)]
    {
        let (field, len) = (Field::with_poly(2, m, poly).unwrap(), (1 << m) - 1);
        let root = field.pow(field.root_of_unity(len).unwrap(), power);
        let [dft, reference] = [Method::Auto, Method::Bluestein]
            .map(|method| Dft::builder(&field, len).root(root).method(method).build().unwrap());
        assert_eq!(dft.method(), Method::Kernel);
        for count in [0, 1, 2, 5] {
            let words: Vec<u16> = (0..count * len).map(|_| rng.random_range(0..1 << m)).collect();
            let (mut found, mut expected) = (words.clone(), words.clone());
            dft.forward_batch(&mut found).unwrap();
            reference.forward_batch(&mut expected).unwrap();
            assert_eq!(found, expected, "{dft}");
            dft.inverse_batch(&mut found).unwrap();
            assert_eq!(found, words, "{dft}");
        }
    }
}

#[test]
fn the_inverse_undoes_every_method() {
    let mut rng = rng();
    for (p, m, len) in [(3, 3, 26), (3, 3, 13), (2, 5, 31), (929, 1, 29), (7, 2, 1), (2, 8, 17)] {
        let field = Field::new(p, m).unwrap();
        let word: Vec<u32> = (0..len).map(|_| rng.random_range(0..field.size() as u32)).collect();
        let methods = [Method::Direct, Method::Auto, Method::Bluestein, Method::Rader];
        let plans = methods.iter().flat_map(|&m| Dft::builder(&field, len).method(m).build());
        let spectra: Vec<_> = plans
            .map(|dft| {
                let mut symbols = word.clone();
                dft.forward(&mut symbols).unwrap();
                let spectrum = symbols.clone();
                dft.inverse(&mut symbols).unwrap();
                assert_eq!(symbols, word, "{dft}");
                spectrum
            })
            .collect();
        assert!(spectra.len() >= 3 && spectra.iter().all(|spectrum| *spectrum == spectra[0]));
    }
}

#[test]
fn bad_symbols_are_refused_and_left_alone() {
    let dft = Dft::new(&Field::new(2, 3).unwrap(), 7).unwrap();
    let mut word = [1u8, 2, 3, 8, 5, 6, 7];
    assert_eq!(dft.forward(&mut word), Err(DftError::Symbol { position: 3, symbol: 8, size: 8 }));
    assert_eq!(dft.inverse(&mut word[1..]), Err(DftError::Length { found: 6, expected: 7 }));
    assert_eq!(word, [1, 2, 3, 8, 5, 6, 7]);
}

#[test]
fn plans_can_be_shared_between_threads() {
    let dft = Dft::new(&Field::new(3, 5).unwrap(), 242).unwrap();
    let mut words = [[1u8; 242]; 2];
    std::thread::scope(|scope| {
        words.iter_mut().for_each(|word| _ = scope.spawn(|| dft.forward(word).unwrap()));
    });
    assert!(words.iter().all(|word| word[0] == 2 && word[1..] == [0; 241]));
}
