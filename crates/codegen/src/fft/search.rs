//! Spends a search's work on the layouts of a transform.

use super::blocks::Style;
use super::candidates::Request;
use super::choices::Choices;
use super::nested::Nested;
use super::shape::{BinaryStage, Form};
use super::sketch::{Estimator, Sketch};
use crate::tuning::fft as tuning;
use cyclotome_circuit::{Builder, Circuit, Cost, Cse, Operator, SearchError, Worker};
use rayon::prelude::*;

/// The most inputs or outputs of a transform that is computed as a plain matrix, which is the limit
/// for any other matrix.
const MAX_PLAIN_SIDE: usize = 256;

/// A circuit that is not yet proved, and its shape if it is an FFT.
pub struct Found {
    pub shape: Option<(Form, BinaryStage)>,
    pub circuit: Circuit,
}

impl Found {
    fn new(sketch: &Sketch, circuit: Circuit) -> Self {
        Self { shape: Some((sketch.layout.form, sketch.layout.binary)), circuit }
    }
}

impl AsRef<Circuit> for Found {
    fn as_ref(&self) -> &Circuit {
        &self.circuit
    }
}

impl AsMut<Circuit> for Found {
    fn as_mut(&mut self) -> &mut Circuit {
        &mut self.circuit
    }
}

