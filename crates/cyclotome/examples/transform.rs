//! Multiplies two polynomials over GF(2^8) by way of their transforms.

use cyclotome::kernels::dft255;
use cyclotome::{Backend, FieldError, Gf2m};

fn main() -> Result<(), FieldError> {
    let mut factors = [[0u8; 255]; 2];
    factors[0][..2].copy_from_slice(&[2, 1]); // z + 2
    factors[1][..2].copy_from_slice(&[4, 1]); // z + 4
    dft255::forward_batch(&mut factors);

    let field = Gf2m::new(dft255::POLY)?;
    let value = |k: usize| field.mul(factors[0][k].into(), factors[1][k].into()) as u8;
    let mut product: [u8; 255] = std::array::from_fn(value);
    dft255::inverse(&mut product);

    assert_eq!(product[..4], [8, 6, 1, 0]);
    println!("(z + 2)(z + 4) has the coefficients {:?}", &product[..3]);
    println!("the batch ran on {}", Backend::active().name());
    Ok(())
}
