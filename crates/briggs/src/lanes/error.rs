//! Why a slice call stopped.

use core::fmt;

use crate::number::Error;

/// Why a `try_` slice form stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SliceError {
    /// The slices differ in length. Nothing was written.
    LengthMismatch {
        /// The length of the first argument.
        expected: usize,
        /// The first length that differs.
        found: usize,
    },
    /// An element has no result. Those before it were written, and the rest are untouched.
    Element {
        /// The first bad index.
        index: usize,
        /// What the scalar `try_` form gives there.
        error: Error,
    },
}

impl fmt::Display for SliceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LengthMismatch { expected, found } => write!(
                f,
                "the slices must have one length, but have {expected} and {found} elements"
            ),
            Self::Element { index, error } => write!(f, "at index {index}, {error}"),
        }
    }
}

impl core::error::Error for SliceError {}
