//! Our own C, compiled by `gcc -O2` and loaded as a peer is.

use super::{Absent, Loaded};
use cyclotome::rs::{Params, Symbol};
use cyclotome_codegen::{CFunction, Label, Optimize, Role, Search};
use std::ffi::c_int;
use std::process::Command;

/// An encoder and a decoder for one code.
pub struct Codec<S> {
    n: usize,
    encode: unsafe extern "C" fn(*mut S),
    decode: unsafe extern "C" fn(*mut S, *const c_int, c_int) -> c_int,
}

impl<S: Symbol> Codec<S> {
    pub fn new(params: &Params, optimize: Optimize) -> Result<Self, Absent> {
        assert_eq!(size_of::<S>(), params.poly.ilog2().div_ceil(8) as usize);
        let folder = tempfile::tempdir().expect("a temporary folder");
        let library = folder.path().join("codec.so");
        let mut gcc = Command::new("gcc");
        gcc.args(["-O2", "-shared", "-fPIC", "-o"]).arg(&library);
        let [encoder, decoder] = [Role::Encoder, Role::Decoder].map(|role| {
            let function = CFunction::search(params, role, optimize, &Search::default());
            let function = function.expect("a code");
            let path = folder.path().join(function.name() + ".c");
            std::fs::write(&path, function.to_c(&Label::default()).expect("a name"))
                .expect("a file");
            gcc.arg(path);
            function.name()
        });
        assert!(gcc.status().map_err(|_| Absent::Missing("gcc".to_owned()))?.success());

        let library = Loaded::open(&library.to_string_lossy())?;
        // SAFETY: the types are those that the generator declares, for symbols of this size.
        unsafe {
            Ok(Self { n: params.n, encode: library.get(&encoder)?, decode: library.get(&decoder)? })
        }
    }

    pub fn encode(&self, word: &mut [S]) {
        // SAFETY: the word has the code's length.
        unsafe { (self.encode)(word[..self.n].as_mut_ptr()) }
    }

    pub fn decode(&self, word: &mut [S]) -> c_int {
        // SAFETY: as in `encode`, and an empty list may be null.
        unsafe { (self.decode)(word[..self.n].as_mut_ptr(), std::ptr::null(), 0) }
    }
}
