//! Transforms words that lie back to back: a vector's worth are transposed into a tile at a time.

use super::{Work, tile, transpose};
use crate::lanes::{Job, Lanes};

pub(super) fn run(mut work: Work<'_>) {
    let bytes = work.tile_bytes(&(0..work.spec.len)).end;
    tile::with_tile(bytes, &mut |tile| work.backend.run(Batch { work: &mut work, tile }));
}

struct Batch<'a, 'w> {
    work: &'a mut Work<'w>,
    tile: &'a mut [u8],
}

impl Job for Batch<'_, '_> {
    type Output = ();

    fn run<L: Lanes>(self, lanes: L) {
        let Self { work, tile } = self;
        let inputs = work.tile_bytes(&work.spec.inputs);
        let outputs = work.tile_bytes(&work.spec.outputs);
        for first in (0..work.count).step_by(L::WIDTH) {
            let last = work.count.min(first + L::WIDTH);
            let span = |rows: usize| first * (rows / L::WIDTH)..last * (rows / L::WIDTH);

            let (words, rows) = (&work.data.input()[span(inputs.len())], &mut tile[inputs.clone()]);
            lanes.enter(
                #[inline(always)]
                || transpose::to_lanes(lanes, words, rows),
            );
            work.transform(tile);
            let (words, rows) =
                (&mut work.data.output()[span(outputs.len())], &tile[outputs.clone()]);
            lanes.enter(
                #[inline(always)]
                || transpose::from_lanes(lanes, rows, words),
            );
        }
    }
}
