//! Takes the place of the `simd` module where its tables cannot be allocated or shared.

use crate::definition::Definition;
use crate::engine::Engine;
use cyclotome_kernel::Kernel;
use cyclotome_simd::{Backend, Symbol};

pub type Handle<S> = &'static dyn Engine<S>;

pub fn engine<S: Symbol, const P: usize>(
    _: &Definition<S>,
    _: &'static [&'static Kernel<S>],
    _: Backend,
) -> Option<Handle<S>> {
    None
}
