//! Conversions: text, the primitive numbers, and other formats.

use core::fmt;
use core::str::FromStr;

use fixed::traits::FixedSigned;
use fixed::{ParseFixedError, RadixParseFixedError};
use num_traits::{FromPrimitive, Num, NumCast, One, ToPrimitive};
use simba::scalar::SubsetOf;

use super::Real;
use crate::evaluate::Fast;
use crate::forms::Engine;

impl<T> From<T> for Real<T> {
    #[inline]
    fn from(number: T) -> Self {
        Self(number)
    }
}

impl<T: fmt::Display> fmt::Display for Real<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: FixedSigned> FromStr for Real<T> {
    type Err = ParseFixedError;

    fn from_str(text: &str) -> Result<Self, ParseFixedError> {
        text.parse().map(Self)
    }
}

impl<T: FixedSigned> Num for Real<T> {
    type FromStrRadixErr = RadixParseFixedError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, RadixParseFixedError> {
        let parsed = match radix {
            2 => T::from_str_binary(text),
            8 => T::from_str_octal(text),
            10 => text.parse(),
            16 => T::from_str_hex(text),
            _ => return Err(RadixParseFixedError::UnsupportedRadix),
        };
        parsed.map(Self).map_err(RadixParseFixedError::ParseFixedError)
    }
}

macro_rules! primitives {
    (whole: $($whole:ident $from_whole:ident $to_whole:ident),*; float: $($float:ident $from_float:ident $to_float:ident),*) => {
        /// Rounds to nearest. A number that does not fit is `None`.
        impl<T: FixedSigned> FromPrimitive for Real<T> {
            $(fn $from_whole(number: $whole) -> Option<Self> {
                T::checked_from_num(number).map(Self)
            })*
            $(fn $from_float(number: $float) -> Option<Self> {
                T::checked_from_num(number).map(Self)
            })*
        }

        /// As for a float, an integer is rounded towards zero.
        impl<T: FixedSigned> ToPrimitive for Real<T> {
            $(fn $to_whole(&self) -> Option<$whole> {
                self.0.round_to_zero().checked_to_num()
            })*
            $(fn $to_float(&self) -> Option<$float> {
                Some(self.0.to_num())
            })*
        }
    };
}

primitives! {
    whole: i64 from_i64 to_i64, u64 from_u64 to_u64, i128 from_i128 to_i128, u128 from_u128 to_u128;
    float: f32 from_f32 to_f32, f64 from_f64 to_f64
}

/// `num_traits::cast` goes through `f64`, so a number that is not whole keeps only 53 bits. Between two
/// formats, `nalgebra::convert` rounds once.
impl<T: FixedSigned> NumCast for Real<T> {
    fn from<N: ToPrimitive>(number: N) -> Option<Self> {
        let float = number.to_f64()?;
        match number.to_i128() {
            // A whole number may have more bits than `f64`.
            Some(whole) if whole as f64 == float => Self::from_i128(whole),
            _ => Self::from_f64(float),
        }
    }
}

/// `$cut` takes a number to the one that is converted back to the primitive.
macro_rules! subsets {
    ($cut:path: $($primitive:ident)*) => {$(
        /// `nalgebra::convert` and `cast` from a primitive number round to nearest and saturate, and NaN
        /// panics. Converting back to an integer rounds towards zero, as it does from a float.
        impl<T: FixedSigned> SubsetOf<Real<T>> for $primitive {
            #[inline]
            fn to_superset(&self) -> Real<T> {
                Real(T::saturating_from_num(*self))
            }

            #[inline]
            fn from_superset_unchecked(real: &Real<T>) -> Self {
                $cut(real.0).saturating_to_num()
            }

            #[inline]
            fn is_in_subset(real: &Real<T>) -> bool {
                $cut(real.0).checked_to_num::<Self>().is_some()
            }
        }
    )*};
}

subsets!(core::convert::identity: f32 f64);
subsets!(T::round_to_zero: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! float_supersets {
    ($($float:ident)*) => {$(
        impl<T: FixedSigned> SubsetOf<$float> for Real<T> {
            #[inline]
            fn to_superset(&self) -> $float {
                self.0.to_num()
            }

            #[inline]
            fn from_superset_unchecked(float: &$float) -> Self {
                float.to_superset()
            }

            #[inline]
            fn is_in_subset(float: &$float) -> bool {
                T::checked_from_num(*float).is_some()
            }
        }
    )*};
}

float_supersets!(f32 f64);

/// A change of format rounds to nearest and saturates.
impl<T: FixedSigned, U: FixedSigned> SubsetOf<Real<U>> for Real<T> {
    #[inline]
    fn to_superset(&self) -> Real<U> {
        Real(Fast::mul(self.0, Self::one().0))
    }

    #[inline]
    fn from_superset_unchecked(other: &Real<U>) -> Self {
        other.to_superset()
    }

    #[inline]
    fn is_in_subset(other: &Real<U>) -> bool {
        Fast::try_mul::<U, T>(other.0, Real::one().0).is_ok()
    }
}
