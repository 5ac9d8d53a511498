//! Types and tables, as C writes them.

use cyclotome_field::Gf2m;
use std::fmt::LowerHex;

pub fn symbol_type(field: Gf2m) -> &'static str {
    if field.degree() <= 8 { "uint8_t" } else { "uint16_t" }
}

/// An initialiser that begins at `column`, with that many items to a line.
pub fn braced_lines(items: &[String], per_line: usize, column: usize) -> String {
    let lines: Vec<String> = items.chunks(per_line).map(|line| line.join(", ")).collect();
    format!("{{{}}}", lines.join(&format!(",\n {}", " ".repeat(column))))
}

/// An initialiser of numbers, within an array.
pub fn braced<T: LowerHex>(numbers: &[T]) -> String {
    braced_lines(&hex(numbers), 16, 4)
}

/// The lines of an array of numbers.
pub fn rows<T: LowerHex>(numbers: &[T]) -> String {
    hex(numbers).chunks(12).map(|line| format!("    {},\n", line.join(", "))).collect()
}

fn hex<T: LowerHex>(numbers: &[T]) -> Vec<String> {
    numbers.iter().map(|number| format!("{number:#x}")).collect()
}
