//! From a file to its shards.

use super::format::{CHECKSUM_LEN, Header, Set};
use crate::Shards;
use std::io::{self, BufReader, Read};
use twox_hash::XxHash3_128;

/// Why the shards are not whole.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the messages say it all")]
pub enum SplitError {
    #[error(transparent)]
    Read(io::Error),
    #[error("it changed while it was being split")]
    Changed,
}

/// Reads the file of `set`, and gives each shard's bytes in order to `write`, with that shard's index.
pub fn split<E: From<SplitError>>(
    set: Set,
    file: impl Read,
    mut write: impl FnMut(usize, &[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let code = Shards::of(set.shape);
    let (mut file, mut hasher) = (BufReader::new(file), XxHash3_128::new());
    for index in 0..set.shape.n() {
        write(index, &Header { set, index }.bytes())?;
    }

    let mut records = set.records();
    for stripe in set.stripes() {
        let mut blocks = stripe.blocks(&mut records);
        let (data, parity) = blocks.split_at_mut(code.k());
        for (shard, block) in data.iter_mut().enumerate() {
            let (bytes, padding) = block.split_at_mut(stripe.data_in(shard));
            file.read_exact(bytes).map_err(|error| match error.kind() {
                io::ErrorKind::UnexpectedEof => SplitError::Changed,
                _ => SplitError::Read(error),
            })?;
            hasher.write(bytes);
            padding.fill(0);
        }
        code.encode(data, parity).expect("the blocks are the code's");

        for (index, record) in records.iter_mut().enumerate() {
            let record = &mut record[..stripe.block_len + CHECKSUM_LEN];
            let (block, checksum) = record.split_at_mut(stripe.block_len);
            checksum.copy_from_slice(&Header { set, index }.checksum(stripe, block));
            write(index, record)?;
        }
    }
    let has_grown = file.read(&mut [0]).map_err(SplitError::Read)? > 0;
    if has_grown || hasher.finish_128() != set.file.hash {
        return Err(SplitError::Changed.into());
    }
    Ok(())
}
