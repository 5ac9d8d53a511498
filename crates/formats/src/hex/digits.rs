//! From the digits of one line to symbols.

use super::{Rules, Symbols};
use crate::text::quoted;

/// Appends the symbols of `text`.
pub fn read(text: &str, rules: &Rules, symbols: &mut Symbols) -> Result<(), String> {
    let is_separator = |c: char| c.is_whitespace() || ",;:-_|\"'`[](){}".contains(c);
    for token in text.split(is_separator).flat_map(|token| token.split("\\x")) {
        match token.strip_prefix("0x").or_else(|| token.strip_prefix("0X")) {
            // As a number, one symbol needs no leading zeros.
            Some(digits) if (1..2 * rules.symbol_bytes).contains(&digits.len()) => {
                read_symbol(digits.as_bytes(), token, rules, symbols)?;
            }
            Some(digits) if !digits.is_empty() => read_run(digits, token, rules, symbols)?,
            _ if token == "??" => read_symbol(b"??", token, rules, symbols)?,
            _ => read_run(token, token, rules, symbols)?,
        }
    }
    Ok(())
}

/// Digits with no separator between them.
fn read_run(digits: &str, token: &str, rules: &Rules, symbols: &mut Symbols) -> Result<(), String> {
    if let Some(other) = digits.chars().find(|&c| !c.is_ascii_hexdigit() && c != '?') {
        return Err(not_a_digit(other, token));
    }
    let (count, width) = (digits.len(), 2 * rules.symbol_bytes);
    if !count.is_multiple_of(width) {
        let how_many = if count % 2 == 1 {
            format!("an odd number of hex digits, {count}")
        } else {
            format!("{count} hex digits")
        };
        let hint = match count {
            _ if !digits.bytes().all(|digit| digit.is_ascii_digit()) => "",
            1 | 3 => "; decimal symbols need --text",
            7 if digits == "0000000" => "; for a dump, use hexdump -C or od -Ax -tx1",
            _ => "",
        };
        return Err(format!(
            "{} has {how_many}, but each symbol takes {width}{hint}",
            quoted(token)
        ));
    }
    digits
        .as_bytes()
        .chunks(width)
        .try_for_each(|digits| read_symbol(digits, token, rules, symbols))
}

fn read_symbol(
    digits: &[u8],
    token: &str,
    rules: &Rules,
    symbols: &mut Symbols,
) -> Result<(), String> {
    if digits.iter().all(|&digit| digit == b'?') {
        if !rules.has_erasures {
            return Err(
                "`??` is an erasure, which only a Reed-Solomon word to decode can have".to_owned()
            );
        }
        symbols.erasures.push(symbols.values.len());
        symbols.values.push(0);
        return Ok(());
    }
    let mut value = 0;
    for digit in digits.iter().map(|&digit| char::from(digit)) {
        value = 16 * value + digit.to_digit(16).ok_or_else(|| not_a_digit(digit, token))?;
    }
    if value >= rules.field_size {
        return Err(format!("the symbol {value:#x} is outside GF(2^{})", rules.field_size.ilog2()));
    }
    symbols.values.push(value as u16);
    Ok(())
}

fn not_a_digit(found: char, token: &str) -> String {
    match found {
        '?' => {
            format!("{} erases part of a symbol; write `?` for each of its digits", quoted(token))
        }
        _ => format!("{} is not hex, as it has {}", quoted(token), quoted(&found.to_string())),
    }
}
