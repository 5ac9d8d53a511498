/// What the codelets compute on.
pub trait Value: Copy + ::core::ops::BitXor<Output = Self> {}
impl<V: Copy + ::core::ops::BitXor<Output = V>> Value for V {}

/// Gives an input. A codelet loads all its inputs before it stores any output.
pub trait Load<V>: Fn(usize) -> V {}
impl<V, F: Fn(usize) -> V> Load<V> for F {}

/// Multiplies by the constant in a slot.
pub trait Times<V>: Fn(usize, V) -> V {}
impl<V, F: Fn(usize, V) -> V> Times<V> for F {}

/// Takes an output.
pub trait Store<V>: FnMut(usize, V) {}
impl<V, F: FnMut(usize, V)> Store<V> for F {}

/// The codelets on `LEN` points.
pub struct Radix<const LEN: usize>;

/// The `LEN - 1` twiddles form a heap: the top level's one, then the two of the next, and so on.
pub trait Butterflies {
    /// From coefficients in the novel basis to values on a coset.
    fn forward<V: Value>(load: impl Load<V>, times: impl Times<V>, store: impl Store<V>);

    /// From the values to the coefficients.
    fn inverse<V: Value>(load: impl Load<V>, times: impl Times<V>, store: impl Store<V>);

    /// `forward` on the subspace itself, where the first twiddle of each level is zero.
    fn forward_at_zero<V: Value>(load: impl Load<V>, times: impl Times<V>, store: impl Store<V>);

    /// `inverse` there.
    fn inverse_at_zero<V: Value>(load: impl Load<V>, times: impl Times<V>, store: impl Store<V>);

    /// From coefficients to those of the derivative. Slot l has the derivative of level l's polynomial.
    fn derivative<V: Value>(load: impl Load<V>, times: impl Times<V>, store: impl Store<V>);
}
