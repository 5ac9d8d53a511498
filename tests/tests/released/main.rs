//! A program written against every documented item of the releases, with its exact types.
//!
//! If this compiles, users' programs do. Lines are added at each release, and never changed.
//! It is a program and not a listing because most of the surface is re-exported from other crates.

#![allow(dead_code, reason = "compiling is the test")]
#![allow(clippy::type_complexity, reason = "the types are spelled out on purpose")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Holds a type to some traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+) => {{
        fn check<T: $($bound +)+>() {}
        check::<$type>();
    }};
}

/// Holds types of another path to be those in scope.
macro_rules! same {
    ($home:ident::{$($type:ident),+}) => {
        $(let _: fn($home::$type) -> $type = |it| it;)+
    };
}

/// Holds a variant to some fields. It is only matched, as it may be `#[non_exhaustive]`.
macro_rules! variant {
    ($enum:ident::$variant:ident { $($field:ident: $type:ty),+ }) => {
        let _ = |it: $enum| {
            if let $enum::$variant { $($field,)+ .. } = it {
                $(let _: $type = $field;)+
            }
        };
    };
}

mod bch;
mod circuit;
mod codegen;
mod dft;
mod field;
mod framing;
mod karatsuba;
mod kernels;
mod matrices;
mod rs;
mod shards;

/// The traits that the compiler gives to plain data.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}
