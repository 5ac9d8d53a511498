//! `cyclotome shards join`.

use super::{BAR, allow_open};
use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use cyclotome_cli::message::{say, warn};
use cyclotome_cli::{exit::Status, input::Input, output::Output, watch};
use cyclotome_formats::text::counted;
use cyclotome_shards::file::{Fault, JoinError, Joined, Joiner, Set, is_shard};
use indicatif::ProgressBar;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

/// The most indices that the summary lists.
const LISTED: usize = 20;

/// Rebuild a file from its shards, exactly or not at all
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Example:
  cyclotome shards split data.bin -k 4 -r 2 -o parts && cyclotome shards join parts/* -o copy.bin

Exit codes: 0 rebuilt; 1 too few shards are good; 2 bad usage, or the output cannot be written.")]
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
        // `join -o DIR/*` would otherwise take the first shard for its output.
        let replaces_a_shard = output.is_file() && File::open(&self.output).is_ok_and(is_shard);
        ensure!(
            !replaces_a_shard,
            "{} is a shard, and would be lost; name another file",
            output.name
        );
        inputs.iter().for_each(|input| input.share_privacy_with(&mut output));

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
    let bar = || watch::bar(None, BAR).with_prefix("joining");
    if output.is_file() {
        return join(inputs, bar(), name, |bytes| output.write(bytes));
    }
    // What goes down a pipe cannot be taken back, so the shards are first only checked.
    rewind(inputs)?;
    join(inputs, bar().with_prefix("checking"), name, |_| Ok(()))?;
    rewind(inputs)?;
    let bar = if io::stdout().is_terminal() { ProgressBar::hidden() } else { bar() };
    // This is no verdict on the shards, and some of the file may have gone out.
    let failure = |error: Error| anyhow!("the output is unfinished: {error:#}");
    join(inputs, bar, |_, _| (), |bytes| output.write(bytes)).map_err(failure)
}

fn rewind(inputs: &[Input]) -> Result<()> {
    for input in inputs {
        let failure =
            || format!("{} cannot be read twice, so the output must be a file", input.name);
        input.rewind().with_context(failure)?;
    }
    Ok(())
}

fn join(
    inputs: &[Input],
    bar: ProgressBar,
    report: impl Fn(usize, &Fault),
    mut write: impl FnMut(&[u8]) -> Result<()>,
) -> Result<Joined> {
    let mut joiner = Joiner::new(inputs.iter().map(Input::bytes));
    let outcome = joiner.choose().map_err(Error::from).and_then(|set| {
        bar.set_length(set.file.len);
        joiner.join(set, |bytes| {
            bar.inc(bytes.len() as u64);
            write(bytes)
        })
    });
    drop(bar);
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
        Fault::Version(version) => format!(
            "is left out: its header is damaged, or is of version {version}, which this release cannot read"
        ),
        Fault::Foreign { set: Set { shape, file }, is_same_file, is_enough } => {
            let origin = match is_same_file {
                true => format!("another split of this file, into {shape}"),
                false => format!("a different file, of {} in {shape}", counted(file.len, "byte")),
            };
            let hint =
                if is_enough { ", whose shards are enough if they are given alone" } else { "" };
            format!("is foreign, and is left out: it is from {origin}{hint}")
        }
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
    if missing.len() > LISTED {
        indices.push(format!("and {} more", missing.len() - LISTED));
    }
    format!("{rebuilt}; of {} shards, these are missing or bad: {}", set.shape, indices.join(", "))
}
