//! The large binary fields, as a user has them.

use cyclotome::karatsuba::{BinaryField, Multiplier};

#[test]
#[ignore = "needs the shared data"]
fn base_points_of_the_shared_data_satisfy_their_equations() {
    for (curve, multiplier) in crate::shared("binary-curves.json")
        .iter()
        .flat_map(|curve| Multiplier::available().map(move |m| (curve, m)))
    {
        let exponents: Vec<u32> = serde_json::from_value(curve["poly_exponents"].clone()).unwrap();
        let field = BinaryField::on(multiplier, &exponents).unwrap();
        assert!(field.has_kernel());
        let [x, y, a, b] = ["gx", "gy", "a", "b"].map(|key| {
            let digits = curve[key].as_str().unwrap().as_bytes().rchunks(16);
            let mut words: Vec<u64> = digits
                .map(|hex| u64::from_str_radix(str::from_utf8(hex).unwrap(), 16).unwrap())
                .collect();
            words.resize(field.words(), 0);
            words
        });
        let add = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(a, b)| a ^ b).collect::<Vec<_>>();
        let mul = |a: &[u64], b: &[u64]| {
            let mut product = vec![0; field.words()];
            field.mul(a, b, &mut product).unwrap();
            product
        };
        assert_eq!(mul(&y, &add(&y, &x)), add(&mul(&mul(&x, &x), &add(&x, &a)), &b), "{curve}");
    }
}

#[test]
fn a_field_product_does_not_allocate() {
    for exponents in [&[233, 74, 0][..], &[239, 158, 0], &[4423, 271, 0]] {
        let field = BinaryField::new(exponents).unwrap();
        let (a, mut result) = (vec![3; field.words()], vec![0; field.words()]);
        let heap = allocation_counter::measure(|| field.mul(&a, &a, &mut result).unwrap());
        assert_eq!((heap.count_total, result[0] != 0), (0, true));
    }
}
