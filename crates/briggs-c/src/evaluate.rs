//! Every function of the catalogue, on the target's engine and without a panic.
//!
//! These are inlined into both the plain and the `try_` form, as Rust's own are. One copy under both
//! would halve the first passes to be compiled, but costs a Cortex-M0 up to 50 instructions a call.
#![forbid(unsafe_code)]

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::I32F0;
use briggs::{Complex, Cordic, Engine, Error, Fast};
use briggs_word::cpu::HAS_MULTIPLIER;

use crate::declaration::{Named, Pair};
use crate::status::Status;

/// An argument or a result, as two numbers. The second is zero where it has only one.
pub trait Parts: Copy {
    type Number: Fixed;

    fn split(self) -> [Self::Number; 2];

    fn join(parts: [Self::Number; 2]) -> Self;
}

impl<T: Named + Fixed> Parts for T {
    type Number = T;

    fn split(self) -> [T; 2] {
        [self, T::ZERO]
    }

    fn join([x, _]: [T; 2]) -> T {
        x
    }
}

impl<T: Fixed> Parts for Complex<T> {
    type Number = T;

    fn split(self) -> [T; 2] {
        [self.re, self.im]
    }

    fn join([re, im]: [T; 2]) -> Self {
        Self { re, im }
    }
}

impl<T: Fixed> Parts for Pair<T> {
    type Number = T;

    fn split(self) -> [T; 2] {
        [self.0, self.1]
    }

    fn join([first, second]: [T; 2]) -> Self {
        Self(first, second)
    }
}

impl Parts for i32 {
    type Number = I32F0;

    fn split(self) -> [I32F0; 2] {
        [I32F0::from_bits(self), I32F0::ZERO]
    }

    fn join([whole, _]: [I32F0; 2]) -> Self {
        whole.to_bits()
    }
}

/// The parts of a result and whether any saturated, or why there is no result.
pub struct Outcome<R: Parts>(Result<([R::Number; 2], bool), Error>);

impl<R: Parts> Outcome<R> {
    /// The result, saturated if it does not fit, and 0 if there is none.
    #[inline(always)]
    pub fn saturated(self) -> R {
        #[cold]
        fn zeros<T: Fixed>() -> [T; 2] {
            [T::ZERO; 2]
        }
        R::join(if let Ok((parts, _)) = self.0 { parts } else { zeros() })
    }

    /// The result, if there is one and it fits.
    #[inline(always)]
    pub fn checked(self) -> Result<R, Status> {
        match self.0? {
            (parts, false) => Ok(R::join(parts)),
            (_, true) => Err(Status::Overflow),
        }
    }
}

/// Evaluates `$call` with `$engine` standing for the engine that suits the target.
macro_rules! on_engine {
    ($engine:ident, $call:expr) => {
        if const { HAS_MULTIPLIER } {
            type $engine = Fast;
            $call
        } else {
            type $engine = Cordic;
            $call
        }
    };
}

macro_rules! evaluators {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {$(
        #[inline(always)]
        pub fn $name<R: Parts>($($argument: impl Parts),*) -> Outcome<R> {
            Outcome(on_engine!(E, briggs::for_c::$name::<E, _>($($argument.split()),*)))
        }
    )*};
}

briggs::catalogue_for_c!(evaluators);

/// Sets entry k of `table` to exp(-2πi k/n), where n is its length.
pub fn fill_twiddles<T: Fixed>(table: &mut [Complex<T>]) {
    // `briggs::fill_twiddles` mirrors entries by index, which would link a panic.
    let n = table.len() as u64;
    for (entry, k) in table.iter_mut().zip(0..n) {
        *entry = on_engine!(E, E::try_twiddle(k, n)).unwrap_or_default();
    }
}
