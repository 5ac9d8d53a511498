//! Products of natural numbers: the schoolbook's, KOA, KOAcomp and KOA2^k.
//!
//! The thesis's pseudocode has misprints. In KOAcomp, step 7 is `bH - bL`. In KOA2^k, step 15 calls
//! KOA2^k, and the carries of steps 9 and 17 to 21 run on into the top words.

use crate::ring::Ring;
use crate::tuning::INTEGER_CUT_OVER;

/// What `int_mul` uses.
pub const FASTEST: Koa = Koa { cut_over: INTEGER_CUT_OVER, negates: false };

/// A digit in some base. Tests use the thesis's four bits, and count calls.
pub trait Limb: Copy + Default + Ord {
    /// `self + other + carry`, and its carry.
    fn add(self, other: Self, carry: bool) -> (Self, bool);

    /// `self - other - borrow`, and its borrow.
    fn sub(self, other: Self, borrow: bool) -> (Self, bool);

    /// The low and high digits of `self * other + a + b`.
    fn mul_add(self, other: Self, a: Self, b: Self) -> (Self, Self);

    /// The three digits of `self`, plus two `carried` digits, plus the products of up to eight pairs.
    fn dot(self, carried: [Self; 2], terms: impl Iterator<Item = (Self, Self)>) -> [Self; 3];

    /// Called on each entry to a recursive algorithm.
    #[inline(always)]
    fn count_call() {}
}

impl Limb for u64 {
    #[inline(always)]
    fn add(self, other: u64, carry: bool) -> (u64, bool) {
        let (sum, first) = self.overflowing_add(other);
        let (sum, second) = sum.overflowing_add(carry.into());
        (sum, first | second)
    }

    #[inline(always)]
    fn sub(self, other: u64, borrow: bool) -> (u64, bool) {
        let (difference, first) = self.overflowing_sub(other);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (difference, first | second)
    }

    #[inline(always)]
    fn mul_add(self, other: u64, a: u64, b: u64) -> (u64, u64) {
        let wide = u128::from(self) * u128::from(other) + u128::from(a) + u128::from(b);
        (wide as u64, (wide >> 64) as u64)
    }

    #[inline(always)]
    fn dot(self, [low, high]: [u64; 2], terms: impl Iterator<Item = (u64, u64)>) -> [u64; 3] {
        // Apart, the halves need no chain of carries, which the compiler would spoil.
        let (mut lows, mut highs) = (u128::from(self) + u128::from(low), u128::from(high));
        for (a, b) in terms {
            let (low, high) = a.mul_add(b, 0, 0);
            (lows, highs) = (lows + u128::from(low), highs + u128::from(high));
        }
        highs += lows >> 64;
        [lows as u64, highs as u64, (highs >> 64) as u64]
    }
}

/// KOA, which compares halves before it subtracts them, or KOAcomp, which negates afterwards.
#[derive(Clone, Copy)]
pub struct Koa {
    /// Shorter operands get the schoolbook's product. It is at least 2.
    pub cut_over: usize,
    pub negates: bool,
}

impl Ring for Koa {
    fn shortest(self) -> usize {
        self.cut_over
    }

    fn add_rows(self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        add_rows(sum, a, b);
    }

    fn add(self, sum: &mut [u64], term: &[u64]) {
        ripple(sum, term, Limb::add);
    }

    fn equal(self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        self.multiply(a, b, product, scratch);
    }
}

