//! A code, and its calls on one word.

use crate::division::Divider;
use crate::generator::Generator;
use crate::syndromes::Syndromes;
use crate::tuning::INLINE_WORDS;
use crate::workspace::{Memory, Workspace};
use crate::{Error, Options, Params, Report, bits};
use alloc::vec::Vec;
use core::fmt;
use cyclotome_field::{Gf2m, Logarithms, Representation};
use cyclotome_locator::{Uncorrectable, binary};
use cyclotome_simd::Backend;

/// An encoder and decoder for one code. It is `Send + Sync`, and works through `&self`.
///
/// A word is its data and its parity, each packed into bytes. The bits that fill out the last byte of
/// each are *spare*: they are ignored, and a decoder leaves them as they are.
///
/// A word is decoded if and only if a codeword is within t bits of it. On any error the caller's bytes
/// are left as they were.
pub struct Code {
    params: Params,
    parity_bits: usize,
    backend: Backend,
    divider: Divider,
    syndromes: Syndromes,
    locator: binary::Decoder,
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Code").field(&self.params).finish()
    }
}

impl Clone for Code {
    /// It builds the tables again.
    fn clone(&self) -> Self {
        Self::build(self.params, self.parity_bits, self.backend)
    }
}

impl Code {
    /// Checks the parameters and builds the tables.
    pub fn new(params: Params) -> Result<Self, Error> {
        Self::on(params, Backend::active())
    }

    /// [`Code::new`] on a chosen back end. The portable one is the plain codec.
    #[doc(hidden)]
    pub fn on(params: Params, backend: Backend) -> Result<Self, Error> {
        Ok(Self::build(params, params.parity_bits()?, backend))
    }

    fn build(params: Params, parity_bits: usize, backend: Backend) -> Self {
        let Params { poly, t, data_bits, .. } = params;
        let logs = Logarithms::of(&Representation::polynomial_basis(Gf2m::constant(poly)));
        Self {
            params,
            parity_bits,
            backend,
            divider: Divider::new(&params, &Generator::new(&logs, t, parity_bits), backend),
            syndromes: Syndromes::new(&logs, t, parity_bits, backend),
            locator: binary::Decoder::new(logs, t, data_bits + parity_bits, backend),
        }
    }

    /// The code with `data_bits` of data, and as much parity.
    pub fn shortened(&self, data_bits: usize) -> Result<Self, Error> {
        Self::on(self.params.shortened(data_bits), self.backend)
    }

    /// Its parameters.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// n.
    pub fn word_bits(&self) -> usize {
        self.params.data_bits + self.parity_bits
    }

    /// `n - k`, which is the degree of the generator. It is `m * t` at most.
    pub fn parity_bits(&self) -> usize {
        self.parity_bits
    }

    /// The length of a word's data.
    pub fn data_bytes(&self) -> usize {
        self.params.data_bits.div_ceil(8)
    }

    /// The length of a word's parity. Linux keeps `m * t` bits, which can take more bytes, and every
    /// call accepts that length too.
    pub fn parity_bytes(&self) -> usize {
        self.parity_bits.div_ceil(8)
    }

    /// That length of Linux's.
    #[doc(hidden)]
    pub fn linux_parity_bytes(&self) -> usize {
        (self.params.poly.ilog2() as usize * self.params.t).div_ceil(8)
    }

    /// Sets the parity, with zeros for its spare bits.
    pub fn encode(&self, data: &[u8], parity: &mut [u8]) -> Result<(), Error> {
        self.check_word(data, parity)?;
        self.encode_checked(data, parity, &mut Vec::new());
        Ok(())
    }

    /// Corrects a word in place.
    pub fn decode(&self, data: &mut [u8], parity: &mut [u8]) -> Result<Report, Error> {
        self.check_word(data, parity)?;
        let memory = &mut { Memory::EMPTY };
        let degrees = self.correct(data, parity, &Options::new(), memory);
        Ok(Report { errors: degrees.map_err(|Uncorrectable| Error::Uncorrectable)?.len() })
    }

