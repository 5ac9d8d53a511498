//! One word on SIMD: the plan for the runtime's four steps, which its `four_step.rs` describes.
//!
//! The columns and the rows are transformed by the same codelets that serve many words.

use super::pass::{self, Pass};
use crate::tuning::four_step::{self as tuning, LANES};
use crate::{Fft, prime_factor};
use cyclotome_circuit::{Builder, Circuit, Node, Transform};

#[derive(Clone, Debug)]
pub struct FourStep {
    /// The transform of each column.
    pub first: Vec<Pass>,
    /// A factor for each entry of the table.
    pub twiddles: Vec<Vec<u16>>,
    /// The transform of each row.
    pub second: Vec<Pass>,
}

impl FourStep {
    /// The steps of fewest instructions, if they beat the straight line.
    pub fn plan(fft: &Fft, codelets: &[Fft]) -> Option<Self> {
        let (transform, m) = (fft.transform(), fft.transform().field().degree());
        let splits = super::orders(transform, codelets).into_iter().flat_map(|order| {
            (1..order.len()).map(move |at| Self::new(transform, &order[..at], &order[at..]))
        });
        let best = splits.min_by_key(|steps| steps.instructions(m))?;
        let counts = fft.circuit().counts();
        let straight_line = tuning::straight_line(counts.multiplications, counts.additions, m);
        (best.instructions(m) < straight_line).then_some(best)
    }

    fn new(transform: &Transform, first: &[&Fft], second: &[&Fft]) -> Self {
        let (p, q) = (points(first), points(second));
        let twiddles_of = |k: usize| (0..q).map(|l| transform.power(k * l)).collect();
        Self {
            first: side(transform.len(), first),
            twiddles: (0..p).map(twiddles_of).collect(),
            second: side(transform.len(), second),
        }
    }

    /// The steps unrolled, for their proof.
    pub fn flatten(&self, transform: &Transform) -> Circuit {
        let [p, q] = self.sides();
        let mut builder = Builder::new(transform.inputs().len());
        let mut word = vec![Node::ZERO; p * q];
        word[transform.inputs()].copy_from_slice(&builder.inputs());

        let mut rows = vec![Vec::new(); p];
        for l in 0..q {
            let mut column: Vec<Node> = word[l..].iter().copied().step_by(q).collect();
            pass::unroll(&self.first, &mut builder, &mut column);
            for (k, row) in rows.iter_mut().enumerate() {
                row.push(builder.mul(column[k], self.twiddles[k][l]));
            }
        }
        rows.iter_mut().for_each(|row| pass::unroll(&self.second, &mut builder, row));
        builder.finish(transform.outputs().map(|k| rows[k % p][k / p]).collect())
    }

    /// The rows and the columns.
    pub fn sides(&self) -> [usize; 2] {
        [self.twiddles.len(), self.twiddles[0].len()]
    }

    fn instructions(&self, m: u32) -> usize {
        let [p, q] = self.sides();
        let planes = m.div_ceil(8) as usize;
        let columns = pass::instructions(&self.first, m);
        let twiddles = (p * q.next_multiple_of(16)).div_ceil(LANES) * tuning::twiddle(m);
        let rows = pass::instructions(&self.second, m) + tuning::transposition(q);
        tuning::SET_UP
            + planes * (q.div_ceil(LANES) * columns + twiddles + p.div_ceil(LANES) * rows)
    }
}

fn points(codelets: &[&Fft]) -> usize {
    codelets.iter().map(|codelet| codelet.transform().len()).product()
}

/// The passes of a transform as long as `codelets` together, in a whole one of length `len`.
///
/// A codelet's root suits the whole transform. The shorter one wants some power e of that root, and
/// so finds its output k at the codelet's `k * e`.
fn side(len: usize, codelets: &[&Fft]) -> Vec<Pass> {
    let side = points(codelets);
    let pass = |codelet: &&Fft| {
        let points = codelet.transform().len();
        let wanted = len / side * prime_factor::exponent(side, points);
        let e = (0..points)
            .find(|e| prime_factor::exponent(len, points) * e % len == wanted)
            .expect("both roots have one order");
        let reads: Vec<Vec<usize>> = prime_factor::groups(side, points).collect();
        let permuted = |rows: &Vec<usize>| {
            let mut writes = rows.clone();
            (0..points).for_each(|k| writes[k * e % points] = rows[k]);
            writes
        };
        let writes = reads.iter().map(permuted).collect();
        Pass { codelet: codelet.circuit().clone(), reads, writes }
    };
    codelets.iter().map(pass).collect()
}
