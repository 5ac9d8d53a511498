//! The syndromes of a word in each lane: by a generated kernel where there is one, and otherwise by
//! the additive FFT. Short words go by Horner's rule.

use super::Context;
use super::additive::Subspaces;
use crate::Order;
use crate::algebra::Algebra;
use crate::link::Link;
use crate::symbol::Storage;
use alloc::vec::Vec;
use cyclotome_field::Factor;
use cyclotome_field::{Backend, LinearMap};
use cyclotome_kernel::Kernel;
use cyclotome_simd::Lanes;
use cyclotome_simd::Pack;

/// The way through an FFT, whose output j is syndrome j.
#[derive(Clone)]
pub struct Route<S: Storage, const P: usize> {
    /// For each position, the map that takes its symbol to the FFT, and its input there.
    inputs: Vec<(Factor<P>, usize)>,
    /// The inputs that no position has.
    padding: Vec<usize>,
    fft: Fft<S, P>,
}

#[derive(Clone)]
enum Fft<S: Storage, const P: usize> {
    Kernel { kernel: &'static Kernel<S>, to_symbols: Factor<P> },
    Additive(Subspaces<S>),
}

impl<S: Storage, const P: usize> Route<S, P> {
    pub fn find(algebra: &Algebra<S>, backend: Backend) -> Option<Self> {
        let (params, bits) = (&algebra.params, algebra.field.degree());
        // An FFT costs about as much as this many steps of Horner's rule for each of its points.
        let cost = if super::has_affine_map(backend) { 8 } else { 4 };
        (params.n * params.parity() >= cost * algebra.order).then_some(())?;

        // A wide kernel is slower than the additive FFT if most of its outputs would go unused.
        let suits =
            |link: &Link<S>| P == 1 || link.kernel.spec().outputs.len() <= 2 * params.parity();
        let link = Link::find(algebra, params.parity()).filter(suits);
        let input = |position: usize| {
            let degree = params.degree_at(position);
            let exponent = algebra.times(algebra.first_root, degree);
            let turn = LinearMap::tabulate(bits, |symbol| {
                algebra.scale(S::truncate(symbol), exponent).into()
            });
            match link {
                Some(link) => {
                    (Factor::of(&turn.then(&link.to_kernel)), algebra.times(link.step, degree))
                }
                None => (Factor::of(&turn), algebra.power(degree).index()),
            }
        };
        let fft = match link {
            Some(Link { kernel, from_kernel, .. }) => {
                Fft::Kernel { kernel, to_symbols: Factor::of(&from_kernel) }
            }
            None => Fft::Additive(Subspaces::new(algebra, params.parity())),
        };
        let inputs: Vec<_> = (0..params.n).map(input).collect();
        let mut is_used = alloc::vec![false; algebra.order + usize::from(link.is_none())];
        inputs.iter().for_each(|&(_, input)| is_used[input] = true);
        let padding = (0..is_used.len()).filter(|&input| !is_used[input]).collect();
        Some(Self { inputs, padding, fft })
    }

    /// The packs of room that it needs.
    pub fn room(route: &Option<Self>) -> usize {
        route.as_ref().map_or(0, |route| route.inputs.len() + route.padding.len())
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
        let route = match (route, self.algebra.params.order) {
            (Some(route), _) => route,
            (None, Order::HighFirst) => return self.horner(words.iter(), roots, syndromes),
            (None, _) => return self.horner(words.iter().rev(), roots, syndromes),
        };
        self.lanes.enter(
            #[inline(always)]
            move || {
                for &input in &route.padding {
                    tile[input] = Pack::splat(self.lanes, 0);
                }
                for ((factor, input), &symbols) in route.inputs.iter().zip(words) {
                    tile[*input] = factor.times(symbols);
                }
                match route.fft {
                    Fft::Additive(ref subspaces) => self.power_sums(subspaces, tile, syndromes),
                    Fft::Kernel { kernel, to_symbols } => {
                        kernel.forward().on(self.simd.backend).tile(Pack::bytes_mut(tile));
                        for (syndrome, &output) in syndromes.iter_mut().zip(&*tile) {
                            *syndrome = to_symbols.times(output);
                        }
                    }
                }
            },
        );
    }
}
