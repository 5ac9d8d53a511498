//! Three ways to multiply packs by the first lane of one. Each step of Berlekamp-Massey waits for that.

use cyclotome_field::packed::compact::{CompactFactors, WideTable};
use cyclotome_field::{Factor, packed::PackedField};
use cyclotome_simd::{Lanes, Pack, Symbol};

pub trait Scaling<L: Lanes, const P: usize>: Copy {
    type Scalar: Copy;
    /// A scalar that is ready to multiply.
    type Factor<'s>: Copy
    where
        Self: 's;

    /// What a factor that is in no table is made in.
    type Spare: Copy;

    fn one(self) -> Self::Scalar;

    fn first(self, pack: &Pack<L, P>) -> Self::Scalar;

    /// It may be put in `spare`.
    fn factor<'s>(
        self,
        scalar: Self::Scalar,
        spare: &'s mut Option<Self::Spare>,
    ) -> Self::Factor<'s>
    where
        Self: 's;

    fn times(factor: Self::Factor<'_>, pack: Pack<L, P>) -> Pack<L, P>;
}

/// For any field, by the symbol's entry in a table.
impl<L: Lanes, S: Symbol, const P: usize> Scaling<L, P> for PackedField<'_, L, S, P> {
    type Scalar = S;
    type Spare = Factor<P>;
    type Factor<'s>
        = &'s Factor<P>
    where
        Self: 's;

    #[inline(always)]
    fn one(self) -> S {
        self.logs.one()
    }

    #[inline(always)]
    fn first(self, pack: &Pack<L, P>) -> S {
        S::truncate(pack.get(0))
    }

    #[inline(always)]
    fn factor<'s>(self, scalar: S, spare: &'s mut Option<Factor<P>>) -> &'s Factor<P>
    where
        Self: 's,
    {
        PackedField::factor(self, scalar, spare)
    }

    #[inline(always)]
    fn times(factor: &Factor<P>, pack: Pack<L, P>) -> Pack<L, P> {
        factor.times(pack)
    }
}

/// For wide symbols in the polynomial basis, by the sum of two entries of a table that is small.
impl<L: Lanes> Scaling<L, 2> for (L, &CompactFactors) {
    type Scalar = u16;
    type Spare = WideTable;
    type Factor<'s>
        = &'s WideTable
    where
        Self: 's;

    #[inline(always)]
    fn one(self) -> u16 {
        1
    }

    #[inline(always)]
    fn first(self, pack: &Pack<L, 2>) -> u16 {
        pack.get(0)
    }

    #[inline(always)]
    fn factor<'s>(self, scalar: u16, spare: &'s mut Option<WideTable>) -> &'s WideTable
    where
        Self: 's,
    {
        let (lanes, factors) = self;
        spare.insert(factors.wide(lanes, scalar))
    }

    #[inline(always)]
    fn times(factor: &WideTable, pack: Pack<L, 2>) -> Pack<L, 2> {
        factor.times(pack)
    }
}

/// By the back end's own instruction, on bytes. The lane never leaves the vectors, which halves the wait.
#[derive(Clone, Copy)]
pub struct InAesField<L>(pub L);

impl<L: Lanes, const P: usize> Scaling<L, P> for InAesField<L> {
    type Scalar = L::Vector;
    type Spare = ();
    type Factor<'s> = L::Vector;

    #[inline(always)]
    fn one(self) -> L::Vector {
        self.0.splat(1)
    }

    #[inline(always)]
    fn first(self, pack: &Pack<L, P>) -> L::Vector {
        self.0.splat_first(pack.plane(0))
    }

    #[inline(always)]
    fn factor<'s>(self, scalar: L::Vector, _: &'s mut Option<()>) -> Self::Factor<'s>
    where
        Self: 's,
    {
        scalar
    }

    #[inline(always)]
    fn times(factor: L::Vector, pack: Pack<L, P>) -> Pack<L, P> {
        let product = pack.lanes.aes_product(factor, pack.plane(0));
        Pack::new(pack.lanes, product, product)
    }
}
