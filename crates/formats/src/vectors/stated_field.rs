//! The field that MATLAB and galois print with a vector, which may not be the one that was asked for.
//!
//! ```text
//! x = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)
//! GF([1, 2, 3], order=2^3)
//! ```

use super::Rules;
use crate::text::prime_power;

/// Whether `line` is MATLAB's.
pub(super) fn is_banner(line: &str) -> bool {
    line.starts_with(char::is_alphabetic) && line.contains("GF(") && line.contains(") array.")
}

/// How the field that `line` states differs from that of `rules`, if it does.
pub(super) fn mismatch(line: &str, rules: &Rules) -> Option<String> {
    if !line.ends_with([')', '.']) {
        return None;
    }
    let opening = if is_banner(line) { "GF(" } else { "order=" };
    let (size, _) = line.split_once(opening)?.1.split_once(')')?;
    let (p, m) = prime_power(size)?;
    let (stated, asked) = (p.checked_pow(m)?, rules.field_size);
    if stated != asked {
        return Some(format!("this says that the field has {stated} elements, not {asked}"));
    }
    let stated: u128 = line.strip_suffix(" decimal)")?.rsplit_once('(')?.1.parse().ok()?;
    let asked = rules.poly.filter(|&asked| asked != stated)?;
    Some(format!("this says that the polynomial is {stated}, not {asked}; give --poly {stated}"))
}
