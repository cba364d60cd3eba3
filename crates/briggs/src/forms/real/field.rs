//! The functions, under the names that `simba` and `num_traits` give them.

use fixed::consts;
use fixed::traits::{FixedSigned, FixedUnsigned};
use num_traits::{Bounded, Signed, Zero};
use simba::scalar::{ComplexField, Field, RealField};
use simba::simd::{PrimitiveSimdValue, SimdValue};

use super::{Real, extended};
use crate::forms::free;
use crate::number::format::{from_raw, to_raw};

/// Methods that are a function of the numbers inside.
macro_rules! forward {
    ($($method:ident($($other:ident),*) = $function:path;)*) => {$(
        #[inline]
        #[track_caller]
        fn $method(self $(, $other: Self)*) -> Self {
            Self($function(self.0 $(, $other.0)*))
        }
    )*};
    ($($name:ident)*) => {
        forward!($($name() = extended::$name;)*);
    };
}

/// The methods that both crates ask for.
macro_rules! shared_methods {
    () => {
        forward!(floor ceil round trunc fract recip sqrt cbrt exp exp2 exp_m1 ln ln_1p log2 log10);
        forward!(sin cos tan asin acos atan sinh cosh tanh asinh acosh);
        forward! {
            abs() = T::saturating_abs;
            atanh() = free::atanh;
            hypot(other) = extended::hypot;
            log(base) = extended::log;
            powf(exponent) = extended::powf;
            mul_add(factor, term) = extended::mul_add;
        }

        #[inline]
        fn signum(self) -> Self {
            Signed::signum(&self)
        }

        #[inline]
        fn powi(self, exponent: i32) -> Self {
            Self(extended::powi(self.0, exponent))
        }

        #[inline]
        #[track_caller]
        fn sin_cos(self) -> (Self, Self) {
            let (sin, cos) = extended::sin_cos(self.0);
            (Self(sin), Self(cos))
        }
    };
}

impl<T: FixedSigned> num_traits::real::Real for Real<T> {
    shared_methods!();
    forward!(to_degrees to_radians);
    forward! {
        atan2(x) = extended::atan2;
        max(other) = Ord::max;
        min(other) = Ord::min;
    }

    fn min_value() -> Self {
        Bounded::min_value()
    }

    fn max_value() -> Self {
        Bounded::max_value()
    }

    fn min_positive_value() -> Self {
        Self(T::DELTA)
    }

    fn epsilon() -> Self {
        Self(T::DELTA)
    }

    fn is_sign_positive(self) -> bool {
        !self.0.is_negative()
    }

    fn is_sign_negative(self) -> bool {
        self.0.is_negative()
    }

    fn abs_sub(self, other: Self) -> Self {
        Signed::abs_sub(&self, &other)
    }
}

impl<T: FixedSigned + Send + Sync> ComplexField for Real<T> {
    type RealField = Self;

    shared_methods!();
    forward! {
        real() = core::convert::identity;
        conjugate() = core::convert::identity;
        modulus() = T::saturating_abs;
        norm1() = T::saturating_abs;
        scale(factor) = extended::mul;
        unscale(factor) = extended::div;
        powc(exponent) = extended::powf;
    }

    #[inline]
    fn from_real(re: Self) -> Self {
        re
    }

    #[inline]
    fn imaginary(self) -> Self {
        Self::zero()
    }

    #[inline]
    fn modulus_squared(self) -> Self {
        self * self
    }

    #[inline]
    fn argument(self) -> Self {
        if self.0.is_negative() { Self::pi() } else { Self::zero() }
    }

    #[inline]
    fn to_exp(self) -> (Self, Self) {
        (self.modulus(), Signed::signum(&self))
    }

    #[inline]
    fn sinh_cosh(self) -> (Self, Self) {
        let (sinh, cosh) = extended::sinh_cosh(self.0);
        (Self(sinh), Self(cosh))
    }

    #[inline]
    fn is_finite(&self) -> bool {
        extended::is_finite(self.0)
    }

    /// No negative number has one, however small: Cholesky's method asks, to learn if it can divide by it.
    #[inline]
    fn try_sqrt(self) -> Option<Self> {
        (!self.0.is_negative()).then(|| ComplexField::sqrt(self))
    }
}

impl<T: FixedSigned> Real<T> {
    /// The nearest value to an irrational constant that `fixed` holds, rounded down, with more bits.
    #[inline(always)]
    fn constant<C: FixedUnsigned>(floor: C) -> Self {
        let () = Self::HAS_ROOM;
        let halves = to_raw(floor) as u128 >> (C::FRAC_NBITS - T::FRAC_NBITS - 1);
        Self(from_raw(halves.div_ceil(2) as i128))
    }
}

macro_rules! constants {
    ($($method:ident $constant:ident),*) => {$(
        #[inline]
        fn $method() -> Self {
            Self::constant(consts::$constant)
        }
    )*};
}

impl<T: FixedSigned + Send + Sync> RealField for Real<T> {
    constants!(
        pi PI, two_pi TAU, frac_pi_2 FRAC_PI_2, frac_pi_3 FRAC_PI_3, frac_pi_4 FRAC_PI_4,
        frac_pi_6 FRAC_PI_6, frac_pi_8 FRAC_PI_8, frac_1_pi FRAC_1_PI, frac_2_pi FRAC_2_PI,
        frac_2_sqrt_pi FRAC_2_SQRT_PI, e E, log2_e LOG2_E, log10_e LOG10_E, ln_2 LN_2, ln_10 LN_10
    );
    forward! {
        atan2(x) = extended::atan2;
        max(other) = Ord::max;
        min(other) = Ord::min;
    }

    #[inline]
    fn is_sign_positive(&self) -> bool {
        !self.0.is_negative()
    }

    #[inline]
    fn is_sign_negative(&self) -> bool {
        self.0.is_negative()
    }

    #[inline]
    fn copysign(self, sign: Self) -> Self {
        if self.0.is_negative() == sign.0.is_negative() { self } else { -self }
    }

    #[inline]
    fn clamp(self, min: Self, max: Self) -> Self {
        if self < min { min } else { Ord::min(self, max) }
    }

    fn min_value() -> Option<Self> {
        Some(Bounded::min_value())
    }

    fn max_value() -> Option<Self> {
        Some(Bounded::max_value())
    }
}

impl<T: FixedSigned> Field for Real<T> {}

impl<T: FixedSigned> PrimitiveSimdValue for Real<T> {}

/// One lane.
#[allow(unsafe_code, reason = "the trait declares two methods unsafe; their bodies here are safe")]
impl<T: FixedSigned> SimdValue for Real<T> {
    const LANES: usize = 1;
    type Element = Self;
    type SimdBool = bool;

    #[inline]
    fn splat(value: Self) -> Self {
        value
    }

    #[inline]
    fn extract(&self, _: usize) -> Self {
        *self
    }

    #[inline]
    unsafe fn extract_unchecked(&self, lane: usize) -> Self {
        self.extract(lane)
    }

    #[inline]
    fn replace(&mut self, _: usize, value: Self) {
        *self = value;
    }

    #[inline]
    unsafe fn replace_unchecked(&mut self, lane: usize, value: Self) {
        self.replace(lane, value);
    }

    #[inline]
    fn select(self, condition: bool, other: Self) -> Self {
        if condition { self } else { other }
    }
}
