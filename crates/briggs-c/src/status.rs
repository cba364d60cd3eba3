//! What a call reports to C.
#![forbid(unsafe_code)]

use briggs::Error;

/// `briggs_status`. Programs are compiled against these numbers, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Status {
    /// The result was written.
    Ok = 0,
    /// The result is infinite or does not fit.
    Overflow = 1,
    /// The argument is outside the domain.
    Domain = 2,
    /// The divisor is zero.
    DivideByZero = 3,
    /// A pointer is null.
    NullPointer = 4,
    /// The function does not take that length.
    BadLength = 5,
    /// Arrays overlap in a way that the function does not allow.
    Overlap = 6,
    /// The table is not what `fill_fft_table` writes for that length.
    BadTable = 7,
}

const _: () = assert!(
    size_of::<Status>() == size_of::<core::ffi::c_int>(),
    "the C library needs a target whose `int` has 32 bits"
);

impl Status {
    /// The status of a function's work.
    #[inline(always)]
    pub fn of(outcome: Result<(), Self>) -> Self {
        outcome.err().unwrap_or(Self::Ok)
    }
}

impl From<Error> for Status {
    #[inline(always)]
    fn from(error: Error) -> Self {
        match error {
            Error::Overflow => Self::Overflow,
            Error::DivideByZero => Self::DivideByZero,
            Error::ZeroLength => Self::BadLength,
            _ => Self::Domain,
        }
    }
}
