//! gf2x's product of binary polynomials. `CYCLOTOME_GF2X` names a build other than the system's.

use super::{Absent, Loaded, Peer};
use crate::timing::time;
use std::ffi::{c_int, c_ulong, c_void};
use std::process::Command;

type Multiply =
    unsafe extern "C" fn(*mut u64, *const u64, c_ulong, *const u64, c_ulong, *mut Pool) -> c_int;

/// Its scratch, which a caller keeps from product to product. It starts empty, and is never freed.
#[repr(C)]
struct Pool(*mut c_void, usize);

pub struct Gf2x(Multiply);

impl Gf2x {
    /// The build to set beside a carry-less instruction.
    pub fn load() -> Result<Self, Absent> {
        Self::load_from(&std::env::var("CYCLOTOME_GF2X").unwrap_or("libgf2x.so.3".to_owned()))
    }

    fn load_from(name: &str) -> Result<Self, Absent> {
        let library = Loaded::open(name)?;
        if cfg!(target_arch = "x86_64")
            && !disassembly().is_some_and(|code| code.contains("pclmul"))
        {
            return Err(Absent::Refused(
                "objdump finds no PCLMULQDQ in this gf2x; name a build for this CPU in CYCLOTOME_GF2X".to_owned(),
            ));
        }
        // SAFETY: the type is that of gf2x.h.
        unsafe { library.get("gf2x_mul_r").map(Self) }
    }

    pub fn timed(&self, [a, b]: [&[u64]; 2], expected: &[u64]) -> Peer {
        assert!(size_of::<c_ulong>() == 8);
        let mut product = vec![0; a.len() + b.len()];
        let mut pool = Pool(std::ptr::null_mut(), 0);
        let [a_len, b_len] = [a.len(), b.len()].map(|len| len as c_ulong);
        // SAFETY: its words are 64 bits, and the product has room for both operands.
        let nanoseconds = time(|| unsafe {
            self.0(product.as_mut_ptr(), a.as_ptr(), a_len, b.as_ptr(), b_len, &raw mut pool)
        });
        assert_eq!(product, expected);
        ("gf2x, built for this CPU".to_owned(), nanoseconds)
    }
}

/// The code of the build that was loaded. gf2x chooses its instructions when it is compiled, and has
/// no call that says which.
fn disassembly() -> Option<String> {
    let maps = std::fs::read_to_string("/proc/self/maps").ok()?;
    let line = maps.lines().find(|line| line.contains("libgf2x"))?;
    let output = Command::new("objdump").args(["-d", &line[line.find('/')?..]]).output().ok()?;
    String::from_utf8(output.stdout).ok()
}

#[test]
#[ignore = "needs Debian 12's gf2x"]
fn debians_build_is_refused() {
    assert!(matches!(Gf2x::load_from("libgf2x.so.3"), Err(Absent::Refused(_))));
}
