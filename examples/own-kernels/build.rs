//! Emits a kernel from a saved circuit, which is quick even though build scripts are unoptimised.
//! The circuit is from `cyclotome gen --len 21 --emit slp -o dft21.slp`.

use cyclotome_codegen::{Fft, Kernel, Label};
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=dft21.slp");
    let fft = Fft::from_slp(&fs::read_to_string("dft21.slp")?)?;
    let source = Kernel::new(fft)?.to_rust(&Label::default())?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("dft21.rs"), source)?)
}
