//! The code, as programs call it.

use crate::plan::{Plan, check_count, with_rows, with_shards};
use crate::{Error, encoder::Encoder, geometry::Geometry};
use crate::{
    correction::{compare, find_wrong},
    subset::all_but,
};
use alloc::{vec, vec::Vec};
use core::fmt;
use cyclotome_codes::shards::{Matrix, Shape};
use cyclotome_kernel::schedule::{Difference, Rows, Schedule};
use cyclotome_simd::Backend;

/// An erasure code with k data shards and r parity shards. Make it once, and share it between threads.
///
/// The shards of one call may lie anywhere, and have any one length. They are numbered from 0, the
/// data first. A call that fails changes none of them.
pub struct Shards {
    geometry: Geometry,
    encoder: Encoder,
}

impl Shards {
    /// The code with [`Matrix::Vandermonde`], or with [`Matrix::Leopard16`] above 256 shards in all.
    pub fn new(k: usize, r: usize) -> Result<Self, Error> {
        Self::with_matrix(k, r, Matrix::for_counts(k, r))
    }

    /// The code with that matrix.
    ///
    /// ```
    /// # use cyclotome_shards::{Matrix, Shards};
    /// let mut parity = [[0]];
    /// Shards::with_matrix(2, 1, Matrix::Cauchy)?.encode(&[[2], [0]], &mut parity)?;
    /// assert_eq!(parity, [[1]]); // 2 / (2 XOR 0)
    /// # Ok::<(), cyclotome_shards::Error>(())
    /// ```
    pub fn with_matrix(k: usize, r: usize, matrix: Matrix) -> Result<Self, Error> {
        Ok(Self::of(Shape::new(k, r, matrix)?))
    }

    /// The same code on any back end.
    #[doc(hidden)]
    pub fn on(&self, backend: Backend) -> Self {
        Self::build(self.geometry.shape, backend)
    }

    /// The same with no generated kernel, to show what one gains.
    #[doc(hidden)]
    pub fn without_kernel(&self, backend: Backend) -> Self {
        let Self { geometry, encoder } = self.on(backend);
        Self { geometry, encoder: encoder.without_kernel() }
    }

    /// The number of data shards.
    pub fn k(&self) -> usize {
        self.geometry.shape.k()
    }

    /// The number of parity shards.
    pub fn r(&self) -> usize {
        self.geometry.shape.r()
    }

    /// The matrix.
    pub fn matrix(&self) -> Matrix {
        self.geometry.shape.matrix()
    }

