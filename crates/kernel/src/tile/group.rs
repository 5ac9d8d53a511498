//! Words that go to the lanes together, and the three ways in which they do.

use super::rows::Rows;
use crate::{transpose, tuning};
use core::ops::Range;
use cyclotome_simd::{Lanes, Layout, Symbol, bytes, bytes_mut, copy_short};

/// Some consecutive columns of a table.
#[derive(Clone, Debug)]
pub struct Group {
    /// Which they are.
    pub columns: Range<usize>,
    layout: Layout,
    staging: Staging,
    width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Staging {
    /// Each lane takes a whole frame, so there is a tile for each of a frame's columns.
    Transposed,
    /// The columns fill one tile within one frame, whose rows are used where they lie.
    Direct,
    /// The pieces of each row are copied side by side.
    Copied,
}

/// Up to a vector's worth of a group's columns.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    index: usize,
    first: usize,
    step: usize,
    /// The lanes that have a column. They are the first.
    pub count: usize,
}

impl Tile {
    /// The column in a lane.
    #[inline(always)]
    pub fn column(self, lane: usize) -> usize {
        self.first + lane * self.step
    }
}

/// Cuts a table of symbols of `planes` bytes into groups, for vectors of `width` lanes.
pub fn groups(layout: Layout, planes: usize, width: usize) -> impl Iterator<Item = Group> + Clone {
    let depth = layout.depth();
    let rows_collide = (depth * planes).is_multiple_of(tuning::COLLIDING_DISTANCE);
    let mut first: usize = 0;
    core::iter::from_fn(move || {
        let left = Some(layout.columns() - first).filter(|&left| left > 0)?;
        let frames = (left / depth).min(width);
        let left_in_frame = depth - first % depth;
        let (staging, count) = if left_in_frame == depth && tuning::transposes(frames, depth, width)
        {
            (Staging::Transposed, frames * depth)
        } else if rows_collide {
            (Staging::Copied, left.min(tuning::COLLIDING_COLUMNS))
        } else if left_in_frame >= width {
            (Staging::Direct, width)
        } else {
            (Staging::Copied, left.min(width))
        };
        first += count;
        Some(Group { columns: first - count..first, layout, staging, width })
    })
}

impl Group {
    /// How many tiles it has. Its stage has that many packs for each row.
    #[inline]
    pub fn tile_count(&self) -> usize {
        match self.staging {
            Staging::Transposed => self.layout.depth(),
            Staging::Direct => 1,
            Staging::Copied => self.columns.len().div_ceil(self.width),
        }
    }

    /// Its tiles.
    pub fn tiles(&self) -> impl Iterator<Item = Tile> {
        let Range { start, end } = self.columns;
        (0..self.tile_count()).map(move |index| match self.staging {
            Staging::Transposed => {
                let step = self.layout.depth();
                Tile { index, first: start + index, step, count: (end - start) / step }
            }
            Staging::Direct | Staging::Copied => {
                let first = start + index * self.width;
                Tile { index, first, step: 1, count: self.width.min(end - first) }
            }
        })
    }

    /// Fills `stage` with some rows of `table`, as far as [`Group::rows`] needs it.
    pub fn load<L: Lanes, S: Symbol>(
        &self,
        lanes: L,
        table: &[S],
        rows: &Range<usize>,
        stage: &mut [u8],
    ) {
        let (table_pitch, stage_pitch) = self.pitches::<S>();
        let stage = &mut stage[..rows.len() * stage_pitch];
        match self.staging {
            Staging::Direct => {}
            Staging::Transposed => {
                let frames = bytes(&table[self.offset(rows.start, self.columns.start)..]);
                let stride = self.layout.frame_len() * S::PLANES;
                transpose::to_lanes(lanes, frames, stride, self.frame_count(), stage);
            }
            Staging::Copied => {
                for run in self.layout.runs(self.columns.clone()) {
                    let source = bytes(&table[self.offset(rows.start, run.start)..]);
                    let target = &mut stage[(run.start - self.columns.start) * S::PLANES..];
                    let size = [rows.len(), run.len() * S::PLANES];
                    copy_rows(lanes, (source, table_pitch), (target, stage_pitch), size);
                }
            }
        }
    }

