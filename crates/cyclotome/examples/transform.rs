//! Multiplies two polynomials over GF(2^8) by way of their transforms.

use cyclotome::Backend;
use cyclotome::kernels::dft255;

/// The product of two elements, by shifts and XORs.
fn multiply(a: u8, b: u8) -> u8 {
    (0..8).rev().fold(0, |product: u32, bit| {
        let doubled = (product << 1) ^ ((product >> 7) * dft255::POLY);
        doubled ^ (u32::from(b >> bit & 1) * u32::from(a))
    }) as u8
}

fn main() {
    let mut factors = [[0u8; 255]; 2];
    factors[0][..2].copy_from_slice(&[2, 1]); // z + 2
    factors[1][..2].copy_from_slice(&[4, 1]); // z + 4
    dft255::forward_batch(&mut factors);

    let mut product: [u8; 255] = std::array::from_fn(|k| multiply(factors[0][k], factors[1][k]));
    dft255::inverse(&mut product);

    assert_eq!(product[..4], [8, 6, 1, 0]);
    println!("(z + 2)(z + 4) has the coefficients {:?}", &product[..3]);
    println!("the batch ran on {}", Backend::active().name());
}
