//! The one way in for files and standard input.

use crate::output::Output;
use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use same_file::Handle;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

/// The most bytes in a file that is read whole, and in a line of a stream.
pub const MAX_BYTES: u64 = 256 << 20;

/// An open file, or standard input.
pub struct Input {
    /// What messages call it.
    pub name: String,
    /// Its length, if it is a regular file.
    pub len: Option<u64>,
    handle: Handle,
}

impl Input {
    /// Opens `path`, where none or `-` is standard input.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let (name, handle) = match path.filter(|path| *path != Path::new("-")) {
            Some(path) => {
                (path.display().to_string(), File::open(path).and_then(Handle::from_file))
            }
            None => ("standard input".to_owned(), Handle::stdin()),
        };
        let handle = handle.with_context(|| format!("cannot read {name}"))?;
        let metadata = handle.as_file().metadata().ok();
        ensure!(
            !metadata.as_ref().is_some_and(|m| m.is_dir()),
            "cannot read {name}: it is a directory"
        );
        Ok(Self { name, len: metadata.filter(|m| m.is_file()).map(|m| m.len()), handle })
    }

    /// Refuses to let `output` change this file.
    pub fn protect_from(&self, output: &Output) -> Result<()> {
        ensure!(
            !output.changes(&self.handle),
            "{} is the input, and would be lost; name another file",
            output.name
        );
        Ok(())
    }

    /// Keeps a new file of `output` from those who may not read this one.
    pub fn share_privacy_with(&self, output: &mut Output) {
        if let Ok(metadata) = self.handle.as_file().metadata()
            && metadata.is_file()
        {
            output.restrict_to(metadata.permissions());
        }
    }

    /// Whether both read one file or pipe.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.handle == other.handle
    }

    /// Its bytes as they are.
    pub fn bytes(&self) -> impl Read + '_ {
        self.handle.as_file()
    }

    /// Goes back to its start, which a pipe cannot.
    pub fn rewind(&self) -> io::Result<()> {
        self.handle.as_file().rewind()
    }

    /// Its text as UTF-8, with no byte-order mark.
    pub fn utf8(&self) -> impl Read + '_ {
        DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(self.bytes())
    }

    /// One read from [`Input::bytes`] or [`Input::utf8`], which gives nothing only at the end.
    pub fn read_some(&self, source: &mut impl Read, buffer: &mut [u8]) -> Result<usize> {
        loop {
            match source.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.with_context(|| format!("cannot read {}", self.name)),
            }
        }
    }

    /// All its text.
    pub fn text(&self) -> Result<String> {
        let too_large = || format!("{} is larger than 256 MB, which is the limit", self.name);
        ensure!(self.len.unwrap_or(0) <= MAX_BYTES, too_large());
        let (mut reader, mut bytes) =
            (self.utf8(), Vec::with_capacity(self.len.unwrap_or(0) as usize));
        let read = reader.by_ref().take(MAX_BYTES).read_to_end(&mut bytes);
        let excess = read.and_then(|_| io::copy(&mut reader.take(1), &mut io::sink()));
        ensure!(excess.with_context(|| format!("cannot read {}", self.name))? == 0, too_large());
        self.decode(bytes)
    }

    /// Text from some of [`Input::utf8`]'s bytes. A comment may be in any encoding.
    pub fn decode(&self, bytes: Vec<u8>) -> Result<String> {
        ensure!(
            !bytes.contains(&0),
            "{} is not text: it has a zero byte. Save it as UTF-8, or as UTF-16 with a byte-order mark",
            self.name
        );
        Ok(String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
    }

    /// What `parse` makes of all its text.
    pub fn parse<T, E>(&self, parse: impl FnOnce(&str) -> Result<T, E>) -> Result<T>
    where
        E: std::error::Error + Send + Sync + 'static,
    {
        parse(&self.text()?).context(self.name.clone())
    }
}
