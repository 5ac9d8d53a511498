//! The fused product of a constant matrix, for one in which a circuit finds too little to share.
//!
//! The sums for a block of outputs stay in registers while every input passes by.

use crate::pass::{Codelet, Group, Sweep};
use crate::unrolled::unrolled;
use core::marker::PhantomData;
use cyclotome_field::{Factor, Gf2m};
use cyclotome_simd::{Backend, Lanes, Pack, Symbol, bytes, bytes_mut, dispatch};

/// The most outputs in a block. The compiler would not unroll a loop over more.
const LARGEST_BLOCK: usize = 8;

/// A matrix with `IN` columns and `OUT` rows, whose symbols have `P` bytes.
pub trait Matrix<const P: usize, const IN: usize, const OUT: usize> {
    /// The type of its entries.
    type Symbol: Symbol;

    /// Its entries, a column at a time.
    fn columns() -> &'static [[Self::Symbol; OUT]; IN];

    /// The constants of its field.
    fn factors() -> &'static Factors<P>;
}

/// Every constant of a field, as a sum of one for each of its bytes.
pub struct Factors<const P: usize>([[Aligned<P>; 256]; P]);

/// One shift finds it in its table, and it never straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned<const P: usize>(Factor<P>);

impl<const P: usize> Factors<P> {
    /// Tabulates them. Bits of a constant above the field's degree are ignored.
    pub const fn new(field: Gf2m) -> Self {
        let mut factors = [[Aligned(Factor::ZERO); 256]; P];
        let mut index = 0;
        while index < 256 * P {
            let (byte, value) = (index / 256, index % 256);
            let constant = value << (8 * byte) & field.group_order() as usize;
            factors[byte][value] = Aligned(Factor::new(field, constant as u16));
            index += 1;
        }
        Self(factors)
    }

    /// Calls `body` on one constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with<L: Lanes>(&self, lanes: L, constant: u16, body: impl FnOnce(&Factor<P>)) {
        let low = &self.0[0][usize::from(constant & 0xff)].0;
        if P == 1 {
            return body(low);
        }
        body(&low.plus(lanes, &self.0[P - 1][usize::from(constant >> 8)].0));
    }
}

/// The codelet of the matrix `M`. It stores early, so its outputs must not be its inputs.
pub struct Fused<M>(PhantomData<M>);

impl<M> Fused<M> {
    /// Its one value.
    pub const CODELET: Self = Self(PhantomData);

    /// The product with one word, as the sum of each column times its input.
    pub fn word<const P: usize, const IN: usize, const OUT: usize>(
        backend: Backend,
        input: &[M::Symbol; IN],
        output: &mut [M::Symbol; OUT],
    ) where
        M: Matrix<P, IN, OUT>,
    {
        dispatch!(backend.for_lanes(OUT), |lanes: impl Lanes| by_columns::<_, M, P, IN, OUT>(
            lanes, input, output
        ));
    }
}

impl<M, const P: usize, const IN: usize, const OUT: usize> Codelet<P, IN, OUT> for Fused<M>
where
    M: Matrix<P, IN, OUT>,
{
    fn run<L: Lanes>(sweep: Sweep<'_, L, P, IN, OUT>) {
        sweep.each_pair(
            #[inline(always)]
            |pair| by_blocks::<L, M, P, IN, OUT, 2>(pair),
            #[inline(always)]
            |single| by_blocks::<L, M, P, IN, OUT, 1>([single]),
        );
    }
}

#[inline(always)]
fn by_blocks<L: Lanes, M, const P: usize, const IN: usize, const OUT: usize, const N: usize>(
    groups: [Group<'_, L, P, IN, OUT>; N],
) where
    M: Matrix<P, IN, OUT>,
{
    // The terms take the other registers, with their nibbles if they must be split.
    let for_sums = L::REGISTERS - if L::HAS_AFFINE_MAP && P == 1 { 4 } else { 8 };
    let size = LARGEST_BLOCK.min(for_sums / (N * P));
    for index in 0..OUT / size {
        block::<L, M, P, IN, OUT, N>(groups, index * size, size);
    }
    if !OUT.is_multiple_of(size) {
        block::<L, M, P, IN, OUT, N>(groups, OUT - OUT % size, OUT % size);
    }
}

/// Computes `size` outputs from `first` on. `size` is a constant wherever this is inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
fn block<L: Lanes, M, const P: usize, const IN: usize, const OUT: usize, const N: usize>(
    groups: [Group<'_, L, P, IN, OUT>; N],
    first: usize,
    size: usize,
) where
    M: Matrix<P, IN, OUT>,
{
    let lanes = groups[0].lanes();
    let mut sums = [[Pack::zero(lanes); N]; LARGEST_BLOCK];
    for (input, column) in M::columns().iter().enumerate() {
        let mut terms = [Pack::zero(lanes); N];
        for (term, group) in terms.iter_mut().zip(groups) {
            *term = group.load(input);
        }
        let entries = &column[first..first + size];
        unrolled!(LARGEST_BLOCK, |output| if output < size {
            M::factors().with(
                lanes,
                entries[output].into(),
                #[inline(always)]
                |factor| {
                    for at in 0..N {
                        sums[output][at] ^= factor.times(terms[at]);
                    }
                },
            );
        });
    }
    unrolled!(LARGEST_BLOCK, |output| if output < size {
        for at in 0..N {
            groups[at].store(first + output, sums[output][at]);
        }
    });
}

fn by_columns<L: Lanes, M, const P: usize, const IN: usize, const OUT: usize>(
    lanes: L,
    input: &[M::Symbol; IN],
    output: &mut [M::Symbol; OUT],
) where
    M: Matrix<P, IN, OUT>,
{
    lanes.enter(
        #[inline(always)]
        move || {
            // Spare lanes get the start of the next column, and are not stored.
            let entries = bytes(M::columns().as_flattened());
            for (index, output) in bytes_mut(output).chunks_mut(Pack::<L, P>::BYTES).enumerate() {
                let mut sum = Pack::zero(lanes);
                for (column, &symbol) in input.iter().enumerate() {
                    let entries =
                        Pack::load(lanes, &entries[P * (column * OUT + index * L::WIDTH)..]);
                    M::factors().with(
                        lanes,
                        symbol.into(),
                        #[inline(always)]
                        |factor| sum ^= factor.times(entries),
                    );
                }
                sum.store(output);
            }
        },
    );
}
