//! Multiplication of one symbol by a constant, through tables that the compiler fills.

use cyclotome_field::Gf2m;

/// A constant of a field of up to 8 bits.
pub struct Scalar8([u8; 256]);

impl Scalar8 {
    /// Tabulates `constant`.
    pub const fn new(field: Gf2m, constant: u16) -> Self {
        let wide = field.multiplier(constant).images_of_byte(0);
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = wide[byte] as u8;
            byte += 1;
        }
        Self(table)
    }

    /// The product with `symbol`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times(&self, symbol: u8) -> u8 {
        self.0[symbol as usize]
    }
}

/// A constant of a field of 9 to 16 bits.
pub struct Scalar16([[u16; 256]; 2]);

impl Scalar16 {
    /// Tabulates `constant`.
    pub const fn new(field: Gf2m, constant: u16) -> Self {
        let multiplier = field.multiplier(constant);
        Self([multiplier.images_of_byte(0), multiplier.images_of_byte(1)])
    }

    /// The product with `symbol`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times(&self, symbol: u16) -> u16 {
        self.0[0][(symbol & 0xff) as usize] ^ self.0[1][(symbol >> 8) as usize]
    }
}
