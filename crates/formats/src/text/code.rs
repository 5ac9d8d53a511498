//! Code around brackets that changes what they mean. We run no code, so it is refused.

use super::{number, quoted};

/// Refuses `gf([1 2 3], 4)`, whose 4 is no entry.
pub fn check_arguments(line: &str) -> Result<(), String> {
    let Some(call) = line.trim_end_matches([';', '\'']).strip_suffix(')') else { return Ok(()) };
    let Some((_, arguments)) = call.rsplit_once(']') else { return Ok(()) };
    refuse_numbers(arguments)
}

/// Refuses what gives a matrix another shape than its brackets have: MATLAB's `[1 2; 3 4]'`, and
/// Sage's `matrix(GF(2), 2, 2, [1, 0, 0, 1])`.
pub fn check_shape(line: &str) -> Result<(), String> {
    let is_transposed = line.contains("]'") || line.contains("].'");
    if is_transposed && line.matches('\'').count() % 2 == 1 {
        return Err("this `'` transposes the matrix; paste the result instead".to_owned());
    }
    let Some((call, list)) = line.split_once('[') else { return Ok(()) };
    let is_flat = !list.contains('[') && list.contains(']');
    match call.split_once('(') {
        Some((name, arguments)) if is_flat && name.ends_with(char::is_alphabetic) => {
            refuse_numbers(arguments)
        }
        _ => Ok(()),
    }
}

fn refuse_numbers(arguments: &str) -> Result<(), String> {
    match arguments.split(',').map(str::trim).find(|argument| number(argument).is_some()) {
        Some(argument) => Err(format!(
            "the {} outside the brackets may be an entry, a size or a field; \
             leave only the entries",
            quoted(argument)
        )),
        None => Ok(()),
    }
}
