//! The functions of one argument and one result, over a slice that takes its own results.
//!
//! They have the bits and the vector lanes of the forms with two slices. A `try_` form stops at the
//! first element that fails, and leaves it and those after it as they were.

use core::marker::PhantomData;

use fixed::traits::Fixed;

use super::SliceError;
use crate::evaluate::Evaluate;
use crate::forms::engine::{Engine, Inner};
use crate::forms::shapes::{example, shaped};
use crate::kernel::engine::Fast;
use crate::lanes::rows::{Complexes, InPlace, Overflow, Reals};
use crate::lanes::{reductions, run};
use crate::maths::catalogue::catalogue;
use crate::maths::markers;

/// The forms in place on engine `E`.
///
/// ```
/// use briggs::{Cordic, fixed::types::I16F16, slice::in_place::On};
///
/// let mut data = [9, 16].map(I16F16::from_num);
/// On::<Cordic>::sqrt(&mut data);
/// assert_eq!(data, [3, 4]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct On<E>(PhantomData<E>);

macro_rules! call_example {
    ($imports:literal, $path:literal, $name:ident, $end:literal, $values:expr, $expected:expr) => {
        example!($imports, ;
            "let mut data = ", stringify!($values), ";\n", $path, stringify!($name), "(&mut data)", $end, ";\n",
            "assert_eq!(data, ", stringify!($expected), ");")
    };
}

/// The four forms of a function that `$run` computes over rows.
macro_rules! forms {
    ($(#[$doc:meta])* $name:ident $try_name:ident, $shape:ident in $rows:ident by $run:path, $values:expr => $expected:expr) => {
        $(#[$doc])*
        ///
        /// A result that does not fit saturates.
        ///
        /// # Panics
        /// Outside the domain, where one is stated.
        #[doc = call_example!("{fixed::types::I16F16, slice::in_place}", "in_place::", $name, "", $values, $expected)]
        #[track_caller]
        pub fn $name<T: Fixed>(data: &mut [shaped!($shape, T)]) {
            On::<Fast>::$name::<T>(data);
        }

        $(#[$doc])*
        ///
        /// # Errors
        /// At the first element that is outside the domain, or whose result does not fit.
        #[doc = call_example!("{fixed::types::I16F16, slice::in_place}", "in_place::", $try_name, ".unwrap()", $values, $expected)]
        pub fn $try_name<T: Fixed>(data: &mut [shaped!($shape, T)]) -> Result<(), SliceError> {
            On::<Fast>::$try_name::<T>(data)
        }

        impl<E: Engine> On<E> {
            #[doc = concat!("[`", stringify!($name), "`] on this engine.")]
            #[track_caller]
            pub fn $name<T: Fixed>(data: &mut [shaped!($shape, T)]) {
                if let Err(error) = $run(&mut InPlace($rows(data)), Overflow::Saturates) {
                    panic!("briggs::slice::in_place::{}: {error}", stringify!($name));
                }
            }

            #[doc = concat!("[`", stringify!($try_name), "`] on this engine.")]
            pub fn $try_name<T: Fixed>(data: &mut [shaped!($shape, T)]) -> Result<(), SliceError> {
                $run(&mut InPlace($rows(data)), Overflow::Fails)
            }
        }
    };
}

/// Passes on the entries whose result can stand where their argument did.
macro_rules! if_in_place {
    (($x:ident: Real = $value:expr) Real $($rest:tt)*) => { if_in_place!(@ Real Reals $value, $($rest)*); };
    (($z:ident: Complex = $value:expr) Complex $($rest:tt)*) => { if_in_place!(@ Complex Complexes $value, $($rest)*); };
    (@ $shape:ident $rows:ident $value:expr, $(#[$doc:meta])* $type:ident $name:ident $try_name:ident $expected:expr) => {
        forms!($(#[$doc])* $name $try_name, $shape in $rows by run::<Inner<E>, markers::$type, _>,
            [$value; 20] => [$expected; 20]);
    };
    ($($entry:tt)*) => {};
}

macro_rules! in_place_forms {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt $arguments:tt -> $result:ident = $expected:expr;
    )*) => {$(
        if_in_place!($arguments $result $(#[$doc])* $type $name $try_name $expected);
    )*};
}

catalogue!(in_place_forms);

forms! {
    /// Scales a vector other than zero to length 1, as [`slice::normalize`](super::normalize) does.
    normalize try_normalize, Real in Reals by reductions::normalize::<<Inner<E> as Evaluate>::Kernels, _>,
    [n(3.0), n(-4.0)] => [n(0.6), n(-0.8)]
}

forms! {
    /// e^x / Σe^x for each x, as [`slice::softmax`](super::softmax) gives it.
    softmax try_softmax, Real in Reals by reductions::softmax::<<Inner<E> as Evaluate>::Kernels, _>,
    [n(1000.0), n(1001.0)] => [n(0.2689414), n(0.7310586)]
}
