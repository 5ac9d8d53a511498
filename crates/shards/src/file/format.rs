//! Version 1 of a shard file: a header, and then a block of each stripe with its checksum.

use alloc::{vec, vec::Vec};
use cyclotome_codes::shards::{Matrix, Shape};
use std::io::{self, BufRead, BufReader, Read};
use twox_hash::{XxHash3_64, XxHash3_128};

pub const MAGIC: &[u8; 8] = b"CYCSHARD";
pub const VERSION: u32 = 1;
pub const HEADER_LEN: usize = 56;
pub const CHECKSUM_LEN: usize = 8;

/// A block is the greatest power of two within both of these.
const LONGEST_BLOCK: usize = 1 << 16;
const LONGEST_STRIPE: usize = 1 << 24;

/// What tells one file from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identity {
    /// Its bytes.
    pub len: u64,
    /// XXH3's 128 bits.
    pub hash: u128,
}

impl Identity {
    /// Reads a file to its end.
    pub fn of(file: impl Read) -> io::Result<Self> {
        let mut file = BufReader::with_capacity(LONGEST_BLOCK, file);
        let (mut hasher, mut len) = (XxHash3_128::new(), 0);
        loop {
            let bytes = file.fill_buf()?;
            if bytes.is_empty() {
                return Ok(Self { len, hash: hasher.finish_128() });
            }
            hasher.write(bytes);
            let count = bytes.len();
            len += count as u64;
            file.consume(count);
        }
    }
}

/// All that the shards of one split have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set {
    /// The code.
    pub shape: Shape,
    /// The file.
    pub file: Identity,
}

/// One stripe of a set.
#[derive(Clone, Copy)]
pub struct Stripe {
    pub number: u64,
    /// The bytes that it has of the file.
    pub data_len: usize,
    pub block_len: usize,
}

impl Set {
    /// The stripes. The last has the shortest even blocks that hold the rest of the file.
    pub(super) fn stripes(self) -> impl Iterator<Item = Stripe> {
        let longest = LONGEST_BLOCK.min(LONGEST_STRIPE / self.shape.n().next_power_of_two());
        let whole = (self.shape.k() * longest) as u64;
        (0..self.file.len.div_ceil(whole)).map(move |number| {
            let data_len = whole.min(self.file.len - number * whole) as usize;
            let block_len = data_len.div_ceil(self.shape.k()).next_multiple_of(2);
            Stripe { number, data_len, block_len }
        })
    }

    /// Memory for each shard's longest block, with its checksum.
    pub(super) fn records(self) -> Vec<Vec<u8>> {
        let longest = self.stripes().next().map_or(0, |stripe| stripe.block_len);
        vec![vec![0; longest + CHECKSUM_LEN]; self.shape.n()]
    }
}

impl Stripe {
    /// Its blocks, among [`Set::records`].
    pub fn blocks(self, records: &mut [Vec<u8>]) -> Vec<&mut [u8]> {
        records.iter_mut().map(|record| &mut record[..self.block_len]).collect()
    }

    /// The bytes of the file at the front of a data shard's block. Zeros follow them.
    pub fn data_in(self, shard: usize) -> usize {
        self.block_len.min(self.data_len.saturating_sub(shard * self.block_len))
    }
}

#[derive(Clone, Copy)]
pub struct Header {
    pub set: Set,
    pub index: usize,
}

pub enum HeaderError {
    Damaged,
    Version(u32),
}

impl Header {
    pub fn bytes(self) -> Vec<u8> {
        let mut bytes = self.fields();
        bytes.extend(XxHash3_64::oneshot(&bytes).to_le_bytes());
        bytes
    }

    /// Reads some bytes that start with the magic number.
    pub fn parse(bytes: &[u8; HEADER_LEN]) -> Result<Self, HeaderError> {
        let (fields, checksum) = bytes.split_at(HEADER_LEN - CHECKSUM_LEN);
        let mut rest = &fields[MAGIC.len()..];
        let [version, k, r, index] = [(); 4].map(|()| u32::from_le_bytes(take(&mut rest)));
        // Another version may have its checksum elsewhere.
        if version != VERSION {
            return Err(HeaderError::Version(version));
        }
        if XxHash3_64::oneshot(fields).to_le_bytes() != checksum {
            return Err(HeaderError::Damaged);
        }
        let len = u64::from_le_bytes(take(&mut rest));
        let file = Identity { len, hash: u128::from_le_bytes(take(&mut rest)) };
        let [k, r, index] = [k, r, index].map(|number| number as usize);
        match Shape::new(k, r, Matrix::for_counts(k, r)) {
            Ok(shape) if index < shape.n() => Ok(Self { set: Set { shape, file }, index }),
            _ => Err(HeaderError::Damaged),
        }
    }

    /// The checksum of this shard's block of a stripe. Its seed ties it to the file, the code, the
    /// shard and the stripe, so a block from anywhere else is wrong here.
    pub fn checksum(self, stripe: Stripe, block: &[u8]) -> [u8; CHECKSUM_LEN] {
        let seed = XxHash3_64::oneshot(&self.fields()).wrapping_add(stripe.number);
        XxHash3_64::oneshot_with_seed(seed, block).to_le_bytes()
    }

    fn fields(self) -> Vec<u8> {
        let Set { shape, file } = self.set;
        let numbers = [VERSION, shape.k() as u32, shape.r() as u32, self.index as u32];
        let numbers = numbers.map(u32::to_le_bytes);
        [MAGIC, numbers.as_flattened(), &file.len.to_le_bytes(), &file.hash.to_le_bytes()].concat()
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> [u8; N] {
    let (field, rest) = bytes.split_first_chunk().expect("the header has every field");
    *bytes = rest;
    *field
}
