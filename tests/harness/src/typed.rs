//! The typed forms, callable on raw values.

use briggs::dynamic::Function;
pub use briggs::dynamic::probe::markers;
use briggs::fixed::traits::Fixed;
use briggs::slice::{On, SliceError};
use briggs::{Complex, Engine, Error};

use crate::whole;

/// The number with these raw bits.
pub fn number<T: Fixed>(raw: i128) -> T {
    T::from_bits(az::WrappingCastFrom::wrapping_cast_from(raw))
}

/// The raw bits of a number.
pub fn raw<T: Fixed>(number: T) -> i128 {
    az::WrappingCast::wrapping_cast(number.to_bits())
}

/// The typed forms of one of the [`markers`]. Only those that a test names are compiled.
pub trait Forms {
    /// The function as a value.
    const FUNCTION: Function;

    /// The `try_` form on the engine `E`.
    fn checked<E: Engine, I: Fixed, O: Fixed>(arguments: [I; 4]) -> Result<[O; 2], Error>;

    /// The plain form.
    fn saturating<E: Engine, I: Fixed, O: Fixed>(arguments: [I; 4]) -> [O; 2];

    /// The slice form, or if `strict` its `try_` form.
    fn over_slices<E: Engine, I: Fixed, O: Fixed>(
        rows: &[[I; 4]],
        results: &mut [[O; 2]],
        strict: bool,
    ) -> Result<(), SliceError>;
}

/// Picks one argument from a row, or hands a slice form the slices for its results.
#[rustfmt::skip]
macro_rules! slices {
    (x) => { |v| v[0] };
    (y) => { |v| v[1] };
    (n) => { |v| whole(v[1]) };
    (z) => { |v| Complex::new(v[0], v[1]) };
    (w) => { |v| Complex::new(v[2], v[3]) };
    ($third:ident) => { |v| v[2] };
    (real, $results:ident, $call:path, $($in:ident)*) => { through_columns($results, |a, _| $call($(&$in,)* a)) };
    (pair, $results:ident, $call:path, $($in:ident)*) => { through_columns($results, |a, b| $call($(&$in,)* a, b)) };
    (complex, $results:ident, $call:path, $($in:ident)*) => { through_complex($results, |z| $call($(&$in,)* z)) };
}

macro_rules! forms {
    ($(($($argument:ident)*) -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {
        $(impl Forms for markers::$type {
            const FUNCTION: Function = Function::$type;

            fn checked<E: Engine, I: Fixed, O: Fixed>(v: [I; 4]) -> Result<[O; 2], Error> {
                Ok(parts!($shape, apply!(E::$try_name::<I, O>, ($($argument)*), v)?))
            }

            fn saturating<E: Engine, I: Fixed, O: Fixed>(v: [I; 4]) -> [O; 2] {
                parts!($shape, apply!(E::$name::<I, O>, ($($argument)*), v))
            }

            fn over_slices<E: Engine, I: Fixed, O: Fixed>(rows: &[[I; 4]], results: &mut [[O; 2]], strict: bool) -> Result<(), SliceError> {
                $(let $argument = Vec::from_iter(rows.iter().map(slices!($argument)));)*
                if strict {
                    return slices!($shape, results, On::<E>::$try_name, $($argument)*);
                }
                slices!($shape, results, On::<E>::$name, $($argument)*);
                Ok(())
            }
        })*

        /// Runs `$work` for every function, with `$forms` as its [`Forms`].
        #[macro_export]
        macro_rules! for_every_function {
            (|$forms:ident| $work:expr) => {{ $({ type $forms = $crate::typed::markers::$type; $work; })* }};
        }
    };
}

each_function!(forms);

/// Lends rows of results out as two slices.
pub fn through_columns<O: Copy, R>(
    results: &mut [[O; 2]],
    call: impl FnOnce(&mut [O], &mut [O]) -> R,
) -> R {
    let (mut first, mut second): (Vec<O>, Vec<O>) = results.iter().map(|&[a, b]| (a, b)).unzip();
    let outcome = call(&mut first, &mut second);
    results
        .iter_mut()
        .zip(first.into_iter().zip(second))
        .for_each(|(row, parts)| *row = parts.into());
    outcome
}

/// Lends rows of results out as complex numbers.
pub fn through_complex<O: Copy, R>(
    results: &mut [[O; 2]],
    call: impl FnOnce(&mut [Complex<O>]) -> R,
) -> R {
    let mut numbers: Vec<_> = results.iter().map(|&[re, im]| Complex::new(re, im)).collect();
    let outcome = call(&mut numbers);
    results.iter_mut().zip(numbers).for_each(|(row, z)| *row = [z.re, z.im]);
    outcome
}
