//! The codes of standards.
//!
//! A barcode's sizes depend on its version, so its preset has none: use [`Params::with_sizes`].

use crate::params::CCSDS_POLY;
use crate::{Basis, Order, Params};

/// CCSDS telemetry, correcting 16 errors, in the conventional basis.
pub const CCSDS_255_223_CONVENTIONAL: Params = Params::new(CCSDS_POLY, 112, 255, 223).with_prim(11);
/// CCSDS telemetry, correcting 16 errors, in the standard's dual basis.
pub const CCSDS_255_223_DUAL: Params = CCSDS_255_223_CONVENTIONAL.with_basis(Basis::CcsdsDual);
/// CCSDS telemetry, correcting 8 errors, in the conventional basis.
pub const CCSDS_255_239_CONVENTIONAL: Params = Params::new(CCSDS_POLY, 120, 255, 239).with_prim(11);
/// CCSDS telemetry, correcting 8 errors, in the standard's dual basis.
pub const CCSDS_255_239_DUAL: Params = CCSDS_255_239_CONVENTIONAL.with_basis(Basis::CcsdsDual);
/// The outer code of DVB-S, DVB-C and DVB-T.
pub const DVB: Params = G709.shortened(188);
/// ATSC terrestrial television.
pub const ATSC: Params = Params::new(0x11d, 0, 207, 187);
/// DAB+ audio superframes.
pub const DAB_PLUS: Params = Params::new(0x11d, 0, 120, 110);
/// ITU-T G.709 optical transport.
pub const G709: Params = Params::new(0x11d, 0, 255, 239);
/// Ethernet's KR4 code.
pub const KR4: Params = Params::new(0x409, 0, 528, 514);
/// Ethernet's KP4 code.
pub const KP4: Params = Params::new(0x409, 0, 544, 514);
/// The JT65 weak-signal mode.
pub const JT65: Params = Params::new(0x43, 3, 63, 12).with_order(Order::LowFirst);
/// QR and Micro QR codes.
pub const QR: Params = Params::new(0x11d, 0, 0, 0);
/// Data Matrix ECC 200.
pub const DATA_MATRIX: Params = Params::new(0x12d, 1, 0, 0);
/// An Aztec code's mode message.
pub const AZTEC_4: Params = Params::new(0x13, 1, 0, 0);
/// Aztec codes with 6-bit codewords.
pub const AZTEC_6: Params = Params::new(0x43, 1, 0, 0);
/// Aztec codes with 8-bit codewords.
pub const AZTEC_8: Params = DATA_MATRIX;
/// Aztec codes with 10-bit codewords.
pub const AZTEC_10: Params = Params::new(0x409, 1, 0, 0);
/// Aztec codes with 12-bit codewords.
pub const AZTEC_12: Params = Params::new(0x1069, 1, 0, 0);

/// Every preset, with its name on the command line.
pub const ALL: &[(&str, Params)] = &[
    ("ccsds-255-223-dual", CCSDS_255_223_DUAL),
    ("ccsds-255-223-conventional", CCSDS_255_223_CONVENTIONAL),
    ("ccsds-255-239-dual", CCSDS_255_239_DUAL),
    ("ccsds-255-239-conventional", CCSDS_255_239_CONVENTIONAL),
    ("dvb", DVB),
    ("atsc", ATSC),
    ("dab-plus", DAB_PLUS),
    ("g709", G709),
    ("kr4", KR4),
    ("kp4", KP4),
    ("jt65", JT65),
    ("qr", QR),
    ("data-matrix", DATA_MATRIX),
    ("aztec-4", AZTEC_4),
    ("aztec-6", AZTEC_6),
    ("aztec-8", AZTEC_8),
    ("aztec-10", AZTEC_10),
    ("aztec-12", AZTEC_12),
];

/// The preset of a name in [`ALL`].
#[doc(hidden)]
pub fn named(name: &str) -> Option<Params> {
    ALL.iter().find(|preset| preset.0 == name).map(|preset| preset.1)
}

/// Why a preset cannot take some sizes.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResizeError {
    /// It is a barcode's, and has none of its own.
    NeedsBoth,
    /// A word of n symbols would be all parity.
    NoMessage { n: usize, parity: usize },
}

/// A preset with other sizes. One of them alone shortens it, and keeps its parity.
#[doc(hidden)]
pub fn resized(preset: Params, n: Option<usize>, k: Option<usize>) -> Result<Params, ResizeError> {
    let parity = preset.parity();
    match (n, k) {
        (Some(n), Some(k)) => Ok(preset.with_sizes(n, k)),
        _ if preset.n == 0 => Err(ResizeError::NeedsBoth),
        (Some(n), None) if n <= parity => Err(ResizeError::NoMessage { n, parity }),
        (Some(n), None) => Ok(preset.shortened(n - parity)),
        (None, k) => Ok(preset.shortened(k.unwrap_or(preset.k))),
    }
}

#[test]
fn every_preset_is_a_code() {
    for (name, params) in ALL {
        let sized = if params.n == 0 { params.with_sizes(7, 2) } else { *params };
        assert!(sized.check().is_ok(), "{name}");
    }
}
