//! Circuits as two-input XOR gates, for hardware.

mod drafts;
mod expand;
mod flat;
mod pipeline;

pub(crate) use pipeline::Pipeline;

use crate::{Design, Error, Form, tuning};
use cyclotome_circuit::{Budget, Circuit, Proved, Search, SearchError};
use drafts::Draft;
use expand::{Expanded, Expander};
use std::num::NonZeroU32;

/// A [`Design`] as proved two-input XOR gates, with or without registers.
///
/// ```
/// use cyclotome_codegen::{Design, Fft, Form, Label, Netlist, Search, Transform};
///
/// let fft = Fft::search(Transform::new(5)?, Form::Auto, &Search::default())?;
/// let netlist = Netlist::new(Design::from(&fft))?;
/// let source = netlist.to_verilog(&Label::default())?;
/// assert_eq!(source.matches(" ^ ").count(), netlist.gates());
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Netlist {
    design: Design,
    /// Bit i of symbol j is input or output `m*j + i`.
    bits: Proved,
    pub(crate) pipeline: Option<Pipeline>,
}

impl Netlist {
    /// Searches an XOR network for each constant multiplier.
    pub fn new(design: Design) -> Result<Self, Error> {
        Self::prove(Expander::new(false).expand(design))
    }

    /// The same, with each multiplier at its least depth.
    pub(crate) fn shallow(design: Design) -> Result<Self, Error> {
        Self::prove(Expander::new(true).expand(design))
    }

    /// The netlist of fewest gates among those that `design` gives for `form`, or with
    /// [`Form::Auto`] for each form. The search's depth bound counts levels of gates.
    ///
    /// Under a bound that no form can keep, [`Form::Auto`] searches the design's matrix of bits.
    pub fn search(
        form: Form,
        search: &Search,
        design: impl Fn(Form, &Search) -> Result<Design, Error>,
    ) -> Result<Self, Error> {
        Self::search_shaped(form, form != Form::Auto, search, design)
    }

    /// The same, where `keeps_shape` says that an FFT must stay one, whatever the bound.
    #[doc(hidden)]
    pub fn search_shaped(
        form: Form,
        keeps_shape: bool,
        search: &Search,
        design: impl Fn(Form, &Search) -> Result<Design, Error>,
    ) -> Result<Self, Error> {
        let forms = if form == Form::Auto {
            &[Form::Dcfft, Form::Scfft, Form::Tower, Form::Pfa][..]
        } else {
            &[form]
        };
        let mut expander = Expander::new(search.max_depth.is_some());
        let attempt = |form: Form, budget: Budget, additions: Option<u32>| {
            let mut bounded = search.clone();
            bounded.budget = budget;
            bounded.max_depth = additions;
            design(form, &bounded)
        };

        // A greedy pass shows which forms are worth the budget, and the bound that each needs.
        let greedy =
            |form: Form, additions: Option<u32>| attempt(form, Budget::Effort(0), additions);
        let mut drafts: Vec<Draft> = Vec::new();
        for draft in drafts::of(forms, search.max_depth, &mut expander, greedy)? {
            if drafts.iter().all(|other| other.expanded.bits != draft.expanded.bits) {
                drafts.push(draft);
            }
        }
        let bound = search.max_depth.unwrap_or(u32::MAX);
        let least = drafts.iter().map(|draft| draft.expanded.bits.depth()).min().unwrap_or(0);
        if least > bound {
            let design = &drafts[0].expanded.design;
            if keeps_shape && design.form().is_some() || !flat::fits(design) {
                return Err(SearchError::TooShallow { bound, least }.into());
            }
            return Self::prove(flat::search(design, search)?);
        }
        drafts.retain(|draft| draft.expanded.bits.depth() <= bound);
        let fewest = drafts.iter().map(|draft| draft.expanded.gates()).min().unwrap_or(0);
        drafts.retain(|draft| draft.expanded.gates() <= tuning::hardware::worth_searching(fewest));

        let budget = match search.budget {
            Budget::Time(time) => Budget::Time(time / drafts.len().max(1) as u32),
            effort => effort,
        };
        let mut candidates = Vec::new();
        for Draft { form, additions, expanded } in drafts {
            if budget != Budget::Effort(0) {
                candidates.push(expander.expand(attempt(form, budget, additions)?));
            }
            candidates.push(expanded);
        }
        candidates.retain(|candidate| candidate.bits.depth() <= bound);
        Self::prove(
            candidates.into_iter().min_by_key(Expanded::gates).expect("a draft keeps the bound"),
        )
    }

    /// The same with registers after at most `levels` levels of gates, and on every output.
    pub fn pipelined(self, levels: NonZeroU32) -> Self {
        Self { pipeline: Some(Pipeline::new(self.bits(), levels)), ..self }
    }

    /// What it was made from.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The two-input XOR gates.
    pub fn gates(&self) -> usize {
        self.bits().counts().additions
    }

    /// The gates on the longest path, through any registers.
    pub fn depth(&self) -> u32 {
        self.bits().depth()
    }

    /// The clock cycles from an input to its output.
    pub fn latency(&self) -> u32 {
        self.pipeline.as_ref().map_or(0, |pipeline| pipeline.latency)
    }

    /// The flip-flops, those of the valid signal included.
    pub fn flip_flops(&self) -> usize {
        self.pipeline.as_ref().map_or(0, Pipeline::flip_flops)
    }

    pub(crate) fn bits(&self) -> &Circuit {
        self.bits.circuit()
    }

    fn prove(Expanded { design, bits }: Expanded) -> Result<Self, Error> {
        let bits = Proved::on_bits(bits, design.operator().clone())?;
        Ok(Self { design, bits, pipeline: None })
    }
}
