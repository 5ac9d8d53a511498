//! The part of a stream that is still needed. Places in it are counted in bits from the stream's start.

use crate::error::Error;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub struct Window {
    /// The bytes before it, which are whole symbols.
    dropped: u64,
    bytes: Vec<u8>,
    /// A flag for each symbol, once any were given.
    mask: Option<Vec<bool>>,
    symbol_bytes: usize,
}

impl Window {
    pub fn new(symbol_bytes: usize) -> Self {
        Self { dropped: 0, bytes: Vec::new(), mask: None, symbol_bytes }
    }

    /// `mask` has a flag for each symbol that `bytes` completes.
    pub fn extend(&mut self, bytes: &[u8], mask: Option<&[bool]>) -> Result<(), Error> {
        let before = self.bytes.len() / self.symbol_bytes;
        let after = (self.bytes.len() + bytes.len()) / self.symbol_bytes;
        if let Some(mask) = mask {
            if mask.len() != after - before {
                return Err(Error::Mask { flags: mask.len(), symbols: after - before });
            }
            let flags = self.mask.get_or_insert_default();
            flags.resize(before, false);
            flags.extend_from_slice(mask);
        } else if let Some(flags) = &mut self.mask {
            flags.resize(after, false);
        }
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    /// Lets go of the symbols before `place`. They stay until they are half of it, so that a byte is
    /// moved about once, however small the pieces are.
    pub fn release(&mut self, place: u64) {
        let symbols = self.index(place.min(self.end())) / self.symbol_bytes;
        let bytes = symbols * self.symbol_bytes;
        if 2 * bytes >= self.bytes.len() {
            self.bytes.drain(..bytes);
            self.mask.iter_mut().for_each(|flags| drop(flags.drain(..symbols)));
            self.dropped += bytes as u64;
        }
    }

    /// The place after its last bit.
    pub fn end(&self) -> u64 {
        8 * (self.dropped + self.bytes.len() as u64)
    }

    /// Its bytes, from the one that holds `place` on.
    pub fn bytes_from(&self, place: u64) -> &[u8] {
        &self.bytes[self.index(place)..]
    }

    pub fn has_mask(&self) -> bool {
        self.mask.is_some()
    }

    /// Its flags from `place` on, if it has any and a symbol starts there.
    pub fn mask_from(&self, place: u64) -> Option<&[bool]> {
        let is_aligned = place.is_multiple_of(8 * self.symbol_bytes as u64);
        let flags = self.mask.as_ref().filter(|_| is_aligned)?;
        Some(&flags[self.index(place) / self.symbol_bytes..])
    }

    /// Appends `len` bytes from `place` on to `target`.
    pub fn read(&self, place: u64, len: usize, is_inverted: bool, target: &mut Vec<u8>) {
        let (bytes, shift) = (self.bytes_from(place), place % 8);
        let flips = if is_inverted { 0xff } else { 0 };
        if shift == 0 && !is_inverted {
            target.extend_from_slice(&bytes[..len]);
        } else if shift == 0 {
            target.extend(bytes[..len].iter().map(|byte| byte ^ flips));
        } else {
            let pairs = bytes[..len].iter().zip(&bytes[1..=len]);
            target.extend(pairs.map(|(high, low)| (high << shift | low >> (8 - shift)) ^ flips));
        }
    }

    fn index(&self, place: u64) -> usize {
        (place / 8 - self.dropped) as usize
    }
}
