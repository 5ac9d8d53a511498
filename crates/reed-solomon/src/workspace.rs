//! A decoder's working memory.

use crate::symbol::Storage;
use crate::{Error, Params, Report, Symbol};

/// Memory for [`Code::decode_with`](crate::Code::decode_with), which also leaves in it the
/// positions that it corrected. One workspace serves any codes of its symbol type.
///
/// With `u8` symbols it is 2 KB in place. With `u16` it allocates on first use, and then reuses that.
#[derive(Clone, Debug)]
pub struct Workspace<S: Symbol> {
    pub(crate) remainder: S::Row,
    pub(crate) solver: Solver<S>,
}

/// The part that only a damaged word needs.
#[derive(Clone, Debug)]
pub struct Solver<S: Storage> {
    /// The degrees of the erased symbols, ascending and distinct.
    pub erased: S::Row,
    pub found: Corrections<S>,
    pub scratch: Scratch<S>,
}

#[derive(Clone, Debug)]
pub struct Scratch<S: Storage> {
    pub rows: [S::Row; 4],
    /// For the vectors of a code that is too long for the stack.
    #[cfg(feature = "alloc")]
    pub lines: cyclotome_simd::Scratch,
}

/// The symbols to change, by ascending degree.
#[derive(Clone, Debug)]
pub struct Corrections<S: Storage> {
    degrees: S::Row,
    values: S::Row,
    len: usize,
    /// The code that they are for, once they have been made.
    params: Option<Params>,
}

impl<S: Symbol> Default for Workspace<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Symbol> Workspace<S> {
    /// An empty one.
    pub const fn new() -> Self {
        Self { remainder: S::EMPTY, solver: Solver::new() }
    }

    /// The positions that the last call changed, ascending. There are none if it failed.
    pub fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        let Corrections { degrees, len, params, .. } = &self.solver.found;
        params.iter().flat_map(move |params| {
            let is_reversed = params.degree_at(0) > 0;
            (0..*len).map(move |at| {
                params.degree_at(
                    degrees.as_ref()[if is_reversed { len - 1 - at } else { at }].index(),
                )
            })
        })
    }
}

impl<S: Storage> Solver<S> {
    pub const fn new() -> Self {
        Self {
            erased: S::EMPTY,
            found: Corrections { degrees: S::EMPTY, values: S::EMPTY, len: 0, params: None },
            scratch: Scratch {
                rows: [S::EMPTY; 4],
                #[cfg(feature = "alloc")]
                lines: cyclotome_simd::Scratch::new(),
            },
        }
    }

    /// Sorts the erasures into `erased`, and counts them.
    #[inline]
    pub fn erase(&mut self, positions: &[usize], params: &Params) -> Result<usize, Error> {
        let (erased, mut count) =
            (S::fit(&mut self.erased, if positions.is_empty() { 0 } else { params.parity() }), 0);
        for &position in positions {
            let degree = S::truncate(params.degree_at(position) as u16);
            if let Err(place) = erased[..count].binary_search(&degree) {
                *erased.get_mut(count).ok_or(Error::Uncorrectable)? = degree;
                count += 1;
                erased[place..count].rotate_right(1);
            }
        }
        Ok(count)
    }
}

impl<S: Storage> Corrections<S> {
    /// Forgets them all, and makes room for `most`.
    pub fn clear(&mut self, most: usize) {
        (self.len, self.params) = (0, None);
        S::fit(&mut self.degrees, most);
        S::fit(&mut self.values, most);
    }

    /// Notes an error, unless its value is zero, as an erased symbol's may be.
    #[inline(always)]
    pub fn push(&mut self, degree: usize, value: S) {
        self.degrees.as_mut()[self.len] = S::truncate(degree as u16);
        self.values.as_mut()[self.len] = value;
        self.len += usize::from(!value.is_zero());
    }

    /// Makes the changes.
    pub fn apply(&mut self, word: &mut [S], params: &Params, erased: &[S]) -> Report {
        let degrees = &self.degrees.as_ref()[..self.len];
        for (degree, &value) in degrees.iter().zip(self.values.as_ref()) {
            word[params.degree_at(degree.index())] ^= value;
        }
        self.params = Some(*params);
        let filled = erased.iter().filter(|degree| degrees.binary_search(degree).is_ok()).count();
        Report { errors: self.len - filled, erasures: erased.len(), corrected: self.len }
    }
}

/// One word's key equation, to be solved.
pub struct Problem<'a, S: Storage> {
    /// The word modulo the generator, in the code's order. It is not zero.
    pub remainder: &'a mut [S],
    /// The degrees of the erased symbols.
    pub erased: &'a [S],
    /// The most errors and erasures together.
    pub reach: usize,
    pub found: &'a mut Corrections<S>,
    pub scratch: &'a mut Scratch<S>,
}
