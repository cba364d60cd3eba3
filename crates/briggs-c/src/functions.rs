//! The C forms of every function in the catalogue.
//!
//! A new entry there gets its plain and `try_` forms in the five formats. Mixed formats and array
//! forms go only to the functions that are named here.

use briggs::{Complex, Engine, for_c};

use crate::declaration::{Declaration, Pair, export};
use crate::engine::TargetEngine;
use crate::formats::*;
use crate::memory::Extent;
use crate::parts::Parts;
use crate::status::Status;

/// An entry of the catalogue.
#[derive(Debug)]
pub struct Function {
    /// Its name in Rust.
    pub name: &'static str,
    /// The lines of its documentation.
    pub doc: &'static [&'static str],
    /// Its forms, for each choice of formats.
    pub forms: &'static [Forms],
}

/// The C functions for one choice of formats.
#[derive(Debug)]
pub struct Forms {
    /// Returns the result.
    pub plain: Declaration,
    /// Returns a status, and writes the result only if there is one that fits.
    pub checked: Declaration,
    /// The plain form, element by element.
    pub array: Option<Declaration>,
}

/// The [`Forms`] of a function in the five formats, and in the mixed ones that its Q15 and Q31 need.
/// `a -> b` gives the result a format of its own, and `a by b` the angle.
macro_rules! in_each_format {
    ($name:ident $signature:tt) => { in_each_format!(@ $name, $name $signature) };
    (@ asin, $($entry:tt)*) => { in_each_format!(@ atan2, $($entry)*) };
    (@ acos, $($entry:tt)*) => { in_each_format!(@ atan2, $($entry)*) };
    (@ atan, $($entry:tt)*) => { in_each_format!(@ atan2, $($entry)*) };
    (@ to_polar, $($entry:tt)*) => { in_each_format!(@ atan2, $($entry)*) };
    (@ atan2, $($entry:tt)*) => { list!($($entry)* (i1f15 -> i3f13) (i1f31 -> i3f29)) };
    (@ phase, $($entry:tt)*) => { list!($($entry)* (i1f15 -> u0f16) (i1f31 -> u0f32)) };

    (@ sin, $($entry:tt)*) => { in_each_format!(@ sin_cos, $($entry)*) };
    (@ cos, $($entry:tt)*) => { in_each_format!(@ sin_cos, $($entry)*) };
    (@ sin_cos, $($entry:tt)*) => { list!($($entry)* (i3f13 -> i1f15) (i3f29 -> i1f31)) };
    (@ sin_cos_turns, $($entry:tt)*) => { list!($($entry)* (u0f16 -> i1f15) (u0f32 -> i1f15) (u0f32 -> i1f31)) };
    (@ tan, $($entry:tt)*) => {
        list!($($entry)* (i1f15 -> i2f14) (i1f31 -> i2f30) (i3f13 -> i16f16) (i3f29 -> i16f16))
    };

    (@ from_polar, $($entry:tt)*) => { in_each_format!(@ rotate, $($entry)*) };
    (@ rotate, $($entry:tt)*) => { list!($($entry)* (i1f15 by i3f13) (i1f31 by i3f29)) };
    (@ rotate_turns, $($entry:tt)*) => { list!($($entry)* (i1f15 by u0f16) (i1f15 by u0f32) (i1f31 by u0f32)) };
    (@ hypot, $($entry:tt)*) => { list!($($entry)* (i1f15 -> i2f14) (i1f31 -> i2f30)) };

    (@ log2, $($entry:tt)*) => { in_each_format!(@ ln, $($entry)*) };
    (@ log10, $($entry:tt)*) => { in_each_format!(@ ln, $($entry)*) };
    (@ ln, $($entry:tt)*) => { list!($($entry)* (i1f15 -> i5f11) (i1f31 -> i6f26)) };
    (@ exp2, $($entry:tt)*) => { in_each_format!(@ exp, $($entry)*) };
    (@ exp, $($entry:tt)*) => { list!($($entry)* (i5f11 -> i1f15) (i6f26 -> i1f31)) };

    (@ power_to_db, $($entry:tt)*) => { in_each_format!(@ amplitude_to_db, $($entry)*) };
    (@ amplitude_to_db, $($entry:tt)*) => { list!($($entry)* (i1f15 -> i8f8) (i1f31 -> i9f23)) };
    (@ db_to_power, $($entry:tt)*) => { in_each_format!(@ db_to_amplitude, $($entry)*) };
    (@ db_to_amplitude, $($entry:tt)*) => { list!($($entry)* (i8f8 -> i1f15) (i9f23 -> i1f31)) };

    (@ $other:ident, $($entry:tt)*) => { list!($($entry)*) };
}

