//! The generator as a library.

mod snapshots;
mod stored;
mod transforms;

use cyclotome_codegen::{Budget, Search};

/// One greedy pass.
fn quick() -> Search {
    let mut search = Search::default();
    search.budget = Budget::Effort(0);
    search
}
