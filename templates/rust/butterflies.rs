use ::cyclotome_kernel::v1::{Lanes, Pack};

/// Gives an input. A codelet loads all its inputs before it stores any output.
pub trait Load<L: Lanes, const P: usize>: Fn(usize) -> Pack<L, P> {}
impl<L: Lanes, const P: usize, F: Fn(usize) -> Pack<L, P>> Load<L, P> for F {}

/// Multiplies by the constant in a slot.
pub trait Times<L: Lanes, const P: usize>: Fn(usize, Pack<L, P>) -> Pack<L, P> {}
impl<L: Lanes, const P: usize, F: Fn(usize, Pack<L, P>) -> Pack<L, P>> Times<L, P> for F {}

/// Takes an output.
pub trait Store<L: Lanes, const P: usize>: FnMut(usize, Pack<L, P>) {}
impl<L: Lanes, const P: usize, F: FnMut(usize, Pack<L, P>)> Store<L, P> for F {}

/// The codelets on `LEN` points.
pub struct Points<const LEN: usize>;

/// The `LEN - 1` twiddles form a heap: the top level's one, then the two of the next, and so on.
pub trait Butterflies {
    /// From coefficients in the novel basis to values on a coset.
    fn forward<L: Lanes, const P: usize>(
        load: impl Load<L, P>,
        times: impl Times<L, P>,
        store: impl Store<L, P>,
    );

    /// From the values to the coefficients.
    fn inverse<L: Lanes, const P: usize>(
        load: impl Load<L, P>,
        times: impl Times<L, P>,
        store: impl Store<L, P>,
    );

    /// `forward` on the subspace itself, where the first twiddle of each level is zero.
    fn forward_at_zero<L: Lanes, const P: usize>(
        load: impl Load<L, P>,
        times: impl Times<L, P>,
        store: impl Store<L, P>,
    );

    /// `inverse` there.
    fn inverse_at_zero<L: Lanes, const P: usize>(
        load: impl Load<L, P>,
        times: impl Times<L, P>,
        store: impl Store<L, P>,
    );

    /// From coefficients to those of the derivative. Slot l has the derivative of level l's polynomial.
    fn derivative<L: Lanes, const P: usize>(
        load: impl Load<L, P>,
        times: impl Times<L, P>,
        store: impl Store<L, P>,
    );
}
