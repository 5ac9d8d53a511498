@header@

#[rustfmt::skip]
#[allow(dead_code, non_snake_case, unreachable_pub, unused_imports, unused_variables)]
#[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
mod @module@ {
@body@
}

#[allow(unreachable_pub, unused_imports)]
pub use self::@module@::*;
