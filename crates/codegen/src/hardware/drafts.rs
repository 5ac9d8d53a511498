//! A first netlist of each form, from one greedy pass.

use super::expand::{Expanded, Expander};
use crate::{Design, Error, Form, tuning};
use cyclotome_circuit::SearchError;

pub struct Draft {
    pub form: Form,
    /// The bound on additions that it was found with.
    pub additions: Option<u32>,
    pub expanded: Expanded,
}

/// `greedy` takes a form and a bound on additions, and `bound` is on levels of gates.
pub fn of(
    forms: &[Form],
    bound: Option<u32>,
    expander: &mut Expander,
    greedy: impl Fn(Form, Option<u32>) -> Result<Design, Error>,
) -> Result<Vec<Draft>, Error> {
    if let Some(bound) = bound {
        return forms.iter().map(|&form| shallow_enough(form, bound, expander, &greedy)).collect();
    }
    let mut designs = Vec::new();
    for &form in forms {
        let design = greedy(form, None)?;
        designs.push((expander.estimate(&design), form, design));
    }
    let least = designs.iter().map(|&(estimate, ..)| estimate).min().unwrap_or(0);
    designs.retain(|&(estimate, ..)| estimate <= tuning::hardware::worth_expanding(least));
    let draft = |(_, form, design): (usize, Form, Design)| Draft {
        form,
        additions: None,
        expanded: expander.expand(design),
    };
    Ok(designs.into_iter().map(draft).collect())
}

/// Tightens the bound on additions until the gates, those in multipliers included, keep `bound`, or
/// it can go no lower. Returns the last attempt.
fn shallow_enough(
    form: Form,
    bound: u32,
    expander: &mut Expander,
    greedy: impl Fn(Form, Option<u32>) -> Result<Design, Error>,
) -> Result<Draft, Error> {
    let mut attempt = |additions: u32| {
        let expanded = expander.expand(greedy(form, Some(additions))?);
        Ok(Draft { form, additions: Some(additions), expanded })
    };
    let mut additions = bound;
    loop {
        match attempt(additions) {
            Ok(draft) if draft.expanded.bits.depth() <= bound || additions == 0 => {
                return Ok(draft);
            }
            Ok(Draft { expanded, .. }) => {
                let excess = expanded.bits.depth() - bound;
                additions = additions.min(expanded.design.circuit().depth()).saturating_sub(excess);
            }
            Err(Error::Search(SearchError::TooShallow { least, .. })) => return attempt(least),
            Err(error) => return Err(error),
        }
    }
}
