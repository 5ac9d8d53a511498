//! The integer types that hold elements.

use crate::{Error, Field};

mod sealed {
    pub trait Sealed: Copy + Into<u64> {}
}

/// `u8`, `u16`, `u32` or `u64`: whichever holds the field.
pub trait Symbol: sealed::Sealed {
    #[doc(hidden)]
    fn truncate(element: u64) -> Self;
}

macro_rules! symbols {
    ($($type:ty)*) => {$(
        impl sealed::Sealed for $type {}

        impl Symbol for $type {
            #[inline]
            fn truncate(element: u64) -> Self {
                element as $type
            }
        }
    )*};
}

symbols!(u8 u16 u32 u64);

impl Field {
    /// Checks that the type holds every element, and that each symbol is one.
    #[doc(hidden)]
    pub fn check_symbols<S: Symbol>(&self, symbols: &[S]) -> Result<(), Error> {
        let size = self.size();
        if S::truncate(size - 1).into() != size - 1 {
            return Err(Error::SymbolType { size, bits: 8 * size_of::<S>() });
        }
        // With no early exit, this runs on vectors.
        let greatest = symbols.iter().fold(S::truncate(0), |most, &symbol| {
            if symbol.into() > most.into() { symbol } else { most }
        });
        if greatest.into() < size {
            return Ok(());
        }
        let outside = symbols
            .iter()
            .map(|&symbol| symbol.into())
            .enumerate()
            .find(|&(_, symbol)| symbol >= size);
        outside.map_or(Ok(()), |(position, symbol)| Err(Error::Symbol { position, symbol, size }))
    }
}

pub fn widen<S: Symbol>(symbols: &[S]) -> Vec<u64> {
    symbols.iter().map(|&symbol| symbol.into()).collect()
}

pub fn narrow<S: Symbol>(elements: &[u64], symbols: &mut [S]) {
    symbols.iter_mut().zip(elements).for_each(|(symbol, &element)| *symbol = S::truncate(element));
}
