//! The wording of hints and summaries.

use crate::Shell;

#[test]
fn no_hint_leads_to_another_computation() {
    let shell = Shell::new();
    for (command, asked, other) in [
        ("rs encode --poly 0x11b --fcr 0 -n 9 -k 5", "0x11b", "0x11d"),
        ("rs encode --poly 929 --fcr 1 -n 9 -k 5", "GF(929)", "0x211"),
        ("rs encode --poly 257 --fcr 1 -n 9 -k 5", "GF(257)", "0x11d"),
        ("rs encode --poly 0x13 --fcr 1 --prim 3 -n 6 -k 3", "order 5", "would"),
        ("dft --field 8380417 --root 1753 <(seq -s ' ' 256)", "1753", "6644104"),
        ("gen --len 5 --root 2", "order 15", "0x8"),
    ] {
        let said = shell.exits(2, &format!("cyclotome {command}")).err;
        assert!(said.contains(asked) && said.contains("not supported"), "{said}");
        assert!(!said.contains(other), "{said}");
    }
    shell.refuses("cyclotome rs encode --code ccsds", "choose one: ccsds-255-223");
}

#[test]
fn one_of_a_thing_is_singular() {
    let shell = Shell::new();
    for (script, expected) in [
        ("echo 1 1 | cyclotome xor --emit verilog", "1 XOR, depth 1"),
        ("cyclotome gen --len 3 --effort 0 --emit c", "1 multiplication,"),
        ("cyclotome gen --koa 1", "1 product and"),
        ("echo | cyclotome rs decode --code dvb", "1 symbol at"),
    ] {
        let said = shell.run(&format!("{script} 2>&1 || true")).out;
        let words: Vec<&str> = said.split([' ', ',', '.', '\n']).collect();
        let is_wrong =
            |pair: &[&str]| pair[0] == "1" && pair[1].len() > 2 && pair[1].ends_with('s');
        assert!(said.contains(expected) && !words.windows(2).any(is_wrong), "{said}");
    }
}
