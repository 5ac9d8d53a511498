//! No files import one another in a circle, beyond a parent module and its children.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The segments of a path. A module is its path from the crate's root.
type Segments = Vec<String>;

/// The paths that each file of a crate names, with `a::{b, c}` as two.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Vec<Segments>>);

fn collect_paths(tokens: TokenStream, prefix: &[String], paths: &mut Vec<Segments>) {
    let mut path = prefix.to_vec();
    let mut follows_colon = false;
    let mut finish = |path: &mut Segments| {
        if path.len() > 1 {
            paths.push(path.clone());
        }
        *path = prefix.to_vec();
    };
    let mut nested = Vec::new();
    for token in tokens {
        let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
        match token {
            TokenTree::Group(group) if follows_colon && group.delimiter() == Delimiter::Brace => {
                nested.push((group.stream(), std::mem::replace(&mut path, prefix.to_vec())));
            }
            TokenTree::Group(_) if path == ["tests"] => path.clear(),
            TokenTree::Group(group) => nested.push((group.stream(), Vec::new())),
            TokenTree::Ident(ident) => {
                if !follows_colon && path.len() > prefix.len() {
                    finish(&mut path);
                }
                path.push(ident.to_string());
            }
            _ if is_colon || path.len() == prefix.len() => {}
            _ => finish(&mut path),
        }
        follows_colon = is_colon;
    }
    if path.len() > prefix.len() {
        finish(&mut path);
    }
    nested.into_iter().for_each(|(tokens, prefix)| collect_paths(tokens, &prefix, paths));
}

impl Crate {
    fn add(&mut self, module: Segments, source: &str) {
        collect_paths(source.parse().unwrap(), &[], self.0.entry(module).or_default());
    }

    fn read(&mut self, folder: &Path, module: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let is_parent = ["lib", "main", "mod"].contains(&&*name);
            let child = [module, &[name]].concat();
            if path.is_dir() {
                self.read(&path, &child);
            } else if path.extension().is_some_and(|end| end == "rs") && !path.ends_with("tests.rs")
            {
                let module = if is_parent { module.to_vec() } else { child };
                self.add(module, &fs::read_to_string(path).unwrap());
            }
        }
    }

    /// The file that defines what `path` names in `module`, through any re-exports.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Segments> {
        let mut at = module.to_vec();
        for (index, segment) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(segment)].concat();
            match &**segment {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ if index == 0 => return None,
                _ => {
                    let is_in_child =
                        |other: &&Segments| self.0.contains_key(&[&at, &other[..1]].concat());
                    let mut below = self.0[&at].iter().filter(is_in_child);
                    let re_export = below.find(|other| other.last() == Some(segment));
                    return re_export.map_or(Some(at.clone()), |other| self.resolve(&at, other));
                }
            }
        }
        Some(at)
    }

    /// What a file needs: its children, and what it names outside its own ancestors.
    fn needs(&self, module: &Segments) -> Vec<Segments> {
        let named = self.0[module].iter().filter_map(|path| self.resolve(module, path));
        let children = self.0.keys().filter(|other| other.starts_with(module)).cloned();
        named.chain(children).filter(|other| !module.starts_with(other)).collect()
    }

    fn files_in_circles(&self) -> Vec<String> {
        let needs: BTreeMap<_, _> =
            self.0.keys().map(|module| (module, self.needs(module))).collect();
        let reaches_itself = |module: &&Segments| {
            let mut seen = BTreeSet::new();
            let mut open: Vec<_> = needs[module].iter().collect();
            while let Some(next) = open.pop() {
                if seen.insert(next) {
                    open.extend(&needs[next]);
                }
            }
            seen.contains(module)
        };
        self.0.keys().filter(reaches_itself).map(|module| module.join("/")).collect()
    }
}

#[test]
fn no_crate_has_a_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let crates = fs::read_dir(root.join("crates")).unwrap().map(|entry| entry.unwrap().path());
    let mut circles = BTreeMap::new();
    for folder in crates.chain([root.join("xtask")]) {
        let mut files = Crate::default();
        files.read(&folder.join("src"), &[]);
        circles.insert(folder.file_name().unwrap().to_owned(), files.files_in_circles());
    }
    circles.retain(|_, files| !files.is_empty());
    assert_eq!(circles, BTreeMap::new());
}

#[test]
fn a_circle_through_a_re_export_and_a_child_is_found() {
    let mut files = Crate::default();
    for (module, source) in [
        ("", "pub use a::A; pub struct Root;"),
        ("a", "use crate::{Root, b::{self, B}};"),
        ("b", "pub struct B; mod tests { use crate::d::D; }"),
        ("b c", "use super::B; fn f() { crate::A::new(); }"),
        ("d", "use crate::{A, Root};"),
    ] {
        files.add(module.split_whitespace().map(String::from).collect(), source);
    }
    assert_eq!(files.files_in_circles(), ["a", "b", "b/c"]);
}
