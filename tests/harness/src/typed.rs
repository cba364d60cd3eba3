//! The typed forms, callable on raw values.

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;
use briggs::slice::{On, SliceError};
use briggs::{Complex, Engine, Error};

/// The number with these raw bits.
pub fn number<T: Fixed>(raw: i128) -> T {
    T::from_bits(az::WrappingCastFrom::wrapping_cast_from(raw))
}

/// The raw bits of a number.
pub fn raw<T: Fixed>(number: T) -> i128 {
    az::WrappingCast::wrapping_cast(number.to_bits())
}

/// The `try_` form of `function` on engine `E`.
pub fn checked<E: Engine, I: Fixed, O: Fixed>(
    function: Function,
) -> fn([I; 4]) -> Result<[O; 2], Error> {
    macro_rules! select {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {
            match function {
                $($(Function::$type => |v| Ok(parts!($shape, apply!(E::$try_name::<I, O>, $signature, v)?)),)*)*
                other => panic!("{} is missing from each_function!", other.name()),
            }
        };
    }
    each_function!(select)
}

/// The plain form of `function` on engine `E`.
pub fn saturating<E: Engine, I: Fixed, O: Fixed>(function: Function) -> fn([I; 4]) -> [O; 2] {
    macro_rules! select {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {
            match function {
                $($(Function::$type => |v| parts!($shape, apply!(E::$name::<I, O>, $signature, v)),)*)*
                other => panic!("{} is missing from each_function!", other.name()),
            }
        };
    }
    each_function!(select)
}

/// A slice form over rows of arguments and results. The flag picks the `try_` form.
pub type SliceCall<I, O> = fn(&[[I; 4]], &mut [[O; 2]], bool) -> Result<(), SliceError>;

/// The [`SliceCall`] for one function. `On` and `Complex` must be in scope.
#[macro_export]
macro_rules! slice_call {
    ($engine:ty, $name:ident $try_name:ident, ($($argument:ident)*) -> $shape:ident) => {
        |rows, results, strict| {
            $(let $argument: Vec<_> = rows.iter().map(|v| $crate::slice_call!(@ $argument, v)).collect();)*
            $crate::slice_call!(@ $shape, results, |$($argument),*| if strict {
                On::<$engine>::$try_name
            } else {
                On::<$engine>::$name
            })
        }
    };
    (@ x, $v:ident) => { $v[0] };
    (@ y, $v:ident) => { $v[1] };
    (@ c, $v:ident) => { $v[2] };
    (@ n, $v:ident) => { $crate::whole($v[1]) };
    (@ angle, $v:ident) => { $v[2] };
    (@ z, $v:ident) => { Complex::new($v[0], $v[1]) };
    (@ w, $v:ident) => { Complex::new($v[2], $v[3]) };
    (@ $shape:ident, $results:ident, |$($input:ident),*| if $strict:ident { $checked:expr } else { $plain:expr }) => {{
        macro_rules! call {
            ($first:expr, $second:expr) => {
                if $strict { $checked($(&$input,)* $first, $second) } else { $plain($(&$input,)* $first, $second); Ok(()) }
            };
            ($only:expr) => {
                if $strict { $checked($(&$input,)* $only) } else { $plain($(&$input,)* $only); Ok(()) }
            };
        }
        $crate::slice_call!(@ $shape, $results, call)
    }};
    (@ real, $results:ident, $call:ident) => { $crate::typed::through_columns($results, |first, _| $call!(first)) };
    (@ pair, $results:ident, $call:ident) => { $crate::typed::through_columns($results, |first, second| $call!(first, second)) };
    (@ complex, $results:ident, $call:ident) => { $crate::typed::through_complex($results, |output| $call!(output)) };
}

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

/// The slice forms of `function` on engine `E`.
pub fn over_slices<E: Engine, I: Fixed, O: Fixed>(function: Function) -> SliceCall<I, O> {
    macro_rules! select {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {
            match function {
                $($(Function::$type => slice_call!(E, $name $try_name, $signature -> $shape),)*)*
                other => panic!("{} is missing from each_function!", other.name()),
            }
        };
    }
    each_function!(select)
}
