//! What libfec's arguments mean, in our terms.

use crate::pointers::{self, Results};
use crate::status::{
    CYCLOTOME_BAD_PARAMS, CYCLOTOME_BAD_POSITION, CYCLOTOME_BAD_SYMBOL, Failure, Result, boundary,
};
use cyclotome::rs::{AnyCode, Code, Options, Params, Symbol, Workspace};
use std::ffi::{c_int, c_uchar, c_uint};
use std::ops::Range;

/// libfec takes a code with no parity, where we have none.
pub(super) struct Codec(Option<AnyCode>);

impl Codec {
    /// There is none where libfec has none, nor where its code could not tell positions apart.
    pub(super) fn new(
        most_bits: c_int,
        symsize: c_int,
        gfpoly: c_int,
        fcr: c_int,
        prim: c_int,
        nroots: c_int,
        pad: c_int,
    ) -> Result<Self> {
        check("symsize", symsize, 1..most_bits + 1)?;
        let size = 1 << symsize;
        check("fcr", fcr, 0..size)?;
        check("prim", prim, 1..size)?;
        check("nroots", nroots, 0..size - 1)?;
        check("pad", pad, 0..size - 1 - nroots)?;
        if nroots == 0 {
            return Ok(Self(None));
        }
        // It reads only the polynomial's low terms, so programs may leave out the leading one.
        let poly = size | gfpoly & (size - 1);
        let n = size - 1 - pad;
        let params = Params::new(poly as u32, fcr as u32, n as usize, (n - nroots) as usize);
        Self::of(params.with_prim(prim as u32))
    }

    pub(super) fn of(params: Params) -> Result<Self> {
        Ok(Self(Some(AnyCode::new(params)?)))
    }
}

fn check(name: &str, value: c_int, range: Range<c_int>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let cause =
        format!("`{name}` is {value}, but must be from {} to {}", range.start, range.end - 1);
    Err(Failure::new(CYCLOTOME_BAD_PARAMS, cause))
}

/// A type that libfec keeps a symbol in.
pub(super) trait Cell: Copy + Into<u32> {
    fn from_symbol(symbol: u16) -> Self;

    /// The same cells, if they are bytes.
    fn as_bytes(cells: &mut [Self]) -> Option<&mut [u8]>;
}

impl Cell for c_uchar {
    fn from_symbol(symbol: u16) -> Self {
        symbol as Self
    }

    fn as_bytes(cells: &mut [Self]) -> Option<&mut [u8]> {
        Some(cells)
    }
}

impl Cell for c_uint {
    fn from_symbol(symbol: u16) -> Self {
        symbol.into()
    }

    fn as_bytes(_: &mut [Self]) -> Option<&mut [u8]> {
        None
    }
}

/// libfec's encoders return nothing, so after a bad pointer this one has done nothing.
pub(super) unsafe fn encode<C: Cell>(codec: *const Codec, data: *const C, parity: *mut C) {
    // SAFETY: the header's contract, with the lengths of the code. The message is copied before the
    // parity is touched.
    boundary(|| unsafe {
        let Codec(Some(code)) = pointers::one("rs", codec)? else { return Ok(0) };
        let Params { n, k, .. } = *code.params();
        let message = pointers::many("data", data, k)?;
        let parity = Results::required("parity", parity)?;
        match code {
            AnyCode::Narrow(code) => encode_in(&mut [0; 255][..n], code, message, parity),
            AnyCode::Wide(code) => encode_in(&mut vec![0; n], code, message, parity),
        }
    });
}

/// Encodes in `word`, as the caller's message and parity may lie apart. Bits above the field's are ignored.
unsafe fn encode_in<S: Symbol, C: Cell>(
    word: &mut [S],
    code: &Code<S>,
    message: &[C],
    parity: Results<C>,
) -> Result<usize> {
    let greatest = group_order(code.params());
    for (symbol, &cell) in word.iter_mut().zip(message) {
        *symbol = S::truncate((cell.into() & greatest) as u16);
    }
    code.encode(word)?;
    let symbols = &word[message.len()..];
    // SAFETY: the header's contract gives room for the parity.
    unsafe { parity.write(symbols.iter().map(|&symbol| C::from_symbol(symbol.into()))) };
    Ok(0)
}

