//! The files that list the kernels: generated's lib.rs, two manifests, and the catalog.

use super::catalog::Catalog;
use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result};
use cyclotome_codegen::describe;
use cyclotome_templates::{RUST_LIB, fill};
use std::collections::BTreeSet;
use toml_edit::{Array, DocumentMut, Item, value};

/// Longer kernels take long to compile, so a user must ask for them.
const LONGEST_DEFAULT: usize = 255;

/// In the order to write them after adding a kernel, and the reverse of that for removing one: a
/// forwarded feature that is missing would stop all of cargo, xtask included.
pub fn files(checkout: &Checkout, catalog: &Catalog) -> Result<[Wanted; 4]> {
    Ok([
        library(checkout, catalog)?,
        manifest(checkout, "generated/Cargo.toml", catalog, |_| Vec::new())?,
        manifest(checkout, "crates/cyclotome/Cargo.toml", catalog, |name| {
            vec![format!("cyclotome-generated/{name}")]
        })?,
        catalog.file()?,
    ])
}

fn library(checkout: &Checkout, catalog: &Catalog) -> Result<Wanted> {
    let mut modules = Vec::new();
    let [mut transforms, mut narrow, mut wide, mut shards] = [const { String::new() }; 4];
    let mut add_module = |name: &str, description: String| {
        let gate = format!("#[cfg(feature = \"{name}\")]");
        modules.push(format!("/// {description}\n{gate}\npub mod {name};\n"));
        transforms += &format!("    {gate} #[doc(inline)] pub use crate::{name};\n");
        gate
    };
    for entry in &catalog.kernels {
        let (name, transform) = (&entry.name, entry.transform()?);
        let gate = add_module(name, describe(&transform));
        let list = if transform.field().degree() <= 8 { &mut narrow } else { &mut wide };
        *list += &format!("        {gate} &crate::{name}::KERNEL,\n");
    }
    for entry in &catalog.matrices {
        let name = &entry.name;
        let gate = add_module(name, entry.matrix(checkout)?.describe());
        if let Some([k, r]) = entry.shards {
            shards += &format!("        {gate} ([{k}, {r}], &crate::{name}::KERNEL),\n");
        }
    }
    let [mut field_modules, mut fields, mut elements] = [const { String::new() }; 3];
    let mut degrees = BTreeSet::new();
    for entry in &catalog.multipliers {
        let (name, description) = (&entry.name, entry.operands()?.describe());
        let hidden = if entry.modulus.is_none() { "#[doc(hidden)]\n" } else { "" };
        modules.push(format!(
            "/// {description}\n#[cfg(feature = \"karatsuba\")]\n{hidden}pub mod {name};\n"
        ));
        let Some(&[degree, ..]) = entry.modulus.as_deref() else { continue };
        field_modules += &format!("    #[doc(inline)] pub use crate::{name};\n");
        fields += &format!("        &crate::{name}::KERNEL,\n");
        if degrees.insert(degree) {
            elements += &format!(
                "        /// An element for the kernel `{name}`.\n        pub type Gf{degree} = crate::{name}::Element;\n"
            );
        }
    }
    let lists = [
        ("modules", &*modules.join("\n")),
        ("transforms", &transforms),
        ("field_modules", &field_modules),
        ("narrow", &narrow),
        ("wide", &wide),
        ("shards", &shards),
        ("fields", &fields),
        ("elements", &elements),
    ];
    let text = fill(RUST_LIB, &lists);
    Ok(Wanted { path: "generated/src/lib.rs".to_owned(), text })
}

/// A manifest with a feature for each kernel, which `enables` some others.
fn manifest(
    checkout: &Checkout,
    path: &str,
    catalog: &Catalog,
    enables: fn(&str) -> Vec<String>,
) -> Result<Wanted> {
    let mut document: DocumentMut = checkout.read(path)?.parse().context(path.to_owned())?;
    let features = document
        .get_mut("features")
        .and_then(Item::as_table_mut)
        .with_context(|| format!("{path} has no features"))?;
    let list = |key: &str| -> Vec<String> {
        let names = features.get(key).and_then(Item::as_array).into_iter().flatten();
        names.filter_map(|name| Some(name.as_str()?.to_owned())).collect()
    };
    let (old, mut default) = (list("all-kernels"), list("default"));
    default.retain(|name| !old.contains(name));
    default.extend(
        catalog
            .kernels
            .iter()
            .filter(|entry| entry.len <= LONGEST_DEFAULT)
            .map(|entry| entry.name.clone()),
    );
    default.extend(catalog.matrices.iter().map(|entry| entry.name.clone()));

    features.retain(|name, _| !old.iter().any(|kernel| kernel == name));
    features["default"] = one_to_a_line(default);
    features["all-kernels"] = one_to_a_line(catalog.features().map(str::to_owned).collect());
    for name in catalog.features() {
        features[name] = value(Array::from_iter(enables(name)));
    }
    Ok(Wanted { path: path.to_owned(), text: document.to_string() })
}

fn one_to_a_line(names: Vec<String>) -> Item {
    let mut array = Array::from_iter(names);
    array.iter_mut().for_each(|name| name.decor_mut().set_prefix("\n    "));
    array.set_trailing_comma(true);
    array.set_trailing("\n");
    value(array)
}
