//! The runtime against the definitions, on every back end that this CPU has.

/// Declares a module for each of these files of emitted Rust.
macro_rules! stored {
    ($($name:ident),*) => {$(
        mod $name {
            include!(concat!("../../stored/", stringify!($name), ".v1.rs"));
        }
    )*};
}

mod any_field;
mod bch;
mod binary_fields;
mod kernels;
mod matrices;
mod reed_solomon;
mod shards;
mod stored;

use rand::{SeedableRng, rngs::Xoshiro256PlusPlus as Rng};

fn rng() -> Rng {
    Rng::seed_from_u64(0)
}

/// The entries of a file of public test data.
fn shared(name: &str) -> Vec<serde_json::Value> {
    let path = format!("{}/../../shared/data/{name}", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn transposed<S: Copy>(table: &[S], columns: usize) -> Vec<S> {
    (0..columns).flat_map(|column| table.iter().skip(column).step_by(columns).copied()).collect()
}

fn on_a_small_stack(body: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(body).unwrap().join().unwrap();
}