pub fn run(request: Request<'_>, cost: &Cost) -> Result<Found, SearchError> {
    let Request { transform, form, search, .. } = request;
    let is_transpose = matches!(form, Form::Scfft | Form::Icfft);
    if is_transpose && search.cse == Cse::Best && !request.is_lopsided() {
        let direct = run(Request { form: Form::Dcfft, ..request }, cost)?;
        let symmetric = direct.circuit.transposed();
        return Ok(Found {
            shape: direct.shape.map(|(_, binary)| (form, binary)),
            circuit: if form == Form::Icfft { with_negated_indices(&symmetric) } else { symmetric },
        });
    }
    let sketches = match request.sketches() {
        Err(SearchError::TooShallow { bound, .. }) if may_be_plain(request) => {
            return plain(request, bound);
        }
        sketches => sketches?,
    };
    if search.cse != Cse::Best {
        let unit = tuning::greedy_work_per_effort(transform.len());
        return Ok(search.spend(unit, cost, |worker| eliminate(request, &sketches, worker)));
    }
    let refine = |worker: &Worker<'_>| refine(request, &sketches, worker);
    Ok(search
        .spend(tuning::work_per_effort(transform.len()), cost, |worker| worker.then_lower(refine)))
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

fn may_be_plain(Request { transform, form, binary, .. }: Request<'_>) -> bool {
    let side = transform.inputs().len().max(transform.outputs().len());
    form == Form::Auto && binary.is_none() && side <= MAX_PLAIN_SIDE
}

/// A product for each entry of the matrix. No circuit is shallower.
fn plain(request: Request<'_>, bound: u32) -> Result<Found, SearchError> {
    let least = request.transform.inputs().len().next_power_of_two().ilog2();
    if bound < least {
        return Err(SearchError::TooShallow { bound, least });
    }
    Ok(Found { shape: None, circuit: Operator::from(request.transform).plain_circuit() })
}

/// One greedy method alone. Each layout has one pass. Those that come close to the best have a few
/// attempts, which choose their bilinear forms and then eliminate in their matrices.
fn eliminate(request: Request<'_>, sketches: &[Sketch], worker: &Worker<'_>) -> Found {
    let pass = |sketch: &Sketch| Found::new(sketch, sketch.realise(&worker.sequel(0, 0)));
    let mut found: Vec<Found> = sketches.par_iter().map(pass).collect();
    let costs: Vec<usize> = found.iter().map(|found| worker.cost.of(&found.circuit)).collect();
    let most = tuning::contending_cost(*costs.iter().min().expect("there is a layout"));
    let contenders: Vec<&Sketch> = sketches
        .iter()
        .zip(costs)
        .filter(|&(_, cost)| cost <= most)
        .map(|(sketch, _)| sketch)
        .collect();

    let share = worker.work / contenders.len() as u64;
    let attempts_at = |(index, &sketch): (usize, &&Sketch)| {
        let worker = worker.part(index, share);
        let estimator = Estimator::new(request.transform, &worker, sketch.size());
        let attempts = tuning::greedy_attempts(share, sketch.greedy_work());
        let attempt = |index: u64| {
            let [for_choices, for_matrices] =
                [0, 1].map(|step| worker.part(index as usize, 0).part(step, share / attempts / 2));
            let sketch = estimator.climb(sketch.clone(), &for_choices);
            Found::new(&sketch, sketch.realise(&for_matrices))
        };
        (0..attempts).into_par_iter().map(attempt).collect::<Vec<_>>()
    };
    found.par_extend(contenders.par_iter().enumerate().flat_map(attempts_at));
    cheapest(found, worker)
}

/// Everything that we have. Several attempts each choose bases and leaders, search the matrices and
/// walk the whole circuit, and then the best one walks on.
fn refine(request: Request<'_>, sketches: &[Sketch], worker: &Worker<'_>) -> Found {
    let nested = on_nested_blocks(request, sketches, worker);
    let estimator = Estimator::new(request.transform, worker, sketches[0].size());
    let mut ranked: Vec<(usize, &Sketch)> =
        sketches.par_iter().chain(&nested).map(|sketch| (estimator.cost(sketch), sketch)).collect();
    ranked.sort_by_key(|entry| entry.0);
    let (least, best) = ranked[0];
    ranked.retain(|&(cost, _)| cost <= tuning::contending_cost(least));

    let budget = tuning::budget(request.transform.len());
    let affordable = worker.work / (best.size() + 1) / budget.work_per_addition;
    let attempts = affordable.clamp(1, budget.most_attempts);
    let percent = |share: u64| worker.work / 100 * share;
    let attempt = |index: usize| {
        let [for_choices, for_matrices, for_walk] = [0, 1, 2].map(|step| {
            worker.part(index, 0).part(step, percent(budget.attempts_percent[step]) / attempts)
        });
        let sketch = estimator.climb(ranked[index % ranked.len()].1.clone(), &for_choices);
        Found::new(&sketch, for_walk.polish(&sketch.realise(&for_matrices)))
    };
    let mut found: Vec<Found> = (0..attempts as usize).into_par_iter().map(attempt).collect();

    found.sort_by_key(|found| worker.cost.of(&found.circuit));
    found.truncate(budget.finalists);
    let work = percent(budget.finalists_percent) / found.len() as u64;
    found.par_iter_mut().enumerate().for_each(|(index, found)| {
        found.circuit = worker.sequel(1 + index, work).polish(&found.circuit);
    });
    cheapest(found, worker)
}

/// The towers among `sketches` again, on such nested blocks as the work finds.
fn on_nested_blocks(request: Request<'_>, sketches: &[Sketch], worker: &Worker<'_>) -> Vec<Sketch> {
    let towers: Vec<&Sketch> =
        sketches.iter().filter(|it| it.layout.style == Style::Tower).collect();
    if towers.is_empty() {
        return Vec::new();
    }
    let search = |degree: usize| {
        let worker = worker.sequel(0, 0).piece(degree, tuning::nested_work(worker.work), None);
        Nested::search(request.transform.field(), degree, &worker)
    };
    let blocks: Vec<Nested> = request.nested_degrees().into_iter().filter_map(search).collect();
    if blocks.is_empty() {
        return Vec::new();
    }
    let choices = Choices::with_nested(blocks);
    towers
        .par_iter()
        .map(|tower| Sketch::new(tower.layout, request.transform, choices.clone()))
        .collect()
}

fn cheapest(found: Vec<Found>, worker: &Worker<'_>) -> Found {
    found.into_iter().min_by_key(|found| worker.cost.of(&found.circuit)).expect("there is a layout")
}
