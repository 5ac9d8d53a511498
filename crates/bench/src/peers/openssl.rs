//! OpenSSL's product in a binary field.

use super::{Absent, Loaded, Peer};
use crate::timing::time;
use std::ffi::{c_int, c_void};

type Handle = *mut c_void;

pub fn timed(exponents: &[u32], operands: [&[u64]; 2], expected: &[u64]) -> Result<Peer, Absent> {
    let library = Loaded::open("libcrypto.so.3")?;
    let bytes =
        |words: &[u64]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>();
    let modulus: Vec<c_int> =
        exponents.iter().map(|&exponent| exponent as c_int).chain([-1]).collect();
    let mut found = vec![0; 8 * expected.len()];
    // SAFETY: the types are those of openssl/bn.h, each buffer goes with its length, and the modulus
    // ends in -1. The few numbers are never freed.
    let nanoseconds = unsafe {
        let read: unsafe extern "C" fn(*const u8, c_int, Handle) -> Handle =
            library.get("BN_lebin2bn")?;
        let write: unsafe extern "C" fn(Handle, *mut u8, c_int) -> c_int =
            library.get("BN_bn2lebinpad")?;
        let multiply: unsafe extern "C" fn(Handle, Handle, Handle, *const c_int, Handle) -> c_int =
            library.get("BN_GF2m_mod_mul_arr")?;
        let context = library.get::<unsafe extern "C" fn() -> Handle>("BN_CTX_new")?();
        let [a, b, product] = [operands[0], operands[1], &[0]]
            .map(bytes)
            .map(|b| read(b.as_ptr(), b.len() as c_int, Handle::default()));
        let nanoseconds = time(|| multiply(product, a, b, modulus.as_ptr(), context));
        write(product, found.as_mut_ptr(), found.len() as c_int);
        nanoseconds
    };
    assert_eq!(found, bytes(expected));
    Ok(("OpenSSL 3 `BN_GF2m_mod_mul_arr`".to_owned(), nanoseconds))
}