    /// [`Code::decode`] with options. It leaves [`Workspace::positions`], and allocates nothing once
    /// the workspace has met t errors.
    ///
    /// ```
    /// use cyclotome_bch::{Code, Options, Workspace, presets};
    ///
    /// let code = Code::new(presets::P25_NID)?;
    /// let (mut data, mut parity, mut workspace) = ([0, 1], [0; 6], Workspace::new());
    /// code.decode_with(&mut data, &mut parity, &Options::new().max_errors(3), &mut workspace)?;
    /// assert!(workspace.positions().eq([15]));
    /// # Ok::<(), cyclotome_bch::Error>(())
    /// ```
    pub fn decode_with(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        options: &Options,
        workspace: &mut Workspace,
    ) -> Result<Report, Error> {
        let Workspace { memory, positions } = workspace;
        positions.clear();
        self.check_word(data, parity)?;
        let degrees = self.correct(data, parity, options, memory);
        let degrees = degrees.map_err(|Uncorrectable| Error::Uncorrectable)?;
        list_positions(self.word_bits(), degrees, positions);
        Ok(Report { errors: degrees.len() })
    }

    #[inline]
    pub(crate) fn encode_checked(&self, data: &[u8], parity: &mut [u8], long: &mut Vec<u64>) {
        let inline = &mut [0; INLINE_WORDS];
        let remainder = self.remainder(data, inline, long);
        bits::write_parity(self.params.bit_order, remainder, parity);
    }

    /// Returns the degrees of the bits that it changed.
    #[inline]
    pub(crate) fn correct<'a>(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        options: &Options,
        memory: &'a mut Memory,
    ) -> Result<&'a [u16], Uncorrectable> {
        let Params { data_bits, bit_order, .. } = self.params;
        let degrees = self.locate(data, parity, options, memory)?;
        for position in positions(self.word_bits(), degrees) {
            match position.checked_sub(data_bits) {
                None => bits::flip(bit_order, data, position),
                Some(within_parity) => bits::flip(bit_order, parity, within_parity),
            }
        }
        Ok(degrees)
    }

    /// The degrees of the wrong bits, in any order.
    #[inline]
    pub(crate) fn locate<'a>(
        &self,
        data: &[u8],
        parity: &[u8],
        options: &Options,
        memory: &'a mut Memory,
    ) -> Result<&'a [u16], Uncorrectable> {
        let inline = &mut [0; INLINE_WORDS];
        let remainder = self.remainder(data, inline, &mut memory.remainder);
        bits::add_parity(self.params.bit_order, parity, self.parity_bits, remainder);
        if remainder.iter().all(|&word| word == 0) {
            return Ok(&[]);
        }
        let radius = options.max_errors.unwrap_or(usize::MAX);
        self.locator.solve(radius, &mut memory.of_locator, |syndromes| {
            self.syndromes.run(self.locator.logs(), remainder, syndromes);
        })
    }

    /// Whether a word's parity can have this length.
    pub(crate) fn takes_parity_of(&self, bytes: usize) -> bool {
        bytes == self.parity_bytes() || bytes == self.linux_parity_bytes()
    }

    /// The data's remainder. It is made in `inline`, which is zeros, or in `long` if it does not fit.
    #[inline]
    fn remainder<'a>(
        &self,
        data: &[u8],
        inline: &'a mut [u64],
        long: &'a mut Vec<u64>,
    ) -> &'a mut [u64] {
        let len = self.parity_bits.div_ceil(64);
        let remainder = inline.get_mut(..len).unwrap_or_else(|| {
            long.clear();
            long.resize(len, 0);
            long
        });
        self.divider.divide(data, remainder);
        remainder
    }

    #[inline]
    fn check_word(&self, data: &[u8], parity: &[u8]) -> Result<(), Error> {
        if data.len() != self.data_bytes() {
            return Err(Error::DataLength { found: data.len(), bits: self.params.data_bits });
        }
        if !self.takes_parity_of(parity.len()) {
            return Err(Error::ParityLength { found: parity.len(), bits: self.parity_bits });
        }
        Ok(())
    }
}

/// Where some degrees are in a word of n bits. The first bit has the highest.
pub fn positions(n: usize, degrees: &[u16]) -> impl Iterator<Item = usize> {
    degrees.iter().map(move |&degree| n - 1 - usize::from(degree))
}

/// Appends those, ascending.
pub fn list_positions(n: usize, degrees: &[u16], list: &mut Vec<usize>) {
    list.extend(positions(n, degrees));
    list.sort_unstable();
}
