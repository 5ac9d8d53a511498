//! The choice of a schedule from the data to the parity.

use crate::{geometry::Geometry, tuning};
use alloc::vec::Vec;
use cyclotome_codes::shards::{Matrix, Shape};
use cyclotome_generated::lookup;
use cyclotome_kernel::MatrixKernel;
use cyclotome_kernel::schedule::{Builder, Schedule, Value};
use cyclotome_simd::Backend;

pub struct Encoder {
    general: Schedule,
    /// A generated kernel, and the longest shards that it is for.
    kernel: Option<(Schedule, usize)>,
}

impl Encoder {
    pub fn new(geometry: &Geometry, backend: Backend) -> Self {
        let with_kernel = |kernel: &'static MatrixKernel<u8>| {
            let schedule = schedule(geometry, |builder, data| Some(builder.kernel(kernel, &data)))?;
            Some((schedule, tuning::longest_for_kernel(backend, geometry.shape.n())))
        };
        Self { general: general(geometry), kernel: generated(geometry.shape).and_then(with_kernel) }
    }

    pub fn without_kernel(self) -> Self {
        Self { kernel: None, ..self }
    }

    /// The fastest for shards of that length.
    #[inline]
    pub fn for_len(&self, len: usize) -> &Schedule {
        match &self.kernel {
            Some((kernel, longest)) if len <= *longest => kernel,
            _ => &self.general,
        }
    }
}

/// The kernel for a code, if one is compiled in.
fn generated(shape: Shape) -> Option<&'static MatrixKernel<u8>> {
    let (_, kernel) =
        lookup::SHARDS.iter().find(|(counts, _)| *counts == [shape.k(), shape.r()])?;
    (shape.matrix() == Matrix::Vandermonde).then_some(*kernel)
}

/// A transform that needs no scaling, where the code has one, and else Lagrange's formula.
fn general(geometry: &Geometry) -> Schedule {
    let (shape, planner) = (geometry.shape, &geometry.planner);
    let [data_points, _] = shape.points();
    let by_transform = schedule(geometry, |builder, data| match shape.matrix() {
        Matrix::Vandermonde => Some(planner.extend(builder, &data, shape.n()).split_off(shape.k())),
        Matrix::Leopard16 if data_points.start == 0 => planner.spread(builder, &data, shape.r()),
        Matrix::Leopard16 => planner.fold(builder, &data, shape.r()),
        _ => None,
    });
    by_transform.unwrap_or_else(|| {
        let shards: Vec<usize> = (0..shape.n()).collect();
        geometry.interpolator(&shards[..shape.k()], &shards[shape.k()..])
    })
}

fn schedule(
    geometry: &Geometry,
    parity: impl FnOnce(&mut Builder<'_>, Vec<Value>) -> Option<Vec<Value>>,
) -> Option<Schedule> {
    let (k, n) = (geometry.shape.k(), geometry.shape.n());
    let mut builder = geometry.planner.builder(n);
    let data = (0..k).map(|shard| builder.input(shard)).collect();
    let parity = parity(&mut builder, data)?;
    Some(builder.finish((k..n).collect(), &parity))
}
