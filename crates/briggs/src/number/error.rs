//! Why a function has no result.

use core::fmt;

/// Why a `try_` form gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The rounded result is infinite or does not fit the output format. Plain forms saturate.
    Overflow,
    /// The function is not defined for the argument. Plain forms panic.
    Domain,
    /// The divisor is zero. Plain forms panic.
    DivideByZero,
    /// A twiddle or an oscillator was given a length of 0. Plain forms panic.
    ZeroLength,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the result is infinite or does not fit the output format; use one with more integer bits or a sign, or the saturating form",
            Self::Domain => "the argument is outside the domain of the function",
            Self::DivideByZero => "division by zero",
            Self::ZeroLength => "the length n is 0; it must be at least 1",
        })
    }
}

impl core::error::Error for Error {}
