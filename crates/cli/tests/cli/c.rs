//! Emitted C, compiled and run.

use crate::Shell;

pub const GCC: &str = "gcc -std=c99 -Wall -Wextra -pedantic -Werror -O1";

/// Full and partial transforms in GF(2^4), GF(2^8) and GF(2^10), and matrices.
pub const DESIGNS: [&str; 12] = [
    "gen --len 1",
    "gen --len 15",
    "gen --len 15 --inverse --inputs 3..9 --outputs 2..4",
    "gen --len 51 --poly 0x11b",
    "gen --len 255 --inputs 0..60 --outputs 0..8",
    "gen --len 33",
    "gen --len 1023 --inputs 0..20 --outputs 1..7",
    "gen --matrix mds.txt --poly 0x11b",
    "gen --matrix <(printf '700 0 3\\n0 0 0\\n1 0 999\\n') --poly 0x409",
    "xor matrix.txt",
    "xor mds.txt --poly 0x11b",
    "xor <(printf '1 0 0\\n0 0 0\\n1 0 0\\n')",
];

#[test]
#[ignore = "needs gcc"]
fn every_design_passes_its_bench() {
    let shell = Shell::new();
    for design in DESIGNS.into_iter().chain(["gen --len 255", "gen --len 341", "gen --len 257"]) {
        let script = format!(
            "cyclotome {design} --effort 0 --emit c -o design.c --testbench bench.c; {GCC} design.c bench.c; ./a.out"
        );
        assert_eq!(shell.run(&script).out, "PASS\n");
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn two_kernels_link_into_a_cpp_program_and_work_in_place() {
    let shell = Shell::new();
    let program = r#"
        #include <cstdint>
        #include <cstdio>
        extern "C" void dft15(const uint8_t in[15], uint8_t out[15]);
        #include "inverse.c"
        int main() {
            uint8_t word[15] = {0, 1};
            dft15(word, word);
            for (int symbol : word) printf("%d ", symbol);
            dft15_inv(word, word);
            for (int symbol : word) printf("%d", symbol);
        }"#;
    shell.write("main.cpp", program);
    shell.run("cyclotome gen --len 15 --effort 0 --emit c -o forward.c; cyclotome gen --len 15 --inverse --effort 0 --emit c -o inverse.c");
    let script =
        format!("{GCC} -c forward.c; g++ -Wall -Wextra -Werror main.cpp forward.o; ./a.out");
    assert_eq!(shell.run(&script).out, "1 2 4 8 3 6 12 11 5 10 7 14 15 13 9 010000000000000");
}

#[test]
#[ignore = "needs gcc"]
fn a_file_name_stays_in_its_comment() {
    let shell = Shell::new();
    shell.write("a\n#error b\\", crate::MATRIX);
    shell.run(&format!(
        "cyclotome xor a*error* --effort 0 --emit c -o network.c; {GCC} -c network.c"
    ));
    assert!(shell.text("network.c").contains("a%0A%23error b%5C"));
}
