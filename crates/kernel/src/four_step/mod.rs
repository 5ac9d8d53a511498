//! One word on SIMD, by Cooley and Tukey's split in Bailey's four steps.
//!
//! A word of length `p * q` is a table of p rows and q columns. Its columns are transformed, with one
//! in each lane. Entry (k, l) is multiplied by `root^(k * l)`. The table is transposed, and its
//! columns are transformed again. Read row by row, that is the spectrum in its natural order.
//!
//! The sizes are in the type, so that the moves between the passes are compiled with constant places.

#[allow(unsafe_code)]
mod side;
mod twiddles;

pub use side::{Inline, Passes, Side};

use crate::{transpose, tuning::SMALL_FOUR_STEP};
use core::panic::RefUnwindSafe;
use cyclotome_field::Gf2m;
use cyclotome_simd::{Backend, Lanes, MAX_BLOCK, Pack, Scratch, carve, dispatch};
use twiddles::Twiddles;

/// The steps for a table of `ROWS` by `COLUMNS` symbols, of `P` bytes each. `PADDED` is the columns,
/// rounded up to a multiple of 16.
pub struct FourStep<
    A,
    B,
    const P: usize,
    const ROWS: usize,
    const COLUMNS: usize,
    const PADDED: usize,
> {
    /// The bits of a symbol that are in the field.
    mask: u16,
    on_columns: A,
    twiddles: Twiddles<P, ROWS, PADDED>,
    on_rows: B,
}

/// A [`FourStep`], without its sizes in its type.
pub trait OneWord: Sync + RefUnwindSafe {
    /// Transforms the bytes of a word in place, unless that is better left to the straight line.
    fn try_run(&self, backend: Backend, word: &mut [u8]) -> bool;
}

impl<A, B, const P: usize, const ROWS: usize, const COLUMNS: usize, const PADDED: usize> OneWord
    for FourStep<A, B, P, ROWS, COLUMNS, PADDED>
where
    A: Side<P, ROWS>,
    B: Side<P, COLUMNS>,
{
    fn try_run(&self, backend: Backend, word: &mut [u8]) -> bool {
        let backend = backend.for_lanes(ROWS.max(COLUMNS));
        dispatch!(backend, |lanes: impl Lanes| self.run(lanes, backend, word))
    }
}

impl<A, B, const P: usize, const ROWS: usize, const COLUMNS: usize, const PADDED: usize>
    FourStep<A, B, P, ROWS, COLUMNS, PADDED>