    /// One tile of the rows that were loaded, which are numbered from zero.
    pub fn rows<'a, S: Symbol>(
        &self,
        tile: Tile,
        table: &'a [S],
        rows: &Range<usize>,
        stage: &'a [u8],
    ) -> Rows<&'a [u8]> {
        let (table_pitch, stage_pitch) = self.pitches::<S>();
        let (bytes, pitch) = match self.staging {
            Staging::Direct => (bytes(&table[self.offset(rows.start, tile.first)..]), table_pitch),
            _ => (&stage[tile.index * self.width * S::PLANES..], stage_pitch),
        };
        Rows { bytes, pitch, is_planar: self.staging == Staging::Transposed }
    }

    /// The same, to change before [`Group::store`]. Spare lanes may repeat the last word, and be stored
    /// over it, so they must be changed as its lane is.
    pub fn rows_mut<'a, S: Symbol>(
        &self,
        tile: Tile,
        table: &'a mut [S],
        rows: &Range<usize>,
        stage: &'a mut [u8],
    ) -> Rows<&'a mut [u8]> {
        let (table_pitch, stage_pitch) = self.pitches::<S>();
        let (bytes, pitch) = match self.staging {
            Staging::Direct => {
                (bytes_mut(&mut table[self.offset(rows.start, tile.first)..]), table_pitch)
            }
            _ => (&mut stage[tile.index * self.width * S::PLANES..], stage_pitch),
        };
        Rows { bytes, pitch, is_planar: self.staging == Staging::Transposed }
    }

    /// The bytes of a stage before one of its rows.
    pub fn stage_offset<S: Symbol>(&self, row: usize) -> usize {
        row * self.pitches::<S>().1
    }

    /// Undoes [`Group::load`].
    pub fn store<L: Lanes, S: Symbol>(
        &self,
        lanes: L,
        stage: &[u8],
        table: &mut [S],
        rows: &Range<usize>,
    ) {
        let (table_pitch, stage_pitch) = self.pitches::<S>();
        let stage = &stage[..rows.len() * stage_pitch];
        match self.staging {
            Staging::Direct => {}
            Staging::Transposed => {
                let frames = bytes_mut(&mut table[self.offset(rows.start, self.columns.start)..]);
                let stride = self.layout.frame_len() * S::PLANES;
                transpose::from_lanes(lanes, stage, frames, stride, self.frame_count());
            }
            Staging::Copied => {
                for run in self.layout.runs(self.columns.clone()) {
                    let source = &stage[(run.start - self.columns.start) * S::PLANES..];
                    let target = bytes_mut(&mut table[self.offset(rows.start, run.start)..]);
                    let size = [rows.len(), run.len() * S::PLANES];
                    copy_rows(lanes, (source, stage_pitch), (target, table_pitch), size);
                }
            }
        }
    }

    fn frame_count(&self) -> usize {
        self.columns.len() / self.layout.depth()
    }

    fn offset(&self, row: usize, column: usize) -> usize {
        self.layout.start(column) + row * self.layout.depth()
    }

    /// The bytes from a row to the next: in the table, and in the stage.
    fn pitches<S: Symbol>(&self) -> (usize, usize) {
        (self.layout.depth() * S::PLANES, self.tile_count() * self.width * S::PLANES)
    }
}

/// Copies the first `len` bytes of `count` rows. Each side has its own pitch.
fn copy_rows<L: Lanes>(
    lanes: L,
    (source, source_pitch): (&[u8], usize),
    (target, target_pitch): (&mut [u8], usize),
    [count, len]: [usize; 2],
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for row in 0..count {
                let source = &source[row * source_pitch..][..len];
                let target = &mut target[row * target_pitch..][..len];
                if len <= 32 {
                    copy_short(source, target);
                    continue;
                }
                // The last vector overlaps the one before it.
                let last = len.saturating_sub(L::WIDTH);
                for start in (0..len.div_ceil(L::WIDTH)).map(|at| last.min(at * L::WIDTH)) {
                    lanes.store(lanes.load(&source[start..]), &mut target[start..]);
                }
            }
        },
    );
}
