//! Conversions: text, the primitive numbers, and other formats.

use core::fmt;
use core::str::FromStr;

use fixed::traits::{FixedSigned, ToFixed};
use fixed::{ParseFixedError, RadixParseFixedError};
use num_traits::{FromPrimitive, Num, NumCast, One, ToPrimitive};
use simba::scalar::SubsetOf;

use super::{Real, extended};
use crate::forms::Engine;
use crate::kernel::engine::Fast;

impl<T> From<T> for Real<T> {
    #[inline]
    fn from(number: T) -> Self {
        Self(number)
    }
}

impl<T: FixedSigned> Real<T> {
    /// The number inside, unless it stands for an infinity.
    #[inline]
    fn finite(self) -> Option<T> {
        extended::is_finite(self.0).then_some(self.0)
    }

    /// `number`, if it fits between the infinities.
    #[inline]
    fn fitting(number: impl ToFixed) -> Option<Self> {
        Self(T::checked_from_num(number)?).finite().map(Self)
    }

    /// Of the two `infinities`, the one that has the sign of this number.
    #[inline]
    fn by_sign<U>(self, [negative, positive]: [U; 2]) -> U {
        if self.0.is_negative() { negative } else { positive }
    }
}

/// The infinities read `inf` and `-inf`, as a float's do.
impl<T: FixedSigned> fmt::Display for Real<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.finite() {
            Some(number) => fmt::Display::fmt(&number, f),
            None => f.pad_integral(!self.0.is_negative(), "", "inf"),
        }
    }
}

impl<T: FixedSigned> FromStr for Real<T> {
    type Err = ParseFixedError;

    fn from_str(text: &str) -> Result<Self, ParseFixedError> {
        match text {
            "inf" | "+inf" => Ok(Self(T::MAX)),
            "-inf" => Ok(Self(T::MIN)),
            _ => text.parse().map(Self),
        }
    }
}

impl<T: FixedSigned> Num for Real<T> {
    type FromStrRadixErr = RadixParseFixedError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, RadixParseFixedError> {
        let parsed = match radix {
            2 => T::from_str_binary(text),
            8 => T::from_str_octal(text),
            10 => text.parse().map(|Self(number)| number),
            16 => T::from_str_hex(text),
            _ => return Err(RadixParseFixedError::UnsupportedRadix),
        };
        parsed.map(Self).map_err(RadixParseFixedError::ParseFixedError)
    }
}

macro_rules! primitives {
    (whole: $($whole:ident $from_whole:ident $to_whole:ident),*; float: $($float:ident $from_float:ident $to_float:ident),*) => {
        /// Rounds to nearest. A finite number that does not fit is `None`.
        impl<T: FixedSigned> FromPrimitive for Real<T> {
            $(fn $from_whole(number: $whole) -> Option<Self> {
                Self::fitting(number)
            })*
            $(fn $from_float(number: $float) -> Option<Self> {
                if number.is_infinite() { Some(number.to_superset()) } else { Self::fitting(number) }
            })*
        }

        /// As for a float, an integer is rounded towards zero.
        impl<T: FixedSigned> ToPrimitive for Real<T> {
            $(fn $to_whole(&self) -> Option<$whole> {
                self.finite()?.round_to_zero().checked_to_num()
            })*
            $(fn $to_float(&self) -> Option<$float> {
                Some(self.to_superset())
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

macro_rules! whole_subsets {
    ($($whole:ident)*) => {$(
        /// `nalgebra::convert` and `cast` from an integer saturate. Converting back rounds towards zero,
        /// as it does from a float.
        impl<T: FixedSigned> SubsetOf<Real<T>> for $whole {
            #[inline]
            fn to_superset(&self) -> Real<T> {
                Real(T::saturating_from_num(*self))
            }

            #[inline]
            fn from_superset_unchecked(real: &Real<T>) -> Self {
                let cut = |number: T| number.round_to_zero().saturating_to_num();
                real.finite().map_or(real.by_sign([Self::MIN, Self::MAX]), cut)
            }

            #[inline]
            fn is_in_subset(real: &Real<T>) -> bool {
                real.finite().and_then(|number| number.round_to_zero().checked_to_num::<Self>()).is_some()
            }
        }
    )*};
}

whole_subsets!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($float:ident)*) => {$(
        /// `nalgebra::convert` and `cast` from a float round to nearest and saturate, and NaN panics.
        impl<T: FixedSigned> SubsetOf<Real<T>> for $float {
            #[inline]
            fn to_superset(&self) -> Real<T> {
                Real(T::saturating_from_num(*self))
            }

            #[inline]
            fn from_superset_unchecked(real: &Real<T>) -> Self {
                real.to_superset()
            }

            #[inline]
            fn is_in_subset(_: &Real<T>) -> bool {
                true
            }
        }

        impl<T: FixedSigned> SubsetOf<$float> for Real<T> {
            #[inline]
            fn to_superset(&self) -> $float {
                self.finite().map_or(self.by_sign([$float::NEG_INFINITY, $float::INFINITY]), T::to_num)
            }

            #[inline]
            fn from_superset_unchecked(float: &$float) -> Self {
                float.to_superset()
            }

            #[inline]
            fn is_in_subset(float: &$float) -> bool {
                float.is_infinite() || Self::fitting(*float).is_some()
            }
        }
    )*};
}

floats!(f32 f64);

/// A change of format rounds to nearest and saturates, and an infinity stays one.
impl<T: FixedSigned, U: FixedSigned> SubsetOf<Real<U>> for Real<T> {
    #[inline]
    fn to_superset(&self) -> Real<U> {
        let rounded = |number| Fast::mul(number, Self::one().0);
        Real(self.finite().map_or(self.by_sign([U::MIN, U::MAX]), rounded))
    }

    #[inline]
    fn from_superset_unchecked(other: &Real<U>) -> Self {
        other.to_superset()
    }

    #[inline]
    fn is_in_subset(other: &Real<U>) -> bool {
        let here: Self = other.to_superset();
        here.finite().is_some() || other.finite().is_none()
    }
}
