//! The commands of the runtime. They run kernels, and so are not part of what xtask shares.

pub mod bch;
pub mod dft;
mod lines;
pub mod rs;
pub mod shards;
mod vectors;
mod words;

use cyclotome_cli::output::Output;

/// Whether a stream should read on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Open,
    /// Nobody reads its output any more.
    Closed,
}

impl Flow {
    fn after(output: &Output) -> Self {
        if output.is_closed() { Self::Closed } else { Self::Open }
    }
}
