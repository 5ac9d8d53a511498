//! Decides which layouts to try for a form, and how to spend the work on them.

use super::Form;
use super::block::Style;
use super::choices::Choices;
use super::layout::{Binary, Layout};
use super::sketch::{Estimator, Sketch};
use crate::numbers::{coprime_factors, orbits, primes_of};
use crate::tuning::fft::{self as tuning, MERGES, MERGES_WELL, SHALLOW_UNFACTORED, TINY};
use cyclotome_circuit::{Builder, Circuit, Cost, Cse, Search, SearchError, Transform, Worker};
use rayon::prelude::*;

/// A circuit that is not yet proved, and its form.
pub struct Found {
    pub form: Form,
    pub circuit: Circuit,
}

impl AsRef<Circuit> for Found {
    fn as_ref(&self) -> &Circuit {
        &self.circuit
    }
}

pub fn run(
    transform: &Transform,
    form: Form,
    search: &Search,
    cost: &Cost,
) -> Result<Found, SearchError> {
    if matches!(form, Form::Scfft | Form::Icfft)
        && search.cse == Cse::Best
        && !is_lopsided(transform, search)
    {
        let symmetric = run(transform, Form::Dcfft, search, cost)?.circuit.transposed();
        return Ok(Found {
            form,
            circuit: if form == Form::Icfft { with_negated_indices(&symmetric) } else { symmetric },
        });
    }
    let sketches = sketches(transform, form, search)?;
    Ok(search.spend(tuning::work_per_effort(transform.len()), cost, |worker| {
        if worker.cse == Cse::Best {
            return refine(transform, &sketches, worker);
        }
        let share = worker.work / sketches.len() as u64;
        let realise = |(index, sketch): (usize, &Sketch)| Found {
            form: sketch.layout.form,
            circuit: sketch.realise(&worker.part(index, share)),
        };
        cheapest(sketches.par_iter().enumerate().map(realise).collect(), worker)
    }))
}

/// Whether a circuit and its transpose need a search each. Transposing a whole transform changes its
/// depth, but not its cost.
fn is_lopsided(transform: &Transform, search: &Search) -> bool {
    transform.is_partial() || search.max_depth.is_some()
}

/// Chen and Yan's Lemma 6: the inverse cyclotomic form is the symmetric one with other ports.
fn with_negated_indices(whole: &Circuit) -> Circuit {
    let mut builder = Builder::new(whole.inputs().len());
    let mut inputs = builder.inputs();
    inputs[1..].reverse();
    let mut outputs = builder.embed(whole, &inputs);
    outputs[1..].reverse();
    builder.finish(outputs)
}

/// The plain sketch of each layout that is worth trying, and keeps the depth bound.
fn sketches(
    transform: &Transform,
    form: Form,
    search: &Search,
) -> Result<Vec<Sketch>, SearchError> {
    let len = transform.len();
    let is_short = len.min(transform.outputs().len()).min(transform.inputs().len()) <= MERGES_WELL
        && len <= MERGES;
    let mut tiers = match search.cse {
        Cse::Best if len <= TINY || search.max_depth.is_some() && len <= SHALLOW_UNFACTORED => {
            vec![vec![Binary::Factored, Binary::Whole, Binary::Merged]]
        }
        Cse::Best => vec![vec![Binary::Factored], vec![Binary::Whole]],
        _ if is_short => vec![vec![Binary::Whole, Binary::Merged]],
        _ => vec![vec![Binary::Whole]],
    };
    tiers.extend((len <= MERGES).then(|| vec![Binary::Merged]));

    // Later tiers are shallower, but longer and far slower to search.
    let bound = search.max_depth.unwrap_or(u32::MAX);
    let mut least = u32::MAX;
    for tier in tiers {
        let layouts: Vec<Layout> =
            tier.iter().flat_map(|&binary| layouts(transform, form, search, binary)).collect();
        let sketch = |&layout: &Layout| Sketch::new(layout, transform, Choices::default());
        let mut sketches: Vec<Sketch> = layouts.par_iter().map(sketch).collect();
        least = sketches.iter().map(Sketch::least_depth).fold(least, u32::min);
        sketches.retain(|sketch| sketch.least_depth() <= bound);
        if !sketches.is_empty() {
            return Ok(sketches);
        }
    }
    Err(SearchError::TooShallow { bound, least })
}

