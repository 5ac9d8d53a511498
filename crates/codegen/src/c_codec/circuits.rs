//! The stages of a decoder in C that a circuit does faster than a loop.

use super::packed::Packing;
use crate::reed_solomon::Definition;
use crate::tuning::codec as tuning;
use crate::{Budget, Design, Error, Form, Params, Search, Stage};
use std::cmp::min_by_key;

/// From a word's remainder, after one zero, to its syndromes. The zero is the message of a shorter code.
pub fn of_remainder(code: &Definition, search: &Search) -> Result<Option<Design>, Error> {
    let parity = code.params.parity();
    let by_horner = tuning::HORNER_PRICE * parity * parity;
    let title =
        "The values at the code's roots of a polynomial that has its highest coefficient first.";
    quicker_than(by_horner, Stage::Syndromes, &params(code, parity + 1), title, search)
}

/// The root search, and the least length of locator for which it is the quicker.
pub fn of_locator(
    code: &Definition,
    packing: Packing,
    search: &Search,
) -> Result<Option<(Design, usize)>, Error> {
    let Params { n, .. } = code.params;
    let for_each_term = tuning::LOOKUP_PRICE * packing.search_lookups(n);
    let for_the_scan = tuning::SCAN_PRICE * n;
    let to_beat = (for_each_term * (code.params.parity() / 2)).saturating_sub(for_the_scan);
    let title = "A locator's value at the point of each position.";
    let design = quicker_than(to_beat, Stage::Chien, &params(code, n), title, search)?;
    Ok(design.map(|design| {
        let shortest = (price(&design) + for_the_scan).div_ceil(for_each_term);
        (design, shortest)
    }))
}

/// The code of that length with the same roots, in the conventional basis.
fn params(code: &Definition, n: usize) -> Params {
    let params =
        Params::new(code.params.poly, code.first_root() as u32, n, n - code.params.parity());
    params.with_alpha(code.power(1).into())
}

/// The stage's circuit, if it has one whose price is below `limit`.
fn quicker_than(
    limit: usize,
    stage: Stage,
    params: &Params,
    title: &str,
    search: &Search,
) -> Result<Option<Design>, Error> {
    if limit == 0 || matches!(stage.transform(params), Err(Error::StageField { .. })) {
        return Ok(None);
    }
    let mut share = search.clone();
    share.budget = match search.budget {
        Budget::Effort(effort) => Budget::Effort(tuning::effort_for_a_stage(effort)),
        Budget::Time(time) => Budget::Time(time / 2),
        other => other,
    };
    // A greedy pass shows whether the search is worth its time.
    let mut greedy = search.clone();
    greedy.budget = Budget::Effort(0);
    let mut design = stage.search(params, Form::Auto, &greedy)?;
    if price(&design) >= limit {
        return Ok(None);
    }
    if share.budget != greedy.budget {
        design = min_by_key(design, stage.search(params, Form::Auto, &share)?, price);
    }
    Ok(Some(Design { description: vec![title.to_owned()], ..design }))
}

fn price(design: &Design) -> usize {
    let counts = design.circuit().counts();
    let lookups = counts.multiplications * design.field().degree().div_ceil(4) as usize;
    tuning::GATE_PRICE * (counts.additions + design.output_count()) + tuning::NIBBLE_PRICE * lookups
}
