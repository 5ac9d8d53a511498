//! Decides which circuits to try for a matrix, and how to spend the work on them.

use super::binary::{self, Basis};
use super::{Matrix, multiples, shards, structure};
use crate::tuning::matrix as tuning;
use crate::{Fft, Form};
use cyclotome_circuit::{Budget, Circuit, Cost, Cse, Operator, Search, SearchError, Worker};
use rayon::prelude::*;

/// A way to a circuit, with a share of the work.
type Method = fn(&Matrix, &Worker<'_>) -> Circuit;

const METHODS: [Method; 5] = [
    by_structure,
    |matrix, worker| binary::circuit(matrix, Basis::Entries, worker),
    |matrix, worker| binary::circuit(matrix, Basis::Powers, worker),
    |matrix, worker| binary::circuit(&matrix.transposed(), Basis::Entries, worker).transposed(),
    |matrix, worker| binary::circuit(&matrix.transposed(), Basis::Powers, worker).transposed(),
];

/// The cheapest circuit that was found, which is not yet proved.
pub fn run(matrix: &Matrix, search: &Search, cost: &Cost) -> Result<Circuit, SearchError> {
    let plain = Operator::from(matrix).plain_circuit();
    let bound = search.max_depth.unwrap_or(u32::MAX);
    if plain.depth() > bound {
        return Err(SearchError::TooShallow { bound, least: plain.depth() });
    }

    // A transform has a search of its own, which gets the budget if its first pass is the cheapest.
    let greedy = with_effort(search, 0);
    let as_transform = |search: &Search| {
        let fft =
            Fft::search_by(structure::as_transform(matrix)?, Form::Auto, search, cost).ok()?;
        Some(fft.circuit().clone())
    };
    let unit = tuning::work_per_effort(matrix.entry_count());
    let attempt = |worker: &Worker<'_>| worker.then_lower(|worker| attempt(matrix, &plain, worker));
    let as_matrix = |search: &Search| search.spend(unit, cost, attempt);
    let is_transform =
        as_transform(&greedy).is_some_and(|fft| cost.of(&fft) < cost.of(&as_matrix(&greedy)));
    Ok(is_transform.then(|| as_transform(search)).flatten().unwrap_or_else(|| as_matrix(search)))
}

fn with_effort(search: &Search, effort: u32) -> Search {
    let mut search = search.clone();
    search.budget = Budget::Effort(effort);
    search
}

/// The methods share half of the work, and the best of their circuits is polished with the rest.
fn attempt(matrix: &Matrix, plain: &Circuit, worker: &Worker<'_>) -> Circuit {
    let share = worker.work / 2 / METHODS.len() as u64;
    let apply =
        |(index, method): (usize, &Method)| method(matrix, &worker.piece(index, share, None));
    let mut circuits: Vec<Circuit> = METHODS.par_iter().enumerate().map(apply).collect();
    circuits.extend(matrix.shards().map(shards::by_additive_fft));
    circuits.retain(|circuit| worker.max_depth.is_none_or(|bound| circuit.depth() <= bound));
    let best = cheapest([plain.clone()].into_iter().chain(circuits), worker.cost);
    worker.report(&best);
    if worker.cse != Cse::Best || worker.work == 0 {
        return best;
    }
    worker.sequel(0, worker.work / 2).polish(&best)
}

/// The best of the quick circuits, for the whole matrix and for each of its parts.
pub fn by_structure(matrix: &Matrix, worker: &Worker<'_>) -> Circuit {
    let tries = tuning::chain_tries(worker.work, matrix.entry_count());
    let by_columns = multiples::chained(matrix, worker.cost, tries, &mut worker.rng());
    let by_rows = multiples::chained(&matrix.transposed(), worker.cost, tries, &mut worker.rng());

    let part = worker.part(0, worker.work / 8);
    let of_part = |matrix: &Matrix| by_structure(matrix, &part);
    let split =
        structure::by_halves(matrix, of_part).or_else(|| structure::by_rank(matrix, of_part));
    cheapest([by_columns, by_rows.transposed()].into_iter().chain(split), worker.cost)
}

fn cheapest(circuits: impl Iterator<Item = Circuit>, cost: &Cost) -> Circuit {
    circuits.min_by_key(|circuit| cost.of(circuit)).expect("there is a circuit")
}
