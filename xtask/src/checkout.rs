//! The files of the checkout, by their paths from its root.

use anyhow::{Context, Result};
use cyclotome_cli::{input::Input, output::Output};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// A file as it should be.
pub struct Wanted {
    pub path: String,
    pub text: String,
}

pub struct Checkout {
    root: PathBuf,
}

impl Checkout {
    /// The checkout that cargo ran us from, which need not be the one that we were built in.
    pub fn locate() -> Self {
        let xtask =
            std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
        Self { root: Path::new(&xtask).parent().unwrap_or(Path::new(".")).to_owned() }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// A file's text, with the line ends that we write whichever git checked out.
    pub fn read(&self, path: &str) -> Result<String> {
        Ok(Input::open(Some(&self.root.join(path)))?.text()?.replace("\r\n", "\n"))
    }

    pub fn has(&self, file: &Wanted) -> bool {
        self.read(&file.path).is_ok_and(|text| text == file.text)
    }

    /// Writes, in order, the files that differ. The others keep their times, and so their builds.
    pub fn write<'a>(&self, files: impl IntoIterator<Item = &'a Wanted>) -> Result<()> {
        for file in files.into_iter().filter(|file| !self.has(file)) {
            let path = self.root.join(&file.path);
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            Output::save(Some(&path), &file.text)?;
        }
        Ok(())
    }

    /// Removes a file if it is there.
    pub fn remove(&self, path: &str) -> Result<()> {
        match fs::remove_file(self.root.join(path)) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(()),
            result => result.with_context(|| format!("cannot remove {path}")),
        }
    }

    /// The files in a folder, but for hidden ones.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.root.join(folder)).into_iter().flatten().flatten();
        let names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
        names.filter(|name| !name.starts_with('.')).map(|name| format!("{folder}/{name}")).collect()
    }

    /// Makes other xtasks wait until the result is dropped, where the system can lock a folder.
    pub fn lock(&self) -> Option<File> {
        File::open(&self.root).ok().filter(|folder| folder.lock().is_ok())
    }
}
