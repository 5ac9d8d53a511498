use super::*;
use crate::testing::{awkward_matrix, seeded};
use proptest::prelude::*;

const MARKET: &str = "%%MatrixMarket matrix coordinate integer general\n";

fn bits(rows: &[&str]) -> BitMatrix {
    BitMatrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i].as_bytes()[j] == b'1')
}

#[test]
fn every_layout_gives_the_same_matrix() {
    for text in [
        "101\n011",
        "1\n2 3\n1 0 1\n0 1 1\n",
        "\u{feff}2 3\r\n1\t0\t1 \r\n\r\n0\t1\t1\r\n",
        "My matrix\n# comment\n1,0,1\n0,1,1",
        "2 3\n[[1. 0. 1.]\n [0. 1. 1.]\n]",
        "1.000e+00 0.000e+00 1.000e+00\n0.000e+00 1.000e+00 1.000e+00",
        "[1 0 1; 0 1 1]",
        "% sparse\n2 3 M\n1 1 1\n1 3 -1\n2 2 1\n2 3 1\n0 0 0\n",
        "2 3 p\n1 1 1\n1 3 1\n2 2 1\n2 3 1\n0 0 0\n",
        "%%MatrixMarket matrix coordinate real general\n% note\n2 3 4\n1 1 1.000\n1 3 -1\n2 2 1e0\n2 3 1",
        "%%MatrixMarket MATRIX Coordinate Pattern General\n2 3 4\n1 1\n1 3\n2 2\n2 3",
        "3 2\n2 2\n1 1 2\n2 2\n1 0\n2 0\n1 2\n1 3\n2 3",
        "#include <stdint.h>\n/* a\n b */ static const uint8_t m[R][C] = { {1u, 0, 0x1}, // c\n{0,\n1, 01,},\n};",
        "int m[2][3] = {1, 0, 1, 0, 1, 1};",
        "int[][] m = {{1, 0, 1}, {0, 1, 1}};",
        "int m[6] =\n{\n1, 0, 1,\n0, 1, 1\n};",
        "Here it is, in 2 rows:\n```text\n1 0 1\n0 1 1\n```\nIt has rank 2.",
        "Out[3]= {{1, 0, 1}, {0, 1, 1}}",
        ">>> import numpy\n>>> M = numpy.array([[1, 0, 1],\n... [0, 1, 1]])",
        "julia> M\n2×3 Matrix{Int64}:\n 1  0  1\n 0  1  1",
        "sage: matrix(GF(2), 2, 3, [[1, 0, 1], [0, 1, 1]])",
        "'[1 0 1]'\n'[0 1 1]'",
        "Sizes:\n1\n2 3\nM =\n101\n011",
        "In [3]: m\nOut[3]:\narray([[1, 0, 1],\n       [0, 1, 1]])",
    ] {
        assert_eq!(parse_matrices(text, None), Ok(vec![bits(&["101", "011"])]), "{text}");
    }
}

#[test]
fn small_matrices_are_told_from_size_lines() {
    for (text, rows) in [
        ("1", &["1"][..]),
        ("1\n0\n1", &["1", "0", "1"]),
        ("1 1", &["11"]),
        ("1 1\n1", &["1"]),
        ("1\n1 1\n1", &["1"]),
        ("1 1\n0 1", &["11", "01"]),
        ("2 2\n1 1\n0 1", &["11", "01"]),
        ("10\n11", &["10", "11"]),
    ] {
        assert_eq!(parse_matrices(text, None), Ok(vec![bits(rows)]), "{text}");
    }
}

