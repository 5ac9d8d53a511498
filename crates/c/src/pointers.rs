//! From C's pointers to references, with all the checks that a pointer allows.
//!
//! Every unsafe function of this crate has the header's contract: a pointer that is not null leads to
//! as many items as its function says, and what is written overlaps no other argument.

use crate::status::{
    CYCLOTOME_BAD_LENGTH, CYCLOTOME_BAD_PARAMS, CYCLOTOME_BAD_POINTER, Failure, Result,
};
use std::ffi::{CStr, c_char};
use std::{ptr, slice};

/// `name` is the argument's, for the message.
#[inline]
fn check<T>(name: &str, pointer: *const T, len: usize) -> Result<()> {
    if pointer.is_null() {
        return Err(Failure::new(CYCLOTOME_BAD_POINTER, format_args!("`{name}` is null")));
    }
    if !pointer.is_aligned() {
        return Err(Failure::new(CYCLOTOME_BAD_POINTER, format_args!("`{name}` is misaligned")));
    }
    if len > isize::MAX as usize / size_of::<T>() {
        let cause = format_args!("`{name}` cannot be as long as {len}");
        return Err(Failure::new(CYCLOTOME_BAD_LENGTH, cause));
    }
    Ok(())
}

#[inline]
pub(crate) unsafe fn one<'a, T>(name: &str, pointer: *const T) -> Result<&'a T> {
    check(name, pointer, 1)?;
    // SAFETY: the contract, and the check.
    Ok(unsafe { &*pointer })
}

/// With no items, the pointer may be null.
#[inline]
pub(crate) unsafe fn many<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check(name, pointer, len)?;
    // SAFETY: the contract, and the check.
    Ok(unsafe { slice::from_raw_parts(pointer, len) })
}

#[inline]
pub(crate) unsafe fn many_mut<'a, T>(
    name: &str,
    pointer: *mut T,
    len: usize,
) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check(name, pointer, len)?;
    // SAFETY: the contract, and the check.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, len) })
}

/// Where a caller wants results. It is checked before the work, so that a failure changes nothing.
pub(crate) struct Results<T>(*mut T);

impl<T> Results<T> {
    #[inline]
    pub(crate) fn required(name: &str, pointer: *mut T) -> Result<Self> {
        check(name, pointer, 1).map(|()| Self(pointer))
    }

    /// A null pointer drops them.
    #[inline]
    pub(crate) fn optional(name: &str, pointer: *mut T) -> Result<Self> {
        if pointer.is_null() { Ok(Self(pointer)) } else { Self::required(name, pointer) }
    }

    #[inline]
    pub(crate) unsafe fn write(self, items: impl IntoIterator<Item = T>) {
        if self.0.is_null() {
            return;
        }
        for (at, item) in items.into_iter().enumerate() {
            // SAFETY: the contract gives room for them, and the pointer was checked.
            unsafe { self.0.add(at).write(item) };
        }
    }
}

/// Gives the caller a new handle, or null if `make` fails.
pub(crate) unsafe fn create<T>(
    name: &str,
    handle: *mut *mut T,
    make: impl FnOnce() -> Result<T>,
) -> Result<usize> {
    check(name, handle, 1)?;
    // SAFETY: the contract, and the check.
    unsafe {
        handle.write(ptr::null_mut());
        handle.write(Box::into_raw(Box::new(make()?)));
    }
    Ok(0)
}

/// Frees a handle that is null or came from a box.
pub(crate) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: by the contract it is live, and is not used again.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// The preset of a name.
pub(crate) unsafe fn preset<T: Copy>(name: *const c_char, all: &[(&str, T)]) -> Result<T> {
    check("name", name, 1)?;
    // SAFETY: by the contract it is a string.
    let name = unsafe { CStr::from_ptr(name) }.to_string_lossy();
    all.iter().find(|preset| preset.0 == name).map(|preset| preset.1).ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(|preset| preset.0).collect();
        let cause = format!("no code is named {name:?}; there are {}", names.join(", "));
        Failure::new(CYCLOTOME_BAD_PARAMS, cause)
    })
}
