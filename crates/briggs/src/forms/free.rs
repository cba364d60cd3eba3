//! The everyday forms: the default engine, and the same format in and out.

use fixed::traits::Fixed;

use super::engine::Engine;
use super::shapes::{example, plain_note, shaped, try_note};
use crate::evaluate::Fast;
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
