//! A repair that is ready to run.

use crate::Error;
use core::fmt;
use cyclotome_codes::shards::{Matrix, Shape};
use cyclotome_kernel::schedule::{Rows, Schedule};
use cyclotome_simd::ShapeError;

/// The repair of one pattern of losses, for any number of stripes. It comes from
/// [`Shards::plan`](crate::Shards::plan).
#[derive(Clone)]
pub struct Plan {
    pub(crate) shape: Shape,
    pub(crate) schedule: Schedule,
}

impl Plan {
    /// Does what [`Shards::repair`](crate::Shards::repair) does, for the losses that it was made for.
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>]) -> Result<(), Error> {
        with_shards(self.shape, shards, |rows| {
            self.schedule.run(rows);
            Ok(())
        })
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan").field("shape", &self.shape).finish_non_exhaustive()
    }
}

/// Checks all of a code's shards, and calls `body` on them.
#[inline]
pub fn with_shards<T>(
    shape: Shape,
    shards: &mut [impl AsMut<[u8]>],
    body: impl FnOnce(&mut Rows<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    check_count("shards in all", shards.len(), shape.n())?;
    with_rows(shape, &[] as &[&[u8]], shards, body)
}

/// Checks the lengths of some shards, and calls `body` on them.
#[inline]
pub fn with_rows<T>(
    shape: Shape,
    readable: &[impl AsRef<[u8]>],
    writable: &mut [impl AsMut<[u8]>],
    body: impl FnOnce(&mut Rows<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let checked = |rows: &mut Rows<'_>| {
        let len = rows.row_len();
        if shape.matrix() == Matrix::Leopard16 && len % 2 == 1 {
            return Err(Error::OddLength { len });
        }
        body(rows)
    };
    Rows::lend(readable, writable, checked).unwrap_or_else(|error| match error {
        ShapeError::Unequal { slice, found, expected, .. } => {
            Err(Error::UnequalLengths { shard: slice, found, expected })
        }
        _ => unreachable!("rows can only be unequal"),
    })
}

#[inline]
pub fn check_count(kind: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::ShardCount { kind, found, expected }) }
}
