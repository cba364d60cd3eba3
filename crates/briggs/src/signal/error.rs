//! Why a length was refused.

use core::fmt;

/// Why a transform, or a view of a buffer, refused a length. No data was changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LengthError {
    /// The transform does not come that short or that long.
    OutOfRange {
        /// The length that was given.
        length: usize,
        /// The shortest that is allowed.
        least: usize,
        /// The longest that is allowed.
        most: usize,
    },
    /// A table built by the compiler runs only powers of two.
    NotPowerOfTwo {
        /// The length that was given.
        length: usize,
    },
    /// A slice does not have the length that was planned.
    Mismatch {
        /// The length that the plan needs.
        expected: usize,
        /// The length of the slice.
        found: usize,
    },
    /// An interleaved buffer ends in half a complex sample.
    Odd {
        /// The length of the buffer.
        length: usize,
    },
    /// The allocator has no room for the plan.
    OutOfMemory,
}

impl fmt::Display for LengthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { length, least, most } => {
                write!(f, "this transform takes {least} to {most} points, not {length}")
            }
            Self::NotPowerOfTwo { length } => {
                write!(f, "{length} points is not a power of two; `FftPlan` takes any length")
            }
            Self::Mismatch { expected, found } => {
                write!(f, "the plan needs a slice of {expected} elements, but this has {found}")
            }
            Self::Odd { length } => {
                write!(f, "real and imaginary parts come in pairs, but the buffer has {length}")
            }
            Self::OutOfMemory => {
                f.write_str("there is not enough memory for a plan of this length")
            }
        }
    }
}

impl core::error::Error for LengthError {}
