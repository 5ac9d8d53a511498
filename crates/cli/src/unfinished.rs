//! The files that are still being written, so that a run that fails or is stopped can name them, or
//! remove those that are of no use.

use crate::message::say;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What to say of each file if it is never finished. One with no note is removed.
type Notes = BTreeMap<PathBuf, Option<String>>;

static NOTES: Mutex<Notes> = Mutex::new(BTreeMap::new());

/// Calls `create`, which gives a file, its path and its note.
pub fn begin(
    create: impl FnOnce() -> io::Result<(File, PathBuf, Option<String>)>,
) -> io::Result<(File, PathBuf)> {
    let mut notes = lock();
    let (file, path, note) = create()?;
    notes.insert(path.clone(), note);
    Ok((file, path))
}

/// Calls `settle`, which finishes or removes the file at `path`.
pub fn end(path: &Path, settle: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let mut notes = lock();
    settle()?;
    notes.remove(path);
    Ok(())
}

/// Names or removes the unfinished files, and calls `quit` while none can begin or end.
pub fn abandon_and(quit: impl FnOnce()) {
    let mut notes = lock();
    for (path, note) in std::mem::take(&mut *notes) {
        match note {
            Some(note) => say(note),
            None => _ = fs::remove_file(path),
        }
    }
    quit();
}

fn lock() -> MutexGuard<'static, Notes> {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner)
}
