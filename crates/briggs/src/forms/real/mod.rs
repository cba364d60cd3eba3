//! A number for generic code that was written with floats in mind.

mod compare;
mod convert;
mod extended;
mod field;

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use fixed::traits::FixedSigned;
use num_traits::{Bounded, One, Signed, Zero};

/// A fixed-point number that works in `nalgebra` and in code that is generic over `num_traits`.
///
/// It implements simba's `RealField` and `ComplexField`, [`num_traits::real::Real`] and the traits of
/// `approx`. `+`, `-`, `*`, `/` and the functions round to nearest, alike in debug and release.
///
/// `T::MIN` and `T::MAX` act as a float's infinities: an overflow or x / 0 gives one, and it stays one.
/// 0 / 0 is 0, and `sqrt`, `asin` and `acos` take an argument within the default epsilon of their domain
/// as its end. There is no NaN, so whatever else has no value panics, such as ∞ - ∞ or `ln(-1)`.
///
/// ```
/// use briggs::{Real, fixed::types::I32F32};
///
/// let v = nalgebra::Vector3::new(0, 3, 4).map(|x| Real(I32F32::from_num(x)));
/// assert_eq!(v.normalize().z.0, I32F32::lit("0.8"));
/// ```
///
/// `T` is signed, and needs four integer bits to hold 2π. With fewer, using a constant does not compile:
///
/// ```compile_fail,E0080
/// use briggs::{Real, fixed::types::I3F29, simba::scalar::RealField};
///
/// let turn = Real::<I3F29>::two_pi();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Real<T>(pub T);

impl<T: FixedSigned> Real<T> {
    /// Stops the compiler at a format that has no room for the constants.
    const HAS_ROOM: () = assert!(
        T::INT_NBITS >= 4,
        "briggs::Real needs a format with at least 4 integer bits, to hold 2π"
    );
}

macro_rules! operators {
    ($($trait:ident $method:ident, $assign_trait:ident $assign:ident = $operation:path;)*) => {$(
        impl<T: FixedSigned> $trait for Real<T> {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn $method(self, other: Self) -> Self {
                Self($operation(self.0, other.0))
            }
        }

        impl<T: FixedSigned> $assign_trait for Real<T> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: Self) {
                *self = $trait::$method(*self, other);
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign = extended::add;
    Sub sub, SubAssign sub_assign = extended::sub;
    Mul mul, MulAssign mul_assign = extended::mul;
    Div div, DivAssign div_assign = extended::div;
    Rem rem, RemAssign rem_assign = extended::rem;
}

impl<T: FixedSigned> Neg for Real<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(extended::neg(self.0))
    }
}

impl<T: FixedSigned> Sum for Real<T> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<'a, T: FixedSigned> Sum<&'a Self> for Real<T> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

impl<T: FixedSigned> Product for Real<T> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}

impl<'a, T: FixedSigned> Product<&'a Self> for Real<T> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}

impl<T: FixedSigned> Zero for Real<T> {
    #[inline]
    fn zero() -> Self {
        Self(T::ZERO)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == T::ZERO
    }
}

impl<T: FixedSigned> One for Real<T> {
    #[inline]
    fn one() -> Self {
        let () = Self::HAS_ROOM;
        Self(T::DELTA << T::FRAC_NBITS)
    }
}

impl<T: FixedSigned> Bounded for Real<T> {
    fn min_value() -> Self {
        Self(T::MIN)
    }

    fn max_value() -> Self {
        Self(T::MAX)
    }
}

impl<T: FixedSigned> Signed for Real<T> {
    #[inline]
    fn abs(&self) -> Self {
        Self(self.0.saturating_abs())
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other { Self::zero() } else { *self - *other }
    }

    /// As for a float, the sign of 0 is 1.
    fn signum(&self) -> Self {
        if self.0.is_negative() { -Self::one() } else { Self::one() }
    }

    fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }
}
