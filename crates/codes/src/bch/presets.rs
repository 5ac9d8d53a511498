//! The BCH codes of standards. They are bare: a standard may add a parity bit or a mask.

use super::params::Params;

const NORMAL: u32 = 0x1002d;
const SHORT: u32 = 0x402b;

/// A POCSAG pager's word, before its even parity bit.
pub const POCSAG: Params = Params::new(0x25, 2, 21);
/// P25's network identifier, before its last bit.
pub const P25_NID: Params = Params::new(0x43, 11, 16);
/// A QR code's format word, before its mask.
pub const QR_FORMAT: Params = Params::new(0x13, 3, 5);
/// The outer code of DVB-S2's normal frame at rate 1/4.
pub const DVB_S2_NORMAL_1_4: Params = Params::new(NORMAL, 12, 16008);
/// The outer code of DVB-S2's normal frame at rate 1/3.
pub const DVB_S2_NORMAL_1_3: Params = Params::new(NORMAL, 12, 21408);
/// The outer code of DVB-S2's normal frame at rate 2/5.
pub const DVB_S2_NORMAL_2_5: Params = Params::new(NORMAL, 12, 25728);
/// The outer code of DVB-S2's normal frame at rate 1/2.
pub const DVB_S2_NORMAL_1_2: Params = Params::new(NORMAL, 12, 32208);
/// The outer code of DVB-S2's normal frame at rate 3/5.
pub const DVB_S2_NORMAL_3_5: Params = Params::new(NORMAL, 12, 38688);
/// The outer code of DVB-S2's normal frame at rate 2/3.
pub const DVB_S2_NORMAL_2_3: Params = Params::new(NORMAL, 10, 43040);
/// The outer code of DVB-S2's normal frame at rate 3/4.
pub const DVB_S2_NORMAL_3_4: Params = Params::new(NORMAL, 12, 48408);
/// The outer code of DVB-S2's normal frame at rate 4/5.
pub const DVB_S2_NORMAL_4_5: Params = Params::new(NORMAL, 12, 51648);
/// The outer code of DVB-S2's normal frame at rate 5/6.
pub const DVB_S2_NORMAL_5_6: Params = Params::new(NORMAL, 10, 53840);
/// The outer code of DVB-S2's normal frame at rate 8/9.
pub const DVB_S2_NORMAL_8_9: Params = Params::new(NORMAL, 8, 57472);
/// The outer code of DVB-S2's normal frame at rate 9/10.
pub const DVB_S2_NORMAL_9_10: Params = Params::new(NORMAL, 8, 58192);
/// The outer code of DVB-S2's short frame at rate 1/4.
pub const DVB_S2_SHORT_1_4: Params = Params::new(SHORT, 12, 3072);
/// The outer code of DVB-S2's short frame at rate 1/3.
pub const DVB_S2_SHORT_1_3: Params = Params::new(SHORT, 12, 5232);
/// The outer code of DVB-S2's short frame at rate 2/5.
pub const DVB_S2_SHORT_2_5: Params = Params::new(SHORT, 12, 6312);
/// The outer code of DVB-S2's short frame at rate 1/2.
pub const DVB_S2_SHORT_1_2: Params = Params::new(SHORT, 12, 7032);
/// The outer code of DVB-S2's short frame at rate 3/5.
pub const DVB_S2_SHORT_3_5: Params = Params::new(SHORT, 12, 9552);
/// The outer code of DVB-S2's short frame at rate 2/3.
pub const DVB_S2_SHORT_2_3: Params = Params::new(SHORT, 12, 10632);
/// The outer code of DVB-S2's short frame at rate 3/4.
pub const DVB_S2_SHORT_3_4: Params = Params::new(SHORT, 12, 11712);
/// The outer code of DVB-S2's short frame at rate 4/5.
pub const DVB_S2_SHORT_4_5: Params = Params::new(SHORT, 12, 12432);
/// The outer code of DVB-S2's short frame at rate 5/6.
pub const DVB_S2_SHORT_5_6: Params = Params::new(SHORT, 12, 13152);
/// The outer code of DVB-S2's short frame at rate 8/9.
pub const DVB_S2_SHORT_8_9: Params = Params::new(SHORT, 12, 14232);

/// Every preset, with its name on the command line.
pub const ALL: &[(&str, Params)] = &[
    ("pocsag", POCSAG),
    ("p25-nid", P25_NID),
    ("qr-format", QR_FORMAT),
    ("dvb-s2-normal-1/4", DVB_S2_NORMAL_1_4),
    ("dvb-s2-normal-1/3", DVB_S2_NORMAL_1_3),
    ("dvb-s2-normal-2/5", DVB_S2_NORMAL_2_5),
    ("dvb-s2-normal-1/2", DVB_S2_NORMAL_1_2),
    ("dvb-s2-normal-3/5", DVB_S2_NORMAL_3_5),
    ("dvb-s2-normal-2/3", DVB_S2_NORMAL_2_3),
    ("dvb-s2-normal-3/4", DVB_S2_NORMAL_3_4),
    ("dvb-s2-normal-4/5", DVB_S2_NORMAL_4_5),
    ("dvb-s2-normal-5/6", DVB_S2_NORMAL_5_6),
    ("dvb-s2-normal-8/9", DVB_S2_NORMAL_8_9),
    ("dvb-s2-normal-9/10", DVB_S2_NORMAL_9_10),
    ("dvb-s2-short-1/4", DVB_S2_SHORT_1_4),
    ("dvb-s2-short-1/3", DVB_S2_SHORT_1_3),
    ("dvb-s2-short-2/5", DVB_S2_SHORT_2_5),
    ("dvb-s2-short-1/2", DVB_S2_SHORT_1_2),
    ("dvb-s2-short-3/5", DVB_S2_SHORT_3_5),
    ("dvb-s2-short-2/3", DVB_S2_SHORT_2_3),
    ("dvb-s2-short-3/4", DVB_S2_SHORT_3_4),
    ("dvb-s2-short-4/5", DVB_S2_SHORT_4_5),
    ("dvb-s2-short-5/6", DVB_S2_SHORT_5_6),
    ("dvb-s2-short-8/9", DVB_S2_SHORT_8_9),
];

/// The preset of a name in [`ALL`].
#[doc(hidden)]
pub fn named(name: &str) -> Option<Params> {
    ALL.iter().find(|preset| preset.0 == name).map(|preset| preset.1)
}
