//! The code, as programs call it.

use crate::correction::{find_wrong, without};
use crate::plan::{Plan, check_count, with_rows, with_shards};
use crate::{Error, geometry::Geometry};
use alloc::vec::Vec;
use core::fmt;
use cyclotome_codes::shards::{Matrix, Shape};
use cyclotome_kernel::schedule::{Rows, Schedule};
use cyclotome_simd::Backend;

/// An erasure code with k data shards and r parity shards. Make it once, and share it between threads.
///
/// The shards of one call may lie anywhere, and have any one length. They are numbered from 0, the
/// data first. A call that fails changes none of them.
pub struct Shards {
    geometry: Geometry,
    encoder: Schedule,
}

impl Shards {
    /// The code with [`Matrix::Vandermonde`], or with [`Matrix::Leopard16`] above 256 shards in all.
    pub fn new(k: usize, r: usize) -> Result<Self, Error> {
        Self::with_matrix(k, r, Matrix::for_counts(k, r))
    }

    /// The code with that matrix.
    pub fn with_matrix(k: usize, r: usize, matrix: Matrix) -> Result<Self, Error> {
        Ok(Self::build(Shape::new(k, r, matrix)?, Backend::active(), true))
    }

    /// The same code on any back end.
    #[doc(hidden)]
    pub fn on(&self, backend: Backend) -> Self {
        Self::build(self.geometry.shape, backend, true)
    }

    /// The same with no generated kernel, to show what one gains.
    #[doc(hidden)]
    pub fn without_kernel(&self, backend: Backend) -> Self {
        Self::build(self.geometry.shape, backend, false)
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
            self.encoder.run(rows);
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

    /// Prepares [`Shards::repair`], for losses that many stripes share.
    ///
    /// ```
    /// # use cyclotome_shards::Shards;
    /// let plan = Shards::new(2, 1)?.plan(&[1])?;
    /// let mut stripes = [[[1], [0], [3]], [[4], [0], [4]]];
    /// for stripe in &mut stripes {
    ///     plan.repair(stripe)?;
    /// }
    /// assert_eq!(stripes, [[[1], [0], [3]], [[4], [4], [4]]]);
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

    fn correct_rows(&self, rows: &mut Rows<'_>, lost: &[usize]) -> Result<Vec<usize>, Error> {
        let mut bad = self.checked(lost)?;
        let most = (self.r() - bad.len()) / 2;
        let wrong = find_wrong(&self.geometry, &self.encoder, rows, &bad, most);
        let wrong = wrong.map_err(|_| Error::Uncorrectable { lost: bad.len(), most })?;
        if bad.len() + wrong.len() > 0 {
            bad.extend(&wrong);
            bad.sort_unstable();
            self.repairer(&bad).run(rows);
        }
        Ok(wrong)
    }

    fn build(shape: Shape, backend: Backend, uses_kernels: bool) -> Self {
        let geometry = Geometry::new(shape, backend);
        Self { encoder: geometry.encoder(uses_kernels), geometry }
    }

    /// The lost shards in rising order, each once.
    #[inline]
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
            return self.encoder.clone();
        }
        let present = without((0..self.geometry.shape.n()).collect(), lost);
        self.geometry.interpolator(&present[..self.k()], lost)
    }
}

impl fmt::Debug for Shards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Shards");
        fields.field("k", &self.k()).field("r", &self.r()).field("matrix", &self.matrix()).finish()
    }
}
