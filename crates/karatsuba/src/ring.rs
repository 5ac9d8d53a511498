//! Products of unequal lengths, from those of equal ones, for polynomials and integers alike.

use crate::error::{Error, check_len};
use crate::scratch::{for_halving, with_words};
use crate::tuning::STACK_OPERAND;

/// One algorithm for one kind of number.
pub trait Ring: Copy {
    /// An operand shorter than this is multiplied a row at a time.
    fn shortest(self) -> usize;

    /// Adds `a * b` to `sum`, which has room for the result.
    fn add_rows(self, sum: &mut [u64], a: &[u64], b: &[u64]);

    /// Adds `term` to `sum`, which has room for the result.
    fn add(self, sum: &mut [u64], term: &[u64]);

    /// Sets `product` for operands of one length, with [`for_halving`] that much `scratch`.
    fn equal(self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]);
}

pub fn multiply(ring: impl Ring, a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
    check_len("the product", product, a.len() + b.len())?;
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    // Without an allocator, longer operands go a block at a time.
    let block = if cfg!(feature = "alloc") { short.len() } else { short.len().min(STACK_OPERAND) };
    if block < ring.shortest() {
        product.fill(0);
        ring.add_rows(product, long, short);
    } else if long.len() == block {
        with_words(for_halving(block), |scratch| ring.equal(a, b, product, scratch));
    } else {
        product.fill(0);
        with_words(2 * block + for_halving(block), |scratch| {
            for (at, short) in (0..).step_by(block).zip(short.chunks(block)) {
                accumulate(ring, &mut product[at..], long, short, scratch);
            }
        });
    }
    Ok(())
}

/// Cuts squares off the rectangle of partial products, as Euclid's algorithm does.
fn accumulate(ring: impl Ring, sum: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    if short.len() < ring.shortest() {
        return ring.add_rows(sum, long, short);
    }
    let pieces = long.chunks_exact(short.len());
    let rest = pieces.remainder();
    for (at, piece) in (0..).step_by(short.len()).zip(pieces) {
        let (product, scratch) = scratch.split_at_mut(2 * short.len());
        ring.equal(piece, short, product, scratch);
        ring.add(&mut sum[at..], product);
    }
    accumulate(ring, &mut sum[long.len() - rest.len()..], short, rest, scratch);
}
