//! A code's calls on many words, whose data is in one slice and whose parity is in another, as a
//! flash page and its spare area are.

use crate::workspace::Memory;
use crate::{Code, Error, Options, Outcome};
use alloc::vec::Vec;

impl Code {
    /// [`Code::encode`] on words whose data lie back to back, as do their parities.
    pub fn encode_batch(&self, data: &[u8], parity: &mut [u8]) -> Result<(), Error> {
        let stride = self.parity_stride(data, parity)?;
        let long = &mut Vec::new();
        for (data, parity) in
            data.chunks_exact(self.data_bytes()).zip(parity.chunks_exact_mut(stride))
        {
            self.encode_checked(data, parity, long);
        }
        Ok(())
    }

    /// Corrects such words, and sets an outcome for each. A word that fails is no error here: it is
    /// left as it was, and the result is the number of such words.
    ///
    /// ```
    /// use cyclotome_bch::{Code, Outcome, Params};
    ///
    /// let code = Code::new(Params::new(0x201b, 4, 4096))?;
    /// let (mut page, mut parity, mut outcomes) = ([7; 4 * 512], [0; 4 * 7], [Outcome::Clean; 4]);
    /// code.encode_batch(&page, &mut parity)?;
    /// page[600] = 0;
    /// assert_eq!(code.decode_batch(&mut page, &mut parity, &mut outcomes)?, 0);
    /// assert_eq!(outcomes[..2], [Outcome::Clean, Outcome::Corrected(3)]);
    /// # Ok::<(), cyclotome_bch::Error>(())
    /// ```
    pub fn decode_batch(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        self.decode_batch_with(data, parity, &Options::new(), outcomes)
    }

    /// [`Code::decode_batch`] with options.
    pub fn decode_batch_with(
        &self,
        data: &mut [u8],
        parity: &mut [u8],
        options: &Options,
        outcomes: &mut [Outcome],
    ) -> Result<usize, Error> {
        let stride = self.parity_stride(data, parity)?;
        let words = data.chunks_exact_mut(self.data_bytes()).zip(parity.chunks_exact_mut(stride));
        if outcomes.len() != words.len() {
            return Err(Error::Outcomes { words: words.len(), outcomes: outcomes.len() });
        }
        let memory = &mut { Memory::EMPTY };
        for ((data, parity), outcome) in words.zip(&mut *outcomes) {
            *outcome = Outcome::of(self.correct(data, parity, options, memory));
        }
        Ok(outcomes.iter().filter(|&&outcome| outcome == Outcome::Failed).count())
    }

    /// The length of each word's parity.
    fn parity_stride(&self, data: &[u8], parity: &[u8]) -> Result<usize, Error> {
        if !data.len().is_multiple_of(self.data_bytes()) {
            return Err(Error::Ragged { found: data.len(), bytes: self.data_bytes() });
        }
        let (words, bytes) = (data.len() / self.data_bytes(), self.parity_bytes());
        let stride = parity.len().checked_div(words).unwrap_or(bytes);
        if stride * words != parity.len() || !self.takes_parity_of(stride) {
            return Err(Error::BatchParity { found: parity.len(), words, bytes });
        }
        Ok(stride)
    }
}