impl Koa {
    pub fn multiply<W: Limb>(self, a: &[W], b: &[W], product: &mut [W], scratch: &mut [W]) {
        W::count_call();
        if a.len() < self.cut_over {
            product.fill(W::default());
            return add_rows(product, a, b);
        }
        let half = a.len().div_ceil(2);
        let (differences, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let is_negative = self.differences(a, b, differences);
        self.multiply(&differences[..half], &differences[half..], middle, scratch);
        let (low, high) = product.split_at_mut(2 * half);
        self.multiply(&a[..half], &b[..half], low, scratch);
        self.multiply(&a[half..], &b[half..], high, scratch);

        // The cross terms are low + high + (aL - aH)(bH - bL), which is not negative, and has at most one carry.
        let cross = differences;
        cross.copy_from_slice(low);
        let mut carry = ripple(cross, high, W::add);
        carry ^=
            if is_negative { ripple(cross, middle, W::sub) } else { ripple(cross, middle, W::add) };
        ripple(&mut product[half..], cross, W::add);
        carry_into(product.get_mut(3 * half..).unwrap_or_default(), carry, W::add);
    }

    /// Sets the halves of `into` to `|aL - aH|` and `|bH - bL|`, and says if their signs differ.
    fn differences<W: Limb>(self, a: &[W], b: &[W], into: &mut [W]) -> bool {
        let (for_a, for_b) = into.split_at_mut(into.len() / 2);
        self.distance(a, for_a) == self.distance(b, for_b)
    }

    /// Sets `into` to the distance between an operand's halves, and says if the low one is less.
    fn distance<W: Limb>(self, operand: &[W], into: &mut [W]) -> bool {
        let (low, high) = operand.split_at(into.len());
        if self.negates {
            into.copy_from_slice(low);
            let is_less = ripple(into, high, W::sub);
            if is_less {
                let mut borrow = false;
                for word in into {
                    (*word, borrow) = W::default().sub(*word, borrow);
                }
            }
            return is_less;
        }
        let (even, odd) = low.split_at(high.len());
        let is_less =
            odd.iter().all(|&word| word == W::default()) && even.iter().rev().lt(high.iter().rev());
        let (greater, less) = if is_less { (high, even) } else { (low, high) };
        into[greater.len()..].fill(W::default());
        into[..greater.len()].copy_from_slice(greater);
        ripple(into, less, W::sub);
        is_less
    }
}

/// KOA2^k, for a length that is a power of two. It sums all the low and high products of a level
/// at once, so only the middle ones need a call.
pub fn koa2k<W: Limb>(a: &[W], b: &[W], product: &mut [W], scratch: &mut [W]) {
    W::count_call();
    let (n, zero) = (a.len(), W::default());
    let mut carried = zero;
    for (word, (&a, &b)) in product[n - 1..].iter_mut().zip(a.iter().zip(b)) {
        (*word, carried) = a.mul_add(b, carried, zero);
    }
    product[2 * n - 1] = carried;

    // The top n + m words hold the sum of the products of pieces of m words, each at its weight.
    for m in (0..n.ilog2()).map(|level| 1 << level) {
        let sum = &mut product[n - 2 * m..];
        sum.copy_within(m..2 * m, 0);
        let mut carry = false;
        for at in m..n + m {
            (sum[at], carry) = sum[at].add(sum[at + m], carry);
        }
        carry_into(&mut sum[n + m..], carry, W::add);

        let (differences, scratch) = scratch.split_at_mut(2 * m);
        let (middle, scratch) = scratch.split_at_mut(2 * m);
        for (at, (a, b)) in (m..).step_by(2 * m).zip(a.chunks(2 * m).zip(b.chunks(2 * m))) {
            let is_negative = Koa { cut_over: 2, negates: true }.differences(a, b, differences);
            koa2k(&differences[..m], &differences[m..], middle, scratch);
            if is_negative {
                ripple(&mut sum[at..], middle, W::sub)
            } else {
                ripple(&mut sum[at..], middle, W::add)
            };
        }
    }
}

/// Adds `a * b` to `sum`, where `b` is at most as long as `a`.
fn add_rows<W: Limb>(sum: &mut [W], a: &[W], b: &[W]) {
    let (eights, rest) = b.as_chunks::<8>();
    let (fours, ones) = rest.as_chunks::<4>();
    for (at, rows) in (0..).step_by(8).zip(eights) {
        add_strip(&mut sum[at..], a, rows);
    }
    for rows in fours {
        add_strip(&mut sum[b.len() - rest.len()..], a, rows);
    }
    for (at, &row) in (b.len() - ones.len()..).zip(ones) {
        add_strip(&mut sum[at..], a, &[row]);
    }
}

/// Adds `ROWS` rows a column at a time, as Comba does, which keeps the sums in registers.
#[inline(never)]
fn add_strip<W: Limb, const ROWS: usize>(sum: &mut [W], a: &[W], b: &[W; ROWS]) {
    let zero = W::default();
    let (head, rest) = sum.split_at_mut(ROWS - 1);
    let (middle, rest) = rest.split_at_mut(a.len() + 1 - ROWS);
    let (tail, above) = rest.split_at_mut(ROWS - 1);
    let first = &a[..ROWS];
    let last = &a[a.len() - ROWS..][..ROWS];
    let mut carried = [zero; 2];
    let mut column = |word: &mut W, a: &[W], b: &[W]| {
        let terms = a.iter().copied().zip(b.iter().copied().rev());
        [*word, carried[0], carried[1]] = word.dot(carried, terms);
    };
    for at in 0..ROWS - 1 {
        column(&mut head[at], &first[..at + 1], &b[..at + 1]);
    }
    for (word, window) in middle.iter_mut().zip(a.windows(ROWS)) {
        column(word, &window[..ROWS], b);
    }
    for at in 0..ROWS - 1 {
        column(&mut tail[at], &last[at + 1..], &b[at + 1..]);
    }
    ripple(above, &carried[..above.len().min(2)], W::add);
}

/// Adds or subtracts `term`, which is at most as long as `words`, and returns the carry out of the top.
#[inline(always)]
fn ripple<W: Limb>(words: &mut [W], term: &[W], step: impl Fn(W, W, bool) -> (W, bool)) -> bool {
    let (low, high) = words.split_at_mut(term.len());
    let mut carry = false;
    // Four at a time keeps the carry in the CPU's flag.
    let (fours, rest) = low.as_chunks_mut::<4>();
    let (term_fours, term_rest) = term.as_chunks::<4>();
    for (four, terms) in fours.iter_mut().zip(term_fours) {
        four.iter_mut()
            .zip(terms)
            .for_each(|(word, &term)| (*word, carry) = step(*word, term, carry));
    }
    rest.iter_mut()
        .zip(term_rest)
        .for_each(|(word, &term)| (*word, carry) = step(*word, term, carry));
    carry_into(high, carry, step)
}

#[inline(always)]
fn carry_into<W: Limb>(
    words: &mut [W],
    mut carry: bool,
    step: impl Fn(W, W, bool) -> (W, bool),
) -> bool {
    for word in words {
        if !carry {
            break;
        }
        (*word, carry) = step(*word, W::default(), carry);
    }
    carry
}
