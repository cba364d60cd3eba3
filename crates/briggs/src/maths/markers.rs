//! One type for each function, tying its declaration to its mathematics.

use briggs_word::Word;

use super::catalogue::{Id, every_function, part_count};
use super::facts::{Exactly, Facts, Miss, Narrow, Noise, Scale};
use super::function::{Function, Stop};
use super::{functions, midpoints};
use crate::kernel::{Kernel, precision};
use crate::number::ball::Ball;
use crate::number::exact::Arguments;

macro_rules! parts {
    (Complex, $parts:expr) => {
        $parts
    };
    ($real:ident, $parts:expr) => {
        $parts[0]
    };
}

/// Calls a function with the arguments of these shapes.
macro_rules! call {
    ($function:expr, $kernel:ident, $arguments:ident, $a:ident) => {
        $function($kernel, parts!($a, $arguments[0]))
    };
    ($function:expr, $kernel:ident, $arguments:ident, $a:ident $b:ident) => {
        $function($kernel, parts!($a, $arguments[0]), parts!($b, $arguments[1]))
    };
    ($function:expr, $kernel:ident, $arguments:ident, Real Real Real) => {
        $function($kernel, $arguments[0][0], $arguments[0][1], $arguments[1][0])
    };
}

macro_rules! balls {
    (Real, $result:expr) => {
        Ok([$result?, Ball::ZERO])
    };
    ($two:ident, $result:expr) => {
        $result
    };
}

macro_rules! markers {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident
            [$module:ident, $scale:ident, $guard:ident, $midpoints:ident $(, $fact:ident: $special:expr)*]
            ($($argument:ident: $shape:ident $(= $value:expr)?),*) -> $result:ident $(= $expected:expr)?;
    )*) => {
        $(#[doc = stringify!($name)]
        pub struct $type;

        impl Function for $type {
            const ID: Id = Id::$type;
            type Guard = precision::$guard;
            type Midpoints = midpoints::$midpoints;
            const FACTS: Facts = Facts {
                $($fact: $special,)*
                ..Facts::usual::<Self::Guard, Self::Midpoints>(Scale::$scale, 0 $(+ part_count!($shape))*, part_count!($result))
            };

            #[inline(always)]
            fn enclose<L: Word>(kernel: &(impl Kernel<L> + ?Sized), arguments: Arguments<L>) -> Result<[Ball<L>; 2], Stop> {
                balls!($result, call!(functions::$module::$name, kernel, arguments, $($shape)*))
            }
        })*
    };
}

every_function!(markers);
