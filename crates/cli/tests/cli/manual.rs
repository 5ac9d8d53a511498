//! The examples in `--help` and in the manual.

use crate::{Shell, repository};

/// Runs each `$ ` line of a page's console blocks, in one folder. Lines that follow a command are
/// what it prints, results first and then messages.
fn run_page(page: &str) {
    let (shell, text) = (Shell::new(), std::fs::read_to_string(repository().join(page)).unwrap());
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let ran = shell.run(command);
        assert!(
            shown.is_empty() || (ran.out.clone() + &ran.err).trim() == shown.trim(),
            "{page}: {command}\n{}{}",
            ran.out,
            ran.err
        );
    }
}

/// The crate cyclotome-c runs this one.
const OF_C: &str = "docs/c-library.md";

const NEED_TOOLS: [&str; 3] = ["docs/c.md", "docs/hardware.md", "docs/verilog.md"];

#[test]
fn the_manuals_examples_print_what_it_shows() {
    let names = std::fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let readmes = ["README.md", "crates/cli/README.md"].map(str::to_owned);
    let pages = names.map(|name| format!("docs/{}", name.display())).chain(readmes);
    pages
        .filter(|page| page.ends_with(".md") && !NEED_TOOLS.contains(&&**page) && page != OF_C)
        .for_each(|page| run_page(&page));
}

#[test]
#[ignore = "needs gcc, iverilog and yosys"]
fn the_examples_in_other_languages_do_too() {
    NEED_TOOLS.into_iter().for_each(run_page);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let shell = Shell::new();
    for command in [
        "",
        "gen",
        "xor",
        "check",
        "dft",
        "rs",
        "rs encode",
        "rs decode",
        "rs codes",
        "bch",
        "bch encode",
        "bch decode",
        "bch codes",
        "shards",
        "shards split",
        "shards join",
        "completions",
    ] {
        let help = shell.run(&format!("cyclotome {command} --help")).out;
        let examples: Vec<_> = help
            .split("\nExample")
            .nth(1)
            .unwrap()
            .lines()
            .skip(1)
            .take_while(|line| !line.is_empty())
            .collect();
        assert!(!examples.is_empty());
        examples.into_iter().for_each(|example| _ = shell.run(example));
    }
    assert!(shell.text("cyclotome.bash").contains("--max-depth"));
}
