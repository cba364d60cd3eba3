//! The everyday forms: the default engine, and the same format in and out.

use fixed::traits::Fixed;

use super::engine::Engine;
use super::shapes::{example, plain_note, shaped, try_note};
use crate::kernel::engine::Fast;
use crate::lanes::SliceError;
use crate::maths::catalogue::catalogue;
use crate::number::Error;

macro_rules! free_functions {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {$(
        $(#[$doc])*
        #[doc = plain_note!()]
        #[doc = example!("fixed::types::I16F16", $($argument = $value),*;
            "assert_eq!(briggs::", stringify!($name($($argument),*)), ", ", stringify!($expected), ");")]
        #[inline]
        #[must_use]
        #[track_caller]
        pub fn $name<T: Fixed>($($argument: shaped!($shape, T)),*) -> shaped!($result, T) {
            Fast::$name::<T, T>($($argument),*)
        }

        $(#[$doc])*
        #[doc = try_note!()]
        #[doc = example!("fixed::types::I16F16", $($argument = $value),*;
            "assert_eq!(briggs::", stringify!($try_name($($argument),*)), ", Ok(", stringify!($expected), "));")]
        #[inline]
        pub fn $try_name<T: Fixed>($($argument: shaped!($shape, T)),*) -> Result<shaped!($result, T), Error> {
            Fast::$try_name::<T, T>($($argument),*)
        }
    )*};
}

catalogue!(free_functions);

/// The Euclidean length √Σx², correctly rounded. No square or sum overflows, and the length of an
/// empty slice is 0.
///
/// A result that does not fit saturates.
///
/// ```
/// use briggs::fixed::types::I16F16;
///
/// assert_eq!(briggs::norm(&[2000, -3000, 6000].map(I16F16::from_num)), 7000);
/// ```
#[inline]
#[must_use]
pub fn norm<T: Fixed>(values: &[T]) -> T {
    Fast::norm(values)
}

/// [`norm`], checked.
///
/// # Errors
/// [`Error::Overflow`] if the result does not fit.
///
/// ```
/// use briggs::{Error, fixed::types::I16F16};
///
/// assert_eq!(briggs::try_norm(&[I16F16::MAX; 2]), Err(Error::Overflow));
/// ```
#[inline]
pub fn try_norm<T: Fixed>(values: &[T]) -> Result<T, Error> {
    Fast::try_norm(values)
}

/// The root mean square √(Σx² / n), correctly rounded. No square or sum overflows, and an empty slice
/// gives 0.
///
/// A result that does not fit saturates.
///
/// ```
/// use briggs::fixed::types::I1F15;
///
/// assert_eq!(briggs::rms(&[I1F15::from_bits(400); 10]).to_bits(), 400);
/// ```
#[inline]
#[must_use]
pub fn rms<T: Fixed>(values: &[T]) -> T {
    Fast::rms(values)
}

/// [`rms`], checked.
///
/// # Errors
/// [`Error::Overflow`] if the result does not fit.
///
/// ```
/// use briggs::{Error, fixed::types::I1F15};
///
/// assert_eq!(briggs::try_rms(&[I1F15::MIN; 2]), Err(Error::Overflow));
/// ```
#[inline]
pub fn try_rms<T: Fixed>(values: &[T]) -> Result<T, Error> {
    Fast::try_rms(values)
}

/// The dot product Σab, rounded once. No product or partial sum overflows, and empty slices give 0.
///
/// A result that does not fit saturates.
///
/// # Panics
/// If the lengths differ.
///
/// ```
/// use briggs::fixed::types::I16F16;
///
/// let (a, b) = ([30000, -30000].map(I16F16::from_num), [20001, 20000].map(I16F16::from_num));
/// assert_eq!(briggs::dot(&a, &b), 30000);
/// ```
#[inline]
#[must_use]
#[track_caller]
pub fn dot<T: Fixed>(a: &[T], b: &[T]) -> T {
    Fast::dot(a, b)
}

/// [`dot`], checked.
///
/// # Errors
/// [`SliceError::LengthMismatch`] if the lengths differ. If the one result does not fit, that is
/// [`SliceError::Element`] with index 0 and [`Error::Overflow`].
///
/// ```
/// use briggs::{fixed::types::I16F16, slice::SliceError};
///
/// let error = SliceError::LengthMismatch { expected: 2, found: 3 };
/// assert_eq!(briggs::try_dot(&[I16F16::ONE; 2], &[I16F16::ONE; 3]), Err(error));
/// ```
#[inline]
pub fn try_dot<T: Fixed>(a: &[T], b: &[T]) -> Result<T, SliceError> {
    Fast::try_dot(a, b)
}
