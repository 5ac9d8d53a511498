//! Errors in a binary word, whose syndromes are `S_j = sum of X_d^j` for j from 1 to 2t, with
//! `X_d = x^d`.
//!
//! Every error is one, so there is no evaluator, and `S_2j = S_j^2`. Reversed, the locator has the
//! `X_d` themselves as its roots. If they are as many as its degree, and are within the word, then
//! those errors give every syndrome. A search for them stops when a formula can give the rest.

mod low_degree;
mod plain;
mod vectors;

use crate::problem::Uncorrectable;
use alloc::{boxed::Box, vec::Vec};
use cyclotome_field::{LinearMap, Logarithms, Shared};
use cyclotome_simd::{Backend, Buffer, Scratch, carve};
use low_degree::LowDegree;
use vectors::Steps;

/// The tables for one field and t.
pub struct Decoder {
    logs: Shared<Logarithms<u16>>,
    t: usize,
    len: usize,
    /// Squaring is linear. These are the squares of each low byte, and of each high one.
    squares: Box<[[u16; 256]; 2]>,
    low_degree: LowDegree,
    /// With none, the steps are the plain ones.
    vectors: Option<Box<dyn Steps>>,
}

/// Working memory, which can be kept from word to word.
#[derive(Clone, Debug)]
pub struct Buffers {
    symbols: Vec<u16>,
    of_plain: [Buffer<u16>; 2],
    vectors: Scratch,
}

impl Buffers {
    /// One that has not allocated.
    pub const EMPTY: Self =
        Self { symbols: Vec::new(), of_plain: [Buffer::EMPTY; 2], vectors: Scratch::new() };
}

impl Decoder {
    /// For words of `len` bits. The field's polynomial is primitive, of degree 3 or more, and its
    /// symbols are in the polynomial basis. Its group's order is above 2t, and is `len` at least.
    pub fn new(logs: Shared<Logarithms<u16>>, t: usize, len: usize, backend: Backend) -> Self {
        let vectors = vectors::steps(backend, &logs, t);
        let square = LinearMap::tabulate(logs.field().degree(), |symbol| logs.mul(symbol, symbol));
        let squares = Box::new([0, 1].map(|byte| square.images_of_byte(byte)));
        Self { squares, low_degree: LowDegree::new(&logs), logs, t, len, vectors }
    }

    /// The field's arithmetic.
    #[inline(always)]
    pub fn logs(&self) -> &Logarithms<u16> {
        &self.logs
    }

    /// The degrees of up to `radius` errors, in any order, and one at least.
    ///
    /// `write_syndromes` sets `S_1`, `S_3` and so on, which are not all zero.
    pub fn solve<'a>(
        &self,
        radius: usize,
        buffers: &'a mut Buffers,
        write_syndromes: impl FnOnce(&mut [u16]),
    ) -> Result<&'a [u16], Uncorrectable> {
        let t = self.t;
        let Buffers { symbols, of_plain, vectors: scratch } = buffers;
        symbols.resize(4 * t + 1, 0);
        let mut symbols = &mut symbols[..];
        let syndromes = carve(&mut symbols, 2 * t);
        let locator = carve(&mut symbols, t + 1);

        let odds = &mut locator[..t];
        write_syndromes(odds);
        self.square(odds, syndromes);
        let degree = match &self.vectors {
            Some(vectors) => vectors.locator(syndromes, locator, scratch)?,
            None => plain::locator(&self.logs, syndromes, locator, of_plain)?,
        };
        // A root at zero would be no position.
        if degree > radius || locator[0] == 0 {
            return Err(Uncorrectable);
        }

        let (locator, roots) = (&locator[..=degree], &mut symbols[..degree]);
        let found = match (degree.saturating_sub(low_degree::MOST), &self.vectors) {
            (0, _) => 0,
            (enough, Some(vectors)) => vectors.search(locator, enough, roots, scratch),
            (enough, None) => {
                plain::search(&self.logs, self.len, locator, &mut roots[..enough], &mut of_plain[0])
            }
        };
        self.low_degree.finish(&self.logs, locator, roots, found)?;
        for root in &mut *roots {
            *root = self.logs.log(*root).stored();
        }
        let is_within_word = roots.iter().all(|&degree| usize::from(degree) < self.len);
        if is_within_word { Ok(roots) } else { Err(Uncorrectable) }
    }

    /// Lists all the syndromes, from the odd ones.
    fn square(&self, odds: &[u16], syndromes: &mut [u16]) {
        let [of_low, of_high] = &*self.squares;
        for (half, &odd) in odds.iter().enumerate() {
            syndromes[2 * half] = odd;
            let [low, high] = syndromes[half].to_le_bytes();
            syndromes[2 * half + 1] = of_low[usize::from(low)] ^ of_high[usize::from(high)];
        }
    }
}
