//! The numbers of this crate that were chosen, and are not derived.

/// The most symbols in a block of one word. A quarter of the lowest upper level is then the widest
/// vector, and no more levels than that need have their costlier products. The rows for GF(2^16) in
/// `cargo xtask bench dft` time it.
pub const LARGEST_BLOCK: usize = 128;

/// What a schedule's operations cost on one back end, for each pack. The unit is about one vector
/// instruction. `cargo xtask bench shards` times the choices that they lead to.
#[cfg(feature = "rows")]
pub struct Prices {
    /// A product with a constant, and its addition to a sum.
    product: usize,
    /// Splitting a pack into nibbles, once for all its products.
    split: usize,
    sum: usize,
    load: usize,
    store: usize,
    most_sums: usize,
}

#[cfg(feature = "rows")]
impl Prices {
    pub fn new(tables: &cyclotome_kernel::schedule::Tables) -> Self {
        let (planes, most_sums) = (tables.planes(), tables.most_sums());
        let [product, split, load, store] =
            if tables.backend().has_affine_map() { [2, 0, 3, 5] } else { [4, 3, 2, 2] };
        Self { product: product * planes, split, sum: 1, load, store, most_sums }
    }

    pub fn dense(&self, outputs: usize, inputs: usize) -> usize {
        let readings = outputs.div_ceil(self.most_sums);
        inputs * (outputs * self.product + readings * (self.load + self.split))
            + outputs * self.store
    }

    /// One group of a layer with so many levels, in either direction.
    pub fn transform(&self, levels: usize) -> usize {
        self.butterflies(levels) + ((self.load + self.store) << levels)
    }

    /// What scaling each row adds to that.
    pub fn scales(&self, levels: usize) -> usize {
        (self.split + self.product - self.sum) << levels
    }

    /// What a derivative adds.
    pub fn derivative(&self, levels: usize) -> usize {
        ((self.load + self.split) << levels) + ((levels * self.product) << (levels - 1))
    }

    /// The inverse on the subspace, and then the transform.
    pub fn shift(&self, levels: usize) -> usize {
        self.transform(levels) + self.butterflies(levels) - self.zero_twiddles(levels)
    }

    /// Both on the subspace, with the derivative between them.
    pub fn differentiate(&self, levels: usize) -> usize {
        self.shift(levels) - self.zero_twiddles(levels) + self.derivative(levels)
    }

    fn butterflies(&self, levels: usize) -> usize {
        (levels * (self.split + self.product + self.sum)) << (levels - 1)
    }

    fn zero_twiddles(&self, levels: usize) -> usize {
        ((1 << levels) - 1) * (self.split + self.product)
    }
}
