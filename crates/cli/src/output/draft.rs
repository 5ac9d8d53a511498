//! A regular file on its way to the disk.

use super::target::folder_of;
use crate::{interrupt, unfinished};
use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// If it is dropped unfinished, its file is named or removed as the process ends.
pub struct Draft {
    file: File,
    path: PathBuf,
    /// The path that it has when it is finished.
    destination: PathBuf,
}

impl Draft {
    /// A new file, which others can read as it grows. Messages call it `name`.
    pub fn in_place(destination: &Path, name: &str) -> io::Result<Self> {
        interrupt::listen();
        let (file, path) = unfinished::begin(|| {
            let note = format!("{name} is unfinished: it has the output so far");
            Ok((File::create_new(destination)?, destination.to_owned(), Some(note)))
        })?;
        Ok(Self { file, path, destination: destination.to_owned() })
    }

    /// `FILE.partial`, which takes the place of `FILE` when it is finished. Only part of a stream is
    /// worth keeping. A new file is within the `bounds`.
    pub fn beside(
        destination: &Path,
        name: &str,
        is_stream: bool,
        bounds: &[Permissions],
    ) -> io::Result<Self> {
        interrupt::listen();
        let (file, path) = unfinished::begin(|| {
            let (file, path) = create_partial(destination)?;
            let here = fs::canonicalize(".").unwrap_or_default();
            let shown = path.strip_prefix(here).unwrap_or(&path).display();
            let note = format!("{name} is unchanged; the output so far is in {shown}");
            Ok((file, path, is_stream.then_some(note)))
        })?;
        match fs::metadata(destination) {
            Ok(old) => inherit(&file, &old)?,
            // Not every file system has permissions.
            Err(_) => _ = restrict(&file, bounds),
        }
        Ok(Self { file, path, destination: destination.to_owned() })
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    /// Some file systems report a full disk only now.
    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_all()
    }

    /// Puts a synced file in its place.
    pub fn commit(&self) -> io::Result<()> {
        interrupt::heed();
        unfinished::end(&self.path, || fs::rename(&self.path, &self.destination))?;
        // This makes the new name last too. Not every system can open a folder.
        _ = File::open(folder_of(&self.destination)).and_then(|folder| folder.sync_all());
        Ok(())
    }

    pub fn discard(&self) {
        _ = unfinished::end(&self.path, || fs::remove_file(&self.path));
    }
}

/// The first of `FILE.partial`, `FILE.partial.2` and so on that is free. One that exists may be
/// another run's, or all that is left of a live capture.
fn create_partial(destination: &Path) -> io::Result<(File, PathBuf)> {
    const SHORT_NAME: &str = "cyclotome";
    let mut number = 1;
    loop {
        let mut path = destination.as_os_str().to_owned();
        path.push(if number == 1 { ".partial".to_owned() } else { format!(".partial.{number}") });
        match File::create_new(&path) {
            Ok(file) => return Ok((file, path.into())),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            // The name is so long that it leaves no room for the ending.
            Err(error)
                if error.kind() == io::ErrorKind::InvalidFilename
                    && !destination.ends_with(SHORT_NAME) =>
            {
                return create_partial(&destination.with_file_name(SHORT_NAME));
            }
            Err(error) => return Err(error),
        }
    }
}

/// Gives `file` the old file's permissions, and its owner and group where that is allowed.
fn inherit(file: &File, old: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(file, None, Some(old.gid()));
        _ = fchown(file, Some(old.uid()), None);
    }
    file.set_permissions(old.permissions())
}

/// Takes from the group and others each right that one of `bounds` lacks.
#[allow(unused_variables, reason = "only Unix has such rights")]
fn restrict(file: &File, bounds: &[Permissions]) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        const OWNER: u32 = 0o700;
        let mode = file.metadata()?.permissions().mode();
        let bounded = bounds.iter().fold(mode, |mode, bound| mode & (bound.mode() | OWNER));
        file.set_permissions(Permissions::from_mode(bounded))?;
    }
    Ok(())
}
