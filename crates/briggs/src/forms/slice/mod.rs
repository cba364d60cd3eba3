//! Every function over slices, with the bits of the scalar call.
//!
//! A function with two results writes two slices. [`On`] picks the engine and the output format,
//! and [`in_place`] needs no second slice. [`norm`], [`rms`], [`dot`], [`normalize`] and [`softmax`] take a slice as a whole.
//!
//! With the `simd` feature, these run in the CPU's best [`VectorLevel`]:
//!
//! | Engine | Formats | Functions in vector lanes |
//! |---|---|---|
//! | [`Fast`](crate::Fast) | up to 32 bits | every function of one or two real arguments whose results are real |
//! | | 64 bits | `sqrt`, `exp`, `exp2`, `exp10`, `db_to_amplitude`, `db_to_power` |
//! | | `I32F32`, `U32F32` | also `ln`, `log2`, `log10`, `ln_1p`, `logit`, `sigmoid`, `erf`, `erfc`, `normal_cdf`, `tanh`, the inverse hyperbolic functions, every sine and cosine, `asin`, `acos`, `atan`, `atan2`, `atan2_turns`, `phase` |
//! | [`Cordic`](crate::Cordic) | up to 32 bits | `sin_cos`, `rotate`, `rotate_turns`, `from_polar`, `to_polar` |
//! | [`Bkm`](crate::Bkm) | up to 32 bits | `sin_cos`, `rotate`, `rotate_turns`, `from_polar`, `cexp` |
//!
//! The rest, and every [`Faithful`](crate::Faithful) and [`Approx`](crate::Approx), loop over the scalar call. `Fast` takes rows 16 at a time, and
//! any left over one by one.

pub mod in_place;
mod reductions;

use core::marker::PhantomData;

use fixed::traits::Fixed;

pub use reductions::{normalize, softmax, try_normalize, try_softmax};

use super::engine::{Engine, Inner};
pub use super::free::{dot, norm, rms, try_dot, try_norm, try_rms};
use super::shapes::{example, shaped, split};
use crate::kernel::engine::Fast;
use crate::lanes::rows::{Columns, Complexes, Overflow, Pairs, Reals, ThreeColumns, same_length};
use crate::lanes::run;
pub use crate::lanes::{SliceError, VectorLevel, vector_level};
use crate::maths::catalogue::catalogue;
use crate::maths::markers;

/// The slice forms on engine `E`, from any format `I` to any format `O`.
#[derive(Clone, Copy, Debug)]
pub struct On<E>(PhantomData<E>);

/// Runs a function over its slices. A lone input stands in for the second, which is never read.
macro_rules! run_over {
    ($overflow:ident, ($a:ident: $a_shape:ident), $($outputs:tt)*) => {
        run_over!(@ $overflow, $a, $a, |a: shaped!($a_shape, I), _| split!(a => $a_shape), $($outputs)*)
    };
    ($overflow:ident, ($a:ident: $a_shape:ident, $b:ident: $b_shape:ident), $($outputs:tt)*) => {
        run_over!(@ $overflow, $a, $b,
            |a: shaped!($a_shape, I), b: element!($b_shape)| split!(a => $a_shape, b => $b_shape), $($outputs)*)
    };
    ($overflow:ident, ($a:ident: Real, $b:ident: Real, $c:ident: Real), $sink:ident($output:ident)) => {
        same_length($a.len(), &[$b.len(), $c.len(), $output.len()]).and_then(|()| {
            run::<Inner<E>, Self, _>(&mut ThreeColumns { inputs: [$a, $b, $c], outputs: $sink($output) }, $overflow)
        })
    };
    (@ $overflow:ident, $a:ident, $b:ident, $split:expr, $sink:ident($($output:ident),*)) => {
        same_length($a.len(), &[$b.len(), $($output.len()),*]).and_then(|()| {
            run::<Inner<E>, Self, _>(&mut Columns { inputs: ($a, $b), split: $split, outputs: $sink($($output),*) }, $overflow)
        })
    };
}

/// A closure's parameter type. An angle's type has no name.
macro_rules! element {
    (Angle) => {
        _
    };
    ($shape:ident) => {
        shaped!($shape, I)
    };
}

