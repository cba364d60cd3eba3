//! Arguments and results as the pairs of numbers that `briggs::for_c` takes and gives.
#![forbid(unsafe_code)]

use briggs::Complex;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::I32F0;

use crate::declaration::Pair;

/// A number that C has an integer for.
pub trait Number: Fixed {}

macro_rules! numbers {
    ($($type:ident),*) => {$(
        impl<Frac> Number for briggs::fixed::$type<Frac> where Self: Fixed {}
    )*};
}

numbers!(FixedI8, FixedI16, FixedI32, FixedI64, FixedU8, FixedU16, FixedU32, FixedU64);

/// An argument or a result, as two numbers. The second is zero where it has only one.
pub trait Parts: Copy {
    type Number: Fixed;

    fn split(self) -> [Self::Number; 2];

    fn join(parts: [Self::Number; 2]) -> Self;
}

impl<T: Number> Parts for T {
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
