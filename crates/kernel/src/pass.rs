//! A pass applies one codelet to groups of rows.
//!
//! Row numbers are checked once, when a kernel is compiled.

use crate::addresses::{self, Address, Addresses, Room};
use core::ptr;
use cyclotome_field::Factor;
use cyclotome_simd::{Backend, Lanes, Pack, dispatch};

/// A small circuit with `IN` inputs and `OUT` outputs, on symbols of `PLANES` bytes.
///
/// Its outputs may overwrite its inputs, so it loads all of those before it stores any of these.
pub trait Codelet<const PLANES: usize, const IN: usize, const OUT: usize> {
    /// Runs the circuit on each group of `sweep`.
    fn run<L: Lanes>(sweep: Sweep<'_, L, PLANES, IN, OUT>);
}

/// A codelet that is one short function, so that it can also be compiled into a caller.
pub trait Unrolled<const PLANES: usize, const IN: usize, const OUT: usize> {
    /// Runs the circuit once. It should be `#[inline(always)]`.
    fn apply<L: Lanes>(group: Group<'_, L, PLANES, IN, OUT>);
}

impl<C, const PLANES: usize, const IN: usize, const OUT: usize> Codelet<PLANES, IN, OUT> for C
where
    C: Unrolled<PLANES, IN, OUT>,
{
    fn run<L: Lanes>(sweep: Sweep<'_, L, PLANES, IN, OUT>) {
        sweep.each(
            #[inline(always)]
            |group| C::apply(group),
        );
    }
}

/// A codelet with the rows that each of its groups reads and writes.
pub struct Pass {
    run: fn(Backend, &Places<'_>),
    planes: usize,
    groups: usize,
    pub(crate) reads: &'static [u16],
    pub(crate) writes: &'static [u16],
}

impl Pass {
    /// The pass in which group i reads the rows `reads[i]` and writes the rows `writes[i]`.
    pub const fn new<C, const PLANES: usize, const IN: usize, const OUT: usize>(
        _codelet: &C,
        reads: &'static [[u16; IN]],
        writes: &'static [[u16; OUT]],
    ) -> Self
    where
        C: Codelet<PLANES, IN, OUT>,
    {
        assert!(reads.len() == writes.len());
        Self {
            run: |backend, places| {
                let sources = places.sources.as_chunks().0;
                let targets = places.targets.as_chunks().0;
                let bytes = places.bytes;
                dispatch!(backend, |lanes: impl Lanes| C::run(Sweep {
                    lanes,
                    sources,
                    targets,
                    bytes,
                }));
            },
            planes: PLANES,
            groups: reads.len(),
            reads: reads.as_flattened(),
            writes: writes.as_flattened(),
        }
    }

    pub(crate) const fn group_count(&self) -> usize {
        self.groups
    }

    /// The rows that a group reads, and those that it writes.
    pub(crate) const fn group(&self, group: usize) -> (&[u16], &[u16]) {
        const fn part(rows: &[u16], part: usize, parts: usize) -> &[u16] {
            let len = rows.len() / parts;
            rows.split_at(part * len).1.split_at(len).0
        }
        (part(self.reads, group, self.groups), part(self.writes, group, self.groups))
    }

    /// The most addresses that one of `passes` needs room for.
    #[inline]
    pub(crate) fn most_rows(passes: &[Self]) -> usize {
        passes.iter().map(|pass| pass.reads.len() + pass.writes.len()).max().unwrap_or(0)
    }

    /// Runs the codelet on each group, for as many whole packs as there are in `bytes`.
    ///
    /// # Safety
    /// Each row that the pass reads is valid in `source` for that many bytes, and so is each that it
    /// writes in `target`.
    #[inline]
    pub(crate) unsafe fn run(
        &self,
        backend: Backend,
        source: &Addresses<'_>,
        target: &Addresses<'_>,
        bytes: usize,
        mut room: &mut Room,
    ) {
        let sources = source.tabulate(backend, self.reads, &mut room);
        let is_in_place = ptr::eq(source, target) && ptr::eq(self.reads, self.writes);
        let targets =
            if is_in_place { sources } else { target.tabulate(backend, self.writes, &mut room) };
        // SAFETY: they are the addresses of those rows.
        unsafe { self.run_at(backend, sources, targets, bytes) };
    }

    /// [`Pass::run`], given an address for each of its reads and each of its writes.
    ///
    /// # Safety
    /// Each is valid for that many bytes.
    #[inline]
    pub(crate) unsafe fn run_at(
        &self,
        backend: Backend,
        sources: &[Address],
        targets: &[Address],
        bytes: usize,
    ) {
        (self.run)(backend, &Places { sources, targets, bytes });
    }

