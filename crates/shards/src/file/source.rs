//! One shard file as it is read, and what is wrong with it.

use super::format::{CHECKSUM_LEN, HEADER_LEN, Header, HeaderError, MAGIC, Set, Stripe};
use alloc::vec::Vec;
use std::io::{self, Read};

/// Why all or part of a shard file is left out.
#[derive(Debug)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Fault {
    Unreadable(io::Error),
    NotAShard,
    TruncatedHeader,
    DamagedHeader,
    /// Its format's version is one that this release does not read.
    Version(u32),
    /// It belongs to another set, which may be of the chosen file, and may have k shards of its own.
    Foreign {
        set: Set,
        is_same_file: bool,
        is_enough: bool,
    },
    /// The file of this number is the same shard. Its blocks serve only where that one's do not.
    Repeats(usize),
    /// So many blocks do not match their checksums. Blocks are numbered from 0.
    Damaged {
        blocks: u64,
        first: u64,
    },
    /// It ends within this block.
    Truncated {
        block: u64,
    },
    /// It has bytes after its last block.
    Overlong,
}

pub struct Source<R> {
    /// It is there for as long as blocks can be read.
    reader: Option<R>,
    pub header: Option<Header>,
    pub faults: Vec<Fault>,
}

impl<R: Read> Source<R> {
    /// Reads its header.
    pub fn open(mut reader: R) -> Self {
        match read_header(&mut reader) {
            Ok(header) => Self { reader: Some(reader), header: Some(header), faults: Vec::new() },
            Err(fault) => Self { reader: None, header: None, faults: Vec::from([fault]) },
        }
    }

    /// Whether more blocks can be read.
    pub fn is_open(&self) -> bool {
        self.reader.is_some()
    }

    /// Reads no more of it.
    pub fn leave_out(&mut self, fault: Fault) {
        self.reader = None;
        self.faults.push(fault);
    }

    /// Reads its next block to the front of `record`, and returns its index if that is good.
    pub fn read_block(&mut self, stripe: Stripe, record: &mut [u8]) -> Option<usize> {
        let (reader, header) = (self.reader.as_mut()?, self.header?);
        let record = &mut record[..stripe.block_len + CHECKSUM_LEN];
        if let Err(error) = reader.read_exact(record) {
            self.leave_out(match error.kind() {
                io::ErrorKind::UnexpectedEof => Fault::Truncated { block: stripe.number },
                _ => Fault::Unreadable(error),
            });
            return None;
        }
        let (block, checksum) = record.split_at(stripe.block_len);
        if header.checksum(stripe, block) == checksum {
            return Some(header.index);
        }
        match self.faults.last_mut() {
            Some(Fault::Damaged { blocks, .. }) => *blocks += 1,
            _ => self.faults.push(Fault::Damaged { blocks: 1, first: stripe.number }),
        }
        None
    }

    /// Checks that it ends after its last block.
    pub fn close(&mut self) {
        if self.reader.take().is_some_and(|mut reader| reader.read_exact(&mut [0]).is_ok()) {
            self.faults.push(Fault::Overlong);
        }
    }

    /// Whether every block that was asked for was good.
    pub fn is_sound(&self) -> bool {
        self.faults.iter().all(|fault| matches!(fault, Fault::Repeats(_) | Fault::Overlong))
    }
}

/// Whether a file starts with a good header.
pub fn is_shard(mut file: impl Read) -> bool {
    read_header(&mut file).is_ok()
}

fn read_header(reader: &mut impl Read) -> Result<Header, Fault> {
    let mut bytes = Vec::new();
    reader.take(HEADER_LEN as u64).read_to_end(&mut bytes).map_err(Fault::Unreadable)?;
    if bytes.iter().zip(MAGIC).any(|(byte, magic)| byte != magic) {
        return Err(Fault::NotAShard);
    }
    Header::parse(bytes.first_chunk().ok_or(Fault::TruncatedHeader)?).map_err(|error| match error {
        HeaderError::Damaged => Fault::DamagedHeader,
        HeaderError::Version(version) => Fault::Version(version),
    })
}
