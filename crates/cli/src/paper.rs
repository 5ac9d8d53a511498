//! The counts that Chen and Yan published, to set beside ours.

use cyclotome_circuit::Transform;

/// A transform's cheapest circuit in the papers.
pub struct Published {
    pub len: usize,
    /// The outputs are the first this many.
    pub outputs: usize,
    pub multiplications: usize,
    pub additions: usize,
}

const fn published(
    len: usize,
    outputs: usize,
    multiplications: usize,
    additions: usize,
) -> Published {
    Published { len, outputs, multiplications, additions }
}

/// The direct form for whole transforms, and the symmetric form for syndromes.
pub const ALL: &[Published] = &[
    published(7, 7, 6, 24),
    published(15, 15, 16, 74),
    published(31, 31, 54, 299),
    published(63, 63, 97, 759),
    published(127, 127, 216, 2576),
    published(255, 255, 586, 6736),
    published(511, 511, 1014, 23130),
    published(1023, 1023, 2827, 75360),
    published(255, 32, 149, 4012),
    published(511, 64, 345, 16509),
    published(1023, 128, 824, 60741),
];

impl Published {
    pub fn of(transform: &Transform) -> Option<&'static Self> {
        let is_alike = transform.inputs().len() == transform.field().group_order() as usize;
        ALL.iter().find(|row| {
            is_alike && row.len == transform.len() && transform.outputs() == (0..row.outputs)
        })
    }

    pub fn total(&self) -> usize {
        (2 * (self.len + 1).ilog2() as usize - 1) * self.multiplications + self.additions
    }
}
