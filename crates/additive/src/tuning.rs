//! The numbers of this crate that were chosen, and are not derived.

/// The most symbols in a block of one word. A quarter of the lowest upper level is then the widest
/// vector, and no more levels than that need have their costlier products. The rows for GF(2^16) in
/// `cargo xtask bench dft` time it.
pub const LARGEST_BLOCK: usize = 128;

/// What a schedule's operations cost on one back end, for each pack. The unit is about one vector
/// instruction. `cargo xtask bench shards` times the choices that they lead to. The widest dense
/// product costs more than 32 bits hold.
#[cfg(feature = "rows")]
pub struct Prices {
    /// A product with a constant, and its addition to a sum.
    product: u64,
    /// Splitting a pack into nibbles, once for all its products.
    split: u64,
    sum: u64,
    load: u64,
    store: u64,
    most_sums: usize,
}

#[cfg(feature = "rows")]
impl Prices {
    pub fn new(tables: &cyclotome_kernel::schedule::Tables) -> Self {
        let (planes, most_sums) = (tables.planes(), tables.most_sums());
        let [product, split, load, store] =
            if tables.backend().has_affine_map() { [2, 0, 3, 5] } else { [4, 3, 2, 2] };
        Self { product: product * planes as u64, split, sum: 1, load, store, most_sums }
    }

    pub fn dense(&self, outputs: usize, inputs: usize) -> u64 {
        let readings = outputs.div_ceil(self.most_sums) as u64;
        let (outputs, inputs) = (outputs as u64, inputs as u64);
        inputs * (outputs * self.product + readings * (self.load + self.split))
            + outputs * self.store
    }

    /// One group of a layer with so many levels, in either direction.
    pub fn transform(&self, levels: usize) -> u64 {
        self.butterflies(levels) + ((self.load + self.store) << levels)
    }

    /// What scaling each row adds to that.
    pub fn scales(&self, levels: usize) -> u64 {
        (self.split + self.product - self.sum) << levels
    }

    /// What a derivative adds.
    pub fn derivative(&self, levels: usize) -> u64 {
        ((self.load + self.split) << levels) + ((levels as u64 * self.product) << (levels - 1))
    }

    /// The inverse on the subspace, and then the transform.
    pub fn shift(&self, levels: usize) -> u64 {
        self.transform(levels) + self.butterflies(levels) - self.zero_twiddles(levels)
    }

    /// Both on the subspace, with the derivative between them.
    pub fn differentiate(&self, levels: usize) -> u64 {
        self.shift(levels) - self.zero_twiddles(levels) + self.derivative(levels)
    }

    fn butterflies(&self, levels: usize) -> u64 {
        (levels as u64 * (self.split + self.product + self.sum)) << (levels - 1)
    }

    fn zero_twiddles(&self, levels: usize) -> u64 {
        ((1 << levels) - 1) * (self.split + self.product)
    }
}
