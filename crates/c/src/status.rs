//! Status codes and their messages, and the boundary that no panic crosses.

use cyclotome::{bch, rs, shards};
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Success, from a function that has nothing to count.
pub const CYCLOTOME_OK: c_int = 0;
/// The data is damaged past the code's reach.
pub const CYCLOTOME_UNCORRECTABLE: c_int = -1;
/// A pointer is null, or is not aligned for its type.
pub const CYCLOTOME_BAD_POINTER: c_int = -2;
/// The parameters or the name give no code, or the code's symbols have another width.
pub const CYCLOTOME_BAD_PARAMS: c_int = -3;
/// A length or a count does not suit the code.
pub const CYCLOTOME_BAD_LENGTH: c_int = -4;
/// A symbol is outside the field.
pub const CYCLOTOME_BAD_SYMBOL: c_int = -5;
/// An erasure is outside the word, or a lost shard is none of the code's.
pub const CYCLOTOME_BAD_POSITION: c_int = -6;
/// A bug in the library, which may have changed the caller's data.
pub const CYCLOTOME_INTERNAL: c_int = -7;

/// What a status means, as a string that lasts for ever.
#[unsafe(no_mangle)]
pub extern "C" fn cyclotome_strerror(status: c_int) -> *const c_char {
    meaning(status).as_ptr()
}

/// The cause of this thread's last negative status, with its numbers, or "" if it has had none.
/// The string lasts until the thread's next one.
#[unsafe(no_mangle)]
pub extern "C" fn cyclotome_last_error() -> *const c_char {
    let last = LAST_CAUSE.try_with(|cause| cause.borrow().as_deref().map(CStr::as_ptr));
    last.ok().flatten().unwrap_or(c"".as_ptr())
}

thread_local! {
    static LAST_CAUSE: RefCell<Option<CString>> = const { RefCell::new(None) };
}

fn meaning(status: c_int) -> &'static CStr {
    match status {
        CYCLOTOME_OK.. => c"success",
        CYCLOTOME_UNCORRECTABLE => c"the data is damaged past the code's reach",
        CYCLOTOME_BAD_POINTER => c"a pointer is null or misaligned",
        CYCLOTOME_BAD_PARAMS => c"the parameters give no such code",
        CYCLOTOME_BAD_LENGTH => c"a length or a count does not suit the code",
        CYCLOTOME_BAD_SYMBOL => c"a symbol is outside the field",
        CYCLOTOME_BAD_POSITION => c"a position is outside the code",
        CYCLOTOME_INTERNAL => c"a bug in Cyclotome",
        _ => c"an unknown status",
    }
}

/// A negative status, and its cause.
pub struct Failure {
    status: c_int,
    cause: String,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    #[cold]
    pub(crate) fn new(status: c_int, cause: impl ToString) -> Self {
        Self { status, cause: cause.to_string() }
    }
}

/// Runs the body of an exported function. It returns the count that the body gives, or a status.
#[inline]
pub(crate) fn boundary(body: impl FnOnce() -> Result<usize>) -> c_int {
    let failure = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(count)) => return count.try_into().unwrap_or(c_int::MAX),
        Ok(Err(failure)) => failure,
        Err(_) => Failure::new(CYCLOTOME_INTERNAL, "a bug in Cyclotome; see standard error"),
    };
    // A thread that is ending has nowhere to keep it.
    _ = LAST_CAUSE.try_with(|last| last.replace(CString::new(failure.cause).ok()));
    failure.status
}

/// What a batch says of one word, from its count of corrections.
pub(crate) fn status_of(corrected: Option<usize>) -> c_int {
    corrected.map_or(CYCLOTOME_UNCORRECTABLE, |count| count as c_int)
}

impl From<rs::Error> for Failure {
    fn from(error: rs::Error) -> Self {
        let status = match error {
            rs::Error::Uncorrectable => CYCLOTOME_UNCORRECTABLE,
            rs::Error::Params(_) => CYCLOTOME_BAD_PARAMS,
            rs::Error::Symbol { .. } => CYCLOTOME_BAD_SYMBOL,
            rs::Error::Erasure { .. } => CYCLOTOME_BAD_POSITION,
            _ => CYCLOTOME_BAD_LENGTH,
        };
        Self::new(status, error)
    }
}

impl From<bch::Error> for Failure {
    fn from(error: bch::Error) -> Self {
        let status = match error {
            bch::Error::Uncorrectable => CYCLOTOME_UNCORRECTABLE,
            bch::Error::Params(_) => CYCLOTOME_BAD_PARAMS,
            _ => CYCLOTOME_BAD_LENGTH,
        };
        Self::new(status, error)
    }
}

impl From<shards::Error> for Failure {
    fn from(error: shards::Error) -> Self {
        use shards::Error::{Counts, Index, TooManyLost, Uncorrectable};
        let status = match error {
            TooManyLost { .. } | Uncorrectable { .. } => CYCLOTOME_UNCORRECTABLE,
            Counts(_) => CYCLOTOME_BAD_PARAMS,
            Index { .. } => CYCLOTOME_BAD_POSITION,
            _ => CYCLOTOME_BAD_LENGTH,
        };
        Self::new(status, error)
    }
}

#[test]
fn a_panic_becomes_a_status() {
    assert_eq!(boundary(|| panic!("on purpose")), CYCLOTOME_INTERNAL);
    assert!(LAST_CAUSE.take().unwrap().to_str().unwrap().contains("a bug"));
}
