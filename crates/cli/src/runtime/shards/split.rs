//! `cyclotome shards split`.

use super::{BAR, allow_open};
use anyhow::{Context, Result, ensure};
use cyclotome_cli::message::{say, warn};
use cyclotome_cli::{exit::Status, input::Input, output::Output, watch};
use cyclotome_codes::shards::{Matrix, Shape};
use cyclotome_formats::text::counted;
use cyclotome_shards::file::{self, Identity, Set};
use std::fs;
use std::path::PathBuf;

/// Write K + R shard files, of which any K give the file back
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cyclotome shards split data.bin -k 10 -r 4 -o shards")]
pub struct Split {
    /// The file, which is read twice, and so cannot be a pipe
    file: PathBuf,
    /// The data shards, each of which has a K-th of the file
    #[arg(short)]
    k: usize,
    /// The parity shards, which is how many can be lost
    #[arg(short)]
    r: usize,
    /// The folder for NAME.000, NAME.001 and so on, which is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Split {
    pub fn run(&self) -> Result<Status> {
        let shape = Shape::new(self.k, self.r, Matrix::for_counts(self.k, self.r))?;
        allow_open(shape.n())?;
        let input = Input::open(Some(&self.file))?;
        ensure!(
            self.file.as_os_str() != "-" && input.len.is_some(),
            "{} cannot be split: only a regular file can, as it is read twice and names its shards",
            input.name
        );
        let mut outputs = self.outputs(shape, &input)?;

        let failure = || format!("cannot split {}", input.name);
        let bar = watch::bar(input.len, BAR).with_prefix("hashing");
        let set =
            Set { shape, file: Identity::of(bar.wrap_read(input.bytes())).with_context(failure)? };
        input.rewind().with_context(failure)?;
        bar.reset();
        bar.set_prefix("splitting");
        let write = |shard: usize, bytes: &[u8]| outputs[shard].write(bytes);
        file::split(set, bar.wrap_read(input.bytes()), write).with_context(failure)?;
        Output::finish(outputs)?;
        drop(bar);

        let [first, last] = [0, shape.n() - 1].map(|index| self.path(shape, index));
        say(format_args!(
            "split {} into {shape} shards, {} to {}; any {} of them give it back",
            counted(set.file.len, "byte"),
            first.display(),
            last.display(),
            shape.k()
        ));
        let stale = self.stale(shape);
        if let Some(first) = stale.iter().min() {
            warn(format_args!(
                "an earlier split left {} here, from {} on; remove them, or `join` may take them for this one",
                counted(stale.len(), "other shard"),
                first.display()
            ));
        }
        Ok(Status::Done)
    }

    fn outputs(&self, shape: Shape, input: &Input) -> Result<Vec<Output>> {
        let folder = &self.output;
        ensure!(folder.as_os_str() != "-", "shards cannot go to standard output; name a folder");
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        let open = |index: usize| {
            let mut output = Output::new(Some(&self.path(shape, index)))?;
            input.share_privacy_with(&mut output);
            input.protect_from(&output).map(|()| output)
        };
        (0..shape.n()).map(open).collect()
    }

    /// The files in the folder that are named as this file's shards are, but are not of this split.
    fn stale(&self, shape: Shape) -> Vec<PathBuf> {
        let is_stale = |path: &PathBuf| {
            let index = path.extension().and_then(|digits| digits.to_str()?.parse::<usize>().ok());
            let is_other = |index: usize| index >= shape.n() || *path != self.path(shape, index);
            path.file_stem() == self.file.file_name() && index.is_some_and(is_other)
        };
        let entries = fs::read_dir(&self.output).into_iter().flatten().flatten();
        entries.map(|entry| entry.path()).filter(is_stale).collect()
    }

    /// Numbers are of one width, so that names sort in order.
    fn path(&self, shape: Shape, index: usize) -> PathBuf {
        let width = (shape.n() - 1).to_string().len().max(3);
        let mut name = self.file.file_name().unwrap_or_default().to_owned();
        name.push(format!(".{index:0width$}"));
        self.output.join(name)
    }
}
