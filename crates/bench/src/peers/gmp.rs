//! GMP's product of natural numbers.

use super::{Absent, Loaded, Peer};
use crate::timing::time;
use std::ffi::c_long;

pub fn timed([a, b]: [&[u64]; 2], expected: &[u64]) -> Result<Peer, Absent> {
    assert!(a.len() == b.len() && !a.is_empty() && size_of::<c_long>() == 8);
    let mut product = vec![0; 2 * a.len()];
    // SAFETY: the type is that of gmp.h, limbs are 64 bits, and the product has room for both operands.
    let nanoseconds = unsafe {
        let multiply: unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long) =
            Loaded::open("libgmp.so.10")?.get("__gmpn_mul_n")?;
        time(|| multiply(product.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len() as c_long))
    };
    assert_eq!(product, expected);
    Ok(("GMP `mpn_mul_n`".to_owned(), nanoseconds))
}