pub(super) unsafe fn decode<C: Cell>(
    codec: *const Codec,
    data: *mut C,
    eras_pos: *mut c_int,
    no_eras: c_int,
) -> c_int {
    // SAFETY: the header's contract, with the lengths of the code. The erasures are copied before the
    // positions overwrite them, and those are no more than the parity.
    let status = boundary(|| unsafe {
        let Codec(Some(code)) = pointers::one("rs", codec)? else { return Ok(0) };
        let cells = pointers::many_mut("data", data, code.params().n)?;
        let listed = pointers::many("eras_pos", eras_pos, no_eras.max(0) as usize)?;
        let erasures = listed.iter().map(|&at| position(at)).collect::<Result<Vec<_>>>()?;
        let positions = Results::optional("eras_pos", eras_pos)?;

        let mut changed = Vec::new();
        let wanted = (!eras_pos.is_null()).then_some(&mut changed);
        let count = match (code, C::as_bytes(cells)) {
            (AnyCode::Narrow(code), Some(word)) => correct(code, word, &erasures, wanted),
            (AnyCode::Narrow(code), None) => correct_copy(code, cells, &erasures, wanted),
            (AnyCode::Wide(code), _) => correct_copy(code, cells, &erasures, wanted),
        }?;
        positions.write(changed);
        Ok(count)
    });
    // Programs compare it with -1.
    status.max(-1)
}

fn position(at: c_int) -> Result<usize> {
    let cause = format_args!("the erasure at position {at} is outside the word");
    usize::try_from(at).map_err(|_| Failure::new(CYCLOTOME_BAD_POSITION, cause))
}

/// Returns the number of symbols that changed, and lists them in libfec's order if they are `wanted`.
fn correct<S: Symbol>(
    code: &Code<S>,
    word: &mut [S],
    erasures: &[usize],
    wanted: Option<&mut Vec<c_int>>,
) -> Result<usize> {
    let Some(changed) = wanted else { return Ok(code.decode(word, erasures)?.corrected) };
    let mut workspace = Workspace::new();
    let report = code.decode_with(word, &Options::new().erasures(erasures), &mut workspace)?;
    changed.reserve(report.corrected);
    changed.extend(workspace.positions().map(|position| position as c_int));

    // Chien's search tries x^1, x^2 and so on, and meets the symbol of degree d at x^(-prim * d).
    let (params, order) = (code.params(), group_order(code.params()));
    if params.prim != 1 {
        changed.sort_unstable_by_key(|&position| {
            let degree = params.degree_at(position as usize) as u32;
            order - params.prim * degree % order
        });
    }
    Ok(report.corrected)
}

/// [`correct`] on cells that are wider than the code's symbols.
fn correct_copy<S: Symbol, C: Cell>(
    code: &Code<S>,
    cells: &mut [C],
    erasures: &[usize],
    wanted: Option<&mut Vec<c_int>>,
) -> Result<usize> {
    let all_bits = cells.iter().fold(0, |all, &cell| all | cell.into());
    if all_bits > group_order(code.params()) {
        return Err(Failure::new(CYCLOTOME_BAD_SYMBOL, "a symbol is outside the field"));
    }
    let mut word: Vec<S> = cells.iter().map(|&cell| S::truncate(cell.into() as u16)).collect();
    let count = correct(code, &mut word, erasures, wanted)?;
    if count > 0 {
        cells.iter_mut().zip(word).for_each(|(cell, symbol)| *cell = C::from_symbol(symbol.into()));
    }
    Ok(count)
}

/// 2^m - 1, which is also the greatest symbol.
fn group_order(params: &Params) -> u32 {
    (1 << params.poly.ilog2()) - 1
}
