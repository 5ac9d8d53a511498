//! Brings a caller's words to the lanes of tiles, whatever the depth of their frames.
//!
//! Words go a [`Group`] at a time. A group is copied to a *stage*, if it must be, and there it is one
//! or more [`Tile`]s, each with a word in every lane. Row j of tile i is pack `j * tiles + i` of the
//! stage.

mod group;
mod rows;
#[allow(unsafe_code)]
mod workbench;

pub use crate::transpose::{from_lanes, to_lanes};
pub use group::{Group, Tile, groups};
pub use rows::Rows;
pub use workbench::Workbench;