where
    A: Side<P, ROWS>,
    B: Side<P, COLUMNS>,
{
    /// Joins the steps.
    pub const fn new(
        field: Gf2m,
        on_columns: A,
        twiddles: &[[u16; COLUMNS]; ROWS],
        on_rows: B,
    ) -> Self {
        assert!(field.degree().div_ceil(8) as usize == P);
        assert!(PADDED == COLUMNS.next_multiple_of(MAX_BLOCK));
        let twiddles = Twiddles::new(field, twiddles);
        Self { mask: field.group_order() as u16, on_columns, twiddles, on_rows }
    }

    fn run<L: Lanes>(&self, lanes: L, backend: Backend, word: &mut [u8]) -> bool {
        // As a constant, this keeps the steps from being compiled for back ends that never run them.
        if const { !L::HAS_SHUFFLE || (L::WIDTH > 32 && ROWS <= 32 && COLUMNS <= 32) } {
            return false;
        }
        let packs = Self::scratch_packs::<L>();
        if const { Self::scratch_packs::<L>() <= SMALL_FOUR_STEP } {
            lanes.enter(
                #[inline(always)]
                move || {
                    let mut scratch = [Pack::zero(lanes); SMALL_FOUR_STEP];
                    self.steps(lanes, backend, word, &mut scratch[..packs]);
                },
            );
        } else if Scratch::can_lend(packs * Pack::<L, P>::BYTES) {
            Scratch::new().lend_packs(lanes, packs, |scratch| {
                lanes.enter(
                    #[inline(always)]
                    move || self.steps(lanes, backend, word, scratch),
                );
            });
        } else {
            return false;
        }
        true
    }

    #[inline(always)]
    fn steps<L: Lanes>(
        &self,
        lanes: L,
        backend: Backend,
        word: &mut [u8],
        mut scratch: &mut [Pack<L, P>],
    ) {
        let dense = Pack::bytes_mut(carve(&mut scratch, Self::dense_packs::<L>()));

        let table = &mut scratch[..Self::table_packs::<L>()];
        self.load(lanes, word, table);
        self.on_columns.run(lanes, backend, table);
        self.twiddle(lanes, table, dense);

        let turned = &mut scratch[..Self::turned_packs::<L>()];
        Self::turn(lanes, dense, Pack::bytes_mut(turned));
        let turned = &mut turned[..COLUMNS * ROWS.div_ceil(L::WIDTH)];
        self.on_rows.run(lanes, backend, turned);
        Self::store(turned, word);
    }

    /// The transpose takes the table's place.
    const fn scratch_packs<L: Lanes>() -> usize {
        let (table, turned) = (Self::table_packs::<L>(), Self::turned_packs::<L>());
        Self::dense_packs::<L>() + if table > turned { table } else { turned }
    }

    /// The table has whole packs for each row.
    const fn table_packs<L: Lanes>() -> usize {
        ROWS * COLUMNS.div_ceil(L::WIDTH)
    }

    /// After the twiddles it has only whole blocks for each row, so that one product serves several.
    const fn dense_packs<L: Lanes>() -> usize {
        (ROWS * PADDED).div_ceil(L::WIDTH)
    }

    /// Its transpose has spare rows, as only whole squares are turned.
    const fn turned_packs<L: Lanes>() -> usize {
        PADDED * ROWS.div_ceil(L::WIDTH)
    }

    /// Cuts the word into rows. Spare lanes get the start of the next row.
    #[inline(always)]
    fn load<L: Lanes>(&self, lanes: L, word: &[u8], table: &mut [Pack<L, P>]) {
        let (word, pitch) = (&word[..P * ROWS * COLUMNS], COLUMNS.div_ceil(L::WIDTH));
        let kept = Pack::splat(lanes, self.mask);
        let start = |index: usize| P * (index / pitch * COLUMNS + index % pitch * L::WIDTH);
        let whole = const { whole_packs(ROWS, COLUMNS, L::WIDTH) };
        for (index, pack) in table.iter_mut().enumerate().skip(whole) {
            *pack = Pack::load(lanes, &word[start(index)..]).and(kept);
        }
        for (index, pack) in table[..whole].iter_mut().enumerate() {
            *pack = Pack::load(lanes, &word[start(index)..][..P * L::WIDTH]).and(kept);
        }
    }

    /// Sets `dense` to the products of the table and the twiddles, one whole plane after the other.
    #[inline(always)]
    fn twiddle<L: Lanes>(&self, lanes: L, table: &[Pack<L, P>], dense: &mut [u8]) {
        let table = Pack::bytes(table);
        let row_bytes = COLUMNS.div_ceil(L::WIDTH) * Pack::<L, P>::BYTES;
        let plane_bytes = Self::dense_packs::<L>() * L::WIDTH;
        for first in (0..Self::dense_packs::<L>()).map(|pack| pack * L::WIDTH) {
            let mut entries = Pack::zero(lanes);
            for (plane, vector) in entries.planes.iter_mut().enumerate() {
                *vector = lanes.load_blocks(
                    #[inline(always)]
                    |block| {
                        let entry = first + block * L::BLOCK;
                        let (row, column) = ((entry / PADDED).min(ROWS - 1), entry % PADDED);
                        &table[row * row_bytes + place::<L, P>(column, plane)..]
                    },
                );
            }
            let product = self.twiddles.times(first, entries);
            for (plane, &vector) in product.planes.iter().enumerate() {
                lanes.store(vector, &mut dense[plane * plane_bytes + first..][..L::WIDTH]);
            }
        }
    }

    /// Transposes each plane, a vector's worth of rows and a block of columns at a time.
    #[inline(always)]
    fn turn<L: Lanes>(lanes: L, dense: &[u8], turned: &mut [u8]) {
        let plane_bytes = Self::dense_packs::<L>() * L::WIDTH;
        let pitch = ROWS.div_ceil(L::WIDTH) * Pack::<L, P>::BYTES;
        for row in (0..ROWS.div_ceil(L::WIDTH)).map(|pack| pack * L::WIDTH) {
            let count = L::WIDTH.min(ROWS - row);
            for column in (0..PADDED / L::BLOCK).map(|block| block * L::BLOCK) {
                for plane in 0..P {
                    let source = &dense[plane * plane_bytes + row * PADDED + column..];
                    let target = &mut turned[column * pitch + place::<L, P>(row, plane)..];
                    transpose::one_square(lanes, source, PADDED, count, target, pitch);
                }
            }
        }
    }

    /// Joins the rows into a word. Each overwrites the spare lanes of the one before.
    #[inline(always)]
    fn store<L: Lanes>(turned: &[Pack<L, P>], word: &mut [u8]) {
        let (word, pitch) = (&mut word[..P * ROWS * COLUMNS], ROWS.div_ceil(L::WIDTH));
        let start = |index: usize| P * (index / pitch * ROWS + index % pitch * L::WIDTH);
        let whole = const { whole_packs(COLUMNS, ROWS, L::WIDTH) };
        for (index, pack) in turned[..whole].iter().enumerate() {
            pack.store(&mut word[start(index)..][..P * L::WIDTH]);
        }
        for (index, pack) in turned.iter().enumerate().skip(whole) {
            pack.store(&mut word[start(index)..]);
        }
    }
}

/// How many packs of a table do not reach past the end of its word. In loops of their own they need
/// no checks.
const fn whole_packs(rows: usize, columns: usize, width: usize) -> usize {
    let pitch = columns.div_ceil(width);
    let mut index = 0;
    while index / pitch * columns + index % pitch * width + width <= rows * columns {
        index += 1;
    }
    index
}

/// Where a row of packs keeps one plane's byte of its entry `index`.
#[inline(always)]
fn place<L: Lanes, const P: usize>(index: usize, plane: usize) -> usize {
    (index / L::WIDTH * P + plane) * L::WIDTH + index % L::WIDTH
}
