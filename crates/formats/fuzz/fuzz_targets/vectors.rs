//! Any text gives only vectors that keep the rules.

#![no_main]

use cyclotome_formats::vectors::{Len, Reader, Rules};

const DFT: Rules = Rules { field_size: 13, poly: None, len: Len::AtMost(9), has_erasures: false };
const RS: Rules = Rules { field_size: 8, poly: Some(11), len: Len::Exactly(4), has_erasures: true };
const BCH: Rules = Rules { field_size: 2, poly: None, len: Len::Bits(7), has_erasures: false };

libfuzzer_sys::fuzz_target!(|text: &str| {
    for (rules, lens) in [(DFT, 1..=9), (RS, 4..=4), (BCH, 7..=7)] {
        let mut reader = Reader::new(rules);
        _ = text.lines().try_for_each(|line| reader.read(line)).and_then(|()| reader.finish());
        for vector in reader.take_vectors() {
            assert!(lens.contains(&vector.symbols.len()));
            assert!(vector.symbols.iter().all(|&symbol| symbol < rules.field_size));
            assert!(vector.erasures.iter().all(|&position| vector.symbols[position] == 0));
        }
    }
});
