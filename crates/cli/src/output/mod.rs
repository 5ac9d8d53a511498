//! The one way out. A file that exists is replaced only by a finished result, synced to disk.

mod draft;
mod target;

use anyhow::{Context, Result};
use draft::Draft;
use same_file::Handle;
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::path::Path;
use target::Target;

/// Somewhere to write. Nothing is opened until there is something to write, so input that is bad
/// from its start leaves no trace.
pub struct Output {
    /// What messages call it.
    pub name: String,
    target: Target,
    /// Whether a new file can be read as it grows.
    is_stream: bool,
    /// A new file gives others no more than any of these do.
    bounds: Vec<Permissions>,
    writer: Option<Writer>,
}

enum Writer {
    StandardOutput,
    /// Standard output, once its reader has gone. That is no error, and the rest is dropped.
    Closed,
    Channel(Box<dyn Write>),
    Draft(Draft),
}

impl Output {
    /// For a result that is written at once. None or `-` is standard output.
    ///
    /// It fails now if `path` cannot be written, so that no search is wasted.
    pub fn new(path: Option<&Path>) -> Result<Self> {
        let name = match path.filter(|path| *path != Path::new("-")) {
            Some(path) => path.display().to_string(),
            None => "standard output".to_owned(),
        };
        let target = Target::of(path).and_then(|target| target.check().map(|()| target));
        let target = target.with_context(|| format!("cannot write {name}"))?;
        Ok(Self { name, target, is_stream: false, bounds: Vec::new(), writer: None })
    }

    /// For a result that is written as it comes. If it is never finished, what there is stays.
    pub fn stream(path: Option<&Path>) -> Result<Self> {
        let mut output = Self::new(path)?;
        output.is_stream = true;
        Ok(output)
    }

    /// Writes all of a result.
    pub fn save(path: Option<&Path>, text: &str) -> Result<()> {
        let mut output = Self::new(path)?;
        output.write(text.as_bytes())?;
        Self::finish([output])
    }

    /// Gives the group and others no more rights to a new file than `permissions` do.
    pub fn restrict_to(&mut self, permissions: Permissions) {
        self.bounds.push(permissions);
    }

    /// Whether it is a regular file that we write by its name.
    pub fn is_file(&self) -> bool {
        matches!(self.target, Target::File(_))
    }

    /// Whether it is standard output, and nobody reads that any more.
    pub fn is_closed(&self) -> bool {
        matches!(self.writer, Some(Writer::Closed))
    }

    /// Whether it would change `file`.
    pub fn changes(&self, file: &Handle) -> bool {
        self.target.existing_file().as_ref() == Some(file)
    }

    /// Whether both would write one regular file, which need not exist yet.
    pub fn collides_with(&self, other: &Self) -> bool {
        if self.target == other.target {
            return self.is_file();
        }
        other.target.existing_file().is_some_and(|file| self.changes(&file))
    }

    /// Writes and flushes.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.open().and_then(|writer| writer.write(bytes)).with_context(|| self.failure())
    }

    /// Puts files in their places, once all of them are on the disk.
    pub fn finish(outputs: impl IntoIterator<Item = Self>) -> Result<()> {
        let mut outputs: Vec<Self> = outputs.into_iter().collect();
        for output in &mut outputs {
            output.open().and_then(|writer| writer.sync()).with_context(|| output.failure())?;
        }
        for output in &mut outputs {
            if let Some(Writer::Draft(draft)) = &output.writer {
                draft.commit().with_context(|| output.failure())?;
            }
            output.writer = None;
        }
        Ok(())
    }

    fn open(&mut self) -> io::Result<&mut Writer> {
        let writer = match (self.writer.take(), &self.target) {
            (Some(writer), _) => writer,
            (None, Target::StandardOutput) => Writer::StandardOutput,
            (None, Target::StandardError) => Writer::Channel(Box::new(io::stderr())),
            (None, Target::Channel(path)) => {
                Writer::Channel(Box::new(File::options().append(true).open(path)?))
            }
            (None, Target::File(path)) if self.is_stream && !path.exists() => {
                Writer::Draft(Draft::in_place(path, &self.name)?)
            }
            (None, Target::File(path)) => {
                Writer::Draft(Draft::beside(path, &self.name, self.is_stream, &self.bounds)?)
            }
        };
        Ok(self.writer.insert(writer))
    }

    fn failure(&self) -> String {
        format!("cannot write {}", self.name)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // Part of a stream is of use, and part of a source file is not.
        if let Some(Writer::Draft(draft)) = &self.writer
            && !self.is_stream
        {
            draft.discard();
        }
    }
}

impl Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::StandardOutput => {
                match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
                    Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                        *self = Self::Closed;
                        Ok(())
                    }
                    result => result,
                }
            }
            Self::Closed => Ok(()),
            Self::Channel(channel) => channel.write_all(bytes),
            Self::Draft(draft) => draft.write(bytes),
        }
    }

    fn sync(&self) -> io::Result<()> {
        match self {
            Self::Draft(draft) => draft.sync(),
            _ => Ok(()),
        }
    }
}
