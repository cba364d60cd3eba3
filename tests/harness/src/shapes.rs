//! Every function with the shape of its signature. The bare-metal programs use this file too.

use briggs::fixed::traits::{Fixed, FixedBits};

/// The whole number that travels in the bits of `carrier`, which are read as signed.
pub fn whole<T: Fixed>(carrier: T) -> i32 {
    fn low(bits: impl FixedBits) -> i32 {
        bits.wrapping_cast()
    }
    let spare = 32_u32.saturating_sub(T::INT_NBITS + T::FRAC_NBITS);
    low(carrier.to_bits()) << spare >> spare
}

/// Spells the signature of one entry after another, and at the end defines `each_function!`.
#[rustfmt::skip]
macro_rules! spell {
    ([$($done:tt)*] (Real) Real [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x) -> real: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Real) Pair [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x) -> pair: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Real Real) Real [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x y) -> real: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Real Whole) Real [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x n) -> real: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Real Real Real) Real [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x y c) -> real: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Real Angle) Complex [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (x y) -> complex: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Complex) Complex [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (z) -> complex: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Complex) Pair [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (z) -> pair: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Complex Complex) Complex [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (z w) -> complex: $($names)*;] $($rest)*); };
    ([$($done:tt)*] (Complex Angle) Complex [$($names:ident)*] $($rest:tt)*) => { spell!([$($done)* (z c) -> complex: $($names)*;] $($rest)*); };
    ([$($done:tt)*]) => {
        /// Hands `$consumer!` every function, as `(x y) -> real: Pow pow try_pow;`.
        #[macro_export]
        macro_rules! each_function {
            ($consumer:ident) => { $consumer! { $($done)* } };
        }
    };
}

macro_rules! from_catalogue {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {
        spell!([] $(($($shape)*) $result [$type $name $try_name])*);
    };
}

briggs::catalogue_for_c!(from_catalogue);

/// Calls `$call` with the arguments that a signature picks from the numbers `$v`, or picks one by its name.
#[macro_export]
macro_rules! apply {
    (x of $v:expr) => { $v[0] };
    (y of $v:expr) => { $v[1] };
    (c of $v:expr) => { $v[2] };
    (n of $v:expr) => { $crate::whole($v[1]) };
    (z of $v:expr) => { Complex::new($v[0], $v[1]) };
    (w of $v:expr) => { Complex::new($v[2], $v[3]) };
    ($call:expr, ($($argument:ident)*), $v:expr) => { $call($($crate::apply!($argument of $v)),*) };
}

/// The two parts of a result of some shape.
#[macro_export]
macro_rules! parts {
    (real, $result:expr) => {
        [$result, Default::default()]
    };
    (pair, $result:expr) => {
        <[_; 2]>::from($result)
    };
    (complex, $result:expr) => {{
        let z = $result;
        [z.re, z.im]
    }};
}
