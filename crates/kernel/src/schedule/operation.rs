//! What a pass of a schedule does to each of its groups.

use super::layout::{self, Planes};
use super::sweep::{Run, Sweep};
use crate::addresses::Address;
use crate::tuning::schedule::MOST_INPUTS;
use core::cell::Cell;
use cyclotome_field::packed::compact;
use cyclotome_simd::{Lanes, Pack, dispatch};

/// A codelet whose constants are given at run time, on symbols of `P` bytes.
pub trait Operation<const P: usize> {
    /// The rows that it reads.
    const INPUTS: usize;
    /// The rows that it writes.
    const OUTPUTS: usize;
    /// The constants that it multiplies by.
    const CONSTANTS: usize;

    /// Runs it on one pack of each row. It loads all its inputs, and only then stores every output.
    /// It should be `#[inline(always)]`.
    fn apply<L: Lanes>(group: Group<'_, L, P>);
}

/// An operation, compiled for every back end.
pub struct Routine {
    pub(super) run: Run,
    pub(super) planes: Planes,
    pub(super) inputs: usize,
    pub(super) outputs: usize,
}

impl Routine {
    /// That of `O`.
    pub const fn of<O: Operation<P>, const P: usize>() -> Self {
        assert!(O::INPUTS <= MOST_INPUTS && O::OUTPUTS <= MOST_INPUTS);
        Self {
            run: |backend, sweep| {
                dispatch!(backend, |lanes: impl Lanes| run::<_, O, P>(lanes, sweep))
            },
            planes: if P == 1 { Planes::One } else { Planes::Two },
            inputs: O::INPUTS,
            outputs: O::OUTPUTS,
        }
    }
}

fn run<L: Lanes, O: Operation<P>, const P: usize>(lanes: L, sweep: &Sweep<'_>) {
    lanes.enter(
        #[inline(always)]
        move || {
            let (bytes, mut ahead) = (sweep.bytes.clone(), sweep.ahead);
            for group in sweep.groups.chunks_exact(1 + O::INPUTS + O::OUTPUTS) {
                let tables = &sweep.tables[group[0] as usize..];
                let tables = &tables[..O::CONSTANTS * compact::size::<L, P>()];
                let (reads, writes) = group[1..].split_at(O::INPUTS);
                // SAFETY: they are rows of a group.
                let (sources, targets) =
                    unsafe { (sweep.addresses(reads), sweep.addresses(writes)) };
                let (sources, targets) = (&sources[..O::INPUTS], &targets[..O::OUTPUTS]);
                let ahead = ahead.take(1);
                let mut offset = bytes.start;
                while offset < bytes.end {
                    ahead.fetch(offset, P * L::WIDTH);
                    let stored = &Cell::new(0);
                    O::apply(Group { lanes, sources, targets, tables, offset, stored });
                    // A later pass must not read what was never written. The compiler proves this.
                    assert!(stored.get() == (1 << O::OUTPUTS) - 1);
                    offset = layout::next::<L, P>(offset);
                }
            }
        },
    );
}

/// The inputs, outputs and constants of one run of an operation.
#[derive(Clone, Copy)]
pub struct Group<'a, L: Lanes, const P: usize> {
    lanes: L,
    sources: &'a [Address],
    targets: &'a [Address],
    tables: &'a [u8],
    offset: usize,
    /// A bit for each output that has been set.
    stored: &'a Cell<u64>,
}

impl<L: Lanes, const P: usize> Group<'_, L, P> {
    /// A pack of zeros.
    #[inline(always)]
    pub fn zero(&self) -> Pack<L, P> {
        Pack::zero(self.lanes)
    }

    /// Input number `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(&self, input: usize) -> Pack<L, P> {
        // SAFETY: by the rule of `Sweep`, the pack lies within the row.
        unsafe { layout::read(self.lanes, self.sources[input].add(self.offset)) }
    }

    /// The product with constant number `constant`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times(&self, constant: usize, pack: Pack<L, P>) -> Pack<L, P> {
        compact::times(self.tables, constant, pack)
    }

    /// Adds to each low byte the low byte of a constant times the high one. It undoes itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shear(&self, constant: usize, mut pack: Pack<L, P>) -> Pack<L, P> {
        let low_to_low = &self.tables[constant * compact::size::<L, P>()..];
        let image = self.lanes.map_by(pack.planes[P - 1], low_to_low);
        pack.planes[0] = self.lanes.xor(pack.planes[0], image);
        pack
    }

    /// Sets output number `output`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(&self, output: usize, pack: Pack<L, P>) {
        self.stored.set(self.stored.get() | 1 << output);
        // SAFETY: by the rule of `Sweep`, the pack lies within the row.
        unsafe { layout::write(pack, self.targets[output].add(self.offset)) }
    }
}
