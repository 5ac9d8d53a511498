//! Any text gives an error with a line, or matrices within the limits and the field.

#![no_main]

use cyclotome_formats::{MAX_SIDE, matrix};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for degree in [1, 8] {
        let outcome = matrix::read(text, degree, |found| {
            let sides = 1..=MAX_SIDE / degree as usize;
            assert!(sides.contains(&found.rows) && sides.contains(&found.columns));
            let last_row = (0..found.columns).map(|column| found.get(found.rows - 1, column));
            assert!(last_row.max() < Some(1 << degree));
        });
        if let Err(error) = outcome {
            assert!((1..=text.len() + 1).contains(&error.line()));
        }
    }
});