/// `Some($form)` for the functions that have array forms.
macro_rules! if_over_arrays {
    (exp $form:expr) => {
        Some($form)
    };
    (ln $form:expr) => {
        Some($form)
    };
    (log2 $form:expr) => {
        Some($form)
    };
    (log10 $form:expr) => {
        Some($form)
    };
    (mul $form:expr) => {
        Some($form)
    };
    (div $form:expr) => {
        Some($form)
    };
    (sqrt $form:expr) => {
        Some($form)
    };
    (hypot $form:expr) => {
        Some($form)
    };
    (tanh $form:expr) => {
        Some($form)
    };
    (sigmoid $form:expr) => {
        Some($form)
    };
    (sin $form:expr) => {
        Some($form)
    };
    (cos $form:expr) => {
        Some($form)
    };
    (sin_cos $form:expr) => {
        Some($form)
    };
    (sin_cos_turns $form:expr) => {
        Some($form)
    };
    (atan2 $form:expr) => {
        Some($form)
    };
    (cmul $form:expr) => {
        Some($form)
    };
    (rotate $form:expr) => {
        Some($form)
    };
    (rotate_turns $form:expr) => {
        Some($form)
    };
    (to_polar $form:expr) => {
        Some($form)
    };
    (amplitude_to_db $form:expr) => {
        Some($form)
    };
    (power_to_db $form:expr) => {
        Some($form)
    };
    ($other:ident $form:expr) => {
        None
    };
}

macro_rules! list {
    ($name:ident $signature:tt $($mixed:tt)*) => {
        list!(@ $name $signature (i1f15) (i1f31) (i16f16) (i8f24) (i32f32) $($mixed)*)
    };
    (@ $name:ident $signature:tt $($formats:tt)*) => { &[$(forms!($name $signature $formats)),*] };
}

/// The Rust type of a shape.
macro_rules! shaped {
    (Real, $number:ty, $angle:ty) => { $number };
    (Angle, $number:ty, $angle:ty) => { $angle };
    (Whole, $number:ty, $angle:ty) => { i32 };
    (Pair, $number:ty, $angle:ty) => { Pair<$number> };
    (Complex, $number:ty, $angle:ty) => { Complex<$number> };
}

/// The [`Forms`] of a function for one choice of formats. The plain and `try_` forms each hold their own
/// first pass, as Rust's do: sharing one would cost a Cortex-M0 up to 50 instructions a call.
macro_rules! forms {
    ($name:ident $signature:tt ($format:ident)) => {
        forms!(@ $name $signature $format $format $format, stringify!($format))
    };
    ($name:ident $signature:tt ($input:ident -> $output:ident)) => {
        forms!(@ $name $signature $input $input $output, concat!(stringify!($input), "_", stringify!($output)))
    };
    ($name:ident $signature:tt ($format:ident by $angle:ident)) => {
        forms!(@ $name $signature $format $angle $format, concat!(stringify!($format), "_by_", stringify!($angle)))
    };
    (@ $name:ident [$try_name:ident $($argument:ident: $shape:ident),* -> $result:ident] $input:ident $angle:ident $output:ident, $suffix:expr) => {
        forms!(@ $name, $try_name::<$input, $output>($($argument: shaped!($shape, $input, $angle)),*) -> shaped!($result, $output, $angle), $suffix)
    };
    (@ $name:ident, $try_name:ident::<$input:ty, $output:ty>($($argument:ident: $type:ty),*) -> $result:ty, $suffix:expr) => {{
        export!(PLAIN = [stringify!($name), "_", $suffix] fn plain($($argument: $type),*) -> $result {
            Parts::join(for_c::$name::<TargetEngine, $output>($($argument.split()),*))
        });
        export!(CHECKED = [stringify!($try_name), "_", $suffix]
            fn checked($($argument: $type,)* result: *mut $result) -> Status {
                // Testing the pointer last leaves the compiler the registers that it has in a Rust call.
                match TargetEngine::$try_name::<$input, $output>($($argument),*) {
                    Ok(value) if !result.is_null() => {
                        // SAFETY: it is not null, so the caller has promised room for one result.
                        unsafe { result.write(value.into()) };
                        Status::Ok
                    }
                    Err(error) if !result.is_null() => error.into(),
                    _ => Status::NullPointer,
                }
            }
        );
        let array = if_over_arrays!($name {
            export!(ARRAY = [stringify!($name), "_array_", $suffix]
                fn array($($argument: *const $type,)* result: *mut $result, length: usize) -> Status {
                    Status::of(|| {
                        let results = Extent::of(result, length)?;
                        $(Extent::of($argument, length)?.same_or_apart(results)?;)*
                        for i in 0..length {
                            // SAFETY: no pointer is null, so the caller has promised `length` elements at
                            // each. No reference is made, so the result may be one of the arguments.
                            unsafe { result.add(i).write(plain($($argument.add(i).read()),*)) };
                        }
                        Ok(())
                    })
                }
            );
            ARRAY
        });
        Forms { plain: PLAIN, checked: CHECKED, array }
    }};
}

macro_rules! functions {
    ($(
        $(#[doc = $doc:expr])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {
        /// The catalogue, in its own order.
        pub static FUNCTIONS: &[Function] = &[$(Function {
            name: stringify!($name),
            doc: &[$($doc),*],
            forms: in_each_format!($name [$try_name $($argument: $shape),* -> $result]),
        }),*];
    };
}

briggs::catalogue_for_c!(functions);
