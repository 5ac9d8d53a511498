//! A decoder's working memory.

use crate::error::Error;
use crate::options::Erasures;
use crate::outcome::Report;
use crate::symbol::Symbol;
use cyclotome_codes::{Order, Params};
use cyclotome_locator::{Buffers, Errata, Problem};
use cyclotome_simd::Buffer;

/// Memory for [`Code::decode_with`](crate::Code::decode_with), which also leaves in it the
/// positions that it corrected. One workspace serves any codes of its symbol type.
///
/// With `u8` symbols it is 2 KB in place. With `u16` it allocates on first use, and then reuses that.
#[derive(Clone, Debug)]
pub struct Workspace<S: Symbol> {
    pub(crate) remainder: Buffer<S>,
    pub(crate) correction: Correction<S>,
}

/// The part that only a damaged word needs.
#[derive(Clone, Debug)]
pub struct Correction<S: Symbol> {
    /// The degrees of the erased symbols, ascending and distinct.
    erased: Buffer<S>,
    errata: Errata<S>,
    buffers: Buffers<S>,
    /// The code of the word that the errata were applied to, if they were.
    applied_to: Option<Params>,
}

impl<S: Symbol> Default for Workspace<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Symbol> Workspace<S> {
    /// An empty one.
    pub const fn new() -> Self {
        Self { remainder: Buffer::EMPTY, correction: Correction::new() }
    }

    /// The positions that the last call changed, ascending. There are none if it failed.
    pub fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        let degrees = self.correction.errata.degrees();
        self.correction.applied_to.iter().flat_map(move |params| {
            (0..degrees.len()).map(move |at| {
                let at = if params.order == Order::HighFirst { degrees.len() - 1 - at } else { at };
                params.degree_at(degrees[at].index())
            })
        })
    }
}

impl<S: Symbol> Correction<S> {
    pub const fn new() -> Self {
        Self {
            erased: Buffer::EMPTY,
            errata: Errata::EMPTY,
            buffers: Buffers::EMPTY,
            applied_to: None,
        }
    }

    /// Forgets the last word.
    pub fn clear(&mut self) {
        self.applied_to = None;
    }

    /// Sorts the erasures, and counts those that are distinct.
    #[inline]
    pub fn erase(&mut self, erasures: Erasures<'_>, params: &Params) -> Result<usize, Error> {
        if erasures.listed.is_empty() && erasures.flags.is_empty() {
            return Ok(0);
        }
        let erased = self.erased.fit(params.parity());
        let mut count = 0;
        for position in erasures.positions() {
            let degree = S::truncate(params.degree_at(position) as u16);
            let Err(place) = erased[..count].binary_search(&degree) else { continue };
            if count == erased.len() {
                return Err(Error::Uncorrectable);
            }
            erased.copy_within(place..count, place + 1);
            erased[place] = degree;
            count += 1;
        }
        Ok(count)
    }

    /// Makes room for the code's worst word, so that no later one allocates.
    #[inline]
    pub fn problem(&mut self, params: &Params, erasures: usize, radius: usize) -> Problem<'_, S> {
        let Self { erased, errata, buffers, .. } = self;
        errata.reset(params.parity());
        for buffer in &mut buffers.symbols {
            buffer.fit(params.parity() + 1);
        }
        Problem { erased: &erased[..erasures], radius, errata, buffers }
    }

    /// Makes the changes that were found.
    pub fn apply(&mut self, word: &mut [S], params: &Params, erasures: usize) -> Report {
        let degrees = self.errata.degrees();
        for (degree, &value) in degrees.iter().zip(self.errata.values()) {
            word[params.degree_at(degree.index())] ^= value;
        }
        self.applied_to = Some(*params);

        let was_wrong = |degree: &&S| degrees.binary_search(degree).is_ok();
        let filled = self.erased[..erasures].iter().filter(was_wrong).count();
        Report { errors: degrees.len() - filled, erasures, corrected: degrees.len() }
    }
}
