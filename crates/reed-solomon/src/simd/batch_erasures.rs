//! The erasures of many words: those that all share, and those of a mask.

use crate::definition::Definition;
use crate::options::Options;
use alloc::{vec, vec::Vec};
use cyclotome_kernel::tile::{Group, Tile};
use cyclotome_locator::lanes::SharedErasures;
use cyclotome_locator::lanes::bitmap::{self, Bitmap};
use cyclotome_simd::{Lanes, Layout, Pack, Symbol, flag_bytes};

pub struct BatchErasures<'a, S> {
    /// The positions that are erased in every word, ascending.
    pub shared: Vec<usize>,
    /// Their degrees, as the bytes of a bitmap.
    shared_bits: Vec<u8>,
    /// The call's mask, unless it is the same for every word.
    pub mask: Option<&'a [u8]>,
    /// With no mask, what fills the shared erasures, if they are within reach.
    pub filler: Option<SharedErasures<S>>,
}

impl<'a, S: Symbol> BatchErasures<'a, S> {
    pub fn new(code: &Definition<S>, layout: Layout, options: &Options<'a>) -> Self {
        let mask = options.mask.map(flag_bytes).filter(|mask| !is_uniform(mask, layout));
        let mut shared: Vec<usize> = match mask {
            Some(_) => options.erasures.to_vec(),
            None => options.erasures_of(layout, 0).positions().collect(),
        };
        shared.sort_unstable();
        shared.dedup();

        let degrees: Vec<usize> = shared.iter().map(|&at| code.params.degree_at(at)).collect();
        let mut shared_bits = vec![0; degrees.iter().max().map_or(0, |degree| degree / 8 + 1)];
        for degree in &degrees {
            shared_bits[degree / 8] |= 1 << (degree % 8);
        }
        let can_fill = mask.is_none() && (1..=code.params.parity()).contains(&shared.len());
        let filler = can_fill.then(|| SharedErasures::new(&code.check, degrees));
        Self { shared, shared_bits, mask, filler }
    }

    pub fn is_empty(&self) -> bool {
        self.shared.is_empty() && self.mask.is_none()
    }

    /// Brings a group's part of the mask to its stage.
    pub fn load<L: Lanes>(&self, lanes: L, group: &Group, n: usize, stage: &mut [u8]) {
        if let Some(mask) = self.mask {
            group.load(lanes, mask, &(0..n), stage);
        }
    }

    /// Sets `erased` to the erasures of a tile of the group that was loaded.
    pub fn fill<L: Lanes>(
        &self,
        lanes: L,
        code: &Definition<S>,
        (group, tile): (&Group, Tile),
        stage: &[u8],
        erased: &mut Bitmap<L>,
    ) {
        let n = code.params.n;
        if let Some(mask) = self.mask {
            let rows = group.rows(tile, mask, &(0..n), stage);
            bitmap::fill(
                lanes,
                erased,
                n,
                #[inline(always)]
                move |degree| {
                    let flags = rows.get::<L, 1>(lanes, code.place(n, degree));
                    lanes.equal(flags.plane(0), lanes.splat(1))
                },
            );
        } else {
            Pack::bytes_mut(erased).fill(0);
        }
        lanes.enter(
            #[inline(always)]
            move || {
                for (byte, &bits) in erased.iter_mut().zip(&self.shared_bits) {
                    *byte = byte.and(Pack::splat(lanes, (!bits).into()))
                        ^ Pack::splat(lanes, bits.into());
                }
            },
        );
    }
}

/// Whether all words have the same flags: each frame is as the one before it, and in the first, each
/// row is all one flag.
fn is_uniform(mask: &[u8], layout: Layout) -> bool {
    let repeats = |flags: &[u8], period: usize| flags[period..] == flags[..flags.len() - period];
    let mut rows = mask[..layout.frame_len()].chunks(layout.depth());
    repeats(mask, layout.frame_len()) && (layout.depth() == 1 || rows.all(|row| repeats(row, 1)))
}
