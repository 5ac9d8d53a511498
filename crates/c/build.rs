//! Names the shared library, so that a program finds it by that name and not by the path it was linked from.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // It has no version, as no release takes anything away.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libcyclotome_c.so");
    }
}
