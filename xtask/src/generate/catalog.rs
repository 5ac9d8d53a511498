//! generated/kernels.json: what to build.

use super::history::History;
use crate::checkout::{Checkout, Wanted};
use anyhow::{Context, Result, ensure};
use cyclotome_codegen::{Gf2m, Language, Matrix, Operands, Transform};
use serde::{Deserialize, Serialize};

/// The path by which generated/ reaches all that emitted code needs.
pub const RUNTIME: &str = "::cyclotome_kernel::v1";

const PATH: &str = "generated/kernels.json";
const VERSION: u32 = 1;
/// Modules, features and crates that generated/ and the runtime have names for already.
const TAKEN: &[&str] = &[
    "alloc",
    "bch",
    "butterflies",
    "core",
    "cyclotome_field",
    "default",
    "dft",
    "karatsuba",
    "lib",
    "lookup",
    "main",
    "rs",
    "shards",
    "std",
];

#[derive(Serialize, Deserialize)]
pub struct Catalog {
    version: u32,
    pub kernels: Vec<Entry>,
    #[serde(default)]
    pub multipliers: Vec<MultiplierEntry>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub matrices: Vec<MatrixEntry>,
}

/// A Karatsuba formula, or a field's kernel.
#[derive(Serialize, Deserialize, Clone)]
pub struct MultiplierEntry {
    pub name: String,
    words: usize,
    pub modulus: Option<Vec<u32>>,
    #[serde(flatten)]
    pub history: History,
}

/// A transform's kernel.
#[derive(Serialize, Deserialize, Clone)]
pub struct Entry {
    pub name: String,
    pub len: usize,
    poly: u32,
    root: u16,
    inverse: bool,
    inputs: String,
    outputs: String,
    /// The form that the search gave it.
    pub form: Option<String>,
    #[serde(flatten)]
    pub history: History,
}

/// A matrix's kernel.
#[derive(Serialize, Deserialize, Clone)]
pub struct MatrixEntry {
    pub name: String,
    pub poly: u32,
    /// The data and parity shards, if it is their encoder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shards: Option<[usize; 2]>,
    #[serde(flatten)]
    pub history: History,
}

/// The files that a kernel may have.
pub struct Paths {
    pub source: String,
    pub plan: String,
    /// The plans of its codelets.
    pub codelets: String,
    pub matrix: String,
}

impl Paths {
    pub fn of(name: &str) -> Self {
        Self {
            source: format!("generated/src/{name}.rs"),
            plan: format!("generated/plans/{name}.slp"),
            codelets: format!("generated/plans/{name}.codelets.slp"),
            matrix: format!("generated/plans/{name}.matrix.txt"),
        }
    }
}

/// Checks that `name` can be a module, a file and a feature.
pub fn check_name(name: &str) -> Result<()> {
    Language::Rust.check_name(name)?;
    ensure!(!TAKEN.contains(&name), "`{name}` is the name of a module or feature; choose another");
    ensure!(name == name.to_lowercase(), "`{name}` will be a module; write it in lower case");
    Ok(())
}

impl Catalog {
    pub fn load(checkout: &Checkout) -> Result<Self> {
        let catalog: Self = serde_json::from_str(&checkout.read(PATH)?).context(PATH)?;
        ensure!(
            catalog.version == VERSION,
            "{PATH} has version {}, and this release reads {VERSION}",
            catalog.version
        );
        catalog.names().try_for_each(check_name).context(PATH)?;
        Ok(catalog)
    }

    pub fn file(&self) -> Result<Wanted> {
        Ok(Wanted { path: PATH.to_owned(), text: serde_json::to_string_pretty(self)? + "\n" })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        let multipliers = self.multipliers.iter().map(|entry| entry.name.as_str());
        self.features().chain(multipliers)
    }

    /// The kernels that are behind a feature of their name.
    pub fn features(&self) -> impl Iterator<Item = &str> {
        let matrices = self.matrices.iter().map(|entry| entry.name.as_str());
        self.kernels.iter().map(|entry| entry.name.as_str()).chain(matrices)
    }

    /// The kernel of that name, which must be for `transform`.
    pub fn find(&self, name: &str, transform: &Transform) -> Result<Option<&Entry>> {
        match self.kernels.iter().find(|entry| entry.name == name) {
            Some(entry) if entry.transform()? == *transform => Ok(Some(entry)),
            _ => self.check_is_unused(name).map(|()| None),
        }
    }

    pub fn check_is_unused(&self, name: &str) -> Result<()> {
        ensure!(
            self.names().all(|other| other != name),
            "`{name}` computes something else; choose another --name, or --remove it first"
        );
        Ok(())
    }

    pub fn insert_matrix(&mut self, entry: MatrixEntry) {
        self.matrices.retain(|other| other.name != entry.name);
        self.matrices.push(entry);
        self.matrices.sort_by_key(|entry| entry.name.clone());
    }

    pub fn insert(&mut self, entry: Entry) {
        self.kernels.retain(|other| other.name != entry.name);
        self.kernels.push(entry);
        self.kernels.sort_by_key(|entry| (entry.len, entry.name.clone()));
    }

    /// Multipliers keep the order that they came in, so a later field never takes an earlier one's alias.
    pub fn insert_multiplier(&mut self, entry: MultiplierEntry) {
        match self.multipliers.iter_mut().find(|other| other.name == entry.name) {
            Some(other) => *other = entry,
            None => self.multipliers.push(entry),
        }
    }

    pub fn remove(&mut self, name: &str) -> Result<()> {
        let names: Vec<&str> = self.names().collect();
        ensure!(
            names.contains(&name),
            "there is no kernel `{name}`; there are {}",
            names.join(", ")
        );
        self.kernels.retain(|entry| entry.name != name);
        self.multipliers.retain(|entry| entry.name != name);
        self.matrices.retain(|entry| entry.name != name);
        Ok(())
    }
}

impl MatrixEntry {
    pub fn matrix(&self, checkout: &Checkout) -> Result<Matrix> {
        if let Some([k, r]) = self.shards {
            return Matrix::for_shards(k, r).context(PATH);
        }
        let path = Paths::of(&self.name).matrix;
        Matrix::parse(&checkout.read(&path)?, Gf2m::new(self.poly)?).context(path)
    }
}

impl MultiplierEntry {
    pub fn new(operands: &Operands, history: History) -> Self {
        Self {
            name: operands.name(),
            words: operands.words(),
            modulus: operands.modulus().map(Vec::from),
            history,
        }
    }

    pub fn operands(&self) -> Result<Operands> {
        Ok(self
            .modulus
            .as_deref()
            .map_or_else(|| Operands::polynomials(self.words), Operands::field)?)
    }
}

impl Entry {
    pub fn new(name: &str, transform: &Transform, form: Option<String>, history: History) -> Self {
        Self {
            name: name.to_owned(),
            len: transform.len(),
            poly: transform.field().poly(),
            root: transform.root(),
            inverse: transform.is_inverse(),
            inputs: format!("{:?}", transform.inputs()),
            outputs: format!("{:?}", transform.outputs()),
            form,
            history,
        }
    }

    pub fn transform(&self) -> Result<Transform> {
        let range = |text: &str| {
            cyclotome_formats::text::range(text)
                .with_context(|| format!("{PATH}: bad range {text:?}"))
        };
        let forward =
            Transform::over(Gf2m::new(self.poly)?, self.len)?.with_root(self.root.into())?;
        let whole = if self.inverse { forward.inverse() } else { forward };
        Ok(whole.with_inputs(range(&self.inputs)?)?.with_outputs(range(&self.outputs)?)?)
    }
}