    /// Whether the passes stay within `rows` rows of `planes` planes.
    pub(crate) const fn all_fit(mut passes: &[Self], rows: usize, planes: usize) -> bool {
        while let [pass, rest @ ..] = passes {
            if pass.planes != planes
                || !all_below(pass.reads, rows)
                || !all_below(pass.writes, rows)
            {
                return false;
            }
            passes = rest;
        }
        true
    }
}

pub(crate) const fn all_below(mut indices: &[u16], rows: usize) -> bool {
    while let [index, rest @ ..] = indices {
        if *index as usize >= rows {
            return false;
        }
        indices = rest;
    }
    true
}

/// Where each group of a pass reads and writes. Each address is valid for `bytes` bytes.
struct Places<'a> {
    sources: &'a [Address],
    targets: &'a [Address],
    bytes: usize,
}

/// Runs passes that fit `rows` rows on a table of that many, each a whole number of packs.
#[inline]
pub(crate) fn run_in_place(passes: &[Pass], backend: Backend, table: &mut [u8], rows: usize) {
    let bytes = table.len() / rows;
    let table = &Addresses::strided(table.as_mut_ptr(), bytes, 0);
    addresses::lend(Pass::most_rows(passes), |room| {
        for pass in passes {
            // SAFETY: each row has that many bytes, in a table that is borrowed mutably.
            unsafe { pass.run(backend, table, table, bytes, room) };
        }
    });
}

/// All the groups of one pass.
pub struct Sweep<'a, L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize> {
    lanes: L,
    sources: &'a [[Address; IN]],
    targets: &'a [[Address; OUT]],
    bytes: usize,
}

impl<'a, L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize>
    Sweep<'a, L, PLANES, IN, OUT>
{
    /// A pack of zeros.
    pub fn zero(&self) -> Pack<L, PLANES> {
        Pack::zero(self.lanes)
    }

    /// Calls `body`, which should be `#[inline(always)]`, on each group inside [`Lanes::enter`].
    #[inline(always)]
    pub fn each(self, mut body: impl FnMut(Group<'a, L, PLANES, IN, OUT>)) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let Self { lanes, bytes, .. } = self;
                for (sources, targets) in self.sources.iter().zip(self.targets) {
                    for pack in 0..bytes / (PLANES * L::WIDTH) {
                        body(Group { lanes, sources, targets, offset: pack * PLANES * L::WIDTH });
                    }
                }
            },
        );
    }

    /// The same for two neighbouring packs at a time, so that what they share is fetched once. An
    /// odd one goes to `single`.
    #[inline(always)]
    pub(crate) fn each_pair(
        self,
        pair: impl Fn([Group<'a, L, PLANES, IN, OUT>; 2]),
        single: impl Fn(Group<'a, L, PLANES, IN, OUT>),
    ) {
        self.lanes.enter(
            #[inline(always)]
            move || {
                let (lanes, packs) = (self.lanes, self.bytes / (PLANES * L::WIDTH));
                for (sources, targets) in self.sources.iter().zip(self.targets) {
                    let group = |pack: usize| Group {
                        lanes,
                        sources,
                        targets,
                        offset: pack * PLANES * L::WIDTH,
                    };
                    for first in 0..packs / 2 {
                        pair([group(2 * first), group(2 * first + 1)]);
                    }
                    if packs % 2 == 1 {
                        single(group(packs - 1));
                    }
                }
            },
        );
    }

    /// Runs a circuit that is too long to unroll for every back end, from a table of operations.
    pub fn interpret<const SLOTS: usize>(self, ops: &[Op], factors: &[Factor<PLANES>]) {
        let slots = &mut [self.zero(); SLOTS];
        self.each(
            #[inline(always)]
            |group| {
                for op in ops {
                    match *op {
                        Op::Load(to, input) => slots[to as usize] = group.load(input as usize),
                        Op::Add(to, a, b) => {
                            slots[to as usize] = slots[a as usize] ^ slots[b as usize];
                        }
                        Op::Mul(to, from, factor) => {
                            slots[to as usize] =
                                factors[factor as usize].times(slots[from as usize]);
                        }
                        Op::Store(output, from) => {
                            group.store(output as usize, slots[from as usize]);
                        }
                    }
                }
            },
        );
    }
}

/// One step of [`Sweep::interpret`]. The destination comes first.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// A slot, from an input.
    Load(u16, u16),
    /// A slot, from the sum of two slots.
    Add(u16, u16, u16),
    /// A slot, from a slot times a factor.
    Mul(u16, u16, u16),
    /// An output, from a slot.
    Store(u16, u16),
}

/// The inputs and outputs of one run of a codelet.
#[derive(Clone, Copy)]
pub struct Group<'a, L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize> {
    lanes: L,
    sources: &'a [Address; IN],
    targets: &'a [Address; OUT],
    offset: usize,
}

impl<'a, L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize>
    Group<'a, L, PLANES, IN, OUT>
{
    /// # Safety
    /// Each address is valid for a pack, `offset` bytes on.
    #[inline(always)]
    pub(crate) unsafe fn new(
        lanes: L,
        sources: &'a [Address; IN],
        targets: &'a [Address; OUT],
        offset: usize,
    ) -> Self {
        Self { lanes, sources, targets, offset }
    }

    #[inline(always)]
    pub(crate) fn lanes(self) -> L {
        self.lanes
    }

    /// Runs one chunk of a long codelet: see [`Lanes::enter`].
    #[inline(always)]
    pub fn enter<S>(&self, slots: &mut S, chunk: impl FnOnce(Self, &mut S)) {
        self.lanes.enter(
            #[inline(always)]
            move || chunk(*self, slots),
        );
    }

    /// The codelet's input number `input`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(self, input: usize) -> Pack<L, PLANES> {
        // SAFETY: by the rule of `Places`, a whole pack lies at this row, and outlives `self`.
        unsafe {
            let row = self.sources[input].add(self.offset);
            let mut planes = [self.lanes.read(row); PLANES];
            if PLANES == 2 {
                planes[1] = self.lanes.read(row.add(L::WIDTH));
            }
            Pack { lanes: self.lanes, planes }
        }
    }

    /// Sets the codelet's output number `output`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(self, output: usize, pack: Pack<L, PLANES>) {
        // SAFETY: by the rule of `Places`, a whole pack lies at this row, and outlives `self`.
        unsafe {
            let row = self.targets[output].add(self.offset);
            self.lanes.write(pack.planes[0], row);
            if PLANES == 2 {
                self.lanes.write(pack.planes[1], row.add(L::WIDTH));
            }
        }
    }
}
