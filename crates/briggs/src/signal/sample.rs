//! The formats that tables and transforms take.

use core::ops::Mul;

use briggs_word::Word;
use bytemuck::Pod;
use fixed::traits::{Fixed, FixedSigned};
use fixed::types::extra::{LeEqU8, LeEqU16, LeEqU32, LeEqU64};
use fixed::types::{I1F7, I1F15, I1F31, I1F63};
use fixed::{FixedI8, FixedI16, FixedI32, FixedI64};
use num_complex::Complex;

/// A signed format of 8 to 64 bits, with any fraction count. This trait is sealed.
pub trait Sample: FixedSigned + Accumulate {}

/// Seals [`Sample`]. Generic code sees its items, which so have names that no trait of a user's will.
pub trait Accumulate: Fixed {
    #[doc(hidden)]
    type BriggsSum: Word + Pod + Mul<Output = Self::BriggsSum>;
    #[doc(hidden)]
    type BriggsUnit: Sample;
}

/// A word that holds the sum of two products of samples.
pub type Sum<T> = <T as Accumulate>::BriggsSum;

/// The format of the same width with every bit but the sign as fraction. A transform sees only raw
/// bits, so it runs in this one, and all formats of a width share its code.
pub type Unit<T> = <T as Accumulate>::BriggsUnit;

macro_rules! samples {
    ($($type:ident<$bound:ident> => $sum:ty, $unit:ty;)*) => {$(
        impl<Frac: $bound> Sample for $type<Frac> {}

        impl<Frac: $bound> Accumulate for $type<Frac> {
            type BriggsSum = $sum;
            type BriggsUnit = $unit;
        }
    )*};
}

samples! {
    FixedI8<LeEqU8> => i32, I1F7;
    FixedI16<LeEqU16> => i32, I1F15;
    FixedI32<LeEqU32> => i64, I1F31;
    FixedI64<LeEqU64> => i128, I1F63;
}

pub const fn width<T: Fixed>() -> u32 {
    T::INT_NBITS + T::FRAC_NBITS
}

#[inline(always)]
pub fn as_units<T: Sample>(data: &[Complex<T>]) -> &[Complex<Unit<T>>] {
    bytemuck::must_cast_slice(data)
}

#[inline(always)]
pub fn as_units_mut<T: Sample>(data: &mut [Complex<T>]) -> &mut [Complex<Unit<T>>] {
    bytemuck::must_cast_slice_mut(data)
}
