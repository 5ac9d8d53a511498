//! ISA-L's product of a matrix and a table, over GF(2^8) modulo 0x11d. `CYCLOTOME_ISAL` names a
//! build other than the system's.

use super::Loaded;
use crate::{report::Peer, timing::time};
use cyclotome::Backend;
use std::ffi::{CStr, c_char, c_int};

const COLUMNS: usize = 255;

type Encode =
    unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const *const u8, *const *mut u8);

pub struct Matrix {
    name: String,
    tables: Vec<u8>,
    encode: Encode,
}

impl Matrix {
    /// Beside our AVX2 back end it is held to AVX2 too. Otherwise it takes its own best.
    pub fn new(entries: &[u8], backend: Backend) -> Option<Self> {
        let library =
            Loaded::open(&std::env::var("CYCLOTOME_ISAL").unwrap_or("libisal.so.2".to_owned()))?;
        let (suffix, remark) =
            if backend.name() == "avx2" { ("_avx2", " on AVX2") } else { ("", "") };
        let mut tables = vec![0; 32 * entries.len()];
        // SAFETY: the types are those of isa-l's headers, and the tables have 32 bytes for each entry.
        unsafe {
            let plain = library.get("ec_init_tables_base").filter(|_| !suffix.is_empty());
            let initialise: unsafe extern "C" fn(c_int, c_int, *const u8, *mut u8) =
                plain.or(library.get("ec_init_tables"))?;
            initialise(
                COLUMNS as c_int,
                (entries.len() / COLUMNS) as c_int,
                entries.as_ptr(),
                tables.as_mut_ptr(),
            );
            let version =
                library.get::<unsafe extern "C" fn() -> *const c_char>("isal_get_version_str");
            let version = version.map_or("2.30 or older".into(), |version| {
                CStr::from_ptr(version()).to_string_lossy()
            });
            Some(Self {
                name: format!("ISA-L {version}{remark}"),
                tables,
                encode: library.get(&format!("ec_encode_data{suffix}"))?,
            })
        }
    }

    pub fn timed(self, table: &[u8], expected: &[u8]) -> Peer {
        let (width, rows) = (table.len() / COLUMNS, self.tables.len() / 32 / COLUMNS);
        let mut output = vec![0; rows * width];
        let sources: Vec<*const u8> = table.chunks_exact(width).map(<[u8]>::as_ptr).collect();
        let targets: Vec<*mut u8> =
            output.chunks_exact_mut(width).map(<[u8]>::as_mut_ptr).collect();
        let [width, columns, rows] = [width, COLUMNS, rows].map(|size| size as c_int);
        // SAFETY: there is a source for each column of the matrix and a target for each row, all `width` long.
        let nanoseconds = time(|| unsafe {
            (self.encode)(
                width,
                columns,
                rows,
                self.tables.as_ptr(),
                sources.as_ptr(),
                targets.as_ptr(),
            )
        });
        assert!(output == expected);
        (self.name, nanoseconds)
    }
}
