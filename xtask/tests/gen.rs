//! `cargo xtask gen`, in a checkout that starts with no kernels.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

struct Checkout(tempfile::TempDir);

impl Checkout {
    fn new() -> Self {
        let checkout = Self(tempfile::tempdir().unwrap());
        for manifest in ["generated/Cargo.toml", "crates/cyclotome/Cargo.toml"] {
            fs::create_dir_all(checkout.path(manifest).parent().unwrap()).unwrap();
            fs::copy(
                Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(manifest),
                checkout.path(manifest),
            )
            .unwrap();
        }
        let catalog = r#"{ "version": 1, "kernels": [], "multipliers": [] }"#;
        fs::write(checkout.path("generated/kernels.json"), catalog).unwrap();
        checkout.generate("", 0);
        checkout
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    /// Checks the exit code, and returns what was said.
    fn generate(&self, options: &str, code: i32) -> String {
        let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
        xtask
            .env("CARGO_MANIFEST_DIR", self.path("xtask"))
            .arg("gen")
            .args(options.split_whitespace());
        let output = xtask.output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(code), "{options}: {said}");
        said
    }

    fn files(&self) -> BTreeMap<String, String> {
        let folders = ["generated", "generated/src", "generated/plans", "crates/cyclotome"];
        let entries =
            folders.iter().flat_map(|folder| fs::read_dir(self.path(folder))).flatten().flatten();
        let named = |path: PathBuf| {
            Some((
                path.strip_prefix(self.0.path()).ok()?.to_str()?.replace('\\', "/"),
                fs::read_to_string(path).ok()?,
            ))
        };
        entries.filter_map(|entry| named(entry.path())).collect()
    }
}

