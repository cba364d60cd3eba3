//! What a call gives.

use core::fmt;

use crate::number::Error;

/// Why a call gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallError {
    /// The function takes another number of values.
    ArgumentCount,
    /// A raw argument does not fit the input format.
    ArgumentRange,
    /// The function is not defined there. Overflow is not an error: see [`Output::saturated`].
    Undefined(Error),
}

impl fmt::Display for CallError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ArgumentCount => f.write_str("the function takes another number of values"),
            Self::ArgumentRange => f.write_str("an argument does not fit the input format"),
            Self::Undefined(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for CallError {}

/// The result of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Output {
    pub(super) parts: [i128; 2],
    pub(super) count: usize,
    pub(super) saturated: bool,
}

impl Output {
    /// The raw result: one value, or two for a pair or a complex number.
    ///
    /// ```
    /// # use briggs::dynamic::{Format, Method, twiddle};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// assert_eq!(twiddle(Method::Fast, 1, 4, q15).unwrap().parts(), [0, -32768]);
    /// ```
    pub fn parts(&self) -> &[i128] {
        &self.parts[..self.count]
    }

    /// Whether a part was infinite or did not fit, and stands at the format's limit.
    ///
    /// ```
    /// # use briggs::dynamic::{Format, Method, twiddle};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// assert!(twiddle(Method::Fast, 0, 4, q15).unwrap().saturated());
    /// ```
    pub fn saturated(&self) -> bool {
        self.saturated
    }
}
