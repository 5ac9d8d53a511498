use super::*;
use crate::testing::{awkward_matrix, seeded};
use proptest::prelude::*;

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
        ("3 3\n101\n011", "line 1: the size line says 3 rows, but there are 2"),
        ("1 3\n101\n011", "line 3: this row is beyond the 1 of the size on line 1"),
        ("2 4\n101\n011", "line 2: this row has 3 entries, but the size on line 1 has 4"),
        ("2\n1 3\n101", "line 1: the count line says 2 matrices, but the file has 1"),
        ("5000 5000\n", "line 1: the matrix is above 4096 x 4096"),
        (&"1".repeat(5000), "line 1: the matrix is above"),
        (&"0\n".repeat(5000), "line 4097: the matrix is above"),
        ("2 2 M\n3 1 1\n0 0 0", "line 2: this entry is outside the 2 x 2"),
        ("2 2 M\n1 1 1", "line 1: this SMS matrix does not end"),
    ] {
        let error = parse_matrices(text, None).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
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
    fn any_text_gives_matrices_or_a_line_number(
        text in prop_oneof![".*", "([0-3 ]{0,5}[\\[\\],;M.aé=(#]{0,2}\n?){0,8}"], degree in 1..4u32,
    ) {
        match parse_matrices(&text, Gf2m::with_degree(degree).ok()) {
            Ok(matrices) => prop_assert!(matrices.iter().all(|m| m.row_count() * m.column_count() > 0)),
            Err(error) => prop_assert!((1..=text.len() + 1).contains(&error.line())),
        }
    }
}
