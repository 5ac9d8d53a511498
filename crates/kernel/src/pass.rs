//! A pass applies one codelet to groups of rows.
//!
//! Rows are reached through a pointer and a stride, so one compiled codelet serves a tile and the
//! caller's own table alike. Row numbers are checked once, when a kernel is compiled.

use cyclotome_field::Factor;
use cyclotome_simd::{Backend, Lanes, Pack, dispatch};

/// A small circuit with `IN` inputs and `OUT` outputs, on symbols of `PLANES` bytes.
///
/// Its outputs may overwrite its inputs, so it loads all of those before it stores any of these.
pub trait Codelet<const PLANES: usize, const IN: usize, const OUT: usize> {
    /// Runs the circuit on each group of `sweep`.
    fn run<L: Lanes>(sweep: Sweep<'_, L, PLANES, IN, OUT>);
}

/// A codelet with the rows that each of its groups reads and writes.
pub struct Pass {
    run: fn(Backend, &Pass, Places),
    planes: usize,
    reads: &'static [u16],
    writes: &'static [u16],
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
            run: |backend, pass, places| {
                let reads = pass.reads.as_chunks().0;
                let writes = pass.writes.as_chunks().0;
                dispatch!(backend, |lanes: impl Lanes| C::run(Sweep {
                    lanes,
                    places,
                    reads,
                    writes
                }));
            },
            planes: PLANES,
            reads: reads.as_flattened(),
            writes: writes.as_flattened(),
        }
    }

    /// Whether the passes stay within `rows` rows of `planes` planes.
    pub(crate) const fn all_fit(mut passes: &[Self], rows: usize, planes: usize) -> bool {
        const fn all_below(mut indices: &[u16], rows: usize) -> bool {
            while let [index, rest @ ..] = indices {
                if *index as usize >= rows {
                    return false;
                }
                indices = rest;
            }
            true
        }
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

/// The address of some rows: row i starts at `start + i * stride`.
#[derive(Clone, Copy)]
struct Strided {
    start: *mut u8,
    stride: usize,
}

impl Strided {
    /// The same rows, without their first `bytes` bytes.
    #[inline(always)]
    fn skipping(self, bytes: usize) -> Self {
        Self { start: self.start.wrapping_add(bytes), ..self }
    }
}

/// Where a pass reads and writes. Each row that it names is valid for `bytes` bytes, which is a
/// whole number of packs.
#[derive(Clone, Copy)]
struct Places {
    source: Strided,
    target: Strided,
    bytes: usize,
}

/// Runs passes that fit `rows` rows on a table of that many, each a whole number of packs.
pub(crate) fn run_in_place(passes: &[Pass], backend: Backend, table: &mut [u8], rows: usize) {
    let bytes = table.len() / rows;
    let table = Strided { start: table.as_mut_ptr(), stride: bytes };
    for pass in passes {
        assert!(bytes.is_multiple_of(pass.planes * backend.width()));
        (pass.run)(backend, pass, Places { source: table, target: table, bytes });
    }
}

/// Runs passes that fit `rows` rows on a strip of a table, as wide as `tile`. The strip begins with
/// `strip`, and is read by the first pass and written by the last; the others stay in the tile. So
/// the first and the last must each cover every row, as those of a whole transform do.
pub(crate) fn run_through_tile(
    passes: &[Pass],
    backend: Backend,
    strip: &mut [u8],
    stride: usize,
    tile: &mut [u8],
    rows: usize,
) {
    let bytes = tile.len() / rows;
    assert!((rows - 1) * stride + bytes <= strip.len());
    let strip = Strided { start: strip.as_mut_ptr(), stride };
    let tile = Strided { start: tile.as_mut_ptr(), stride: bytes };
    for (index, pass) in passes.iter().enumerate() {
        assert!(bytes.is_multiple_of(pass.planes * backend.width()));
        let source = if index == 0 { strip } else { tile };
        let target = if index + 1 == passes.len() { strip } else { tile };
        (pass.run)(backend, pass, Places { source, target, bytes });
    }
}

/// All the groups of one pass.
pub struct Sweep<'a, L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize> {
    lanes: L,
    places: Places,
    reads: &'a [[u16; IN]],
    writes: &'a [[u16; OUT]],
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
                let Self { lanes, places, .. } = self;
                for (reads, writes) in self.reads.iter().zip(self.writes) {
                    for pack in 0..places.bytes / (PLANES * L::WIDTH) {
                        let source = places.source.skipping(pack * PLANES * L::WIDTH);
                        let target = places.target.skipping(pack * PLANES * L::WIDTH);
                        body(Group { lanes, source, target, reads, writes });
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
    source: Strided,
    target: Strided,
    reads: &'a [u16; IN],
    writes: &'a [u16; OUT],
}

impl<L: Lanes, const PLANES: usize, const IN: usize, const OUT: usize>
    Group<'_, L, PLANES, IN, OUT>
{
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
            let row = self.source.start.add(self.reads[input] as usize * self.source.stride);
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
            let row = self.target.start.add(self.writes[output] as usize * self.target.stride);
            self.lanes.write(pack.planes[0], row);
            if PLANES == 2 {
                self.lanes.write(pack.planes[1], row.add(L::WIDTH));
            }
        }
    }
}
