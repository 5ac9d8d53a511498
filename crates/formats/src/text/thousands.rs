//! Commas that may group thousands, and so may not part numbers.

use super::quoted;

/// Refuses a line that reads well in both ways, such as `1,000 2,000`.
pub fn check(line: &str) -> Result<(), String> {
    if !line.contains(',') {
        return Ok(());
    }
    let mut rows = line.split(['[', ']', '{', '}', '(', ')', ';']);
    match rows.find_map(grouped_number) {
        Some(number) => Err(format!(
            "{} is ambiguous: its comma may group thousands or part two numbers; \
             remove it, or put a space after it",
            quoted(number)
        )),
        None => Ok(()),
    }
}

/// A number of `row` whose commas may group thousands.
fn grouped_number(row: &str) -> Option<&str> {
    let words = row.split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '|'));
    let words = words.map(|word| word.trim_matches(',')).filter(|word| !word.is_empty());
    let mut with_commas = words.clone().filter(|word| word.contains(','));
    let first = with_commas.next().filter(|first| is_grouped(first))?;
    if !with_commas.all(is_grouped) {
        return None;
    }
    // `100,200` alone is a line of CSV. So is `100,020`, padded to one width, but not `1,020`.
    let has_other_separators = words.count() > 1;
    let is_unevenly_padded = first.contains(",0") && first.find(',') != Some(3);
    (has_other_separators || is_unevenly_padded).then_some(first)
}

fn is_grouped(word: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = word.trim_start_matches('-').split(',');
    let head = groups.next().unwrap_or_default();
    let is_head = (1..=3).contains(&head.len()) && is_digits(head) && !head.starts_with('0');
    is_head && groups.all(|group| group.len() == 3 && is_digits(group))
}

#[cfg(test)]
mod tests {
    use super::check;

    #[test]
    fn only_a_comma_that_reads_both_ways_is_refused() {
        for line in
            ["1,000 2,000", "5 1,234", "1,234, 2,345", "\"1,234\",\"5\"", "[1,000]", "-1,000"]
        {
            assert!(check(line).unwrap_err().contains("ambiguous"), "{line}");
        }
        for line in [
            "100,200",
            "1,234,567",
            "001,002",
            "100,020",
            "1, 000",
            "[[1,200], [3,400]]",
            "1,2 3,400",
        ] {
            assert_eq!(check(line), Ok(()), "{line}");
        }
    }
}
