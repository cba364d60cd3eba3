//! One type for each function, tying its declaration to its mathematics.

use briggs_word::Word;

use super::accuracy::{self, Scale};
use super::catalogue::{Id, every_function, part_count};
use super::function::{Function, Stop};
use super::{functions, midpoints};
use crate::kernel::Kernel;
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
        $type:ident: $name:ident, $try_name:ident [$module:ident, $scale:ident, $guard:ident, $midpoints:ident]
            ($($argument:ident: $shape:ident $(= $value:expr)?),*) -> $result:ident $(= $expected:expr)?;
    )*) => {
        $(pub struct $type;

        impl Function for $type {
            const ID: Id = Id::$type;
            type Guard = accuracy::$guard;
            type Midpoints = midpoints::$midpoints;
            const SCALE: Scale = Scale::$scale;
            const ARGUMENTS: u32 = 0 $(+ part_count!($shape))*;
            const RESULTS: usize = part_count!($result);

            #[inline(always)]
            fn enclose<L: Word>(kernel: &(impl Kernel<L> + ?Sized), arguments: Arguments<L>) -> Result<[Ball<L>; 2], Stop> {
                let [$($argument,)* ..] = arguments;
                balls!($result, functions::$module::$name(kernel, $(parts!($shape, $argument)),*))
            }
        })*
    };
}

every_function!(markers);
