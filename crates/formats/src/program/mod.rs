//! Straight-line programs, in our layout or another tool's.
//!
//! Every layout is read into the same [`Step`]s, in postfix order, so a line of any length takes
//! no memory here: `y0 = a + b` is `Load(a), Load(b), Add, Store(y0)`.

pub(crate) mod in_place;
mod name;
mod nist;
mod plain;
mod plinopt;
mod statement;

pub use name::Name;
pub use plain::MAGIC;

use crate::text::{Lines, ParseError, fence};

/// The most gates in a program.
pub const MAX_GATES: usize = 1 << 23;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    /// Starts a program.
    Begin(Layout<'a>),
    /// Pushes a name's value.
    Load(Name<'a>),
    /// Replaces the top two values by their sum.
    Add,
    /// Multiplies the top value by an element.
    Scale(u16),
    /// Pops a value, and gives it a name.
    Store(Name<'a>),
    /// Pops a value, which is this output. If that was stored already, the two must agree.
    Confirm(usize),
}

/// What a program says of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout<'a> {
    /// Ours, with its first line.
    Header(&'a str),
    /// Assignments alone. They may count from 1, and may call temporaries x too.
    Bare,
    /// It lists this many inputs and outputs, which are numbered from 0 in that order.
    Declared { inputs: usize, outputs: usize },
    /// Its names are registers, which may be assigned again.
    Registers,
}

/// Takes a step and its line, or says what is wrong with it.
trait Take<'a>: FnMut(usize, Step<'a>) -> Result<(), String> {}

impl<'a, F: FnMut(usize, Step<'a>) -> Result<(), String>> Take<'a> for F {}

/// Gives `take` the steps of each program in a text, with their lines.
pub fn read<'a>(
    text: &'a str,
    mut take: impl FnMut(usize, Step<'a>) -> Result<(), String>,
) -> Result<(), ParseError> {
    fence::for_each_block(text, |lines| read_block(lines, &mut take))
}

/// What to say of a program past [`MAX_GATES`].
pub fn too_many_gates() -> String {
    format!("the circuit has more than {MAX_GATES} gates, which is the limit")
}

/// The first line that only one layout could have settles which it is.
fn read_block<'a>(lines: Lines<'a>, take: &mut impl Take<'a>) -> Result<(), ParseError> {
    for (_, line) in lines.clone() {
        if nist::is_opening(line) {
            return nist::read(lines, take);
        }
        if in_place::is_opening(line) {
            return in_place::read(lines, take);
        }
        if plinopt::is_opening(line) {
            return plinopt::read(lines, take);
        }
        if plain::is_opening(line) {
            break;
        }
    }
    plain::read(lines, take)
}