fn layouts(transform: &Transform, form: Form, search: &Search, binary: Binary) -> Vec<Layout> {
    let len = transform.len();
    let is_lopsided = is_lopsided(transform, search);
    let has_tower =
        orbits(len, 2).iter().any(|coset| primes_of(coset.len()).any(|prime| prime < coset.len()));
    let has_factors = coprime_factors(len).len() > 1;
    let convolution =
        |paper: Style| if search.cse == Cse::Best { Style::Convolution } else { paper };
    let layout = |form: Form, style: Style, is_transposed: bool| Layout {
        form,
        style,
        binary,
        is_transposed,
    };
    let of = |form: Form| layouts(transform, form, search, binary);
    match form {
        Form::Auto => {
            let forms = [
                (Form::Dcfft, true),
                (Form::Scfft, is_lopsided),
                (Form::Tower, has_tower),
                (Form::Pfa, has_factors),
            ];
            forms.into_iter().filter(|form| form.1).flat_map(|form| of(form.0)).collect()
        }
        Form::Dcfft | Form::Scfft => {
            vec![layout(form, convolution(Style::Normal), form == Form::Scfft)]
        }
        Form::Icfft => vec![layout(form, convolution(Style::Dual), true)],
        Form::Tower | Form::Pfa => {
            let style = if has_tower { Style::Tower } else { convolution(Style::Normal) };
            let turns = [false, true].into_iter().take(1 + usize::from(is_lopsided));
            turns.map(|is_transposed| layout(form, style, is_transposed)).collect()
        }
    }
}

/// Everything that we have. Several attempts each choose bases and leaders, search the matrices and
/// walk the whole circuit, and then the best one walks on.
fn refine(transform: &Transform, sketches: &[Sketch], worker: &Worker<'_>) -> Found {
    let estimator = Estimator::new(transform, worker, sketches[0].size());
    let mut ranked: Vec<(usize, &Sketch)> =
        sketches.par_iter().map(|sketch| (estimator.cost(sketch), sketch)).collect();
    ranked.sort_by_key(|entry| entry.0);
    let (least, best) = ranked[0];
    ranked.retain(|&(cost, _)| cost <= tuning::contending_cost(least));

    let budget = tuning::budget(transform.len());
    let affordable = worker.work / (best.size() + 1) / budget.work_per_addition;
    let attempts = affordable.clamp(1, budget.most_attempts);
    let percent = |share: u64| worker.work / 100 * share;
    let attempt = |index: usize| {
        let [for_choices, for_matrices, for_walk] = [0, 1, 2].map(|step| {
            worker.part(index, 0).part(step, percent(budget.attempts_percent[step]) / attempts)
        });
        let sketch = estimator.climb(ranked[index % ranked.len()].1.clone(), &for_choices);
        let circuit = for_walk.polish(&sketch.realise(&for_matrices));
        Found { form: sketch.layout.form, circuit }
    };
    let mut found: Vec<Found> = (0..attempts as usize).into_par_iter().map(attempt).collect();

    found.sort_by_key(|found| worker.cost.of(&found.circuit));
    found.truncate(budget.finalists);
    let work = percent(budget.finalists_percent) / found.len() as u64;
    found.par_iter_mut().enumerate().for_each(|(index, found)| {
        found.circuit = worker.sequel(index, work).polish(&found.circuit);
    });
    cheapest(found, worker)
}

fn cheapest(found: Vec<Found>, worker: &Worker<'_>) -> Found {
    found.into_iter().min_by_key(|found| worker.cost.of(&found.circuit)).expect("there is a layout")
}
