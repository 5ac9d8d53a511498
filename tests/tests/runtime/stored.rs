//! Rust that releases have emitted, in every shape. It must compile and run in every later release.
//!
//! Each file's head has the command that made it. Never make one again.

use crate::kernels::{loops_match_the_straight_line, matches_both_oracles};
use crate::rng;
use cyclotome::__private::v1::Gf2m;
use cyclotome::karatsuba::BinaryField;
use cyclotome::rs::{Basis, presets};
use rand::RngExt;

stored!(dft15, dft11_wide, dft21_partial, dft31_chunked, dft151_table);
stored!(dft51_four_step, dft93_four_step);
stored!(gf2_127_1, koa3, network, syndromes, chien);

macro_rules! check_kernels {
    ($($name:ident),*) => {$(
        matches_both_oracles(&$name::KERNEL);
        loops_match_the_straight_line(&$name::KERNEL);
    )*};
}

/// The value at `point` of the polynomial with these coefficients, highest first.
fn value(field: Gf2m, coefficients: impl Iterator<Item = u16>, point: u16) -> u16 {
    coefficients.fold(0, |sum, coefficient| field.mul(sum, point) ^ coefficient)
}

#[test]
fn kernels_match_their_definitions_on_every_back_end() {
    check_kernels!(dft15, dft11_wide, dft21_partial, dft31_chunked, dft151_table);
    check_kernels!(dft51_four_step, dft93_four_step);
}

#[test]
fn a_kernel_keeps_its_named_entry_points() {
    let word: [u16; 11] = std::array::from_fn(|at| 90 * at as u16);
    let (mut spectrum, mut batch, mut column) = (word, [word], word);
    dft11_wide::forward(&mut spectrum);
    dft11_wide::forward_batch(&mut batch);
    dft11_wide::forward_rows(&mut column).unwrap();
    assert!(spectrum != word && [batch[0], column] == [spectrum; 2]);

    dft11_wide::inverse(&mut spectrum);
    dft11_wide::inverse_batch(&mut batch);
    dft11_wide::inverse_rows(&mut column).unwrap();
    assert_eq!([spectrum, batch[0], column], [word; 3]);
}

#[test]
fn a_field_multiplies_as_one_with_no_kernel_does() {
    let (field, mut rng) = (BinaryField::new(&[127, 1, 0]).unwrap(), rng());
    let [a, b] = [(); 2].map(|()| [rng.random(), rng.random::<u64>() >> 1]);
    let mut product = [0; 2];
    field.mul(&a, &b, &mut product).unwrap();

    let [a, b, product] = [a, b, product].map(|words| gf2_127_1::Element::new(words).unwrap());
    assert_eq!((a * b, product / b, a.square()), (product, Some(a), a * a));
}

#[test]
fn a_formula_multiplies_polynomials() {
    use cyclotome::__private::v1::{Carryless, FieldKernel, Formulas};

    /// Only a field's kernel can call a formula, so this one gives half of the product.
    struct Half<const FIRST: usize>;

    impl<const FIRST: usize> Formulas<3, 6> for Half<FIRST> {
        fn product<C: Carryless>(multiplier: C, a: [C::Word; 3], b: [C::Word; 3]) -> [C::Word; 6] {
            koa3::product(multiplier, a, b)
        }

        fn reduce(wide: [u64; 6]) -> [u64; 3] {
            wide.as_chunks().0[FIRST / 3]
        }
    }

    let [a, b]: [[u64; 3]; 2] = rng().random();
    let (mut found, mut expected) = ([[0; 3]; 2], [0; 6]);
    let kernels = [FieldKernel::new::<Half<0>, 3, 6>(&[]), FieldKernel::new::<Half<3>, 3, 6>(&[])];
    for (kernel, half) in kernels.iter().zip(&mut found) {
        (kernel.mul)(cyclotome::karatsuba::Multiplier::active(), &a, &b, half);
    }
    cyclotome::karatsuba::poly_mul(&a, &b, &mut expected).unwrap();
    assert_eq!(found.as_flattened(), expected);
}

#[test]
fn a_network_sums_all_inputs_but_one() {
    assert_eq!(network::xor_network([1, 2, 4, 8]), [14, 13, 11, 7]);
}

#[test]
fn the_syndromes_are_the_values_at_the_roots() {
    let field = presets::CCSDS_255_239_DUAL.check().unwrap();
    let to_element = Basis::CcsdsDual.to_element(field);
    let (word, mut found) = (rng().random(), [0; 16]);
    syndromes::rs18_2_syndromes(&word, &mut found);
    for (j, syndrome) in (0..).zip(found) {
        let elements = word.iter().map(|&symbol| to_element.apply(symbol.into()));
        assert_eq!(u16::from(syndrome), value(field, elements, field.pow(2, 11 * (120 + j))));
    }
}

#[test]
fn the_root_search_evaluates_the_locator() {
    let (field, locator, mut found) = (Gf2m::new(0x13).unwrap(), [1, 7, 12], [0; 7]);
    chien::rs7_3_chien(&locator, &mut found);
    for (degree, &found) in (0..).zip(found.iter().rev()) {
        let coefficients = locator.iter().rev().map(|&coefficient| coefficient.into());
        assert_eq!(u16::from(found), value(field, coefficients, field.pow(2, 15 - degree)));
    }
}
