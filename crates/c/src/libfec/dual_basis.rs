//! libfec's two tables between the bases. Its programs use them, and we do not.

#![allow(non_upper_case_globals, reason = "the names are libfec's")]

use cyclotome::rs::Basis;

/// libfec's: the dual-basis symbol for each conventional one.
#[unsafe(no_mangle)]
pub static mut Taltab: [u8; 256] = TO_DUAL;

/// libfec's: the conventional symbol for each in the dual basis.
#[unsafe(no_mangle)]
pub static mut Tal1tab: [u8; 256] = inverse(&TO_DUAL);

const TO_DUAL: [u8; 256] = {
    let mut table = [0; 256];
    let mut element = 0;
    while element < 256 {
        table[element] = Basis::ccsds_dual_symbol(element as u8);
        element += 1;
    }
    table
};

const fn inverse(table: &[u8; 256]) -> [u8; 256] {
    let mut inverse = [0; 256];
    let mut at = 0;
    while at < 256 {
        inverse[table[at] as usize] = at as u8;
        at += 1;
    }
    inverse
}
