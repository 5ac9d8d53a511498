//! NIST's MatrixMarket files, known by their banner:
//!
//! ```text
//! %%MatrixMarket matrix coordinate|array integer|real|pattern general|symmetric|skew-symmetric
//! ```

use super::{Field, Matrix, Size};
use crate::text::{Lines, ParseError, counted, quoted, without_comment};

/// The number and the text of the banner, if it is among the comments at the top.
pub(super) fn banner(lines: Lines<'_>) -> Option<(usize, &str)> {
    let mut comments = lines.take_while(|(_, line)| without_comment(line).is_empty());
    comments.find(|(_, line)| is_banner(line))
}

fn is_banner(line: &str) -> bool {
    let mut words = line.trim_start_matches('%').split_whitespace();
    let mut is_next = |word: &str| words.next().is_some_and(|next| next.eq_ignore_ascii_case(word));
    line.starts_with("%%MatrixMarket") || is_next("MatrixMarket") && is_next("matrix")
}

pub(super) fn read(
    (banner_line, banner): (usize, &str),
    lines: Lines<'_>,
    field: Field,
) -> Result<Matrix, ParseError> {
    let kind = Kind::parse(banner).map_err(ParseError::at(banner_line))?;
    let mut lines = lines.significant();
    let no_size = || ParseError::new(banner_line, "no size line follows this banner");
    let (size, count) = kind.size(lines.next().ok_or_else(no_size)?, field)?;

    // An array goes down each column, and a symmetric one has only the lower triangle.
    let mut array_order = (0..size.columns)
        .flat_map(|column| (kind.top_row(column)..size.rows).map(move |row| (row, column)));
    let count = count.unwrap_or_else(|| array_order.clone().count());
    let mut matrix = Matrix::zero(size);
    let mut read_entry = |line: &str| {
        let ((row, column), value) = match (kind.layout, &words(line)[..]) {
            (Layout::Array, &[value]) => {
                (array_order.next().ok_or("this entry is beyond the matrix")?, value)
            }
            (Layout::Coordinate, &[row, column, value]) => (size.position(row, column)?, value),
            (Layout::Pattern, &[row, column]) => (size.position(row, column)?, "1"),
            _ => return Err(format!("by the banner, a line is `{}`", kind.layout.line())),
        };
        let element = field.element(value, magnitude(value))?;
        matrix.set_once(row, column, element)?;
        if kind.symmetry != Symmetry::General && row != column {
            matrix.set_once(column, row, element)?;
        }
        Ok(())
    };
    let mut found = 0;
    for (number, line) in lines {
        read_entry(line).map_err(ParseError::at(number))?;
        found += 1;
    }
    if found != count {
        let message = format!("the size line says {}, but {found} follow", counted(count, "entry"));
        return Err(ParseError::new(size.line, message));
    }
    Ok(matrix)
}

#[derive(Clone, Copy)]
struct Kind {
    layout: Layout,
    symmetry: Symmetry,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Array,
    Coordinate,
    /// Coordinates of ones.
    Pattern,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    /// In characteristic 2 this is symmetric, with a zero diagonal.
    Skew,
}

impl Layout {
    fn line(self) -> &'static str {
        match self {
            Self::Array => "value",
            Self::Coordinate => "row column value",
            Self::Pattern => "row column",
        }
    }
}

impl Kind {
    fn parse(banner: &str) -> Result<Self, String> {
        let banner = banner.trim_start_matches('%').to_ascii_lowercase();
        let [_, "matrix", format, values, symmetry] = words(&banner)[..] else {
            return Err(
                "a banner is like `%%MatrixMarket matrix coordinate integer general`".into()
            );
        };
        let unsupported = |kind: &str| format!("MatrixMarket's {} is not supported", quoted(kind));
        let layout = match (format, values) {
            ("coordinate", "pattern") => Layout::Pattern,
            ("coordinate", "integer" | "unsigned-integer" | "real" | "double") => {
                Layout::Coordinate
            }
            ("array", "integer" | "unsigned-integer" | "real" | "double") => Layout::Array,
            _ => return Err(unsupported(&format!("{format} {values}"))),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(unsupported(symmetry)),
        };
        Ok(Self { layout, symmetry })
    }

    /// The size, and the number of entries if the line gives it.
    fn size(
        self,
        (line, text): (usize, &str),
        field: Field,
    ) -> Result<(Size, Option<usize>), ParseError> {
        let refused = |message: &str| Err(ParseError::new(line, message));
        let numbers: Option<Vec<usize>> =
            words(text).iter().map(|word| word.parse().ok()).collect();
        let (rows, columns, count) = match (self.layout, numbers.as_deref()) {
            (Layout::Array, Some(&[rows, columns])) => (rows, columns, None),
            (Layout::Array, _) => return refused("the size line is `rows columns`"),
            (_, Some(&[rows, columns, count])) => (rows, columns, Some(count)),
            _ => return refused("the size line is `rows columns entries`"),
        };
        if self.symmetry != Symmetry::General && rows != columns {
            return refused("the banner says that the matrix is symmetric, but it is not square");
        }
        Ok((Size { line, rows, columns }.checked(field)?, count))
    }

    /// The first row that an array lists in `column`.
    fn top_row(self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

/// No line has more than five words, so a sixth is enough to refuse it.
fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().take(6).collect()
}

/// In characteristic 2, an element is its own negative.
fn magnitude(value: &str) -> Option<u64> {
    let magnitude = value.parse::<f64>().ok()?.abs();
    (magnitude.fract() == 0.0).then_some(magnitude as u64)
}
