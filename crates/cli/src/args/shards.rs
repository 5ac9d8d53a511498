//! The option that names a code on shards.

use cyclotome_codegen::Matrix;
use cyclotome_formats::text;

/// The matrix of `--shards K+R`.
pub fn shard_matrix(counts: &str) -> Result<Matrix, String> {
    let count = |side: &str| usize::try_from(text::number(side.trim())?).ok();
    let read = || {
        let (k, r) = counts.split_once('+')?;
        Some([count(k)?, count(r)?])
    };
    let [k, r] = read().ok_or("write the data and parity shards as K+R, such as 10+4")?;
    Matrix::for_shards(k, r).map_err(|error| error.to_string())
}
