//! The C forms of every function in the catalogue. A new entry there gets all four.

use briggs::{Complex, Faithful, for_c};

use crate::declaration::{Entry, Pair, Takes, form};
use crate::engine::TargetEngine;
use crate::memory::{self, Extent};
use crate::parts::Parts;
use crate::status::Status;

/// The Rust type of a shape.
macro_rules! shaped {
    (Real, $number:ty) => { $number };
    (Angle, $number:ty) => { A };
    (Whole, $number:ty) => { i32 };
    (Pair, $number:ty) => { Pair<$number> };
    (Complex, $number:ty) => { Complex<$number> };
}

/// The work of a function's forms. The export that calls it gives each argument its type.
macro_rules! work {
    ($name:ident $try_name:ident($($argument:ident),*)) => {
        #[allow(dead_code, reason = "only an archive calls it")]
        pub mod $name {
            use super::*;

            #[inline(always)]
            pub fn plain<R: Parts>($($argument: impl Parts),*) -> R {
                R::join(for_c::$name::<TargetEngine, _>($($argument.split()),*))
            }

            #[inline(always)]
            pub fn faithful<R: Parts>($($argument: impl Parts),*) -> R {
                R::join(for_c::$name::<Faithful<TargetEngine>, _>($($argument.split()),*))
            }

            #[inline(always)]
            pub unsafe fn checked<R: Parts>($($argument: impl Parts,)* result: *mut R) -> Result<(), Status> {
                let outcome = for_c::$try_name::<TargetEngine, _>($($argument.split()),*);
                // SAFETY: the caller promises room for one result.
                unsafe { memory::deliver(outcome.map(R::join), result) }
            }

            #[inline(always)]
            #[allow(non_camel_case_types, reason = "each argument's type has the argument's name")]
            pub unsafe fn array<$($argument,)* R>(
                plain: unsafe extern "C" fn($($argument),*) -> R,
                $($argument: *const $argument,)*
                result: *mut R,
                length: usize,
            ) -> Result<(), Status> {
                let results = Extent::of(result, length)?;
                $(Extent::of($argument, length)?.same_or_apart(results)?;)*
                for i in 0..length {
                    // SAFETY: no pointer is null, so the caller has promised `length` elements at
                    // each. No reference is made, so the result may be one of the arguments.
                    unsafe { result.add(i).write(plain($($argument.add(i).read()),*)) };
                }
                Ok(())
            }
        }
    };
}

macro_rules! functions {
    ($(
        $(#[doc = $doc:expr])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {
        $(work!($name $try_name($($argument),*));)*

        /// The catalogue, in its own order.
        #[cfg(not(briggs_archive))]
        pub static FUNCTIONS: &[Entry] = &[$(Entry {
            name: stringify!($name),
            doc: &[$($doc),*],
            takes: Takes::Any,
            forms: &[
                form!(Plain($($argument: shaped!($shape, I)),*) -> shaped!($result, O),
                    by concat!("functions::", stringify!($name), "::plain")),
                form!(Checked($($argument: shaped!($shape, I),)* result: *mut shaped!($result, O))
                    by concat!("functions::", stringify!($name), "::checked")),
                form!(Array($($argument: *const shaped!($shape, I),)* result: *mut shaped!($result, O), length: usize)
                    by concat!("functions::", stringify!($name), "::array")),
                form!(Faithful($($argument: shaped!($shape, I)),*) -> shaped!($result, O),
                    by concat!("functions::", stringify!($name), "::faithful")),
            ],
        }),*];
    };
}

briggs::catalogue_for_c!(functions);
