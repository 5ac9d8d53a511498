//! A CRC's line of parameters, as the catalogue prints it.

use super::{Crc, CrcError, catalogue, reversed};
use cyclotome_formats::text::{Polynomial, quoted, wide_number};
use std::collections::BTreeMap;

/// The last two say nothing that the others do not, and are not read.
const KEYS: [&str; 9] =
    ["width", "poly", "init", "refin", "refout", "xorout", "check", "residue", "name"];

pub fn read(line: &str) -> Result<Crc, CrcError> {
    let line = Line::new(line)?;
    let width = line.width()?;
    let poly = line.poly(width)?;

    // The two differ in only one CRC of the catalogue, so either stands for both.
    let (refin, refout) = (line.flag("refin")?, line.flag("refout")?);
    let crc = Crc {
        name: None,
        width,
        poly,
        init: fitted("init", width, line.number("init")?.unwrap_or(0))?,
        refin: refin.or(refout).unwrap_or(false),
        refout: refout.or(refin).unwrap_or(false),
        xorout: fitted("xorout", width, line.number("xorout")?.unwrap_or(0))?,
    };
    line.number("check")?.map_or(Ok(()), |stated| check(&crc, stated))?;
    Ok(crc)
}

fn fitted(key: &'static str, width: u32, value: u128) -> Result<u128, CrcError> {
    match value.checked_shr(width) {
        Some(1..) => Err(CrcError::TooWide { key, value, width }),
        _ => Ok(value),
    }
}

fn check(crc: &Crc, stated: u128) -> Result<(), CrcError> {
    let found = crc.of(Crc::CHECK_MESSAGE);
    if found == stated {
        return Ok(());
    }
    let mirrored = Crc { poly: reversed(crc.poly, crc.width), ..crc.clone() };
    if mirrored.of(Crc::CHECK_MESSAGE) == stated {
        return Err(CrcError::Reversed { poly: crc.poly, reversed: mirrored.poly });
    }
    Err(CrcError::Check { stated, found })
}

/// The text of each parameter.
struct Line(BTreeMap<&'static str, String>);

impl Line {
    fn new(line: &str) -> Result<Self, CrcError> {
        // Only a name is in quotes, and it may hold spaces.
        let mut joined: String = line.split('"').step_by(2).collect::<Vec<_>>().join("_");
        for sign in ["=", "+"] {
            joined = joined.split(sign).map(str::trim).collect::<Vec<_>>().join(sign);
        }
        let pairs = joined.split(|c: char| c.is_whitespace() || c == ',');
        let mut values = BTreeMap::new();
        for pair in pairs.filter(|pair| !pair.is_empty()) {
            let known = pair.split_once('=').and_then(|(key, value)| {
                Some((KEYS.into_iter().find(|known| known.eq_ignore_ascii_case(key))?, value))
            });
            let (key, value) = known.ok_or_else(|| CrcError::Key(quoted(pair)))?;
            if values.insert(key, value.to_owned()).is_some() {
                return Err(CrcError::Repeated(key));
            }
        }
        Ok(Self(values))
    }

    fn width(&self) -> Result<u32, CrcError> {
        let read = |text: &str| text.parse().ok().filter(|width| (1..=u128::BITS).contains(width));
        self.value("width", "from 1 to 128", read)?.ok_or(CrcError::Missing("width"))
    }

    fn poly(&self, width: u32) -> Result<u128, CrcError> {
        let read =
            |text: &str| text.parse::<Polynomial>().ok()?.integer(2).ok().filter(|&poly| poly > 0);
        let poly = self.value("poly", "a polynomial, as 0x1021 or x^16+x^12+x^5+1", read)?;
        let mut poly = poly.ok_or(CrcError::Missing("poly"))?;

        // Standards print a polynomial in hex with no 0x, and often with its leading term.
        let is_known = |poly: u128| catalogue::has_poly(width, poly);
        if let Ok(hex) = u128::from_str_radix(&self.0["poly"], 16)
            && is_known(hex)
            && !is_known(poly)
        {
            return Err(CrcError::Decimal { decimal: poly, hex });
        }
        if poly.checked_shr(width) == Some(1) {
            poly ^= 1 << width;
        }

        let reversed = reversed(fitted("poly", width, poly)?, width);
        match (poly & 1, reversed & 1) {
            (1, _) => Ok(poly),
            (_, 1) => Err(CrcError::Reversed { poly, reversed }),
            _ => Err(CrcError::Even(poly)),
        }
    }

    fn number(&self, key: &'static str) -> Result<Option<u128>, CrcError> {
        self.value(key, "a number of up to 128 bits, in decimal or 0x hex", wide_number)
    }

    fn flag(&self, key: &'static str) -> Result<Option<bool>, CrcError> {
        self.value(key, "true or false", |text| text.to_ascii_lowercase().parse().ok())
    }

    fn value<T>(
        &self,
        key: &'static str,
        expected: &'static str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, CrcError> {
        let read = |text: &String| {
            read(text).ok_or_else(|| CrcError::Value { key, expected, found: quoted(text) })
        };
        self.0.get(key).map(read).transpose()
    }
}
