//! Checks on the arrays that C hands over, and the slices that are made of them.

use core::{ptr, slice};

use briggs::Error;

use crate::status::Status;

/// The addresses that an array covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Extent {
    start: usize,
    end: usize,
}

impl Extent {
    /// Refuses a null pointer, and a length that no array can have, as a negative `int` turns into.
    pub fn of<T>(pointer: *const T, length: usize) -> Result<Self, Status> {
        if pointer.is_null() {
            return Err(Status::NullPointer);
        }
        if length > isize::MAX as usize / size_of::<T>() {
            return Err(Status::BadLength);
        }
        let start = pointer.addr();
        let end = start.checked_add(length * size_of::<T>()).ok_or(Status::BadLength)?;
        Ok(Self { start, end })
    }

    /// Refuses any overlap.
    pub fn apart_from(self, other: Self) -> Result<(), Status> {
        if self.start < other.end && other.start < self.end { Err(Status::Overlap) } else { Ok(()) }
    }

    /// Also allows the very same bytes, which a loop can overwrite as it reads them.
    pub fn same_or_apart(self, other: Self) -> Result<(), Status> {
        if self == other { Ok(()) } else { self.apart_from(other) }
    }
}

/// Writes the one result of a call, if it has one.
///
/// # Safety
/// Unless it is null, `result` leads to room for it.
#[inline(always)]
pub unsafe fn deliver<T>(outcome: Result<T, Error>, result: *mut T) -> Result<(), Status> {
    // Testing the pointer last leaves the compiler the registers that it has in a Rust call.
    match outcome {
        Ok(value) if !result.is_null() => {
            // SAFETY: it is not null, and the caller promises the rest.
            unsafe { result.write(value) };
            Ok(())
        }
        Err(error) if !result.is_null() => Err(error.into()),
        _ => Err(Status::NullPointer),
    }
}

/// An array that is read and written.
///
/// # Safety
/// Unless it is null, `pointer` leads to `length` elements that nothing else uses during `'a`.
pub unsafe fn changed<'a, T>(pointer: *mut T, length: usize) -> Result<&'a mut [T], Status> {
    Extent::of(pointer, length)?;
    // SAFETY: the pointer is not null and the length is possible. The caller promises the rest.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, length) })
}

/// An array that is only written. It is cleared first, because C may hand it over uninitialised and a
/// slice must not be. So call this only after every other check has passed.
///
/// # Safety
/// As for [`changed`], and zero bytes make a valid `T`.
pub unsafe fn written<'a, T>(pointer: *mut T, length: usize) -> Result<&'a mut [T], Status> {
    Extent::of(pointer, length)?;
    // SAFETY: the pointer is not null and the length is possible. The caller promises the rest.
    unsafe {
        ptr::write_bytes(pointer, 0, length);
        Ok(slice::from_raw_parts_mut(pointer, length))
    }
}
