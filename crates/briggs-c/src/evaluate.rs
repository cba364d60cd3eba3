//! Every function of the catalogue, with a value and a status for any argument.
//!
//! The plain, `try_` and array forms all call these, which are never inlined. So a program links one
//! copy of a function whichever forms it uses, and the compiler optimises one.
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

/// The value is saturated if it does not fit, and 0 if there is none.
#[inline(always)]
fn with_status<R: Parts>(outcome: Result<([R::Number; 2], bool), Error>) -> (R, Status) {
    match outcome {
        Ok((parts, overflow)) => {
            (R::join(parts), if overflow { Status::Overflow } else { Status::Ok })
        }
        Err(error) => (R::join([Fixed::ZERO; 2]), error.into()),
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
        #[inline(never)]
        pub fn $name<R: Parts>($($argument: impl Parts),*) -> (R, Status) {
            with_status(on_engine!(E, briggs::for_c::$name::<E, _>($($argument.split()),*)))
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
