//! The forms with two slices of the functions that take a slice as a whole.

use fixed::traits::Fixed;

use super::{On, SliceError};
use crate::evaluate::Evaluate;
use crate::forms::engine::{Engine, Inner};
use crate::forms::shapes::example;
use crate::kernel::engine::Fast;
use crate::lanes::reductions;
use crate::lanes::rows::{Columns, Overflow, Reals, Rows, same_length};

fn rows<'a, I: Fixed, O: Fixed>(
    input: &'a [I],
    output: &'a mut [O],
) -> Result<impl Rows + 'a, SliceError> {
    same_length(input.len(), &[output.len()])?;
    let split = |x: I, _: I| ([x, I::ZERO], [I::ZERO; 2]);
    Ok(Columns { inputs: (input, input), split, outputs: Reals(output) })
}

macro_rules! call_example {
    ($imports:literal, $path:literal, $name:ident, $end:literal, $values:expr, $expected:expr) => {
        example!($imports, input = $values;
            "let mut output = [I16F16::ZERO; 2];\n", $path, stringify!($name), "(&input, &mut output)", $end, ";\n",
            "assert_eq!(output, ", stringify!($expected), ");")
    };
}

macro_rules! forms {
    ($($(#[$doc:meta])* $name:ident, $try_name:ident: $values:expr => $expected:expr;)*) => {$(
        $(#[$doc])*
        ///
        /// A result that does not fit saturates.
        ///
        /// # Panics
        /// If the lengths differ, or outside the domain, where one is stated.
        #[doc = call_example!("{fixed::types::I16F16, slice}", "slice::", $name, "", $values, $expected)]
        #[track_caller]
        pub fn $name<T: Fixed>(input: &[T], output: &mut [T]) {
            On::<Fast>::$name(input, output);
        }

        $(#[$doc])*
        ///
        /// # Errors
        /// If the lengths differ, outside the domain, or at the first result that does not fit.
        #[doc = call_example!("{fixed::types::I16F16, slice}", "slice::", $try_name, ".unwrap()", $values, $expected)]
        pub fn $try_name<T: Fixed>(input: &[T], output: &mut [T]) -> Result<(), SliceError> {
            On::<Fast>::$try_name(input, output)
        }

        impl<E: Engine> On<E> {
            #[doc = concat!("[`", stringify!($name), "`] on this engine. A `Faithful` or an `Approx` gives the bits of its engine.")]
            #[doc = call_example!("{Cordic, fixed::types::I16F16, slice::On}", "On::<Cordic>::", $name, "", $values, $expected)]
            #[track_caller]
            pub fn $name<I: Fixed, O: Fixed>(input: &[I], output: &mut [O]) {
                let run = reductions::$name::<<Inner<E> as Evaluate>::Kernels, _>;
                if let Err(error) = rows(input, output).and_then(|mut rows| run(&mut rows, Overflow::Saturates)) {
                    panic!("briggs::slice::{}: {error}", stringify!($name));
                }
            }

            #[doc = concat!("[`", stringify!($try_name), "`] on this engine. A `Faithful` or an `Approx` gives the bits of its engine.")]
            #[doc = call_example!("{Cordic, fixed::types::I16F16, slice::On}", "On::<Cordic>::", $try_name, ".unwrap()", $values, $expected)]
            pub fn $try_name<I: Fixed, O: Fixed>(input: &[I], output: &mut [O]) -> Result<(), SliceError> {
                reductions::$name::<<Inner<E> as Evaluate>::Kernels, _>(&mut rows(input, output)?, Overflow::Fails)
            }
        }
    )*};
}

forms! {
    /// Scales a vector other than zero to length 1. Each part is correctly rounded, and the length
    /// itself need not fit.
    normalize, try_normalize: [n(30000.0), n(-22500.0)] => [n(0.8), n(-0.6)];
    /// e^x / Σe^x for each x. No e^x need fit.
    ///
    /// The error is at most 1/2 ULP + n · 2^-P for n elements, where P is 32 for a result of up to 16
    /// fraction bits, 64 for up to 48, and else 128. That is within 1 ULP for up to 32,768 elements
    /// and 112 fraction bits. The bits are the same on every engine and CPU.
    softmax, try_softmax: [n(1000.0), n(1001.0)] => [n(0.2689414), n(0.7310586)];
}
