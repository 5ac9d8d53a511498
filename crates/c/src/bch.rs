//! Binary BCH codes.

use crate::cap;
use crate::choice::Choices;
use crate::pointers::{self, Results};
use crate::status::{boundary, status_of};
use cyclotome::bch::{BitOrder, Code, Options, Outcome, Params, Workspace, presets};
use std::ffi::{c_char, c_int};

/// The first bit of a byte is its most significant.
pub const CYCLOTOME_MSB_FIRST: c_int = 0;
/// It is the least significant, which Linux calls `swap_bits`.
pub const CYCLOTOME_LSB_FIRST: c_int = 1;

const BIT_ORDERS: Choices<BitOrder> =
    Choices(&[(CYCLOTOME_MSB_FIRST, BitOrder::Msb), (CYCLOTOME_LSB_FIRST, BitOrder::Lsb)]);

/// A narrow-sense binary BCH code.
#[repr(C)]
pub struct BchParams {
    /// The field's primitive polynomial, with its leading term, such as 0x201b.
    pub poly: u32,
    /// The most errors that are corrected.
    pub t: usize,
    /// The bits of data in a word.
    pub data_bits: usize,
    /// `CYCLOTOME_MSB_FIRST` or `CYCLOTOME_LSB_FIRST`.
    pub bit_order: c_int,
}

/// A BCH codec. A word's data and its parity are each packed into bytes, as Linux's lib/bch.c has them.
pub struct Bch(Code);

/// Sets the parameters of a standard code, such as "pocsag" or "dvb-s2-normal-1/2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_preset(
    name: *const c_char,
    params: *mut BchParams,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Params { poly, t, data_bits, bit_order, .. } = pointers::preset(name, presets::ALL)?;
        let preset = BchParams { poly, t, data_bits, bit_order: BIT_ORDERS.number(bit_order) };
        Results::required("params", params)?.write([preset]);
        Ok(0)
    })
}

/// Makes a codec, and sets `*code` to it, or on failure to null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_new(params: *const BchParams, code: *mut *mut Bch) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        pointers::create("code", code, || {
            let &BchParams { poly, t, data_bits, bit_order } = pointers::one("params", params)?;
            let bit_order = BIT_ORDERS.value("bit_order", bit_order)?;
            Ok(Bch(Code::new(Params::new(poly, t, data_bits).with_bit_order(bit_order))?))
        })
    })
}

/// Frees a codec. It may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_free(code: *mut Bch) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(code) }
}

/// Returns the bytes of parity in a word. Every call also takes Linux's length, of m * t bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_parity_bytes(code: *const Bch) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe { Ok(pointers::one("code", code)?.0.parity_bytes()) })
}

/// Sets the parity of one word. Lengths are in bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_encode(
    code: *const Bch,
    data: *const u8,
    data_len: usize,
    parity: *mut u8,
    parity_len: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Bch(code) = pointers::one("code", code)?;
        let data = pointers::many("data", data, data_len)?;
        code.encode(data, pointers::many_mut("parity", parity, parity_len)?)?;
        Ok(0)
    })
}

/// Corrects one word in place, and returns the number of bits that it changed.
///
/// A word with more than `max_errors` is uncorrectable. `positions` is null, or has room for t, and gets
/// those bits, ascending. The parity's start at `data_bits`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_decode(
    code: *const Bch,
    data: *mut u8,
    data_len: usize,
    parity: *mut u8,
    parity_len: usize,
    max_errors: c_int,
    positions: *mut usize,
) -> c_int {
    // SAFETY: the header's contract. No more than t bits change.
    boundary(|| unsafe {
        let Bch(code) = pointers::one("code", code)?;
        let data = pointers::many_mut("data", data, data_len)?;
        let parity = pointers::many_mut("parity", parity, parity_len)?;
        let positions = Results::optional("positions", positions)?;

        let options = Options::new().max_errors(cap(max_errors));
        let mut workspace = Workspace::new();
        let report = code.decode_with(data, parity, &options, &mut workspace)?;
        positions.write(workspace.positions());
        Ok(report.errors)
    })
}

/// Encodes words whose data lie back to back, as do their parities, like a flash page and its spare area.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_encode_batch(
    code: *const Bch,
    data: *const u8,
    data_len: usize,
    parity: *mut u8,
    parity_len: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Bch(code) = pointers::one("code", code)?;
        let data = pointers::many("data", data, data_len)?;
        code.encode_batch(data, pointers::many_mut("parity", parity, parity_len)?)?;
        Ok(0)
    })
}

/// Corrects such words, and returns the number that are uncorrectable. Those stay as they were.
///
/// `corrected` is null, or gets for each word the number of bits that changed, or
/// `CYCLOTOME_UNCORRECTABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_bch_decode_batch(
    code: *const Bch,
    data: *mut u8,
    data_len: usize,
    parity: *mut u8,
    parity_len: usize,
    max_errors: c_int,
    corrected: *mut c_int,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Bch(code) = pointers::one("code", code)?;
        let data = pointers::many_mut("data", data, data_len)?;
        let parity = pointers::many_mut("parity", parity, parity_len)?;
        let corrected = Results::optional("corrected", corrected)?;

        let options = Options::new().max_errors(cap(max_errors));
        let mut outcomes = vec![Outcome::Clean; data_len / code.data_bytes()];
        let failures = code.decode_batch_with(data, parity, &options, &mut outcomes)?;
        corrected.write(outcomes.into_iter().map(|outcome| status_of(outcome.corrected())));
        Ok(failures)
    })
}
