//! What the command says when it refuses.

use crate::Shell;

#[test]
fn no_hint_leads_to_another_computation() {
    let shell = Shell::new();
    for (command, asked, other) in [
        ("rs encode --poly 0x11b --fcr 0 -n 9 -k 5", "0x11b", "0x11d"),
        ("rs encode --poly 929 --fcr 1 -n 9 -k 5", "GF(929)", "0x211"),
        ("rs encode --poly 257 --fcr 1 -n 9 -k 5", "GF(257)", "0x11d"),
        ("rs encode --poly 0x13 --fcr 1 --prim 3 -n 5 -k 3", "prim = 3", "would"),
        ("dft --field 8380417 --root 1753 <(seq -s ' ' 256)", "1753", "6644104"),
        ("gen --len 5 --root 2", "order 15", "0x8"),
    ] {
        let said = shell.exits(2, &format!("cyclotome {command}")).err;
        assert!(said.contains(asked) && said.contains("not supported"), "{said}");
        assert!(!said.contains(other), "{said}");
    }
    shell.refuses("cyclotome rs encode --code ccsds", "choose one: ccsds-255-223");
}
