//! The additive FFT's codelets. They take no search, and so have no plan.

use crate::checkout::Wanted;
use anyhow::Result;
use cyclotome_codegen::{Butterflies, Label};

/// Their source.
pub fn file() -> Result<Wanted> {
    let mut label = Label::default();
    label.command = Some("cargo xtask gen".to_owned());
    let text = Butterflies::new()?.to_rust(&label);
    Ok(Wanted { path: "generated/src/butterflies.rs".to_owned(), text })
}
