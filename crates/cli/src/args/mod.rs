//! The groups of options that commands share. Each can spell itself out again, so that emitted
//! code names the command that makes it, whatever path it was written to.

mod code;
mod output;
mod preset;
mod search;
mod shards;
mod streaming;
mod transform;

pub use code::CodeArgs;
pub use output::{Emit, Emitted, OutputArgs};
pub use preset::PresetName;
pub use search::{SearchArgs, ThreadArgs};
pub use shards::shard_matrix;
pub use streaming::{CodeStage, StreamingArgs};
pub use transform::{TransformArgs, binary_field};

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// A parser for the values in `all`, by their names.
pub fn named<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(move |text| {
        all.iter().copied().find(|&value| name(value) == text).ok_or("no such value")
    })
}

/// ` --flag value`, or nothing.
pub fn spelled(flag: &str, value: Option<impl std::fmt::Display>) -> String {
    value.map_or(String::new(), |value| format!(" --{flag} {value}"))
}