#[test]
fn a_file_may_hold_several() {
    let expected = vec![bits(&["10", "11"]), bits(&["111", "010"])];
    for text in [
        "2\n2 2\n1 0\n1 1\n2 3\n1 1 1\n0 1 0",
        "First one\n2 2\n10\n11\nSecond one\n2 3\n111\n010",
        "[[1,0],[1,1]]\n[[1,1,1],\n[0,1,0]\n]",
        "Original:\n10\n11\n\nReduced:\n111\n010",
        "A =\n1 0\n1 1\nB =\n1 1 1\n0 1 0",
        "sage: A\n[1 0]\n[1 1]\nsage: B\n[1 1 1]\n[0 1 0]",
        "```\n10\n11\n```\nand\n~~~c\nchar b[][3] = {1, 1, 1, 0, 1, 0};\n~~~",
        "char a[2][2] = {{1, 0}, {1, 1}};\nchar b[2][3] = {{1, 1, 1}, {0, 1, 0}};",
    ] {
        assert_eq!(parse_matrices(text, None).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn elements_expand_to_their_multiplication_matrices() {
    let gf4 = Gf2m::new(0x7).ok();
    assert_eq!(parse_matrices("2 1", gf4), Ok(vec![bits(&["0110", "1101"])]));
    let aes = Gf2m::new(0x11b).ok();
    let expected = parse_matrices("14 11\n13 16", aes);
    for text in
        ["0x0E 0x0b\n0X0D 0x10", "0e 0b\n0d 10", "2 2\n14 11\n13 16", "1\n2 2\n14 11\n13 16"]
    {
        assert_eq!(parse_matrices(text, aes), expected, "{text}");
    }
    assert!(
        parse_matrices("01 02\n10 01", aes).unwrap_err().to_string().contains("decimal or hex")
    );
    assert!(
        parse_matrices("1 2 3\n1 2 256", aes)
            .unwrap_err()
            .to_string()
            .starts_with("line 2: the entry `256`")
    );
}

#[test]
fn each_layout_keeps_its_own_rules_for_elements() {
    let read = |text: &str| parse_matrices(text, Gf2m::new(0x13).ok());
    for (text, rows) in [
        (&*format!("{MARKET}2 2 2\n1 2 9\n2 1 3"), "[0 9; 3 0]"),
        ("%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n3", "[1 2; 2 3]"),
        ("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n-5", "[0 5; 5 0]"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1", "[1 1; 1 0]"),
        ("char m[1][2] = {{010, 10}};", "[8 10]"),
        // These start as an alist does, but their lists do not fit.
        ("2 2\n2 2\n1 2\n2 1\n1 1", "[2 2; 2 2; 1 2; 2 1; 1 1]"),
    ] {
        assert_eq!(read(text), Ok(read(rows).unwrap()), "{text}");
    }
    assert!(read("1,000 2\n3 4").unwrap_err().to_string().contains("ambiguous"));
}

#[test]
fn a_first_row_of_two_elements_is_not_lost() {
    let rows =
        |text| parse_matrices(text, Gf2m::new(0x13).ok()).map(|found| found[0].row_count() / 4);
    assert_eq!(["1 2\n2 1", "[[1, 2], [3, 4]]", "[\n1 2\n3 4\n]"].map(rows), [Ok(2), Ok(2), Ok(2)]);
    assert_eq!(["[2 2; 1 1; 3 4]", "3 2\n[1 1; 2 2; 3 4]"].map(rows), [Ok(3), Ok(3)]);
    assert!(rows("3 2\n1 1\n2 2\n3 4").unwrap_err().to_string().contains("a row or a size line"));
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, message) in [
        ("# nothing", "line 1: there is no matrix"),
        ("1 0 1\n\n1 0", "line 3: this row has 2 entries, but the row on line 1 has 3"),
        ("1 0 1\n1 2 0", "line 2: the entry `2` is not 0 or 1"),
        ("l 0 1\n1 1 0", "line 1: the entry `l`"),
        ("3 3\n101\n011", "line 1: the size line says 3 rows, but the matrix has 2"),
        ("1 3\n101\n011", "line 3: this row is beyond the 1 of the size on line 1"),
        ("2 4\n101\n011", "line 2: this row has 3 entries, but the size on line 1 has 4"),
        ("2\n1 3\n101", "line 1: the count line says 2 matrices, but the file has 1"),
        ("5000 5000\n", "line 1: the matrix is above 4096 x 4096"),
        (&"1".repeat(5000), "line 1: the matrix is above"),
        (&"0\n".repeat(5000), "line 4097: the matrix is above"),
        ("2 2 M\n3 1 1\n0 0 0", "line 2: this entry is outside the 2 x 2"),
        ("2 2 M\n1 1 1", "line 1: this SMS matrix does not end"),
        ("%%MatrixMarket matrix array complex general", "line 1: MatrixMarket's `array complex`"),
        (&format!("{MARKET}2 2 2\n1 1 1"), "line 2: the size line says 2 entries, but 1"),
        (&format!("{MARKET}2 2 2\n1 1 1\n1 1 1"), "line 4: this entry is given twice"),
        (&format!("{MARKET}2 2 1\n1 1 0.5"), "line 3: the entry `0.5`"),
        (&format!("{MARKET}9999 2 0"), "line 2: the matrix is above"),
        ("3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n2 3\n1 3", "line 8: this alist's lists"),
        ("3 2\n2 2\n1 1 2\n2 2\n1\n2\n1 2\n1 3", "line 1: this alist ends"),
        ("uint64_t mds[] = {\n0x1,\n0x1\n};", "line 1: this array has 1 dimension,"),
        ("int m[2][3] = {{1, 0, 1},\n{1, 0}};", "line 2: this row has 2 entries"),
        ("int m[3][1] = {{1}, {0}};", "line 1: this 3 x 1 array has 2 entries"),
        ("int m[1][2] = {{1 0}};", "line 1: expected `}`"),
        ("1 1 1\nint m[1][2] = {{0, 1}};", "line 2: "),
        ("M = [1 0 1; 0 1 1]'", "line 1: this `'` transposes"),
        (">> M = [1 0; 0 1];\n>> M(1,1) = 0", "line 2: `M(1,1) = 0` may change"),
        ("M = matrix(GF(2), 2, 2, [1, 0, 0, 1])", "line 1: the `2` outside the brackets"),
        ("M = gf([1 0; 0 1], 1);", "line 1: the `1` outside the brackets"),
        ("1 0\n```\n0 1\n```", "line 1: these numbers are outside"),
        ("Columns 1 through 2:\n1 0\nColumn 3:\n1", "line 1: MATLAB or Octave has cut"),
    ] {
        let error = parse_matrices(text, None).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn market(matrix: &BitMatrix) -> String {
    let (rows, columns) = (matrix.row_count(), matrix.column_count());
    let ones =
        (0..rows).flat_map(|i| matrix.ones(i).map(move |j| format!("{} {} 1", i + 1, j + 1)));
    let ones: Vec<String> = ones.collect();
    format!("{MARKET}{rows} {columns} {}\n{}", ones.len(), ones.join("\n"))
}

fn market_array(matrix: &BitMatrix) -> String {
    let (rows, columns) = (matrix.row_count(), matrix.column_count());
    let entries = (0..columns).flat_map(|j| (0..rows).map(move |i| u8::from(matrix.get(i, j))));
    format!("%%MatrixMarket matrix array real general\n{rows} {columns}\n{}", joined(entries, "\n"))
}

fn alist(matrix: &BitMatrix) -> String {
    let sides = [matrix.transposed(), matrix.clone()];
    let weights = |side: &BitMatrix| -> Vec<usize> {
        (0..side.row_count()).map(|i| side.ones(i).count()).collect()
    };
    let mut lines = vec![
        joined(sides.iter().map(BitMatrix::row_count), " "),
        joined(sides.iter().filter_map(|side| weights(side).into_iter().max()), " "),
    ];
    lines.extend(sides.iter().map(|side| joined(weights(side), " ")));
    for side in &sides {
        lines.extend((0..side.row_count()).map(|i| joined(side.ones(i).map(|j| j + 1), " ")));
    }
    lines.join("\n")
}

fn c_array(matrix: &BitMatrix) -> String {
    let (rows, columns) = (matrix.row_count(), matrix.column_count());
    let row =
        |i| format!("{{{}}},\n", joined((0..columns).map(|j| u8::from(matrix.get(i, j))), ", "));
    format!("uint8_t m[{rows}][{columns}] = {{\n{}}};", joined((0..rows).map(row), ""))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn printed_matrices_are_read_back(
        rows in 1..9usize, columns in 3..9usize, header in 0..3usize, separator in "( |\t|,|;|, )?", seed: u64,
    ) {
        let matrix = awkward_matrix(rows, columns, seed);
        let mut text = ["", "{size}\n", "1\n{size}\n"][header].replace("{size}", &format!("{rows} {columns}"));
        for row in 0..rows {
            let cells: Vec<_> = (0..columns).map(|column| u8::from(matrix.get(row, column)).to_string()).collect();
            text += &(cells.join(&separator) + "\n");
        }
        prop_assert_eq!(parse_matrices(&text, None), Ok(vec![matrix]));
    }

    #[test]
    fn every_tools_file_is_read_back(rows in 1..9usize, columns in 3..9usize, seed: u64) {
        let matrix = awkward_matrix(rows, columns, seed);
        for text in [market(&matrix), market_array(&matrix), alist(&matrix), c_array(&matrix)] {
            let fenced = format!("The matrix:\n```\n{text}\n```");
            prop_assert_eq!(parse_matrices(&text, None), Ok(vec![matrix.clone()]), "{}", text);
            prop_assert_eq!(parse_matrices(&fenced, None), Ok(vec![matrix.clone()]));
        }
    }

    /// These layouts say how much they hold, so no missing line can go unseen.
    #[test]
    fn a_file_that_lost_a_line_is_never_another_matrix(
        rows in 3..9usize, columns in 3..9usize, seed: u64, lost: prop::sample::Index,
    ) {
        let matrix = awkward_matrix(rows, columns, seed);
        for text in [market(&matrix), market_array(&matrix), alist(&matrix), c_array(&matrix)] {
            let mut lines: Vec<&str> = text.lines().collect();
            lines.remove(1 + lost.index(lines.len() - 1));
            if let Ok(found) = parse_matrices(&lines.join("\n"), None) {
                prop_assert_eq!(found, vec![matrix.clone()], "{}", text);
            }
        }
    }

    #[test]
    fn any_text_gives_matrices_or_a_line_number(
        text in prop_oneof![".*", "([0-3 ]{0,5}[\\[\\],;M.aé=(#]{0,2}\n?){0,8}"], degree in 1..4u32,
    ) {
        match parse_matrices(&text, Gf2m::with_degree(degree).ok()) {
            Ok(matrices) => prop_assert!(matrices.iter().all(|m| m.row_count() * m.column_count() > 0)),
            Err(error) => prop_assert!((1..=text.len() + 1).contains(&error.line())),
        }
    }
}
