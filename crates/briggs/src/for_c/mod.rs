//! What the C library is built from. Not a stable interface.

mod beyond;

use fixed::traits::Fixed;

use crate::evaluate::Evaluate;
use crate::forms::{Engine, Inner};
use crate::maths::catalogue::catalogue;
use crate::maths::markers;
use crate::number::format::{from_raw, to_raw};
pub use crate::signal::transform::{MULTIPLES, forward_on, inverse_on};
use beyond::{beyond_domain, infinity, quarter_turns, sign, sign_of_log};

/// Exports the list as a macro, since another crate cannot follow the paths in `catalogue!`.
macro_rules! export {
    ($($entries:tt)*) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! catalogue_for_c {
            ($consumer:ident) => { $consumer! { $($entries)* } };
        }
    };
}

catalogue!(export);

macro_rules! outcome {
    ($type:ident, $a:ident) => {{
        let mut unused = $a;
        unused.fill(Fixed::ZERO);
        outcome!($type, $a, unused)
    }};
    ($type:ident, $a:expr, $b:ident) => {
        Inner::<E>::outcome::<markers::$type, _, _, O>($a, $b)
    };
    ($type:ident, $a:ident, $b:ident, $c:ident) => {
        outcome!($type, [$a[0], from_raw(to_raw($b[0]))], $c)
    };
}

/// Tells the compiler that the branch which it ends is rare.
#[cold]
fn rarely<T>(value: T) -> T {
    value
}

/// The plain forms, but with the value at the nearest end of the domain in place of a panic. Each
/// argument and each result is a pair of parts, with zeros where it has fewer.
macro_rules! forms_without_panics {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {$(
        #[inline(always)]
        pub fn $name<E: Engine, O: Fixed>($($argument: [impl Fixed; 2]),*) -> [O; 2] {
            match outcome!($type, $($argument),*) {
                Ok(rounded) => rounded.parts,
                Err(_) => rarely(beyond_domain!($name $($argument)*)),
            }
        }
    )*};
}

catalogue!(forms_without_panics);
