//! What the C library is built from. Not a stable interface.

mod beyond;
mod vectors;

use fixed::traits::Fixed;

use crate::evaluate::Evaluate;
use crate::forms::directed::{self, Direction};
use crate::forms::{Engine, Inner};
use crate::maths::catalogue::catalogue;
use crate::maths::function::Function;
use crate::maths::markers;
use crate::number::Error;
use crate::number::format::{from_raw, to_raw};
use crate::number::round::{Outcome, Rounded};
pub use crate::signal::transform::{MULTIPLES, on_table};
use beyond::{beyond_domain, infinity, quarter_turns, sign, sign_of_log};
pub use vectors::{Elements, dot, norm, normalize, rms, softmax};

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

/// One, two or three arguments as the two pairs that a call takes.
macro_rules! paired {
    ($a:ident) => {{
        let mut unused = $a;
        unused.fill(Fixed::ZERO);
        ($a, unused)
    }};
    ($a:ident, $b:ident) => {
        ($a, $b)
    };
    ($a:ident, $b:ident, $c:ident) => {
        ([$a[0], from_raw(to_raw($b[0]))], $c)
    };
}

/// On a desktop the plain and `try_` forms share this, which halves the time to build them. On a small core
/// each holds its own first pass, as Rust's do: sharing would cost a Cortex-M0 up to 50 instructions a call.
#[cfg_attr(target_pointer_width = "64", inline(never))]
#[cfg_attr(not(target_pointer_width = "64"), inline(always))]
fn outcome<E: Engine, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    Inner::<E>::outcome::<F, T, U, O>(a, b)
}

/// Tells the compiler that the branch which it ends is rare.
#[cold]
fn rarely<T>(value: T) -> T {
    value
}

/// The plain and `try_` forms, but with the value at the nearest end of the domain in place of a panic. Each
/// argument and each result is a pair of parts, with zeros where it has fewer.
macro_rules! forms_without_panics {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {$(
        #[inline(always)]
        pub fn $name<E: Engine, O: Fixed>($($argument: [impl Fixed; 2]),*) -> [O; 2] {
            let (a, b) = paired!($($argument),*);
            match outcome::<E, markers::$type, _, _, O>(a, b) {
                Ok(rounded) => rounded.parts,
                Err(_) => rarely(beyond_domain!($name $($argument)*)),
            }
        }

        #[inline(always)]
        pub fn $try_name<E: Engine, O: Fixed>($($argument: [impl Fixed; 2]),*) -> Result<[O; 2], Error> {
            let (a, b) = paired!($($argument),*);
            match outcome::<E, markers::$type, _, _, O>(a, b)? {
                Rounded { parts, overflow: false } => Ok(parts),
                Rounded { overflow: true, .. } => Err(Error::Overflow),
            }
        }
    )*};
}

catalogue!(forms_without_panics);

/// The same two forms of each directed function, in one: the first's result, and the second's.
macro_rules! directed_forms {
    ($($directed:ident = $type:ident: $name:ident($($argument:ident),*);)*) => {$(
        #[inline(never)]
        pub fn $directed<O: Fixed>($($argument: O,)* direction: Direction) -> (O, Result<O, Error>) {
            $(let $argument = [$argument, O::ZERO];)*
            let (a, b) = paired!($($argument),*);
            match directed::outcome::<markers::$type, O>(a, b, direction) {
                Ok(rounded) => (rounded.parts[0], rounded.fitting()),
                Err(error) => (rarely(beyond_domain!($name $($argument)*))[0], Err(error)),
            }
        }
    )*};
}

directed_forms! {
    directed_mul = Mul: mul(a, b);
    directed_div = Div: div(a, b);
    directed_mul_div = MulDiv: mul_div(a, b, c);
    directed_sqrt = Sqrt: sqrt(x);
}
