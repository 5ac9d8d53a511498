//! Gathers cells into vectors.
//!
//! Where the text gives the length, rows of one symbol are held back. If every row is like that,
//! they are a column, which is one vector.

use super::{Doubt, Len, Rules, Vector};
use crate::text::{counted, entry, quoted};

pub(super) struct Collector {
    pub vectors: Vec<Vector>,
    pub warnings: Vec<String>,
    rules: Rules,
    row: Vector,
    /// The rows so far, until one has more than one symbol.
    column: Option<Vector>,
    has_symbols: bool,
    doubts: Vec<Doubt>,
}

impl Collector {
    pub fn new(rules: Rules) -> Self {
        Self {
            vectors: Vec::new(),
            warnings: Vec::new(),
            rules,
            row: Vector::default(),
            column: Some(Vector::default()),
            has_symbols: false,
            doubts: Vec::new(),
        }
    }

    pub fn has_symbols(&self) -> bool {
        self.has_symbols
    }

    pub fn warn(&mut self, doubt: Doubt, message: String) {
        if !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
            self.warnings.push(message);
        }
    }

    pub fn cell(&mut self, cell: &str, line: usize) -> Result<(), String> {
        check_room(&self.row, self.rules.len)?;
        self.has_symbols = true;
        if let Len::Bits(_) = self.rules.len {
            return self.bits(cell);
        }
        if cell == "?" && self.rules.has_erasures {
            self.row.erasures.push(self.row.symbols.len());
            self.row.symbols.push(0);
            return Ok(());
        }
        self.row.symbols.push(symbol(cell, &self.rules)?);
        if let [b'0', b'0'..=b'9', ..] = cell.as_bytes()
            && !self.doubts.contains(&Doubt::MayBeHex)
        {
            let cell = quoted(cell);
            let message = format!("line {line}: {cell} is read as decimal; if it is hex, add 0x");
            self.warn(Doubt::MayBeHex, message);
        }
        Ok(())
    }

    /// A run of bits, as a program may write it, or one that NumPy printed as a float.
    fn bits(&mut self, cell: &str) -> Result<(), String> {
        if let Some(bit @ (0 | 1)) = entry(cell).filter(|_| cell.contains(['.', '+'])) {
            self.row.symbols.push(bit);
            return Ok(());
        }
        for digit in cell.strip_prefix("0b").unwrap_or(cell).bytes().filter(|&it| it != b'_') {
            if !matches!(digit, b'0' | b'1') {
                let is_hex = cell.trim_start_matches("0x").bytes().all(|it| it.is_ascii_hexdigit());
                let hint = match cell {
                    "..." => "; NumPy left some out, so print the array's .tolist()",
                    _ if is_hex && cell.len() > 1 => "; hex needs --hex",
                    _ => "",
                };
                return Err(format!("{} is not 0s and 1s{hint}", quoted(cell)));
            }
            check_room(&self.row, self.rules.len)?;
            self.row.symbols.push((digit - b'0').into());
        }
        Ok(())
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), String> {
        let row = Vector { line, ..std::mem::take(&mut self.row) };
        match (self.rules.len, &row.symbols[..], &mut self.column) {
            (Len::Exactly(len) | Len::Bits(len), symbols, _) if symbols.len() < len => {
                let found = counted(symbols.len(), noun(self.rules.len));
                return Err(format!("the line has {found}, but must have {len}"));
            }
            (Len::Exactly(_) | Len::Bits(_), ..) => {}
            (Len::AtMost(_), &[symbol], Some(column)) => {
                check_room(column, self.rules.len)?;
                column.symbols.push(symbol);
                column.line = line;
                return Ok(());
            }
            (Len::AtMost(_), [_], None) => self.warn_of_lone_symbol(line),
            (Len::AtMost(_), ..) => self.give_up_column(),
        }
        self.vectors.push(row);
        Ok(())
    }

    /// Ends a table. If it was a column, that is a vector, and either way another may follow.
    pub fn end_column(&mut self) {
        let column = self.column.replace(Vector::default());
        self.vectors.extend(column.filter(|column| !column.symbols.is_empty()));
    }

    /// The rows that were held back are vectors of their own after all.
    fn give_up_column(&mut self) {
        let Some(Vector { line, symbols, .. }) = self.column.take() else { return };
        if !symbols.is_empty() {
            self.warn_of_lone_symbol(line);
        }
        let alone = |symbol: u64| Vector { line, symbols: vec![symbol], erasures: Vec::new() };
        self.vectors.extend(symbols.into_iter().map(alone));
    }

    fn warn_of_lone_symbol(&mut self, line: usize) {
        let message = format!(
            "line {line}: one symbol among longer lines is a vector by itself, not part of a column"
        );
        self.warn(Doubt::LoneSymbol, message);
    }
}

fn check_room(vector: &Vector, len: Len) -> Result<(), String> {
    let (Len::Exactly(most) | Len::AtMost(most) | Len::Bits(most)) = len;
    if vector.symbols.len() == most {
        return Err(format!("the vector has more than {}", counted(most, noun(len))));
    }
    Ok(())
}

fn noun(len: Len) -> &'static str {
    if let Len::Bits(_) = len { "bit" } else { "symbol" }
}

fn symbol(cell: &str, rules: &Rules) -> Result<u64, String> {
    let size = rules.field_size;
    let unsigned = cell.strip_prefix(['-', '\u{2212}']);
    let Some(magnitude) = entry(unsigned.unwrap_or(cell)) else {
        let cell = quoted(cell);
        return Err(format!("{cell} is not a symbol; write whole numbers, in decimal or with 0x"));
    };
    if unsigned.is_some() && rules.poly.is_some() {
        return Err(format!("{} has a sign, which only a prime field's symbols may", quoted(cell)));
    }
    if magnitude >= size {
        let sign = if unsigned.is_some() { "-" } else { "" };
        return Err(format!(
            "the symbol {sign}{magnitude} is outside the field, which has {size} elements"
        ));
    }
    Ok(if unsigned.is_some() { (size - magnitude) % size } else { magnitude })
}
