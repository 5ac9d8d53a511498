//! The CRCs of Greg Cook's catalogue, by name. The crate crc-catalog has their parameters, but no list.

use super::{Crc, CrcError};
use crc_catalog::{Algorithm, Width};
use cyclotome_formats::text::quoted;

macro_rules! entries {
    ($($constant:ident)*) => {
        vec![$(entry(stringify!($constant), &crc_catalog::$constant)),*]
    };
}

/// Other names that the catalogue records, and that are better known than its own.
const ALIASES: &[(&str, &str)] = &[
    ("crc-8", "crc-8/smbus"),
    ("crc-8/maxim", "crc-8/maxim-dow"),
    ("crc-16/autosar", "crc-16/ibm-3740"),
    ("crc-16/ccitt-false", "crc-16/ibm-3740"),
    ("crc-16/x-25", "crc-16/ibm-sdlc"),
    ("crc-32", "crc-32/iso-hdlc"),
    ("crc-32/adccp", "crc-32/iso-hdlc"),
    ("crc-32/castagnoli", "crc-32/iscsi"),
    ("crc-32/posix", "crc-32/cksum"),
    ("crc-32c", "crc-32/iscsi"),
    ("kermit", "crc-16/kermit"),
    ("modbus", "crc-16/modbus"),
    ("pkzip", "crc-32/iso-hdlc"),
    ("x-25", "crc-16/ibm-sdlc"),
    ("xmodem", "crc-16/xmodem"),
];

/// Words that people call a CRC by, for which the nearest spelling is another CRC.
const HINTS: &[(&str, &str)] = &[
    ("ccitt", "crc-16/kermit, crc-16/ibm-3740, crc-16/xmodem"),
    ("crc16ibm", "crc-16/arc, crc-16/ibm-3740, crc-16/ibm-sdlc"),
    ("crc24q", "crc-24/lte-a"),
    ("ethernet", "crc-32/iso-hdlc"),
    ("ieee", "crc-32/iso-hdlc"),
    ("zlib", "crc-32/iso-hdlc"),
];

/// The most names that are offered for one that is a part of them all.
const MOST_OFFERED: usize = 40;

/// No name is near this long, and the distance between two takes the product of their lengths.
const LONGEST_COMPARED: usize = 64;

/// Every entry, with its check value.
pub fn all() -> Vec<(Crc, u128)> {
    entries! {
        CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB
        CRC_6_CDMA2000_A CRC_6_CDMA2000_B CRC_6_DARC CRC_6_G_704 CRC_6_GSM CRC_7_MMC CRC_7_ROHC
        CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A
        CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE CRC_8_MAXIM_DOW
        CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
        CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS
        CRC_12_CDMA2000 CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM
        CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R
        CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS CRC_16_GSM CRC_16_IBM_3740
        CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
        CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A
        CRC_16_OPENSAFETY_B CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF
        CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD
        CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B CRC_24_INTERLAKEN CRC_24_LTE_A
        CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
        CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI
        CRC_32_ISO_HDLC CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER CRC_40_GSM
        CRC_64_ECMA_182 CRC_64_GO_ISO CRC_64_MS CRC_64_NVME CRC_64_REDIS CRC_64_WE CRC_64_XZ
        CRC_82_DARC
    }
}

/// Whether an entry has this generator, with or without its leading term.
pub fn has_poly(width: u32, poly: u128) -> bool {
    let matches =
        |crc: &Crc| crc.width == width && (poly == crc.poly || poly == crc.poly | 1 << width);
    Crc::catalogue().iter().any(matches)
}

/// The entry of that name, in any case and with any punctuation.
pub fn find(name: &str) -> Result<Crc, CrcError> {
    let (entries, typed) = (Crc::catalogue(), letters(name));
    let alias = ALIASES.iter().find(|(alias, _)| letters(alias) == typed);
    let wanted = alias.map_or(typed, |(_, name)| letters(name));
    let entry = entries.iter().find(|crc| crc.name().is_some_and(|name| letters(name) == wanted));
    entry.cloned().ok_or_else(|| {
        let names: Vec<&str> = entries.iter().filter_map(Crc::name).collect();
        CrcError::Unknown { name: quoted(name), nearest: nearest(&wanted, &names) }
    })
}

fn nearest(wanted: &str, names: &[&str]) -> String {
    if let Some((_, hint)) = HINTS.iter().find(|(word, _)| wanted.ends_with(word)) {
        return (*hint).to_owned();
    }
    // A width alone, or a protocol alone, is a part of several names and near none of them.
    let longer: Vec<&str> =
        names.iter().copied().filter(|name| letters(name).contains(wanted)).collect();
    if (1..=MOST_OFFERED).contains(&longer.len()) {
        return longer.join(", ");
    }
    let spellings = names.iter().map(|&name| (name, name)).chain(ALIASES.iter().copied());
    let distance =
        |&(spelling, _): &(&str, &str)| strsim::damerau_levenshtein(&letters(spelling), wanted);
    spellings.min_by_key(distance).map_or(String::new(), |(_, name)| name.to_owned())
}

fn letters(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric()).take(LONGEST_COMPARED);
    kept.map(|c| c.to_ascii_lowercase()).collect()
}

/// `CRC_32_ISO_HDLC` is named crc-32/iso-hdlc.
fn entry<W: Width + Copy + Into<u128>>(constant: &str, algorithm: &Algorithm<W>) -> (Crc, u128) {
    let name = constant.to_ascii_lowercase().replacen('_', "-", 1).replacen('_', "/", 1);
    let crc = Crc {
        name: Some(name.replace('_', "-")),
        width: algorithm.width.into(),
        poly: algorithm.poly.into(),
        init: algorithm.init.into(),
        refin: algorithm.refin,
        refout: algorithm.refout,
        xorout: algorithm.xorout.into(),
    };
    (crc, algorithm.check.into())
}
