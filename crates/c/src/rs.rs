//! Reed-Solomon codes.

use crate::cap;
use crate::choice::Choices;
use crate::pointers::{self, Results};
use crate::status::{CYCLOTOME_BAD_PARAMS, Failure, Result, boundary, status_of};
use cyclotome::rs::{
    AnyCode, Basis, Code, Options, Order, Outcome, Params, Symbol, Workspace, presets,
};
use std::ffi::{c_char, c_int};

/// A basis in which bit i of a symbol is the coefficient of x^i.
pub const CYCLOTOME_CONVENTIONAL: c_int = 0;
/// The dual basis that CCSDS sends.
pub const CYCLOTOME_CCSDS_DUAL: c_int = 1;
/// The order of a word that is its message and then its parity.
pub const CYCLOTOME_HIGH_FIRST: c_int = 0;
/// The mirror image of that order.
pub const CYCLOTOME_LOW_FIRST: c_int = 1;

const BASES: Choices<Basis> = Choices(&[
    (CYCLOTOME_CONVENTIONAL, Basis::Conventional),
    (CYCLOTOME_CCSDS_DUAL, Basis::CcsdsDual),
]);
const ORDERS: Choices<Order> =
    Choices(&[(CYCLOTOME_HIGH_FIRST, Order::HighFirst), (CYCLOTOME_LOW_FIRST, Order::LowFirst)]);

/// A Reed-Solomon code, whose generator has the roots `alpha^(prim * (fcr + i))` for i below n - k.
/// The members after k may be left as zero.
#[repr(C)]
pub struct RsParams {
    /// The field's polynomial, with its leading term, such as 0x11d.
    pub poly: u32,
    /// The first consecutive root.
    pub fcr: u32,
    /// The symbols in a word.
    pub n: usize,
    /// The symbols in a message.
    pub k: usize,
    /// The step between roots. 0 stands for 1.
    pub prim: u32,
    /// The element whose powers are the roots. 0 stands for x, and `poly` must then be primitive.
    pub alpha: u32,
    /// `CYCLOTOME_CONVENTIONAL` or `CYCLOTOME_CCSDS_DUAL`.
    pub basis: c_int,
    /// `CYCLOTOME_HIGH_FIRST` or `CYCLOTOME_LOW_FIRST`.
    pub order: c_int,
}

/// A Reed-Solomon codec. Its symbols are bytes up to GF(2^8). Above that, use the `_u16` functions.
pub struct Rs(AnyCode);

/// Sets the parameters of a standard code, such as "dvb" or "ccsds-255-223-dual". To shorten it, take
/// the same amount from n and k. A barcode's are both 0, and are yours to set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_preset(name: *const c_char, params: *mut RsParams) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let preset = pointers::preset(name, presets::ALL)?;
        Results::required("params", params)?.write([RsParams::from(preset)]);
        Ok(0)
    })
}

/// Makes a codec, and sets `*code` to it, or on failure to null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_new(params: *const RsParams, code: *mut *mut Rs) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        pointers::create("code", code, || {
            Ok(Rs(AnyCode::new(pointers::one("params", params)?.try_into()?)?))
        })
    })
}

/// Frees a codec. It may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_free(code: *mut Rs) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(code) }
}

/// Fills in the parity of a word of `len` = n symbols, whose message is in place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_encode(code: *const Rs, word: *mut u8, len: usize) -> c_int {
    // SAFETY: the header's contract.
    unsafe { encode(code, word, len) }
}

/// Corrects a word in place, and returns the number of symbols that it changed.
///
/// `erasures` lists `erasure_count` positions that are not to be trusted. A word with more than
/// `max_errors` outside those is uncorrectable. `positions` is null, or has room for n - k, and gets
/// those that changed, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_decode(
    code: *const Rs,
    word: *mut u8,
    len: usize,
    erasures: *const usize,
    erasure_count: usize,
    max_errors: c_int,
    positions: *mut usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { decode(code, word, len, erasures, erasure_count, max_errors, positions) }
}

/// Encodes many words at once, which is far faster. `len` counts all their symbols.
///
/// They are in frames of `depth` words, with symbol j of word i at `j * depth + i`. So with a depth of
/// 1, they lie back to back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_encode_batch(
    code: *const Rs,
    words: *mut u8,
    len: usize,
    depth: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { encode_batch(code, words, len, depth) }
}

/// Corrects such words, and returns the number that are uncorrectable. Those stay as they were.
///
/// `mask` is null, or has a byte for each symbol, which is erased unless that is 0. `corrected` is null,
/// or gets for each word the number of symbols that changed, or `CYCLOTOME_UNCORRECTABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_decode_batch(
    code: *const Rs,
    words: *mut u8,
    len: usize,
    depth: usize,
    mask: *const u8,
    max_errors: c_int,
    corrected: *mut c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { decode_batch(code, words, len, depth, mask, max_errors, corrected) }
}