#[test]
fn a_kernel_is_added_kept_replaced_and_removed() {
    let checkout = Checkout::new();
    let empty = checkout.files();
    checkout.generate("--len 21 --effort 1", 0);
    let added = checkout.files();
    assert!(added["generated/src/lib.rs"].contains("pub mod dft21;"));
    assert!(
        added["crates/cyclotome/Cargo.toml"].contains(r#"dft21 = ["cyclotome-generated/dft21"]"#)
    );

    assert!(checkout.generate("--len 21 --effort 0", 0).contains("kept the saved plan"));
    assert_eq!(checkout.files(), added);
    checkout.generate("--len 21 --form dcfft --cse fast --effort 0", 0);
    assert!(checkout.files()["generated/src/dft21.rs"].contains("--form dcfft --cse fast"));
    checkout.generate("--check", 0);

    checkout.generate("--remove dft21", 0);
    assert_eq!(checkout.files(), empty);
}

#[test]
fn algorithm_2_is_counted_beside_the_paper() {
    let said = Checkout::new().generate("--len 7 --effort 1", 0);
    for source in ["the paper", "Algorithm 2 on P and AQ"] {
        assert!(said.contains(&format!("{source}: 6 multiplications, 2")), "{said}");
    }
}

#[test]
fn a_plan_records_every_command_that_made_it() {
    let checkout = Checkout::new();
    let (plan, copy) = (checkout.path("generated/plans/dft21.slp"), checkout.path("copy.slp"));
    checkout.generate("--len 21 --cse paar --effort 0", 0);
    fs::copy(&plan, &copy).unwrap();
    checkout.generate(&format!("--start {} --cse best --effort 0", copy.display()), 0);
    checkout.generate(&format!("--start {} --effort 1", plan.display()), 0);
    checkout.generate("--check", 0);
    let text = fs::read_to_string(plan).unwrap();
    assert_eq!(
        text.lines()
            .filter_map(|line| line.strip_prefix("# command: cargo xtask gen --len 21 "))
            .collect::<Vec<_>>(),
        ["--cse paar --effort 0", "--effort 0 --start copy.slp", "--effort 1 --start dft21.slp"]
    );
}

#[test]
fn a_matrix_is_added_with_a_copy_of_it_and_removed() {
    let checkout = Checkout::new();
    let (empty, path) = (checkout.files(), checkout.path("matrix.txt"));
    let add = format!("--matrix {} --poly 0x11d --effort 0 --name raid", path.display());
    fs::write(&path, "1 1 1 1\n1 2 4 8\n").unwrap();
    checkout.generate(&add, 0);
    checkout.generate(&add, 0);
    assert!(checkout.files()["generated/src/lib.rs"].contains("pub mod raid;"));
    assert!(checkout.files()["crates/cyclotome/Cargo.toml"].contains("cyclotome-generated/raid"));

    fs::write(&path, "1 1 1 1\n1 2 4 9\n").unwrap();
    assert!(checkout.generate(&add, 2).contains("computes something else"));
    checkout.generate("--check", 0);
    fs::copy(&path, checkout.path("generated/plans/raid.matrix.txt")).unwrap();
    assert!(checkout.generate("--check", 1).contains("is refused"));

    checkout.generate("--remove raid", 0);
    assert_eq!(checkout.files(), empty);
}

#[test]
fn an_encoder_of_shards_is_listed_for_the_runtime_and_removed() {
    let checkout = Checkout::new();
    let empty = checkout.files();
    checkout.generate("--shards 6+3 --effort 0", 0);
    assert!(
        checkout.files()["generated/src/lib.rs"].contains("([6, 3], &crate::shards6_3::KERNEL)")
    );
    checkout.generate("--check", 0);
    let other = checkout.generate("--shards 6+2 --effort 0 --name shards6_3", 2);
    assert!(other.contains("computes something else"));
    checkout.generate("--remove shards6_3", 0);
    assert_eq!(checkout.files(), empty);
}

#[test]
fn saved_codelets_for_prime_powers_alone_gain_the_merged_ones() {
    let checkout = Checkout::new();
    checkout.generate("--len 105 --effort 0", 0);
    let path = "generated/plans/dft105.codelets.slp";
    let whole = checkout.files()[path].clone();
    let of_primes = &whole[whole.find("# cyclotome-slp 1 len=7 ").unwrap()..];
    assert!(of_primes.len() < whole.len());
    fs::write(checkout.path(path), of_primes).unwrap();

    checkout.generate("", 0);
    let migrated = &checkout.files()[path];
    assert!(migrated.contains(" len=15 ") && migrated.ends_with(of_primes));
    checkout.generate("--check", 0);
}

#[test]
fn a_field_gets_a_kernel() {
    let checkout = Checkout::new();
    checkout.generate("--modulus 239,158,0 --effort 0", 0);
    assert!(checkout.files()["generated/src/lib.rs"].contains("&crate::gf2_239_158::KERNEL"));
    checkout.generate("--check", 0);
}

#[test]
fn check_finds_an_edited_source_and_a_corrupted_plan() {
    let checkout = Checkout::new();
    checkout.generate("--len 15 --effort 0", 0);
    let files = checkout.files();
    for (path, from, to, message) in [
        ("generated/src/dft15.rs", " ^ ", " | ", "not what the generator writes"),
        ("generated/plans/dft15.slp", " + t1\n", " + x1\n", "is refused"),
        ("generated/plans/dft15.codelets.slp", " + t1\n", " + x1\n", "is refused"),
    ] {
        fs::write(checkout.path(path), files[path].replacen(from, to, 1)).unwrap();
        assert!(checkout.generate("--check", 1).contains(message), "{path}");
        fs::write(checkout.path(path), &files[path]).unwrap();
    }
}

#[test]
fn bad_input_and_other_outputs_change_no_file() {
    let checkout = Checkout::new();
    let before = checkout.files();
    for options in [
        "--len 0",
        "--len 256",
        "--len 19",
        "--len 255 --poly 0x101",
        "--len 7 --name lib",
        "--modulus 8,0",
        "--remove dft7",
    ] {
        checkout.generate(options, 2);
    }
    checkout.generate("--len 7 --effort 0 --emit slp", 0);
    assert_eq!(checkout.files(), before);
}
