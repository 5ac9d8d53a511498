//! Multiplies a thousand pairs of polynomials over GF(2^8) at once, by way of their transforms.
//!
//! Row i holds the coefficient of z^i of every polynomial, and each row is a vector of its own.

use cyclotome::kernels::dft255::{self, FIELD, LEN};
use cyclotome::{Backend, ShapeError};

const PAIRS: usize = 1000;

/// The rows of the polynomials `z + constant(j)`. The product's degree must stay below `LEN`.
fn linear_factors(constant: impl Fn(usize) -> u8) -> Vec<Vec<u8>> {
    let mut rows = vec![vec![0; PAIRS]; LEN];
    rows[0] = (0..PAIRS).map(constant).collect();
    rows[1].fill(1);
    rows
}

fn main() -> Result<(), ShapeError> {
    let mut a = linear_factors(|pair| pair as u8);
    let mut b = linear_factors(|_| 4);
    dft255::forward_slices(&mut a)?;
    dft255::forward_slices(&mut b)?;

    let mut product = vec![vec![0; PAIRS]; LEN];
    for ((a, b), product) in a.iter().zip(&b).zip(&mut product) {
        FIELD.mul_slices(a, b, product)?;
    }
    dft255::inverse_slices(&mut product)?;

    let third: Vec<u8> = product.iter().map(|row| row[2]).collect();
    assert_eq!(third[..4], [8, 6, 1, 0]);
    println!("(z + 2)(z + 4) has the coefficients {:?}", &third[..3]);
    println!("it ran on {}", Backend::active().name());
    Ok(())
}