macro_rules! slice_example {
    ($imports:literal, $call:expr, $end:literal, ($($argument:ident = $value:expr),*), ($($output:ident),*), $element:ident, $expected:expr) => {
        example!($imports, $($argument = [$value; 20]),*;
            $("let mut ", stringify!($output), " = [", stringify!($element), "::default(); 20];\n",)*
            $call, "(", $("&", stringify!($argument), ", ",)* stringify!($(&mut $output),*), ")", $end, ";\n",
            "assert_eq!((", stringify!($($output[19]),*), "), ", stringify!($expected), ");")
    };
}

macro_rules! forms {
    (Real $($entry:tt)*) => { forms!(@ Reals(output: Real) I16F16 $($entry)*); };
    (Pair $($entry:tt)*) => { forms!(@ Pairs(first: Real, second: Real) I16F16 $($entry)*); };
    (Complex $($entry:tt)*) => { forms!(@ Complexes(output: Complex) Complex $($entry)*); };
    (@ $sink:ident($($output:ident: $output_shape:ident),*) $element:ident
        $(#[$doc:meta])* $type:ident $name:ident $try_name:ident
        ($($argument:ident: $shape:ident = $value:expr),*) $expected:expr
    ) => {
        $(#[$doc])*
        ///
        /// A result that does not fit saturates.
        ///
        /// # Panics
        /// If the lengths differ, or an element is outside the domain.
        #[doc = slice_example!("{fixed::types::I16F16, slice}", concat!("slice::", stringify!($name)), "",
            ($($argument = $value),*), ($($output),*), $element, $expected)]
        #[track_caller]
        pub fn $name<T: Fixed>($($argument: &[shaped!($shape, T)],)* $($output: &mut [shaped!($output_shape, T)]),*) {
            On::<Fast>::$name::<T, T>($($argument,)* $($output),*);
        }

        $(#[$doc])*
        ///
        /// # Errors
        /// If the lengths differ, or at the first element for which the scalar `try_` form fails.
        #[doc = slice_example!("{fixed::types::I16F16, slice}", concat!("slice::", stringify!($try_name)), ".unwrap()",
            ($($argument = $value),*), ($($output),*), $element, $expected)]
        pub fn $try_name<T: Fixed>(
            $($argument: &[shaped!($shape, T)],)* $($output: &mut [shaped!($output_shape, T)]),*
        ) -> Result<(), SliceError> {
            On::<Fast>::$try_name::<T, T>($($argument,)* $($output),*)
        }

        impl markers::$type {
            /// Both forms call this, so that a program with both compiles the loops once.
            #[inline(never)]
            fn over_columns<E: Engine, I: Fixed, O: Fixed>(
                $($argument: &[shaped!($shape, I)],)* $($output: &mut [shaped!($output_shape, O)],)* overflow: Overflow,
            ) -> Result<(), SliceError> {
                run_over!(overflow, ($($argument: $shape),*), $sink($($output),*))
            }
        }

        impl<E: Engine> On<E> {
            #[doc = concat!("[`", stringify!($name), "`] on this engine.")]
            #[doc = slice_example!("{Cordic, fixed::types::I16F16, slice::On}",
                concat!("On::<Cordic>::", stringify!($name::<_, I16F16>)), "",
                ($($argument = $value),*), ($($output),*), $element, $expected)]
            #[track_caller]
            pub fn $name<I: Fixed, O: Fixed>($($argument: &[shaped!($shape, I)],)* $($output: &mut [shaped!($output_shape, O)]),*) {
                if let Err(error) = markers::$type::over_columns::<E, I, O>($($argument,)* $($output,)* Overflow::Saturates) {
                    panic!("briggs::slice::{}: {error}", stringify!($name));
                }
            }

            #[doc = concat!("[`", stringify!($try_name), "`] on this engine.")]
            #[doc = slice_example!("{Cordic, fixed::types::I16F16, slice::On}",
                concat!("On::<Cordic>::", stringify!($try_name::<_, I16F16>)), ".unwrap()",
                ($($argument = $value),*), ($($output),*), $element, $expected)]
            pub fn $try_name<I: Fixed, O: Fixed>(
                $($argument: &[shaped!($shape, I)],)* $($output: &mut [shaped!($output_shape, O)]),*
            ) -> Result<(), SliceError> {
                markers::$type::over_columns::<E, I, O>($($argument,)* $($output,)* Overflow::Fails)
            }
        }
    };
}

macro_rules! slice_forms {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt $arguments:tt -> $result:ident = $expected:expr;
    )*) => {$(
        forms!($result $(#[$doc])* $type $name $try_name $arguments $expected);
    )*};
}

catalogue!(slice_forms);
