//! The functions as methods: `use briggs::prelude::*`.
//!
//! `sqrt`, `hypot` and `recip` are left out, because the truncating methods of `fixed` would
//! silently win over them. Their `try_` forms are here, and so are the free functions. For the same
//! reason, write [`briggs::div`](crate::div) in generic code, where `a.div(b)` means `a / b`.
//!
//! The functions from [`cbrt`](crate::cbrt) to [`phase`](crate::phase) in the manual's table are not
//! methods either, so that they cannot clash with a trait of your own.

use fixed::traits::Fixed;
use num_complex::Complex;

pub use super::engine::Engine;
use super::free;
use super::shapes::{example, plain_note, shaped, try_note};
use crate::maths::catalogue::with_methods;
use crate::number::Error;

/// Passes a method through, unless its name is taken or makes no sense as a method.
macro_rules! unless_excluded {
    (sqrt $($method:tt)*) => {};
    (hypot $($method:tt)*) => {};
    (recip $($method:tt)*) => {};
    (from_polar $($method:tt)*) => {};
    (try_from_polar $($method:tt)*) => {};
    ($name:ident $($method:tt)*) => { $($method)* };
}

/// Passes methods through when their receiver has the trait's shape.
macro_rules! if_same_shape {
    (Real Real $($methods:tt)*) => { $($methods)* };
    (Complex Complex $($methods:tt)*) => { $($methods)* };
    ($($methods:tt)*) => {};
}

macro_rules! methods {
    ($wanted:ident, $number:ty; $(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($receiver:ident: $receiver_shape:ident = $first:expr $(, $argument:ident: $shape:ident = $value:expr)?)
            -> $result:ident = $expected:expr;
    )*) => {$(
        if_same_shape! { $wanted $receiver_shape
            unless_excluded! { $name
                $(#[$doc])*
                #[doc = plain_note!()]
                #[doc = example!("{fixed::types::I16F16, prelude::*}", $receiver = $first $(, $argument = $value)?;
                    "assert_eq!(", stringify!($receiver.$name($($argument)?)), ", ", stringify!($expected), ");")]
                #[inline]
                #[must_use]
                #[track_caller]
                fn $name(self $(, $argument: shaped!($shape, $number))?) -> shaped!($result, $number) {
                    free::$name::<$number>(self.into() $(, $argument)?)
                }
            }
            unless_excluded! { $try_name
                $(#[$doc])*
                #[doc = try_note!()]
                #[doc = example!("{fixed::types::I16F16, prelude::*}", $receiver = $first $(, $argument = $value)?;
                    "assert_eq!(", stringify!($receiver.$try_name($($argument)?)), ", Ok(", stringify!($expected), "));")]
                #[inline]
                fn $try_name(self $(, $argument: shaped!($shape, $number))?) -> Result<shaped!($result, $number), Error> {
                    free::$try_name::<$number>(self.into() $(, $argument)?)
                }
            }
        }
    )*};
}

macro_rules! traits {
    ($($entries:tt)*) => {
        /// The real functions as methods of every fixed-point number. `self` is the first argument.
        pub trait Elementary: Fixed {
            methods!(Real, Self; $($entries)*);
        }

        /// The complex functions as methods. `self` is the first argument. This trait is sealed.
        pub trait ComplexElementary<T: Fixed>: Into<Complex<T>> + sealed::Sealed {
            methods!(Complex, T; $($entries)*);
        }
    };
}

with_methods!(traits);

impl<T: Fixed> Elementary for T {}

impl<T: Fixed> ComplexElementary<T> for Complex<T> {}

mod sealed {
    pub trait Sealed {}

    impl<T> Sealed for num_complex::Complex<T> {}
}
