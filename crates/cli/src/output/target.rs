//! What a path names, as a shell's `>` would see it.

use same_file::Handle;
use std::fs::{self, File};
use std::io;
use std::path::{self, Path, PathBuf};

/// Where output goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a descriptor that the shell opened. It is added to, never replaced.
    Channel(PathBuf),
    /// A regular file, which need not exist. Its path is absolute and has no links.
    File(PathBuf),
}

impl Target {
    /// None or `-` is standard output.
    pub fn of(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::StandardOutput);
        };
        // This also refuses a loop of links, so the walk below ends.
        let is_regular = match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return Err(is_a_directory()),
            Ok(metadata) => metadata.is_file(),
            Err(error) if error.kind() == io::ErrorKind::NotFound => true,
            Err(error) => return Err(error),
        };
        let descriptors = fs::canonicalize("/dev/fd").ok();
        let mut hop = path.to_owned();
        // Links are followed one at a time, as the last may dangle or be a descriptor.
        loop {
            let ends_in_slash = hop.to_string_lossy().ends_with(path::is_separator);
            let name = hop.file_name().filter(|_| !ends_in_slash).ok_or_else(is_a_directory)?;
            let folder = fs::canonicalize(folder_of(&hop))?;
            if Some(&folder) == descriptors.as_ref() {
                return Ok(match name.to_str() {
                    Some("1") => Self::StandardOutput,
                    Some("2") => Self::StandardError,
                    _ => Self::Channel(hop),
                });
            }
            match fs::read_link(&hop) {
                Ok(link) => hop = folder.join(link),
                Err(_) if is_regular => return Ok(Self::File(folder.join(name))),
                Err(_) => return Ok(Self::Channel(hop)),
            }
        }
    }

    /// Fails if it could not be written. It changes nothing.
    pub fn check(&self) -> io::Result<()> {
        let Self::File(path) = self else { return Ok(()) };
        if path.exists() {
            // A rename would replace a read-only file without asking.
            File::options().write(true).open(path)?;
        }
        let probe = tempfile::tempfile_in(folder_of(path));
        probe.map(drop).map_err(|error| {
            io::Error::new(error.kind(), format!("its folder takes no new file: {}", error.kind()))
        })
    }

    /// The regular file that is there now.
    pub fn existing_file(&self) -> Option<Handle> {
        let handle = match self {
            Self::StandardOutput => Handle::stdout(),
            Self::StandardError => Handle::stderr(),
            // Opening a named pipe would block.
            Self::Channel(path) | Self::File(path) if path.is_file() => Handle::from_path(path),
            Self::Channel(_) | Self::File(_) => return None,
        };
        handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|found| found.is_file()))
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

fn is_a_directory() -> io::Error {
    io::Error::new(io::ErrorKind::IsADirectory, "it is a directory")
}
