//! What a kernel says of itself.

use core::ops::Range;
use cyclotome_field::Gf2m;

/// What a kernel computes: `F[k] = sum of f[i] * root^(i*k)`, for i in `inputs` and k in `outputs`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The kernel's name.
    pub name: &'static str,
    /// The field.
    pub field: Gf2m,
    /// The length, which is the order of the root.
    pub len: usize,
    /// The root of unity.
    pub root: u16,
    /// The inputs that are given. The others are zero.
    pub inputs: Range<usize>,
    /// The outputs that are computed.
    pub outputs: Range<usize>,
}
