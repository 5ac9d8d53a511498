//! The generator's codelets, joined into what one pass can do.

use cyclotome_generated::butterflies::{Butterflies, Points};
use cyclotome_kernel::schedule::{Group, Operation, Routine};
use cyclotome_simd::{Lanes, Pack};

/// The most rows in a group.
pub const LARGEST: usize = 16;

/// The operations on groups of `2^levels` rows. Their constants are listed in order.
pub struct Radix {
    pub levels: usize,
    /// The bytes in its constants.
    pub planes: usize,
    /// The constant that shears, if `inverse` ends with that and `forward` starts with it.
    pub shear: Option<u16>,
    /// The inverse: twiddles.
    pub inverse: Routine,
    /// The inverse of scaled inputs: twiddles, and a scale for each.
    pub scaled_inverse: Routine,
    /// The inverse, plus a second group of inputs: twiddles.
    pub added_inverse: Routine,
    /// The transform: twiddles.
    pub forward: Routine,
    /// The transform, scaled: twiddles, and a scale for each output.
    pub scaled_forward: Routine,
    /// The same two, which first add the derivative of a second group of inputs: the same constants,
    /// and then a slope for each level.
    pub derived_forward: Routine,
    pub scaled_derived_forward: Routine,
    /// The inverse on the subspace, and then the transform on a coset: the twiddles of each.
    pub shift: Routine,
    /// The values of the derivative on the subspace, from the values there: twiddles and slopes.
    pub differentiate: Routine,
}

impl Radix {
    /// The rows in a group.
    pub fn len(&self) -> usize {
        1 << self.levels
    }

    /// The same size of wide symbols, with the shear.
    pub fn shearing(&self) -> &'static Self {
        static SHEARING: [Radix; 2] = [Radix::with_shear::<4>(), Radix::with_shear::<8>()];
        SHEARING.iter().find(|radix| radix.levels == self.levels).expect("each wide size has one")
    }

    const fn with_shear<const N: usize>() -> Self
    where
        Points<N>: Butterflies,
    {
        Self {
            // `y b` is the symbol `256 b`, but for a low byte. Adding that byte gives a its true value.
            shear: Some(256),
            inverse: Routine::of::<ShearedInverse<N>, 2>(),
            forward: Routine::of::<ShearedForward<N>, 2>(),
            ..Self::of::<N, 2>()
        }
    }

    const fn of<const N: usize, const P: usize>() -> Self
    where
        Points<N>: Butterflies,
    {
        Self {
            levels: N.ilog2() as usize,
            planes: P,
            shear: None,
            inverse: Routine::of::<Inverse<N, false, false>, P>(),
            scaled_inverse: Routine::of::<Inverse<N, true, false>, P>(),
            added_inverse: Routine::of::<Inverse<N, false, true>, P>(),
            forward: Routine::of::<Forward<N, false, false>, P>(),
            scaled_forward: Routine::of::<Forward<N, true, false>, P>(),
            derived_forward: Routine::of::<Forward<N, false, true>, P>(),
            scaled_derived_forward: Routine::of::<Forward<N, true, true>, P>(),
            shift: Routine::of::<Shift<N>, P>(),
            differentiate: Routine::of::<Differentiate<N>, P>(),
        }
    }
}

/// The sizes for symbols of so many bytes. A wide symbol takes two registers.
pub fn radices(planes: usize) -> &'static [Radix] {
    static NARROW: [Radix; 3] = [Radix::of::<4, 1>(), Radix::of::<8, 1>(), Radix::of::<16, 1>()];
    static WIDE: [Radix; 2] = [Radix::of::<4, 2>(), Radix::of::<8, 2>()];
    if planes == 1 { &NARROW } else { &WIDE }
}

/// Runs the codelet of that name and size, whose constants are the group's from `first` on.
macro_rules! codelet {
    ($name:ident::<$len:ident>($group:ident, $first:expr, |$input:ident| $load:expr, |$output:ident, $pack:ident| $store:expr)) => {
        Points::<$len>::$name(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |$input: usize| -> Pack<L, P> { $load },
            #[cfg_attr(not(debug_assertions), inline(always))]
            |slot: usize, pack: Pack<L, P>| $group.times($first + slot, pack),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |$output: usize, $pack: Pack<L, P>| $store,
        )
    };
}

