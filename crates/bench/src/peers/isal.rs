//! ISA-L's product of a matrix and a table, over GF(2^8) modulo 0x11d. `CYCLOTOME_ISAL` names a
//! build other than the system's.

use super::{Absent, Loaded, Peer};
use crate::timing::time;
use std::ffi::{CStr, c_char, c_int};

type Expand = unsafe extern "C" fn(c_int, c_int, *const u8, *mut u8);
type Encode =
    unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const *const u8, *const *mut u8);

/// The most bytes that it expands an entry of a matrix to.
const MOST_EXPANDED: usize = 32;
/// Rows that are no multiple of this long are padded, to stay on its fast path.
const VECTOR: usize = 32;

/// ISA-L, on one instruction set.
pub struct Isal {
    name: String,
    expand: Expand,
    encode: Encode,
}

impl Isal {
    /// It is held to the instructions of our back end of that name, and must have them all.
    pub fn beside(backend: &str) -> Result<Self, Absent> {
        Self::load(&std::env::var("CYCLOTOME_ISAL").unwrap_or("libisal.so.2".to_owned()), backend)
    }

    fn load(library: &str, backend: &str) -> Result<Self, Absent> {
        let library = Loaded::open(library)?;
        let (encoder, tables) = match backend {
            "avx512" => ("_avx512_gfni", "_gfni"),
            "gfni" => ("_avx2_gfni", "_gfni"),
            "avx2" => ("_avx2", "_base"),
            "ssse3" => ("_sse", "_base"),
            _ => ("", ""),
        };
        // SAFETY: the types are those of ISA-L's headers, and its version is a static string.
        unsafe {
            let version =
                library.get::<unsafe extern "C" fn() -> *const c_char>("isal_get_version_str");
            let version = version
                .map_or("2.30 or older".into(), |get| CStr::from_ptr(get()).to_string_lossy());
            let encode = library.get(&format!("ec_encode_data{encoder}")).map_err(|_| {
                Absent::Refused(format!(
                    "ISA-L {version} has no ec_encode_data{encoder} to set beside our {backend}; \
                     name a build of 2.31 or later in CYCLOTOME_ISAL"
                ))
            })?;
            // Before GFNI there was only one kind of table.
            let expand =
                library.get(&format!("ec_init_tables{tables}")).or(library.get("ec_init_tables"))?;
            Ok(Self { name: format!("ISA-L {version}"), expand, encode })
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The rows of `gf_gen_cauchy1_matrix` that give the parity.
    #[cfg(test)]
    pub fn cauchy_matrix(k: usize, r: usize) -> Vec<u8> {
        let mut matrix = vec![0; (k + r) * k];
        // SAFETY: the type is that of ISA-L's header, and the matrix has that size.
        unsafe {
            let library = Loaded::open("libisal.so.2").unwrap();
            let fill =
                library.get::<unsafe extern "C" fn(*mut u8, c_int, c_int)>("gf_gen_cauchy1_matrix");
            fill.unwrap()(matrix.as_mut_ptr(), (k + r) as c_int, k as c_int);
        }
        matrix.split_off(k * k)
    }

    /// The time for each column of `table`, whose product with `matrix` must be `expected`. All three
    /// are row after row, and the table is `width` wide.
    pub fn times_table(&self, matrix: &[u8], table: &[u8], width: usize, expected: &[u8]) -> Peer {
        let mut output = vec![0; expected.len()];
        let peer = self.times_rows(
            matrix,
            table.chunks_exact(width).collect(),
            output.chunks_exact_mut(width).collect(),
        );
        assert!(output == expected);
        peer
    }

    /// The same for rows that are held apart.
    pub fn times_slices(&self, matrix: &[u8], inputs: &[Vec<u8>], expected: &[Vec<u8>]) -> Peer {
        let mut outputs = vec![vec![0; inputs[0].len()]; expected.len()];
        let peer = self.times_rows(
            matrix,
            inputs.iter().map(Vec::as_slice).collect(),
            outputs.iter_mut().map(Vec::as_mut_slice).collect(),
        );
        assert!(outputs == expected);
        peer
    }

    /// The same for rows that lie anywhere. The caller checks the outputs.
    pub fn times_rows(
        &self,
        matrix: &[u8],
        inputs: Vec<&[u8]>,
        mut outputs: Vec<&mut [u8]>,
    ) -> Peer {
        let (rows, columns, width) = (outputs.len(), inputs.len(), inputs[0].len());
        assert!(matrix.len() == rows * columns);
        assert!(
            inputs.iter().all(|row| row.len() == width)
                && outputs.iter().all(|row| row.len() == width)
        );
        let sources: Vec<*const u8> = inputs.iter().map(|row| row.as_ptr()).collect();
        let targets: Vec<*mut u8> = outputs.iter_mut().map(|row| row.as_mut_ptr()).collect();
        let expanded = self.expanded(matrix);
        // SAFETY: the sizes were just checked.
        let nanoseconds = time(|| unsafe { self.run(width, &expanded, &sources, &targets) });
        let name = format!("{}, a dense {rows} x {columns} product on rows", self.name);
        (name, nanoseconds / width as f64)
    }

    /// The time for each of `words`, taken one at a time. Their products with `matrix` must be `expected`.
    ///
    /// One word is no table, so the two swap places: the matrix's columns are the sources, and the
    /// word's symbols their weights.
    pub fn times_words(&self, matrix: &[u8], words: &[&[u8]], expected: &[&[u8]]) -> Peer {
        let (columns, rows) = (words[0].len(), expected[0].len());
        let padded = rows.next_multiple_of(VECTOR);
        let mut transposed = vec![0; columns * padded];
        for (at, &entry) in matrix.iter().enumerate() {
            transposed[at % columns * padded + at / columns] = entry;
        }
        let sources: Vec<*const u8> = transposed.chunks_exact(padded).map(<[u8]>::as_ptr).collect();

        let of_symbols = self.expanded(&Vec::from_iter(0..=u8::MAX));
        let entry_len = of_symbols.len() / 256;
        let mut weights = vec![0; columns * entry_len];
        let mut outputs = vec![0; words.len() * padded];
        let nanoseconds = time(|| {
            for (word, output) in words.iter().zip(outputs.chunks_exact_mut(padded)) {
                match entry_len {
                    8 => look_up::<8>(&of_symbols, word, &mut weights),
                    _ => look_up::<MOST_EXPANDED>(&of_symbols, word, &mut weights),
                }
                // SAFETY: there is a source for each weight, and they and the target are `padded` long.
                unsafe { self.run(padded, &weights, &sources, &[output.as_mut_ptr()]) };
            }
        });
        assert!(
            outputs
                .chunks(padded)
                .zip(expected)
                .all(|(found, expected)| found[..rows] == **expected)
        );
        let name = format!("{}, a dense {rows} x {columns} product on one word", self.name);
        (name, nanoseconds / words.len() as f64)
    }

    /// Each entry as the table that multiplies by it.
    fn expanded(&self, entries: &[u8]) -> Vec<u8> {
        let expand = |entries: &[u8]| {
            let mut tables = vec![0xff; MOST_EXPANDED * entries.len()];
            // SAFETY: the tables have the most bytes for each entry.
            unsafe {
                (self.expand)(entries.len() as c_int, 1, entries.as_ptr(), tables.as_mut_ptr())
            };
            tables
        };
        // The table of zero is all zeros, which shows how long one is.
        let entry_len = expand(&[0]).iter().filter(|&&byte| byte == 0).count();
        expand(entries)[..entry_len * entries.len()].to_vec()
    }

    /// # Safety
    /// Every source and target has `len` bytes, and `expanded` has a table for each pair of them.
    unsafe fn run(&self, len: usize, expanded: &[u8], sources: &[*const u8], targets: &[*mut u8]) {
        let [len, columns, rows] = [len, sources.len(), targets.len()].map(|size| size as c_int);
        // SAFETY: the caller vouches for the sizes.
        unsafe {
            (self.encode)(len, columns, rows, expanded.as_ptr(), sources.as_ptr(), targets.as_ptr())
        }
    }
}

fn look_up<const LEN: usize>(of_symbols: &[u8], word: &[u8], weights: &mut [u8]) {
    let of_symbols = &of_symbols.as_chunks::<LEN>().0[..256];
    for (weight, &symbol) in weights.as_chunks_mut().0.iter_mut().zip(word) {
        *weight = of_symbols[usize::from(symbol)];
    }
}

#[test]
#[ignore = "needs Debian 12's ISA-L"]
fn a_build_without_gfni_is_refused_beside_ours_with_it() {
    assert!(Isal::load("libisal.so.2", "avx2").is_ok());
    for backend in ["gfni", "avx512"] {
        assert!(matches!(Isal::load("libisal.so.2", backend), Err(Absent::Refused(_))));
    }
}
