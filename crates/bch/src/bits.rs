//! Bits that are packed in bytes, in either order. They are counted from the first.

use core::ops::Range;
use cyclotome_codes::bch::BitOrder;
use cyclotome_simd::copy_short;

#[inline]
pub fn flip(order: BitOrder, bytes: &mut [u8], bit: usize) {
    let from_the_top = if order == BitOrder::Msb { 7 } else { 0 };
    bytes[bit / 8] ^= 1 << ((bit % 8) ^ from_the_top);
}

/// Adds the bits `from` of `source` to `target`, from its bit `to` on.
pub fn add(
    order: BitOrder,
    source: &[u8],
    mut from: Range<usize>,
    target: &mut [u8],
    mut to: usize,
) {
    while !from.is_empty() {
        // So many are within one byte of each.
        let count = from.len().min(8 - from.start % 8).min(8 - to % 8);
        let at_the_top = order.first_bit_highest(source[from.start / 8]) << (from.start % 8);
        let kept = at_the_top & u8::MAX << (8 - count);
        target[to / 8] ^= order.first_bit_highest(kept >> (to % 8));
        from.start += count;
        to += count;
    }
}

/// Fills `parity` with a remainder, and then with zeros.
#[inline]
pub fn write_parity(order: BitOrder, remainder: &[u64], parity: &mut [u8]) {
    let mut words = remainder.iter().map(|word| match order {
        BitOrder::Msb => word.to_be_bytes(),
        _ => word.reverse_bits().to_le_bytes(),
    });
    let (whole, rest) = parity.as_chunks_mut::<8>();
    for bytes in whole {
        *bytes = words.next().unwrap_or_default();
    }
    copy_short(&words.next().unwrap_or_default()[..rest.len()], rest);
}

/// Adds the first `bits` of `parity` to a remainder.
#[inline]
pub fn add_parity(order: BitOrder, parity: &[u8], bits: usize, remainder: &mut [u64]) {
    let word = |bytes: [u8; 8]| match order {
        BitOrder::Msb => u64::from_be_bytes(bytes),
        _ => u64::from_le_bytes(bytes).reverse_bits(),
    };
    let spare_bits = 64 * remainder.len() - bits;
    let (last, others) = remainder.split_last_mut().expect("there is parity");
    let (whole, rest) = parity[..bits.div_ceil(8)].split_at(8 * others.len());
    for (sum, &bytes) in others.iter_mut().zip(whole.as_chunks().0) {
        *sum ^= word(bytes);
    }
    let padded = rest.iter().rev().fold(0, |later, &byte| later << 8 | u64::from(byte));
    *last ^= word(padded.to_le_bytes()) & u64::MAX << spare_bits;
}
