//! What a decoder of one word is given, and what it finds.

use cyclotome_simd::{Buffer, Scratch, Symbol};

/// No pattern of errors within the radius has these syndromes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uncorrectable;

/// One word, whose syndromes are not all zero.
pub struct Problem<'a, S: Symbol> {
    /// The degrees of the erased symbols, which are distinct.
    pub erased: &'a [S],
    /// The most errors and erasures together.
    pub radius: usize,
    /// Where the result goes. It starts empty, with room for `radius`.
    pub errata: &'a mut Errata<S>,
    /// Working memory.
    pub buffers: &'a mut Buffers<S>,
}

/// Working memory, which can be kept from word to word.
#[derive(Clone, Debug)]
pub struct Buffers<S: Symbol> {
    /// For polynomials.
    pub symbols: [Buffer<S>; 4],
    /// For packs.
    pub vectors: Scratch,
}

impl<S: Symbol> Buffers<S> {
    /// One that has not allocated.
    pub const EMPTY: Self = Self { symbols: [Buffer::EMPTY; 4], vectors: Scratch::new() };
}

/// The symbols to change, whether they were erased or not, by ascending degree.
#[derive(Clone, Debug)]
pub struct Errata<S: Symbol> {
    degrees: Buffer<S>,
    values: Buffer<S>,
    len: usize,
}

impl<S: Symbol> Errata<S> {
    /// One that has not allocated.
    pub const EMPTY: Self = Self { degrees: Buffer::EMPTY, values: Buffer::EMPTY, len: 0 };

    /// Forgets them all, and makes room for `most`.
    #[inline]
    pub fn reset(&mut self, most: usize) {
        self.len = 0;
        self.degrees.fit(most);
        self.values.fit(most);
    }

    /// Notes an error, unless its value is zero, as an erased symbol's may be.
    #[inline(always)]
    pub fn push(&mut self, degree: usize, value: S) {
        self.degrees[self.len] = S::truncate(degree as u16);
        self.values[self.len] = value;
        self.len += usize::from(!value.is_zero());
    }

    /// Where they are.
    #[inline]
    pub fn degrees(&self) -> &[S] {
        &self.degrees[..self.len]
    }

    /// What to add there.
    #[inline]
    pub fn values(&self) -> &[S] {
        &self.values[..self.len]
    }
}