/// `cyclotome_rs_encode` above GF(2^8).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_encode_u16(
    code: *const Rs,
    word: *mut u16,
    len: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { encode(code, word, len) }
}

/// `cyclotome_rs_decode` above GF(2^8).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_decode_u16(
    code: *const Rs,
    word: *mut u16,
    len: usize,
    erasures: *const usize,
    erasure_count: usize,
    max_errors: c_int,
    positions: *mut usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { decode(code, word, len, erasures, erasure_count, max_errors, positions) }
}

/// `cyclotome_rs_encode_batch` above GF(2^8).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_encode_batch_u16(
    code: *const Rs,
    words: *mut u16,
    len: usize,
    depth: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { encode_batch(code, words, len, depth) }
}

/// `cyclotome_rs_decode_batch` above GF(2^8).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_rs_decode_batch_u16(
    code: *const Rs,
    words: *mut u16,
    len: usize,
    depth: usize,
    mask: *const u8,
    max_errors: c_int,
    corrected: *mut c_int,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { decode_batch(code, words, len, depth, mask, max_errors, corrected) }
}

/// A type of symbol, which suits some codes.
trait Width: Symbol {
    fn code(code: &Rs) -> Result<&Code<Self>>;
}

impl Width for u8 {
    fn code(code: &Rs) -> Result<&Code<u8>> {
        let AnyCode::Narrow(code) = &code.0 else {
            let cause = "the code's symbols do not fit in a byte; use the _u16 functions";
            return Err(Failure::new(CYCLOTOME_BAD_PARAMS, cause));
        };
        Ok(code)
    }
}

impl Width for u16 {
    fn code(code: &Rs) -> Result<&Code<u16>> {
        let AnyCode::Wide(code) = &code.0 else {
            let cause = "the code's symbols are bytes; use the functions without _u16";
            return Err(Failure::new(CYCLOTOME_BAD_PARAMS, cause));
        };
        Ok(code)
    }
}

unsafe fn encode<S: Width>(code: *const Rs, word: *mut S, len: usize) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let code = S::code(pointers::one("code", code)?)?;
        code.encode(pointers::many_mut("word", word, len)?)?;
        Ok(0)
    })
}

unsafe fn decode<S: Width>(
    code: *const Rs,
    word: *mut S,
    len: usize,
    erasures: *const usize,
    erasure_count: usize,
    max_errors: c_int,
    positions: *mut usize,
) -> c_int {
    // SAFETY: the header's contract. No more symbols change than there is parity.
    boundary(|| unsafe {
        let code = S::code(pointers::one("code", code)?)?;
        let word = pointers::many_mut("word", word, len)?;
        let erasures = pointers::many("erasures", erasures, erasure_count)?;
        let positions = Results::optional("positions", positions)?;

        let options = Options::new().erasures(erasures).max_errors(cap(max_errors));
        let mut workspace = Workspace::new();
        let report = code.decode_with(word, &options, &mut workspace)?;
        positions.write(workspace.positions());
        Ok(report.corrected)
    })
}

unsafe fn encode_batch<S: Width>(
    code: *const Rs,
    words: *mut S,
    len: usize,
    depth: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let code = S::code(pointers::one("code", code)?)?;
        code.encode_frames(pointers::many_mut("words", words, len)?, depth)?;
        Ok(0)
    })
}

unsafe fn decode_batch<S: Width>(
    code: *const Rs,
    words: *mut S,
    len: usize,
    depth: usize,
    mask: *const u8,
    max_errors: c_int,
    corrected: *mut c_int,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let code = S::code(pointers::one("code", code)?)?;
        let words = pointers::many_mut("words", words, len)?;
        let corrected = Results::optional("corrected", corrected)?;

        let mut options = Options::new().max_errors(cap(max_errors));
        let flags: Vec<bool>;
        if !mask.is_null() {
            flags = pointers::many("mask", mask, len)?.iter().map(|&byte| byte != 0).collect();
            options = options.mask(&flags);
        }
        let mut outcomes = vec![Outcome::Clean; len / code.params().n];
        let failures = code.decode_frames(words, depth, &options, &mut outcomes)?;
        corrected.write(outcomes.into_iter().map(|outcome| status_of(outcome.corrected())));
        Ok(failures)
    })
}

impl From<Params> for RsParams {
    fn from(params: Params) -> Self {
        let Params { poly, fcr, n, k, prim, .. } = params;
        let (basis, order) = (BASES.number(params.basis), ORDERS.number(params.order));
        Self { poly, fcr, n, k, prim, alpha: params.alpha.unwrap_or(0), basis, order }
    }
}

impl TryFrom<&RsParams> for Params {
    type Error = Failure;

    fn try_from(given: &RsParams) -> Result<Self> {
        let params = Self::new(given.poly, given.fcr, given.n, given.k)
            .with_prim(given.prim.max(1))
            .with_basis(BASES.value("basis", given.basis)?)
            .with_order(ORDERS.value("order", given.order)?);
        Ok(if given.alpha == 0 { params } else { params.with_alpha(given.alpha) })
    }
}
