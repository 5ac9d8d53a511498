//! The remainder of `data * x^(deg g)` by the generator. It is the parity, and all that a clean word
//! costs.

#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64")),
    allow(unused, reason = "no back end of this target runs it")
)]
mod inner_product;
mod table;

use crate::generator::Generator;
use crate::tuning::MOST_BYTES_BY_TABLE;
use cyclotome_codes::bch::Params;
use cyclotome_simd::{Backend, VectorMultiplier};
use inner_product::InnerProduct;
use table::Table;

/// The tables of whichever method is faster for a code, on its back end.
pub enum Divider {
    Table(Table),
    InnerProduct(InnerProduct),
}

impl Divider {
    pub fn new(params: &Params, generator: &Generator, backend: Backend) -> Self {
        let table = Table::new(params, generator);
        match VectorMultiplier::of(backend) {
            Some(multiplier) if params.data_bits > 8 * MOST_BYTES_BY_TABLE => {
                Self::InnerProduct(InnerProduct::new(params, generator, &table, multiplier))
            }
            _ => Self::Table(table),
        }
    }

    /// Sets `remainder`, which is zero. The data's spare bits are ignored.
    #[inline]
    pub fn divide(&self, data: &[u8], remainder: &mut [u64]) {
        match self {
            Self::Table(table) => table.divide(data, remainder),
            Self::InnerProduct(inner_product) => inner_product.divide(data, remainder),
        }
    }
}
