//! The Reed-Solomon functions of Phil Karn's libfec, with its names and types.

mod codec;
mod dual_basis;

use crate::pointers;
use crate::status::{Result, boundary};
use codec::Codec;
use cyclotome::rs::{Params, presets};
use std::ffi::{c_int, c_uchar, c_uint, c_void};
use std::ptr;
use std::sync::OnceLock;

/// A CCSDS code, with a codec for each padding that a program has used.
struct Ccsds {
    params: Params,
    codecs: [OnceLock<Option<Box<Codec>>>; presets::CCSDS_255_223_DUAL.k],
}

static CONVENTIONAL: Ccsds = Ccsds::new(presets::CCSDS_255_223_CONVENTIONAL);
static DUAL: Ccsds = Ccsds::new(presets::CCSDS_255_223_DUAL);

impl Ccsds {
    const fn new(params: Params) -> Self {
        Self { params, codecs: [const { OnceLock::new() }; _] }
    }

    /// It is null if the padding leaves no message.
    fn padded(&self, pad: c_int) -> *const Codec {
        let codec = usize::try_from(pad).ok().and_then(|pad| {
            let slot = self.codecs.get(pad)?;
            slot.get_or_init(|| boxed(|| Codec::of(self.params.shortened(self.params.k - pad))))
                .as_deref()
        });
        codec.map_or(ptr::null(), ptr::from_ref)
    }
}

/// With no codec, `cyclotome_last_error` says why.
fn boxed(make: impl FnOnce() -> Result<Codec>) -> Option<Box<Codec>> {
    let mut made = None;
    boundary(|| {
        made = Some(Box::new(make()?));
        Ok(0)
    });
    made
}

fn handle(make: impl FnOnce() -> Result<Codec>) -> *mut c_void {
    boxed(make).map_or(ptr::null_mut(), |codec| Box::into_raw(codec).cast())
}

/// libfec's: a codec on symbols of up to 8 bits, or null if there is no such code.
#[unsafe(no_mangle)]
pub extern "C" fn init_rs_char(
    symsize: c_int,
    gfpoly: c_int,
    fcr: c_int,
    prim: c_int,
    nroots: c_int,
    pad: c_int,
) -> *mut c_void {
    handle(|| Codec::new(8, symsize, gfpoly, fcr, prim, nroots, pad))
}

/// libfec's: sets the parity of a message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_char(rs: *mut c_void, data: *mut c_uchar, parity: *mut c_uchar) {
    // SAFETY: the header's contract.
    unsafe { codec::encode(rs.cast(), data, parity) }
}

/// libfec's: corrects a word, and returns the number of symbols that changed, or a negative number.
///
/// `eras_pos` is null, or has room for `nroots`. It lists `no_eras` erasures, and gets those positions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_char(
    rs: *mut c_void,
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { codec::decode(rs.cast(), data, eras_pos, no_eras) }
}

/// libfec's: frees a codec.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn free_rs_char(rs: *mut c_void) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(rs.cast::<Codec>()) }
}

/// `init_rs_char` for symbols of up to 16 bits.
#[unsafe(no_mangle)]
pub extern "C" fn init_rs_int(
    symsize: c_int,
    gfpoly: c_int,
    fcr: c_int,
    prim: c_int,
    nroots: c_int,
    pad: c_int,
) -> *mut c_void {
    handle(|| Codec::new(16, symsize, gfpoly, fcr, prim, nroots, pad))
}

/// `encode_rs_char` on those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_int(rs: *mut c_void, data: *mut c_uint, parity: *mut c_uint) {
    // SAFETY: the header's contract.
    unsafe { codec::encode(rs.cast(), data, parity) }
}

/// `decode_rs_char` on those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_int(
    rs: *mut c_void,
    data: *mut c_uint,
    eras_pos: *mut c_int,
    no_eras: c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { codec::decode(rs.cast(), data, eras_pos, no_eras) }
}

/// `free_rs_char` for those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn free_rs_int(rs: *mut c_void) {
    // SAFETY: the header's contract.
    unsafe { free_rs_char(rs) }
}

/// `encode_rs_char` for CCSDS's (255,223) code in the conventional basis, shortened by `pad`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_8(data: *mut c_uchar, parity: *mut c_uchar, pad: c_int) {
    // SAFETY: the header's contract.
    unsafe { codec::encode(CONVENTIONAL.padded(pad), data, parity) }
}

/// `decode_rs_char` for that code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_8(
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
    pad: c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { codec::decode(CONVENTIONAL.padded(pad), data, eras_pos, no_eras) }
}

/// `encode_rs_8` in the dual basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encode_rs_ccsds(data: *mut c_uchar, parity: *mut c_uchar, pad: c_int) {
    // SAFETY: the header's contract.
    unsafe { codec::encode(DUAL.padded(pad), data, parity) }
}

/// `decode_rs_8` in the dual basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode_rs_ccsds(
    data: *mut c_uchar,
    eras_pos: *mut c_int,
    no_eras: c_int,
    pad: c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { codec::decode(DUAL.padded(pad), data, eras_pos, no_eras) }
}
