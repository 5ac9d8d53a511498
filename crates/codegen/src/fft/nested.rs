//! Blocks of degree 5 and 7 that take 7 and 10 multiplications, where a convolution takes 9 and 12.
//!
//! Squaring splits GF(2^d) into a subspace for each factor of x^d - 1. On one subspace, a linearised
//! polynomial acts as its residue modulo that factor does, and a [`Chain`] evaluates that.

use super::algebra::{cyclotomic_factors, dot, independent, ones, subfield_generator};
use super::chain::{Chain, Goal};
use crate::tuning::fft::{self as tuning, NESTED_FINALISTS};
use cyclotome_circuit::{BitMatrix, Builder, Circuit, Worker};
use cyclotome_field::Gf2m;
use rayon::prelude::*;
use std::sync::Arc;

/// The degrees whose factors are long enough to gain by a chain, and short enough to find one for.
const DEGREES: [usize; 2] = [5, 7];

/// A circuit from the coefficients of a linearised polynomial to its values on a basis.
#[derive(Clone, Debug)]
pub struct Nested {
    pub basis: Vec<u16>,
    pub circuit: Arc<Circuit>,
}

/// The degree of the nested block that the tower of a coset of `size` could stand on.
pub fn degree_under(size: usize) -> Option<usize> {
    DEGREES.into_iter().find(|&degree| size == degree || size == 2 * degree)
}

impl Nested {
    /// The shortest that the work finds, if it finds any.
    pub fn search(field: Gf2m, degree: usize, worker: &Worker<'_>) -> Option<Self> {
        // The first factor is x + 1, whose subspace is GF(2).
        let factors = &cyclotomic_factors(degree)[1..];
        let share = worker.work / 4 * 3 / factors.len() as u64;
        let chains_for = |(index, &factor): (usize, &Gf2m)| {
            let chains = shortest_chains(field, degree, factor, &worker.part(index, share));
            (!chains.is_empty()).then_some(chains)
        };
        let chains: Vec<Vec<Chain>> =
            factors.iter().enumerate().map(chains_for).collect::<Option<_>>()?;

        // Chains of one length differ in what they can share with the sums that give the residues.
        let finalist = |index: usize| {
            let chosen = chains.iter().map(|chains| &chains[index % chains.len()]);
            let worker = worker.sequel(index, worker.work / 4 / NESTED_FINALISTS as u64);
            Self::join(degree, &factors.iter().copied().zip(chosen).collect::<Vec<_>>(), &worker)
        };
        let finalists: Vec<Self> = (0..NESTED_FINALISTS).into_par_iter().map(finalist).collect();
        finalists.into_iter().min_by_key(|nested| nested.circuit.gates().len())
    }

    /// The block of a chain for each factor.
    fn join(degree: usize, chains: &[(Gf2m, &Chain)], worker: &Worker<'_>) -> Self {
        let forms: Vec<(Gf2m, u16)> = chains
            .iter()
            .flat_map(|&(factor, chain)| chain.inputs.iter().map(move |&form| (factor, form)))
            .collect();
        let residues = BitMatrix::from_fn(degree, degree, |row, term| match row.checked_sub(1) {
            None => true,
            Some(at) => dot(forms[at].1, forms[at].0.pow(2, term as u64)),
        });

        let mut builder = Builder::new(degree);
        let residues = builder.embed(&worker.part(0, 0).matrix(&residues), &builder.inputs());
        let (mut basis, mut outputs) = (vec![1], vec![residues[0]]);
        for (_, chain) in chains {
            let inputs = &residues[basis.len()..][..chain.inputs.len()];
            outputs.extend(builder.embed(&chain.circuit, inputs));
            basis.extend(&chain.basis);
        }
        Self { basis, circuit: Arc::new(worker.polish(&builder.finish(outputs))) }
    }
}

/// A few of the chains that were drawn for the subspace of `factor`, shortest first.
fn shortest_chains(field: Gf2m, degree: usize, factor: Gf2m, worker: &Worker<'_>) -> Vec<Chain> {
    let generator = subfield_generator(field, degree);
    let power = |exponent: usize| field.pow(generator, exponent as u64);
    let is_in_subspace = |&element: &u16| {
        ones(factor.poly()).fold(0, |sum, term| sum ^ field.conjugate(element, term as u32)) == 0
    };
    let terms = factor.degree() as usize;
    let space = independent((0..1 << degree).map(power).filter(is_in_subspace), terms);
    let scalars: Vec<u16> = (1..degree).map(power).collect();
    let goal = Goal { field, space: &space, scalars: &scalars };

    let draws = (worker.work / tuning::chain_work(terms)).min(tuning::MOST_CHAIN_DRAWS) as usize;
    let draw = |index: usize| goal.draw(&mut worker.part(index, 0).rng());
    let shortest = |mut chains: Vec<Chain>, more: Vec<Chain>| {
        chains.extend(more);
        chains.sort_by_key(|chain| chain.circuit.gates().len());
        chains.truncate(NESTED_FINALISTS);
        chains
    };
    let chains = (0..draws).into_par_iter().filter(|_| !worker.is_over()).filter_map(draw);
    chains.map(|chain| vec![chain]).reduce(Vec::new, shortest)
}
