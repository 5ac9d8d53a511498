//! How all commands read files, as people save them.

use crate::Shell;

const ROWS: &str = "1 0 12 1 1\n3 15 10 1 0\n";

/// `text` with each of the ways of saving that do not touch its lines.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n").into(),
        format!("\n\n{text}\n\n").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn tables_are_read_as_people_save_them() {
    let layouts = [
        "1;0;12;1;1\n3;15;10;1;0\n",
        "1, 0, 0XC, 1, 1\n3,0xF,0x0a,1,0,\n",
        "1\t0\t12\t1\t1\n3\t15\t10\t1\t0\n",
        "[[ 1  0 12  1  1]\n [ 3 15 10  1  0]]\n",
        "array([[ 1,  0, 12,  1,  1],\n       [ 3, 15, 10,  1,  0]])\n",
        "[ 1  0 12  1  1]\n[ 3 15 10  1  0]\n",
        "[1 0 12 1 1; 3 15 10 1 0]\n",
        "M =\n\n     1     0    12     1     1\n     3    15    10     1     0\n",
        "My test data\n1 0 12 1 1 # first\n3 15 10 1 0\n",
    ];
    let shell = Shell::new();
    for command in [
        "dft --field 16",
        "xor --poly 0x13 --effort 0",
        "rs encode --text --code aztec-4 -n 9 -k 5",
    ] {
        let result = |contents: &[u8]| {
            shell.write("table.txt", contents);
            shell.run(&format!("cyclotome {command} table.txt")).out
        };
        let expected = result(ROWS.as_bytes());
        for contents in encodings(ROWS).into_iter().chain(layouts.map(Vec::from)) {
            assert_eq!(
                result(&contents),
                expected,
                "{command}: {}",
                String::from_utf8_lossy(&contents)
            );
        }
        shell.refuses(&format!("printf '1 O 12 1 1\\n{ROWS}' | cyclotome {command}"), "line 1");
    }
}

#[test]
fn circuits_are_read_as_people_save_them() {
    let shell = Shell::new();
    for contents in encodings(&shell.run("cyclotome gen --len 7 --effort 0 --emit slp").out) {
        shell.write("dft.slp", contents);
        assert_eq!(shell.json("cyclotome check dft.slp")["multiplications"], 6);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn input_past_a_limit_is_refused_within_a_gigabyte() {
    let shell = Shell::new();
    shell.write("wide.txt", "1 ".repeat(4097));
    shell.write("tall.txt", "1 0 1\n".repeat(4097));
    shell.run("truncate -s 300M large.txt");
    for (script, cause) in [
        ("cyclotome xor wide.txt", "4096"),
        ("cyclotome xor tall.txt", "4096"),
        ("cyclotome xor large.txt", "256 MB"),
        ("cyclotome check large.txt", "256 MB"),
        ("cyclotome dft --field 11 /dev/zero", "not text"),
        ("cyclotome gen --len 99999999999", "4095"),
        ("echo 'y0 = x0 + x4000000000' | cyclotome check --matrix matrix.txt", "x4000000000"),
    ] {
        let ran = shell.run(&format!("ulimit -v 1000000; {script} || echo $?"));
        assert!(!ran.out.is_empty() && ran.err.contains(cause), "{script}: {}", ran.err);
    }
}
