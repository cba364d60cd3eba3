//! One type for each function, tying its declaration to its mathematics.

use briggs_word::Word;

use super::part_count;
use crate::ball::Ball;
use crate::catalogue::catalogue;
use crate::functions::{self, Arguments, Function, Stop};
use crate::kernel::Kernel;
use crate::plan::{self, Scale};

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
        $type:ident: $name:ident, $try_name:ident [$module:ident, $scale:ident, $guard:ident]
            ($($argument:ident: $shape:ident $(= $value:expr)?),*) -> $result:ident $(= $expected:expr)?;
    )*) => {
        /// The functions as values, for choices that the compiler makes.
        #[derive(Clone, Copy)]
        pub enum Id {
            $($type,)*
        }

        $(pub struct $type;

        impl Function for $type {
            const ID: Id = Id::$type;
            type Guard = plan::$guard;
            const SCALE: Scale = Scale::$scale;
            const RESULTS: usize = part_count!($result);

            #[inline(always)]
            fn enclose<L: Word>(kernel: &(impl Kernel<L> + ?Sized), arguments: Arguments<L>) -> Result<[Ball<L>; 2], Stop> {
                let [$($argument,)* ..] = arguments;
                balls!($result, functions::$module::$name(kernel, $(parts!($shape, $argument)),*))
            }
        })*
    };
}

/// Twiddles and the mixer have public forms of their own, but take the same path.
macro_rules! all_markers {
    ($($entries:tt)*) => {
        markers! {
            $($entries)*
            Twiddle: twiddle, try_twiddle [circular, Absolute, Compound] (k: Real, n: Real) -> Complex;
            RotateTurns: rotate_turns, try_rotate_turns [complex, Relative, Compound]
                (z: Complex, turns: Angle) -> Complex;
        }
    };
}

catalogue!(all_markers);
