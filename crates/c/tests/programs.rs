//! C programs, linked with the libraries that cargo built beside this test.

use std::path::{Path, PathBuf};
use std::process::Command;

const VALGRIND: &str = "valgrind -q --error-exitcode=9 --leak-check=full --show-possibly-lost=no \
                        --errors-for-leak-kinds=definite,indirect";
const CC: &str = "gcc -std=c99 -g -Wall -Wextra -pedantic -Werror -I$CRATE/include";
const SHARED: &str = "-L$BUILT -lcyclotome_c -Wl,-rpath,$BUILT";

/// What a script prints. It must succeed.
fn run(folder: &Path, script: &str) -> String {
    let built: PathBuf = std::env::current_exe().unwrap().parent().unwrap().into();
    let mut shell = Command::new("bash");
    shell.args(["-ec", script]).current_dir(folder);
    let ran = shell.env("BUILT", built).env("CRATE", env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(ran.status.success(), "{script}\n{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
}

#[test]
#[ignore = "needs gcc and valgrind"]
fn every_function_works_and_leaks_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let script =
        format!("{CC} $CRATE/tests/programs/codecs.c {SHARED}; ./a.out; {VALGRIND} ./a.out");
    assert_eq!(run(folder.path(), &script), "PASS\nPASS\n");
}

#[test]
#[ignore = "needs gcc, libfec and valgrind"]
fn a_program_for_libfec_sees_no_difference() {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| run(folder.path(), script);
    run(&format!("{CC} -c $CRATE/tests/programs/for_libfec.c"));
    let theirs = run("gcc for_libfec.o -lfec -lm; ./a.out 1000");
    let ours = run(&format!("gcc for_libfec.o {SHARED}; ./a.out 1000"));
    assert_eq!(ours.lines().count(), theirs.lines().count());
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    run(&format!("{VALGRIND} ./a.out 24"));
}

#[test]
#[ignore = "needs g++ and libfec"]
fn the_header_is_cpp_too_and_agrees_with_libfecs() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("both.c"), "#include <cyclotome.h>\n#include <fec.h>\n")
        .unwrap();
    run(
        folder.path(),
        &format!("{CC} -c both.c; g++ -Wall -Werror -fsyntax-only $CRATE/include/cyclotome.h"),
    );
}

/// Each of its programs starts with a comment that names its file.
#[test]
#[ignore = "needs gcc, make and pkg-config"]
fn the_manuals_examples_print_what_it_shows() {
    let (folder, page) = (tempfile::tempdir().unwrap(), include_str!("../../../docs/c-library.md"));
    let blocks = |fence| page.split(fence).skip(1).map(|rest| rest.split("```").next().unwrap());
    for program in blocks("```c\n") {
        let name = program.split_whitespace().nth(1).unwrap();
        std::fs::write(folder.path().join(name), program).unwrap();
    }
    run(folder.path(), "make -C $CRATE install BUILT=$BUILT PREFIX=$PWD/prefix");
    let paths = "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig LD_LIBRARY_PATH=$PWD/prefix/lib";
    for example in blocks("```console").flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        assert_eq!(run(folder.path(), &format!("{paths}; {command}")).trim(), shown.trim());
    }
}
