//! The manual's Rust examples, as doctests. The other tests are in the folder tests/.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../crates/cyclotome/README.md")]
mod crate_readme {}

#[doc = include_str!("../../docs/bch.md")]
mod bch {}

#[doc = include_str!("../../docs/captures.md")]
mod captures {}

#[doc = include_str!("../../docs/fields.md")]
mod fields {}

#[doc = include_str!("../../docs/kernels.md")]
mod kernels {}

#[doc = include_str!("../../docs/multipliers.md")]
mod multipliers {}

#[doc = include_str!("../../docs/reed-solomon.md")]
mod reed_solomon {}

#[doc = include_str!("../../docs/shards.md")]
mod shards {}

#[doc = include_str!("../../docs/transforms.md")]
mod transforms {}
