//! The Python package and the C library, beside what their users have now, and beside Rust.

mod c;
mod python;

use crate::report::Report;

pub fn run(report: &mut Report) {
    python::run(report);
    c::run(report);
}
