//! Phil Karn's Reed-Solomon codec, on symbols of any size.

use super::{Absent, Loaded};
use cyclotome::rs::Params;
use std::ffi::{c_int, c_void};

/// The types that it takes symbols in.
pub trait Cell: Copy + TryFrom<u16> + Into<u32> {
    /// The end of its functions' names.
    const NAME: &str;
}

impl Cell for u8 {
    const NAME: &str = "char";
}

impl Cell for u32 {
    const NAME: &str = "int";
}

/// It is never freed.
pub struct Codec<T> {
    params: Params,
    handle: *mut c_void,
    encode: unsafe extern "C" fn(*mut c_void, *const T, *mut T),
    decode: unsafe extern "C" fn(*mut c_void, *mut T, *mut c_int, c_int) -> c_int,
}

impl<T: Cell> Codec<T> {
    /// For a code in the conventional basis, with the highest coefficient first.
    pub fn new(params: &Params) -> Result<Self, Absent> {
        let (library, m) = (Loaded::open("libfec.so.0")?, params.poly.ilog2());
        let [m, poly, fcr, prim, parity, padding] = [
            m,
            params.poly,
            params.fcr,
            params.prim,
            params.parity() as u32,
            (1 << m) - 1 - params.n as u32,
        ]
        .map(|n| n as c_int);
        // SAFETY: the types are those of fec.h.
        unsafe {
            let create: unsafe extern "C" fn(
                c_int,
                c_int,
                c_int,
                c_int,
                c_int,
                c_int,
            ) -> *mut c_void = library.get(&format!("init_rs_{}", T::NAME))?;
            let handle = create(m, poly, fcr, prim, parity, padding);
            assert!(!handle.is_null(), "libfec refuses {params:?}");
            Ok(Self {
                params: *params,
                handle,
                encode: library.get(&format!("encode_rs_{}", T::NAME))?,
                decode: library.get(&format!("decode_rs_{}", T::NAME))?,
            })
        }
    }

    pub fn encode(&self, word: &mut [T]) {
        let (message, parity) = word[..self.params.n].split_at_mut(self.params.k);
        // SAFETY: both parts have the code's lengths, and the benchmarks give only symbols of the field.
        unsafe { (self.encode)(self.handle, message.as_ptr(), parity.as_mut_ptr()) }
    }

    /// Whether it claims success.
    pub fn decode(&self, word: &mut [T], erasures: &[usize]) -> bool {
        // It writes back a position for each root.
        let mut positions: Vec<c_int> = erasures.iter().map(|&at| at as c_int).collect();
        positions.resize(if erasures.is_empty() { 0 } else { self.params.parity() }, 0);
        let list = if erasures.is_empty() { std::ptr::null_mut() } else { positions.as_mut_ptr() };
        // SAFETY: as in `encode`, and the list is null or has room for every root.
        unsafe {
            (self.decode)(
                self.handle,
                word[..self.params.n].as_mut_ptr(),
                list,
                erasures.len().min(positions.len()) as c_int,
            ) >= 0
        }
    }
}
