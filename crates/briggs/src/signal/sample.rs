//! The formats that tables and transforms take.

use core::ops::Mul;

use briggs_word::Word;
use fixed::traits::{Fixed, FixedSigned};
use fixed::types::extra::{LeEqU8, LeEqU16, LeEqU32, LeEqU64};
use fixed::{FixedI8, FixedI16, FixedI32, FixedI64};

/// A signed format of 8 to 64 bits, with any fraction count. This trait is sealed.
pub trait Sample: FixedSigned + Accumulate {}

/// Seals [`Sample`]. Generic code sees its item, which so has a name that no trait of a user's will.
pub trait Accumulate: Fixed {
    #[doc(hidden)]
    type BriggsSum: Word + Mul<Output = Self::BriggsSum>;
}

/// A word that holds the sum of two products of samples.
pub type Sum<T> = <T as Accumulate>::BriggsSum;

macro_rules! samples {
    ($($type:ident<$bound:ident> => $sum:ty),*) => {$(
        impl<Frac: $bound> Sample for $type<Frac> {}

        impl<Frac: $bound> Accumulate for $type<Frac> {
            type BriggsSum = $sum;
        }
    )*};
}

samples!(FixedI8<LeEqU8> => i32, FixedI16<LeEqU16> => i32, FixedI32<LeEqU32> => i64, FixedI64<LeEqU64> => i128);

pub const fn width<T: Sample>() -> u32 {
    T::INT_NBITS + T::FRAC_NBITS
}
