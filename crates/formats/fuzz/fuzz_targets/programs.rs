//! Any text gives an error with a line, or circuits that our own format holds unchanged.

#![no_main]

use cyclotome_circuit::slp;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let programs = match slp::parse(text) {
        Ok(programs) => programs,
        Err(error) => return assert!((1..=text.len() + 1).contains(&error.line())),
    };
    for program in programs {
        let (inputs, outputs) = (0..3, 0..program.output_count());
        let Ok(circuit) = program.circuit(inputs.clone(), outputs.clone()) else { continue };
        let again = slp::parse(&slp::write_network(&circuit)).expect("we read what we write");
        assert_eq!(again[0].circuit(inputs, outputs), Ok(circuit));
    }
});
