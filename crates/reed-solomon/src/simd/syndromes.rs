//! The syndromes of a word in each lane: by a generated kernel where there is one and the word is
//! long enough, and otherwise by Horner's rule.

use super::Context;
use crate::Order;
use crate::algebra::Algebra;
use crate::link::Link;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::kernel::{Factor, Kernel, Pack};
use cyclotome_field::lanes::Lanes;
use cyclotome_field::{Backend, LinearMap};

/// The way through a kernel, whose output j is syndrome j.
#[derive(Clone)]
pub struct Route<S: Storage, const P: usize> {
    kernel: &'static Kernel<S>,
    /// For each position, the map that takes its symbol to the kernel, and its input there.
    inputs: Vec<(Factor<P>, usize)>,
    from_kernel: Factor<P>,
}

impl<S: Storage, const P: usize> Route<S, P> {
    pub fn find(algebra: &Algebra<S>, backend: Backend) -> Option<Self> {
        let params = &algebra.params;
        // A kernel costs about as much as this many steps of Horner's rule for each of its points.
        let cost = if backend.has_gfni() { 8 } else { 4 };
        let link = Link::find(algebra, params.parity())
            .filter(|_| params.n * params.parity() >= cost * algebra.order)?;
        let input = |position: usize| {
            let degree = params.degree_at(position);
            let exponent = algebra.times(algebra.first_root, degree);
            let turn = |symbol: u16| algebra.scale(S::truncate(symbol), exponent).into();
            let map = LinearMap::tabulate(algebra.field.degree(), turn).then(&link.to_kernel);
            (Factor::of(&map), algebra.times(link.step, degree))
        };
        let inputs = (0..params.n).map(input).collect();
        Some(Self { kernel: link.kernel, inputs, from_kernel: Factor::of(&link.from_kernel) })
    }

    /// The packs of room that it needs.
    pub fn room(route: &Option<Self>) -> usize {
        route.as_ref().map_or(0, |route| route.kernel.spec().len)
    }
}

impl<L: Lanes, S: Storage, const P: usize> Context<'_, L, S, P> {
    pub fn syndromes(
        self,
        route: &Option<Route<S, P>>,
        words: &[Pack<L, P>],
        syndromes: &mut [Pack<L, P>],
        room: &mut [Pack<L, P>],
    ) {
        let (tile, roots) = (&mut room[..Route::room(route)], (self.algebra.first_root, 1));
        let route = match route {
            Some(route) => route,
            None if self.algebra.params.order == Order::HighFirst => {
                return self.horner(words.iter(), roots, syndromes);
            }
            None => return self.horner(words.iter().rev(), roots, syndromes),
        };
        self.lanes.enter(
            #[inline(always)]
            move || {
                if words.len() < tile.len() {
                    Pack::bytes_mut(tile).fill(0);
                }
                for ((factor, input), &symbols) in route.inputs.iter().zip(words) {
                    tile[*input] = factor.times(symbols);
                }
                route.kernel.forward().on(self.simd.backend).tile(Pack::bytes_mut(tile));
                let from_kernel = route.from_kernel;
                for (syndrome, &output) in syndromes.iter_mut().zip(&*tile) {
                    *syndrome = from_kernel.times(output);
                }
            },
        );
    }
}
