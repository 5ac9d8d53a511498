//! Searched circuits, evaluated on random words against the reference path.

use cyclotome::{Dft, Field, Method};
use cyclotome_codegen::{Fft, Form, Gf2m, Kernel, Transform};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// Runs a circuit from its text, so that nothing of the generator takes part.
fn interpret(text: &str, field: &Field, word: &[u64]) -> std::collections::HashMap<String, u64> {
    let mut values: std::collections::HashMap<_, _> =
        word.iter().enumerate().map(|(i, &x)| (format!("x{i}"), x)).collect();
    for line in text.lines().skip(1) {
        let value = match line.split(' ').collect::<Vec<_>>()[2..] {
            [a, "+", b] => values[a] ^ values[b],
            [a, "*", constant] => {
                field.mul(values[a], u64::from_str_radix(&constant[2..], 16).unwrap())
            }
            ["0"] => 0,
            [a] => values[a],
            _ => panic!("{line}"),
        };
        values.insert(line.split(' ').next().unwrap().to_owned(), value);
    }
    values
}

#[test]
fn every_form_with_random_fields_roots_and_ranges() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let sizes = [
        (1, 1),
        (3, 2),
        (5, 8),
        (9, 6),
        (15, 4),
        (17, 8),
        (21, 6),
        (23, 11),
        (35, 12),
        (43, 14),
        (45, 12),
        (51, 16),
    ];
    for ((len, m), &form) in
        sizes.into_iter().flat_map(|size| Form::ALL.iter().map(move |form| (size, form)))
    {
        let binary = std::iter::repeat_with(|| Gf2m::new(rng.random_range(1 << m..2 << m) | 1))
            .flatten()
            .next()
            .unwrap();
        let (plain, field) = (
            Transform::over(binary, len).unwrap(),
            Field::with_poly(2, m, binary.poly().into()).unwrap(),
        );
        let roots = std::iter::repeat_with(|| {
            plain.clone().with_root(plain.power(rng.random_range(0..len)).into())
        });
        let mut transform = roots.flatten().next().unwrap();
        let reference = Dft::builder(&field, len)
            .root(transform.root().into())
            .method(Method::Bluestein)
            .build()
            .unwrap();
        if rng.random() {
            transform = transform.inverse();
        }
        let [inputs, outputs] = [(); 2].map(|()| {
            let start = rng.random_range(0..len);
            if rng.random() { 0..len } else { start..rng.random_range(start..len) + 1 }
        });
        let transform =
            transform.with_inputs(inputs.clone()).unwrap().with_outputs(outputs.clone()).unwrap();
        let fft = Fft::search(transform.clone(), form, &crate::quick()).unwrap();

        let mut word = vec![0; len];
        word[inputs].fill_with(|| rng.random_range(0..field.size()));
        let values = interpret(&fft.to_slp(), &field, &word);
        if transform.is_inverse() {
            reference.inverse(&mut word)
        } else {
            reference.forward(&mut word)
        }
        .unwrap();
        assert!(
            outputs.into_iter().all(|k| values[&format!("y{k}")] == word[k]),
            "{form} of {transform:?}"
        );
        assert!(Kernel::new(fft).is_ok(), "the loops of {transform:?}");
    }
}

#[test]
#[ignore = "needs minutes"]
fn every_length_has_a_proved_kernel() {
    let transforms: Vec<_> = (1..=4095).flat_map(Transform::new).collect();
    assert!(transforms.len() >= 50);
    for transform in transforms {
        let fft = Fft::search(transform.clone(), Form::Auto, &crate::quick()).unwrap();
        assert!(Kernel::new(fft).is_ok(), "{transform:?}");
    }
}