/// `pack`, or its product with a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scale<L: Lanes, const P: usize>(
    group: &Group<'_, L, P>,
    constant: Option<usize>,
    pack: Pack<L, P>,
) -> Pack<L, P> {
    match constant {
        Some(constant) => group.times(constant, pack),
        None => pack,
    }
}

struct Inverse<const N: usize, const SCALED: bool, const ADDED: bool>;

impl<const N: usize, const SCALED: bool, const ADDED: bool, const P: usize> Operation<P>
    for Inverse<N, SCALED, ADDED>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = if ADDED { 2 * N } else { N };
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = N - 1 + SCALED as usize * N;

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        let mut sums = [group.zero(); N];
        codelet!(inverse::<N>(
            group,
            0,
            |input| scale(&group, SCALED.then_some(N - 1 + input), group.load(input)),
            |output, pack| match ADDED {
                true => sums[output] = pack ^ group.load(N + output),
                false => group.store(output, pack),
            }
        ));
        if ADDED {
            for (output, sum) in sums.into_iter().enumerate() {
                group.store(output, sum);
            }
        }
    }
}

struct Forward<const N: usize, const SCALED: bool, const DERIVED: bool>;

impl<const N: usize, const SCALED: bool, const DERIVED: bool, const P: usize> Operation<P>
    for Forward<N, SCALED, DERIVED>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = if DERIVED { 2 * N } else { N };
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = N - 1 + SCALED as usize * N + DERIVED as usize * N.ilog2() as usize;

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        let first_slope = N - 1 + usize::from(SCALED) * N;
        let mut derivative = [group.zero(); N];
        if DERIVED {
            codelet!(derivative::<N>(
                group,
                first_slope,
                |input| group.load(N + input),
                |output, pack| {
                    derivative[output] = pack;
                }
            ));
        }
        codelet!(forward::<N>(
            group,
            0,
            |input| group.load(input) ^ derivative[input],
            |output, pack| {
                group.store(output, scale(&group, SCALED.then_some(N - 1 + output), pack));
            }
        ));
    }
}

struct ShearedInverse<const N: usize>;

impl<const N: usize, const P: usize> Operation<P> for ShearedInverse<N>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = N;
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = N;

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        codelet!(inverse::<N>(
            group,
            0,
            |input| group.load(input),
            |output, pack| {
                group.store(output, group.shear(N - 1, pack));
            }
        ));
    }
}

struct ShearedForward<const N: usize>;

impl<const N: usize, const P: usize> Operation<P> for ShearedForward<N>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = N;
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = N;

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        codelet!(forward::<N>(
            group,
            0,
            |input| group.shear(N - 1, group.load(input)),
            |output, pack| {
                group.store(output, pack);
            }
        ));
    }
}

struct Shift<const N: usize>;

impl<const N: usize, const P: usize> Operation<P> for Shift<N>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = N;
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = 2 * (N - 1);

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        let coefficients = interpolate::<L, P, N>(group);
        codelet!(forward::<N>(
            group,
            N - 1,
            |input| coefficients[input],
            |output, pack| {
                group.store(output, pack);
            }
        ));
    }
}

struct Differentiate<const N: usize>;

impl<const N: usize, const P: usize> Operation<P> for Differentiate<N>
where
    Points<N>: Butterflies,
{
    const INPUTS: usize = N;
    const OUTPUTS: usize = N;
    const CONSTANTS: usize = N - 1 + N.ilog2() as usize;

    #[inline(always)]
    fn apply<L: Lanes>(group: Group<'_, L, P>) {
        let coefficients = interpolate::<L, P, N>(group);
        let mut derivative = [group.zero(); N];
        codelet!(derivative::<N>(
            group,
            N - 1,
            |input| coefficients[input],
            |output, pack| {
                derivative[output] = pack;
            }
        ));
        codelet!(forward_at_zero::<N>(
            group,
            0,
            |input| derivative[input],
            |output, pack| {
                group.store(output, pack);
            }
        ));
    }
}

/// The coefficients, from inputs that are the values on the subspace.
#[cfg_attr(not(debug_assertions), inline(always))]
fn interpolate<L: Lanes, const P: usize, const N: usize>(group: Group<'_, L, P>) -> [Pack<L, P>; N]
where
    Points<N>: Butterflies,
{
    let mut coefficients = [group.zero(); N];
    codelet!(inverse_at_zero::<N>(
        group,
        0,
        |input| group.load(input),
        |output, pack| {
            coefficients[output] = pack;
        }
    ));
    coefficients
}
