//! The numbers of this crate that were chosen, and are not derived.

use cyclotome_simd::Backend;

/// The longest shards on which a generated kernel beats the general path.
///
/// A kernel works on all its rows at once. Once many of them outgrow the second-level cache, shuffles
/// leave a CPU no room to fetch ahead: 32+32 shards of 64 KB then take a quarter longer on AVX2, and those
/// of 16 KB about as long. The benchmark times only the path that this chooses.
pub fn longest_for_kernel(backend: Backend, shards: usize) -> usize {
    if backend.has_affine_map() || shards <= 32 { usize::MAX } else { (512 << 10) / shards }
}
