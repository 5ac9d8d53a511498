//! Runs a kernel's passes on all the columns of a caller's table.
//!
//! In general a vector's worth of columns is copied into a tile, transformed there, and copied
//! back. Rows of bytes need no conversion, so those go by [`Strips`].

use crate::addresses::Addresses;
use crate::loops::Loops;
use crate::strips::Strips;
use crate::{pass, transpose};
use core::{ops::Range, slice};
use cyclotome_simd::{Backend, Lanes, Pack, Scratch, dispatch};

/// A call on `columns` words. Its inputs are valid for reading and its outputs for writing. The two
/// are the same memory, for a whole transform in place, or else no output overlaps anything.
pub struct Call<'a> {
    pub loops: &'a Loops,
    pub backend: Backend,
    pub operands: Operands<'a>,
    pub columns: usize,
}

#[derive(Clone, Copy)]
pub enum Operands<'a> {
    /// Words that lie back to back.
    Words { input: *const u8, output: *mut u8 },
    /// A row for each position.
    Rows { inputs: Addresses<'a>, outputs: Addresses<'a> },
}

/// Runs a call on symbols of `P` bytes.
///
/// # Safety
/// The call is as its type says, and its loops are for such symbols.
pub unsafe fn run<const P: usize>(mut call: Call<'_>) {
    // With no heap, a long transform's tile may be too large on wide vectors.
    if !Scratch::can_lend(call.loops.rows * P * call.backend.width()) {
        call.backend = Backend::PORTABLE;
    }
    call.backend = call.backend.for_lanes(call.columns);

    let done = match (call.operands, call.loops.flow) {
        (Operands::Rows { inputs, outputs }, Some(flow)) if P == 1 => {
            let Call { loops, backend, columns, .. } = call;
            let strips = Strips { loops, flow, backend, inputs, outputs, columns };
            // SAFETY: they are the call's own rows, and its loops' own flow.
            unsafe { strips.run() }
        }
        _ => 0..0,
    };
    if done.len() == call.columns {
        return;
    }
    Scratch::new().lend(call.loops.rows * P * call.backend.width(), |tile| {
        for columns in [0..done.start, done.end..call.columns] {
            // SAFETY: they are some of the call's columns.
            unsafe {
                dispatch!(call.backend, |lanes: impl Lanes| call
                    .by_copies::<_, P>(lanes, columns, tile))
            };
        }
    });
}

impl Call<'_> {
    /// # Safety
    /// The columns are some of the call's.
    unsafe fn by_copies<L: Lanes, const P: usize>(
        &self,
        lanes: L,
        columns: Range<usize>,
        tile: &mut [u8],
    ) {
        let Self { loops, backend, operands, .. } = *self;
        let pack_bytes = Pack::<L, P>::BYTES;
        let bytes_of = |rows: &Range<usize>| rows.start * pack_bytes..rows.end * pack_bytes;
        let (inputs, outputs) = (bytes_of(&loops.inputs), bytes_of(&loops.outputs));
        let tile = &mut tile[..loops.rows * pack_bytes];

        for first in columns.clone().step_by(L::WIDTH) {
            let words = first..columns.end.min(first + L::WIDTH);
            if loops.flow.is_none() {
                tile[..inputs.start].fill(0);
                tile[inputs.end..].fill(0);
            }
            // SAFETY: the words are some of the call's.
            unsafe {
                operands.load::<L, P>(lanes, &loops.inputs, &words, &mut tile[inputs.clone()])
            };
            pass::run_in_place(loops.passes, backend, tile, loops.rows);
            if !loops.field.degree().is_multiple_of(8) {
                let rows = Addresses::strided(tile.as_mut_ptr(), pack_bytes, 0);
                // SAFETY: the tile has a pack for each row.
                unsafe { loops.clear_spare_bits::<L, P>(lanes, rows, pack_bytes) };
            }
            // SAFETY: the words are some of the call's.
            unsafe {
                operands.store::<L, P>(lanes, &loops.outputs, &words, &mut tile[outputs.clone()])
            };
        }
    }
}

impl Operands<'_> {
    /// Fills a pack for each of `rows` from up to a vector's worth of `words`.
    ///
    /// # Safety
    /// The rows are the call's inputs, and the words are some of its columns.
    unsafe fn load<L: Lanes, const P: usize>(
        self,
        lanes: L,
        rows: &Range<usize>,
        words: &Range<usize>,
        packs: &mut [u8],
    ) {
        match self {
            Self::Words { input, .. } => {
                let stride = rows.len() * P;
                // SAFETY: the caller vouches for these words.
                let bytes = unsafe {
                    slice::from_raw_parts(input.add(words.start * stride), words.len() * stride)
                };
                transpose::to_lanes(lanes, bytes, stride, words.len(), packs);
            }
            Self::Rows { inputs, .. } => lanes.enter(
                #[inline(always)]
                move || {
                    let (inputs, len) = (inputs.skipping(words.start * P), words.len() * P);
                    for (row, pack) in rows.clone().zip(Pack::<L, P>::view_mut(lanes, packs)) {
                        // SAFETY: the caller vouches for this part of the row.
                        *pack = Pack::load(lanes, unsafe {
                            slice::from_raw_parts(inputs.of(row), len)
                        });
                    }
                },
            ),
        }
    }

    /// Undoes [`Operands::load`].
    ///
    /// # Safety
    /// The rows are the call's outputs, and the words are some of its columns.
    unsafe fn store<L: Lanes, const P: usize>(
        self,
        lanes: L,
        rows: &Range<usize>,
        words: &Range<usize>,
        packs: &mut [u8],
    ) {
        match self {
            Self::Words { output, .. } => {
                let stride = rows.len() * P;
                // SAFETY: the caller vouches for these words.
                let bytes = unsafe {
                    slice::from_raw_parts_mut(
                        output.add(words.start * stride),
                        words.len() * stride,
                    )
                };
                transpose::from_lanes(lanes, packs, bytes, stride, words.len());
            }
            Self::Rows { outputs, .. } => lanes.enter(
                #[inline(always)]
                move || {
                    let (outputs, len) = (outputs.skipping(words.start * P), words.len() * P);
                    for (row, pack) in rows.clone().zip(Pack::<L, P>::view_mut(lanes, packs)) {
                        // SAFETY: the caller vouches for this part of the row.
                        pack.store(unsafe { slice::from_raw_parts_mut(outputs.of(row), len) });
                    }
                },
            ),
        }
    }
}