    /// Overwrites the r parity shards with those of the k data shards.
    pub fn encode(
        &self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<(), Error> {
        check_count("data shards", data.len(), self.k())?;
        check_count("parity shards", parity.len(), self.r())?;
        with_rows(self.geometry.shape, data, parity, |rows| {
            self.encoder.for_len(rows.row_len()).run(rows);
            Ok(())
        })
    }

    /// Overwrites up to r `lost` shards, among all k + r, with what they should be. Their indices may
    /// be in any order, and one that is repeated counts once.
    ///
    /// It reads only the first k of the others, and trusts them. [`Shards::correct`] does not.
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<(), Error> {
        self.plan(lost)?.repair(shards)
    }

    /// [`Shards::repair`] on shards that cannot be written. It returns those that are none, in order.
    #[doc(hidden)]
    pub fn rebuild(&self, shards: &[Option<&[u8]>]) -> Result<Vec<Vec<u8>>, Error> {
        check_count("shards in all", shards.len(), self.geometry.shape.n())?;
        let (present, lost): (Vec<usize>, Vec<usize>) =
            (0..shards.len()).partition(|&shard| shards[shard].is_some());
        let lost = self.checked(&lost)?;

        // The rows are the shards that are present, and then the new ones.
        let row = |shard: usize| match lost.binary_search(&shard) {
            Ok(rank) => present.len() + rank,
            Err(lost_before) => shard - lost_before,
        };
        let schedule = self.geometry.interpolator_on_rows(&present[..self.k()], &lost, row);
        let readable: Vec<&[u8]> = shards.iter().copied().flatten().collect();
        let mut rebuilt = vec![vec![0; readable[0].len()]; lost.len()];
        let result = with_rows(self.geometry.shape, &readable, &mut rebuilt, |rows| {
            schedule.run(rows);
            Ok(())
        });
        match result {
            Err(Error::UnequalLengths { shard: row, found, expected }) => {
                Err(Error::UnequalLengths { shard: present[row], found, expected })
            }
            _ => result.map(|()| rebuilt),
        }
    }

    /// Prepares [`Shards::repair`], for losses that many stripes share.
    ///
    /// ```
    /// # use cyclotome_shards::Shards;
    /// let plan = Shards::new(2, 1)?.plan(&[1])?;
    /// let mut stripes = [[[0], [0], [2]], [[4], [0], [4]]];
    /// for stripe in &mut stripes {
    ///     plan.repair(stripe)?;
    /// }
    /// assert_eq!(stripes, [[[0], [1], [2]], [[4], [4], [4]]]);
    /// # Ok::<(), cyclotome_shards::Error>(())
    /// ```
    pub fn plan(&self, lost: &[usize]) -> Result<Plan, Error> {
        let schedule = self.repairer(&self.checked(lost)?);
        Ok(Plan { shape: self.geometry.shape, schedule })
    }

    /// Repairs the `lost` shards, and also finds and mends any that are wrong. It returns the indices
    /// of those, in rising order.
    ///
    /// It succeeds whenever `2 * wrong + lost <= r`. On success the shards are a consistent set, and
    /// what it changed is within that bound. Heavier damage is most often an error, but it can be
    /// miscorrected to another such set: with r lost, no damage can be seen at all.
    pub fn correct(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
    ) -> Result<Vec<usize>, Error> {
        with_shards(self.geometry.shape, shards, |rows| self.correct_rows(rows, lost))
    }

    #[inline]
    fn correct_rows(&self, rows: &mut Rows<'_>, lost: &[usize]) -> Result<Vec<usize>, Error> {
        if !lost.is_empty() {
            let lost = self.checked(lost)?;
            let trusted = all_but(self.geometry.shape.n(), &[&lost]);
            return self.mend(rows, &lost, compare(&self.geometry, rows, &trusted, 0));
        }
        // The encoder is that comparison, already planned. Most scrubs end here.
        match self.encoder.for_len(rows.row_len()).first_difference(rows, 0) {
            None => Ok(Vec::new()),
            difference => self.mend(rows, &[], difference),
        }
    }

    fn mend(
        &self,
        rows: &mut Rows<'_>,
        lost: &[usize],
        difference: Option<Difference>,
    ) -> Result<Vec<usize>, Error> {
        let most = (self.r() - lost.len()) / 2;
        let wrong = find_wrong(&self.geometry, rows, lost, difference, most);
        let wrong = wrong.map_err(|_| Error::Uncorrectable { lost: lost.len(), most })?;
        let mut bad = [lost, &wrong].concat();
        bad.sort_unstable();
        self.repairer(&bad).run(rows);
        Ok(wrong)
    }

    pub(crate) fn of(shape: Shape) -> Self {
        Self::build(shape, Backend::active())
    }

    fn build(shape: Shape, backend: Backend) -> Self {
        let geometry = Geometry::new(shape, backend);
        Self { encoder: Encoder::new(&geometry, backend), geometry }
    }

    /// The lost shards in rising order, each once.
    fn checked(&self, lost: &[usize]) -> Result<Vec<usize>, Error> {
        let count = self.geometry.shape.n();
        if let Some(&index) = lost.iter().find(|&&index| index >= count) {
            return Err(Error::Index { index, count });
        }
        let mut lost = lost.to_vec();
        lost.sort_unstable();
        lost.dedup();
        if lost.len() > self.r() {
            return Err(Error::TooManyLost { lost: lost.len(), most: self.r() });
        }
        Ok(lost)
    }

    fn repairer(&self, lost: &[usize]) -> Schedule {
        if lost.len() == self.r() && lost[0] == self.k() {
            return self.encoder.for_len(usize::MAX).clone();
        }
        let present = all_but(self.geometry.shape.n(), &[lost]);
        self.geometry.interpolator(&present[..self.k()], lost)
    }
}

impl fmt::Debug for Shards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Shards");
        fields.field("k", &self.k()).field("r", &self.r()).field("matrix", &self.matrix()).finish()
    }
}
