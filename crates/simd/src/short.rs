//! Copies of less than a vector. A call to `memcpy` in a hot loop would spill every vector register.

/// Copies the first and the last bytes as integers. Were they arrays, the compiler would merge the
/// copies of different sizes into one call.
macro_rules! copy_ends {
    ($integer:ty, $source:expr, $target:expr) => {{
        let first = <$integer>::from_ne_bytes(*$source.first_chunk().unwrap());
        let last = <$integer>::from_ne_bytes(*$source.last_chunk().unwrap());
        *$target.first_chunk_mut().unwrap() = first.to_ne_bytes();
        *$target.last_chunk_mut().unwrap() = last.to_ne_bytes();
    }};
}

/// Copies up to 32 bytes between slices of one length, as two pieces that may overlap.
#[inline(always)]
pub fn copy_short(source: &[u8], target: &mut [u8]) {
    assert!(source.len() == target.len() && source.len() <= 32);
    match source.len() {
        16.. => copy_ends!(u128, source, target),
        8.. => copy_ends!(u64, source, target),
        4.. => copy_ends!(u32, source, target),
        2.. => copy_ends!(u16, source, target),
        1 => target[0] = source[0],
        0 => {}
    }
}
