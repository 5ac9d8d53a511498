//! Factors in only the form that one back end reads, which is a sixth of a [`Factor`](crate::Factor)
//! with GFNI. Long lists of constants then stay in the first cache.
//!
//! A constant's *table* is a byte map from each plane to each plane. It is linear in the constant, so
//! that of a wide one is the sum of its two bytes'.

use crate::representation::Representation;
use alloc::vec::Vec;
use cyclotome_simd::{Aligned, ByteMap, Lanes, Pack};

/// The tables of every constant of a field. They take from 2 KB to 64 KB.
#[derive(Clone)]
pub struct CompactFactors {
    /// The bytes for each constant.
    size: usize,
    has_affine_map: bool,
    /// For each byte of a constant, 256 tables.
    by_byte: Aligned,
}

/// The table of one constant of two bytes.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct WideTable([u8; 128]);

impl WideTable {
    /// The product with each symbol of `pack`.
    #[inline(always)]
    pub fn times<L: Lanes>(&self, pack: Pack<L, 2>) -> Pack<L, 2> {
        times(&self.0, 0, pack)
    }
}

impl CompactFactors {
    /// For symbols of so many bytes.
    pub fn new<L: Lanes>(_: L, symbols: &Representation, planes: usize) -> Self {
        let size = planes * planes * L::TABLE;
        let mut by_byte = Aligned::zeros(planes * 256 * size);
        for (byte, tables) in by_byte.chunks_exact_mut(256 * size).enumerate() {
            // Each bit doubles the constants that are done.
            for bit in 0..8 {
                let of_bit = table::<L>(symbols, planes, 1 << (8 * byte + bit));
                let (without_bit, with_bit) = tables.split_at_mut(size << bit);
                let with_bit = &mut with_bit[..size << bit];
                with_bit.copy_from_slice(without_bit);
                with_bit.chunks_exact_mut(size).for_each(|table| add(table, &of_bit));
            }
        }
        Self { size, has_affine_map: L::HAS_AFFINE_MAP, by_byte }
    }

    /// The bytes for each constant.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The table of one constant, where symbols have two bytes. `L` is the back end that it was made for.
    #[inline(always)]
    pub fn wide<L: Lanes>(&self, lanes: L, constant: u16) -> WideTable {
        let size = size::<L, 2>();
        let tables = &self.by_byte[..512 * size];
        let [low, high] = constant.to_le_bytes().map(usize::from);
        let (low, high) = (&tables[low * size..][..size], &tables[(256 + high) * size..][..size]);
        let mut sum = [0; 128];
        if size < L::WIDTH {
            let words = low.as_chunks::<8>().0.iter().zip(high.as_chunks().0);
            for (sum, (&low, &high)) in sum.as_chunks_mut().0.iter_mut().zip(words) {
                *sum = (u64::from_ne_bytes(low) ^ u64::from_ne_bytes(high)).to_ne_bytes();
            }
            return WideTable(sum);
        }
        for at in (0..size).step_by(L::WIDTH) {
            lanes.store(lanes.xor(lanes.load(&low[at..]), lanes.load(&high[at..])), &mut sum[at..]);
        }
        WideTable(sum)
    }

    /// Appends the table of each constant, for symbols of so many bytes. For fewer than the field's,
    /// that is the map from low bytes to low bytes.
    pub fn append(
        &self,
        planes: usize,
        constants: impl Iterator<Item = u16>,
        tables: &mut Vec<u8>,
    ) {
        // With a size that the compiler knows, a copy is no call.
        match (planes, self.has_affine_map) {
            (1, true) => self.append_sized::<1, 8>(constants, tables),
            (1, false) => self.append_sized::<1, 32>(constants, tables),
            (_, true) => self.append_sized::<2, 32>(constants, tables),
            (_, false) => self.append_sized::<2, 128>(constants, tables),
        }
    }

    fn append_sized<const P: usize, const SIZE: usize>(
        &self,
        constants: impl Iterator<Item = u16>,
        tables: &mut Vec<u8>,
    ) {
        let table = |index: usize| &self.by_byte[index * self.size..][..SIZE];
        for constant in constants {
            let [low, high] = constant.to_le_bytes().map(usize::from);
            let mut sum = [0; SIZE];
            add(&mut sum, table(low));
            if P == 2 {
                add(&mut sum, table(256 + high));
            }
            tables.extend_from_slice(&sum);
        }
    }
}

fn table<L: Lanes>(symbols: &Representation, planes: usize, constant: u16) -> Vec<u8> {
    let times = symbols.multiplier(symbols.to_element().apply(constant));
    let mut table = Vec::new();
    for from in 0..planes {
        for to in 0..planes {
            let image = |bit: usize| times.apply(1 << (8 * from + bit)).to_le_bytes()[to];
            table.extend(ByteMap::new(core::array::from_fn(image)).table::<L>());
        }
    }
    table
}

#[inline]
fn add(sum: &mut [u8], term: &[u8]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

/// The bytes of a constant's table.
#[inline(always)]
pub const fn size<L: Lanes, const P: usize>() -> usize {
    P * P * L::TABLE
}

/// The product of a pack with the constant whose table is number `index` of `tables`. The pack's
/// first plane is its low one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn times<L: Lanes, const P: usize>(
    tables: &[u8],
    index: usize,
    pack: Pack<L, P>,
) -> Pack<L, P> {
    let (lanes, table) = (pack.lanes, &tables[index * size::<L, P>()..][..size::<L, P>()]);
    let mut product = pack;
    for to in 0..P {
        product.planes[to] = lanes.map_by(pack.planes[0], &table[to * L::TABLE..]);
        if P == 2 {
            let of_high = lanes.map_by(pack.planes[1], &table[(P + to) * L::TABLE..]);
            product.planes[to] = lanes.xor(product.planes[to], of_high);
        }
    }
    product
}
