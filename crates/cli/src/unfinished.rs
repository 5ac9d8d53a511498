//! The files that are still being written, so that a run that fails or is stopped can name them.

use crate::message::say;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

static NOTES: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Calls `create`, which gives a file and what to say if it is never finished.
pub fn begin<T>(create: impl FnOnce() -> io::Result<(T, String)>) -> io::Result<(T, String)> {
    let mut notes = lock();
    let (file, note) = create()?;
    notes.push(note.clone());
    Ok((file, note))
}

/// Calls `settle`, which finishes or removes the file that `note` is about.
pub fn end(note: &str, settle: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let mut notes = lock();
    settle()?;
    notes.retain(|other| other != note);
    Ok(())
}

/// Names the unfinished files, and calls `quit` while none can begin or end.
pub fn abandon_and(quit: impl FnOnce()) {
    let mut notes = lock();
    for note in notes.drain(..) {
        say(note);
    }
    quit();
}

fn lock() -> MutexGuard<'static, Vec<String>> {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner)
}
