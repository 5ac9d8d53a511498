//! Decides which layouts to try.

use super::blocks::Style;
use super::choices::Choices;
use super::layout::Layout;
use super::nested;
use super::shape::{BinaryStage, Form};
use super::sketch::Sketch;
use crate::numbers::{coprime_factors, orbits, primes_of};
use crate::tuning::fft::{SHALLOW_UNFACTORED, TINY, WHOLE_IS_SHORTER};
use BinaryStage::{Factored, Split, Whole};
use cyclotome_circuit::{Cse, Search, SearchError, Transform};
use rayon::prelude::*;

/// What a user asks for.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub transform: &'a Transform,
    pub form: Form,
    pub binary: Option<BinaryStage>,
    pub search: &'a Search,
}

impl Request<'_> {
    /// Whether a circuit and its transpose need a search each. Transposing a whole transform changes
    /// its depth, but not its cost.
    pub fn is_lopsided(&self) -> bool {
        self.transform.is_partial() || self.search.max_depth.is_some()
    }

    /// The degrees of the nested blocks that its towers could stand on.
    pub fn nested_degrees(&self) -> Vec<usize> {
        let mut degrees: Vec<usize> = self.coset_sizes().filter_map(nested::degree_under).collect();
        degrees.sort_unstable();
        degrees.dedup();
        degrees
    }

    /// The plain sketch of each layout that is worth trying, and keeps the depth bound.
    pub fn sketches(&self) -> Result<Vec<Sketch>, SearchError> {
        let bound = self.search.max_depth.unwrap_or(u32::MAX);
        let mut least = u32::MAX;
        for tier in self.tiers() {
            let layouts: Vec<Layout> =
                tier.iter().flat_map(|&binary| self.layouts(self.form, binary)).collect();
            let sketch = |&layout: &Layout| Sketch::new(layout, self.transform, Choices::default());
            let mut sketches: Vec<Sketch> = layouts.par_iter().map(sketch).collect();
            least = sketches.iter().map(Sketch::least_depth).fold(least, u32::min);
            sketches.retain(|sketch| sketch.least_depth() <= bound);
            if !sketches.is_empty() {
                return Ok(sketches);
            }
        }
        Err(SearchError::TooShallow { bound, least })
    }

    /// The binary stages to try together. A later tier is shallower, but longer and far slower to
    /// search, so it is only for a bound that the earlier ones cannot keep.
    fn tiers(&self) -> Vec<Vec<BinaryStage>> {
        if let Some(binary) = self.binary {
            return vec![vec![binary]];
        }
        let (transform, len) = (self.transform, self.transform.len());
        let is_bounded = self.search.max_depth.is_some();
        let is_narrow = transform.outputs().len().min(transform.inputs().len()) <= WHOLE_IS_SHORTER;
        let is_the_papers = self.search.cse == Cse::Fast
            && matches!(self.form, Form::Dcfft | Form::Scfft | Form::Icfft);
        let mut tiers = match self.search.cse {
            Cse::Best if len <= TINY || is_bounded && len <= SHALLOW_UNFACTORED => {
                vec![vec![Factored, Split, Whole]]
            }
            Cse::Best => vec![vec![Factored], vec![Split], vec![Whole]],
            _ if is_narrow || is_the_papers => vec![vec![Split, Whole]],
            _ => vec![vec![Split], vec![Whole]],
        };
        if len > BinaryStage::MAX_WHOLE_LEN {
            tiers.iter_mut().for_each(|tier| tier.retain(|&binary| binary != Whole));
        }
        tiers
    }

    fn layouts(&self, form: Form, binary: BinaryStage) -> Vec<Layout> {
        let is_composite = |size: usize| primes_of(size).any(|prime| prime < size);
        let has_tower = self.coset_sizes().any(is_composite)
            || self.search.cse == Cse::Best && !self.nested_degrees().is_empty();
        // A block's basis cancels out of the product AQ. A greedy method has little work to spare
        // for finding the paper's basis among the others.
        let convolutions = |paper: Style| match (binary, self.search.cse) {
            (Whole, _) => vec![paper],
            (_, Cse::Best) => vec![Style::Convolution],
            _ => vec![Style::Convolution, paper],
        };
        let all_of = |styles: Vec<Style>, orientations: &[bool]| {
            let layout =
                |style: Style, is_transposed: bool| Layout { form, style, binary, is_transposed };
            styles
                .into_iter()
                .flat_map(|style| orientations.iter().map(move |&it| layout(style, it)))
                .collect()
        };
        match form {
            Form::Auto => {
                let forms = [
                    (Form::Dcfft, true),
                    (Form::Scfft, self.is_lopsided()),
                    (Form::Tower, has_tower),
                    (Form::Pfa, coprime_factors(self.transform.len()).len() > 1),
                ];
                let distinct = forms.into_iter().filter(|&(_, is_distinct)| is_distinct);
                distinct.flat_map(|(form, _)| self.layouts(form, binary)).collect()
            }
            Form::Dcfft => all_of(convolutions(Style::Normal), &[false]),
            Form::Scfft => all_of(convolutions(Style::Normal), &[true]),
            Form::Icfft => all_of(convolutions(Style::Dual), &[true]),
            Form::Tower | Form::Pfa => {
                let styles =
                    if has_tower { vec![Style::Tower] } else { convolutions(Style::Normal) };
                all_of(styles, if self.is_lopsided() { &[false, true] } else { &[false] })
            }
        }
    }

    fn coset_sizes(&self) -> impl Iterator<Item = usize> {
        orbits(self.transform.len(), 2).into_iter().map(|coset| coset.len())
    }
}
