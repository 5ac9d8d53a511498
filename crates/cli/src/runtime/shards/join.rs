//! `cyclotome shards join`.

use super::{BAR, allow_open};
use anyhow::{Context, Error, Result, bail};
use cyclotome_cli::message::{say, warn};
use cyclotome_cli::{exit::Status, input::Input, output::Output, watch};
use cyclotome_formats::text::counted;
use cyclotome_shards::file::{Fault, JoinError, Joined, Joiner, Set};
use std::path::PathBuf;

/// The most indices that the summary lists.
const LISTED: usize = 20;

/// Rebuild a file from its shards, exactly or not at all
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Example:
  cyclotome shards split data.bin -k 4 -r 2 -o parts && cyclotome shards join parts/* -o copy.bin

Exit codes: 0 rebuilt; 1 too few shards are good; 2 bad usage.")]
pub struct Join {
    /// The shard files, in any order and under any names. Those that are bad are named and left out
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

impl Join {
    pub fn run(&self) -> Result<Status> {
        allow_open(self.shards.len())?;
        let mut output = Output::new(Some(&self.output))?;
        let inputs = self.open();
        inputs.iter().try_for_each(|input| input.protect_from(&output))?;

        let error = match write(&inputs, &mut output) {
            Ok(joined) => {
                let summary = summary(&output.name, &joined);
                Output::finish([output])?;
                say(summary);
                return Ok(Status::Done);
            }
            Err(error) => error.downcast::<JoinError>()?,
        };
        if let JoinError::Ambiguous(files) = error {
            let [first, second] = files.map(|file| &inputs[file].name);
            bail!("{error}: {first} is of one, and {second} of another. Give only one file's");
        }
        say(format_args!("{error}; {} was not written", output.name));
        Ok(Status::Failed)
    }

    /// A file that cannot be opened is a lost shard, and no mistake.
    fn open(&self) -> Vec<Input> {
        let open = |path: &PathBuf| {
            let hint = if path.is_dir() { "; name the shards in it, as in DIR/*" } else { "" };
            Input::open(Some(path)).inspect_err(|error| warn(format_args!("{error:#}{hint}"))).ok()
        };
        self.shards.iter().filter_map(open).collect()
    }
}

fn write(inputs: &[Input], output: &mut Output) -> Result<Joined> {
    let name = |file: usize, fault: &Fault| {
        warn(format_args!("{} {}", inputs[file].name, describe(fault, inputs)))
    };
    if output.is_file() {
        return join(inputs, name, |bytes| output.write(bytes));
    }
    // What goes down a pipe cannot be taken back, so the shards are first only checked.
    join(inputs, name, |_| Ok(()))?;
    for input in inputs {
        let failure =
            || format!("{} cannot be read twice, so the output must be a file", input.name);
        input.rewind().with_context(failure)?;
    }
    join(inputs, |_, _| (), |bytes| output.write(bytes))
}

fn join(
    inputs: &[Input],
    report: impl Fn(usize, &Fault),
    mut write: impl FnMut(&[u8]) -> Result<()>,
) -> Result<Joined> {
    let mut joiner = Joiner::new(inputs.iter().map(Input::bytes));
    let outcome = joiner.choose().map_err(Error::from).and_then(|set| {
        let bar = watch::bar(Some(set.file.len), BAR).with_prefix("joining");
        joiner.join(set, |bytes| {
            bar.inc(bytes.len() as u64);
            write(bytes)
        })
    });
    joiner.faults().for_each(|(file, fault)| report(file, fault));
    outcome
}

fn describe(fault: &Fault, inputs: &[Input]) -> String {
    match *fault {
        Fault::Unreadable(ref error) => {
            format!("cannot be read, and is left out from there on: {error}")
        }
        Fault::NotAShard => "is not a shard, or its start is damaged, and is left out".to_owned(),
        Fault::TruncatedHeader => "is truncated within its header, and is left out".to_owned(),
        Fault::DamagedHeader => "has a damaged header, and is left out".to_owned(),
        Fault::Version(version) => {
            format!(
                "has version {version} of the format, which this release cannot read, and is left out"
            )
        }
        Fault::Foreign(Set { shape, file }) => format!(
            "is foreign, and is left out: it is from another split, of {} into {shape}",
            counted(file.len, "byte")
        ),
        Fault::Repeats(first) => {
            format!("repeats the shard in {}, and counts only once", inputs[first].name)
        }
        Fault::Damaged { blocks: 1, first } => {
            format!("is damaged in block {first}, which is left out")
        }
        Fault::Damaged { blocks, first } => {
            format!("is damaged in {blocks} blocks, which are left out; the first is block {first}")
        }
        Fault::Truncated { block } => {
            format!("is truncated in block {block}, and is left out from there on")
        }
        Fault::Overlong => "has bytes after its end, which are left out".to_owned(),
    }
}

fn summary(name: &str, Joined { set, missing }: &Joined) -> String {
    let rebuilt = format!("wrote {} to {name}", counted(set.file.len, "byte"));
    if missing.is_empty() {
        return format!("{rebuilt}; all {} shards are good", set.shape);
    }
    let mut indices: Vec<String> = missing.iter().take(LISTED).map(usize::to_string).collect();
    indices
        .extend((missing.len() > LISTED).then(|| format!("and {} more", missing.len() - LISTED)));
    format!("{rebuilt}; of {} shards, these are missing or bad: {}", set.shape, indices.join(", "))
}
