//! The tables against shifts and XORs, in a basis that is not the polynomial one.

use super::products::{Products, Strategy, WorkingBasis};
use super::{Factors, PackedField};
use crate::{Gf2m, LinearMap, Logarithms, Representation};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, dispatch};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn check_products<L: Lanes, const P: usize, const N: usize>(
    products: impl Products<L, P, N>,
    basis: &WorkingBasis<L, P>,
    operands: [Pack<L, P>; 2],
    expected: impl Fn(usize) -> u16,
) {
    let [a, b] = operands.map(|pack| basis.from_symbols.times(pack));
    let product = products.product(a, b);
    let convolved = products.convolve(&[products.operand(a)], &[products.operand(b)]);
    let quotient = products.product(product, products.inverse(basis, b));
    for lane in 0..L::WIDTH {
        assert_eq!(basis.to_symbols.times(product).get(lane), expected(lane));
        assert_eq!(convolved.get(lane), product.get(lane));
        assert_eq!(quotient.get(lane), if b.get(lane) == 0 { 0 } else { a.get(lane) });
    }
}

fn check<L: Lanes, S: Symbol, const P: usize>(lanes: L, poly: u32) {
    let field = Gf2m::constant(poly);
    let gray_code = LinearMap::tabulate(field.degree(), |symbol| symbol ^ symbol >> 1);
    let symbols = Representation::new(field, gray_code);
    let mul = |a: u16, b: u16| symbols.multiplier(gray_code.apply(a)).apply(b);

    let (logs, factors) = (Logarithms::<S>::of(&symbols), Factors::<P>::of(lanes, &symbols));
    let packed = PackedField::new(lanes, &logs, &factors);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let [mut a, mut b] = [packed.zero(); 2];
    for lane in 1..L::WIDTH {
        a.set(lane, rng.random_range(0..=field.group_order() as u16));
        b.set(lane - 1, rng.random_range(0..=field.group_order() as u16));
    }

    let expected = |lane: usize| mul(a.get(lane), b.get(lane));
    for lane in 0..L::WIDTH {
        let [x, y] = [a, b].map(|pack| S::truncate(pack.get(lane)));
        assert_eq!(logs.mul(x, y).into(), expected(lane));
        assert_eq!(packed.factor(x, &mut None).times(b).get(lane), expected(lane));
    }
    for prefers_aes in [false, true] {
        let basis = &WorkingBasis::new(lanes, &logs, prefers_aes);
        match &basis.strategy {
            Strategy::Aes(aes) => check_products(*aes, basis, [a, b], expected),
            Strategy::Subfield(subfield) => check_products(*subfield, basis, [a, b], expected),
            Strategy::Bitwise(bitwise) => check_products(bitwise, basis, [a, b], expected),
        }
    }
}

#[test]
fn every_product_matches_shifts_and_xors() {
    for backend in Backend::available() {
        for poly in [0x7, 0x43, 0x11b, 0x11d] {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u8, 1>(lanes, poly));
        }
        for poly in [0x13, 0x11d, 0x409, 0x1053, 0x201b, 0x1100b] {
            dispatch!(backend, |lanes: impl Lanes| check::<_, u16, 2>(lanes, poly));
        }
    }
}
