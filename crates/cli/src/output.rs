//! The one way out: standard output, or a file that is written whole or not at all.

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Somewhere to write. A file does not change until [`Output::finish`].
pub struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    Standard,
    /// A device or a pipe, or a file that someone may be following.
    Direct(File),
    Staged(NamedTempFile, PathBuf),
}

impl Output {
    /// Opens `path`, where none or `-` is standard output.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        Self::with(path, |path| match fs::metadata(path) {
            Ok(metadata) if !metadata.is_file() => File::create(path).map(Sink::Direct),
            Ok(metadata) => stage(fs::canonicalize(path)?, Some(metadata.permissions())),
            Err(_) => stage(path.to_owned(), None),
        })
    }

    /// The same, but what is written can be read at once.
    pub fn open_live(path: Option<&Path>) -> Result<Self> {
        Self::with(path, |path| File::create(path).map(Sink::Direct))
    }

    /// Fails now if [`Output::open`] would, so that no search is wasted.
    pub fn check(path: Option<&Path>) -> Result<()> {
        if let Some(path) = path {
            ensure!(!path.is_dir(), "cannot write {}: it is a directory", path.display());
            if path.is_file() || !path.exists() {
                Self::open(Some(path))?;
            }
        }
        Ok(())
    }

    /// Whether two paths name one file, which need not exist yet.
    pub fn collide(a: Option<&Path>, b: Option<&Path>) -> bool {
        let resolved = |path: &Path| {
            let in_folder =
                || Some(fs::canonicalize(folder_of(path)).ok()?.join(path.file_name()?));
            fs::canonicalize(path).ok().or_else(in_folder)
        };
        a.and_then(resolved).is_some_and(|a| Some(a) == b.and_then(resolved))
    }

    /// Writes all of a result.
    pub fn save(path: Option<&Path>, text: &str) -> Result<()> {
        let mut output = Self::open(path)?;
        output.write(text.as_bytes())?;
        output.finish()
    }

    /// Writes and flushes.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.sink {
            Sink::Standard => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Sink::Direct(file) => file.write_all(bytes),
            Sink::Staged(file, _) => file.as_file_mut().write_all(bytes),
        };
        written.with_context(|| format!("cannot write {}", self.name))
    }

    /// Puts the file in its place.
    pub fn finish(self) -> Result<()> {
        if let Sink::Staged(file, path) = self.sink {
            file.persist(path)
                .map_err(|error| error.error)
                .context(format!("cannot write {}", self.name))?;
        }
        Ok(())
    }

    fn with(path: Option<&Path>, open: impl FnOnce(&Path) -> io::Result<Sink>) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self { name: "standard output".to_owned(), sink: Sink::Standard });
        };
        let name = path.display().to_string();
        Ok(Self { sink: open(path).with_context(|| format!("cannot write {name}"))?, name })
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

fn stage(path: PathBuf, permissions: Option<fs::Permissions>) -> io::Result<Sink> {
    // Unlike `tempfile_in`, this gives the permissions of any new file.
    let file = tempfile::Builder::new().make_in(folder_of(&path), |path| File::create_new(path))?;
    permissions.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions))?;
    Ok(Sink::Staged(file, path))
}
