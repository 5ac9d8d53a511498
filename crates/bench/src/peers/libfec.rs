//! Phil Karn's Reed-Solomon codec, on symbols of any size, and our C library through the same functions.

use super::{Absent, Loaded};
use cyclotome::rs::{Params, presets};
use std::ffi::{c_int, c_void};
use std::process::Command;
use std::sync::LazyLock;

/// The types that it takes symbols in.
pub trait Cell: Copy + TryFrom<u16> + Into<u32> {
    /// The end of its functions' names.
    const NAME: &str;
}

impl Cell for u8 {
    const NAME: &str = "char";
}

impl Cell for u32 {
    const NAME: &str = "int";
}

/// Whose functions are called.
#[derive(Clone, Copy)]
pub enum Library {
    Libfec,
    Ours,
}

impl Library {
    fn load(self) -> Result<Loaded, Absent> {
        static OURS: LazyLock<String> = LazyLock::new(|| {
            let mut cargo = Command::new(env!("CARGO"));
            cargo.args(["build", "--quiet", "--release", "--package", "cyclotome-c"]);
            assert!(cargo.status().is_ok_and(|status| status.success()), "our C library builds");
            let beside = std::env::current_exe().expect("this program's path");
            beside.with_file_name(libloading::library_filename("cyclotome_c")).display().to_string()
        });
        Loaded::open(match self {
            Self::Libfec => "libfec.so.0",
            Self::Ours => &OURS,
        })
    }
}

/// It is never freed.
pub struct Codec<T> {
    params: Params,
    functions: Functions<T>,
}

enum Functions<T> {
    General {
        handle: *mut c_void,
        encode: unsafe extern "C" fn(*mut c_void, *const T, *mut T),
        decode: unsafe extern "C" fn(*mut c_void, *mut T, *mut c_int, c_int) -> c_int,
    },
    /// Their last argument is the padding.
    Ccsds {
        encode: unsafe extern "C" fn(*const T, *mut T, c_int),
        decode: unsafe extern "C" fn(*mut T, *mut c_int, c_int, c_int) -> c_int,
    },
}

impl<T: Cell> Codec<T> {
    pub fn new(params: &Params) -> Result<Self, Absent> {
        Self::of(Library::Libfec, params)
    }

    /// For CCSDS's code, or any in the conventional basis with the highest coefficient first.
    pub fn of(library: Library, params: &Params) -> Result<Self, Absent> {
        let (library, m) = (library.load()?, params.poly.ilog2());
        if *params == presets::CCSDS_255_223_DUAL {
            assert_eq!(size_of::<T>(), 1);
            // SAFETY: the types are those of fec.h.
            let (encode, decode) =
                unsafe { (library.get("encode_rs_ccsds")?, library.get("decode_rs_ccsds")?) };
            return Ok(Self { params: *params, functions: Functions::Ccsds { encode, decode } });
        }
        let [m, poly, fcr, prim, parity, padding] = [
            m,
            params.poly,
            params.fcr,
            params.prim,
            params.parity() as u32,
            (1 << m) - 1 - params.n as u32,
        ]
        .map(|n| n as c_int);
        // SAFETY: the types are those of fec.h.
        unsafe {
            let create: unsafe extern "C" fn(
                c_int,
                c_int,
                c_int,
                c_int,
                c_int,
                c_int,
            ) -> *mut c_void = library.get(&format!("init_rs_{}", T::NAME))?;
            let handle = create(m, poly, fcr, prim, parity, padding);
            assert!(!handle.is_null(), "libfec refuses {params:?}");
            let functions = Functions::General {
                handle,
                encode: library.get(&format!("encode_rs_{}", T::NAME))?,
                decode: library.get(&format!("decode_rs_{}", T::NAME))?,
            };
            Ok(Self { params: *params, functions })
        }
    }

    pub fn encode(&self, word: &mut [T]) {
        let (message, parity) = word[..self.params.n].split_at_mut(self.params.k);
        let (message, parity) = (message.as_ptr(), parity.as_mut_ptr());
        // SAFETY: both parts have the code's lengths, and the benchmarks give only symbols of the field.
        unsafe {
            match self.functions {
                Functions::General { handle, encode, .. } => encode(handle, message, parity),
                Functions::Ccsds { encode, .. } => encode(message, parity, 0),
            }
        }
    }

    /// Whether it claims success.
    pub fn decode(&self, word: &mut [T], erasures: &[usize]) -> bool {
        // It writes back a position for each root.
        let mut positions: Vec<c_int> = erasures.iter().map(|&at| at as c_int).collect();
        positions.resize(if erasures.is_empty() { 0 } else { self.params.parity() }, 0);
        let list = if erasures.is_empty() { std::ptr::null_mut() } else { positions.as_mut_ptr() };
        let word = word[..self.params.n].as_mut_ptr();
        let count = erasures.len().min(positions.len()) as c_int;
        // SAFETY: as in `encode`, and the list is null or has room for every root.
        let corrected = unsafe {
            match self.functions {
                Functions::General { handle, decode, .. } => decode(handle, word, list, count),
                Functions::Ccsds { decode, .. } => decode(word, list, count, 0),
            }
        };
        corrected >= 0
    }
}
