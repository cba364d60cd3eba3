//! The arithmetic of block floating point: samples widen to sums with guard bits, and round back.

use briggs_word::Word;
use num_complex::Complex;

use crate::number::format::{from_raw, to_raw};
use crate::signal::sample::{Sample, Sum, width};

/// The fraction bits of a butterfly's sums. They leave four bits of headroom.
pub const fn guard<T: Sample>() -> u32 {
    Sum::<T>::BITS - width::<T>() - 4
}

#[inline(always)]
pub const fn zero<T: Sample>() -> Complex<T> {
    Complex::new(T::ZERO, T::ZERO)
}

#[inline(always)]
pub fn widen<T: Sample>(z: Complex<T>) -> Complex<Sum<T>> {
    const { crate::number::avr::refuse_long_on_avr::<T>() };
    Complex::new(Sum::<T>::from_i128(to_raw(z.re)), Sum::<T>::from_i128(to_raw(z.im)))
}

#[inline(always)]
pub fn narrow<T: Sample>(z: Complex<Sum<T>>) -> Complex<T> {
    Complex::new(from_raw(z.re.low_i128()), from_raw(z.im.low_i128()))
}

/// `z` with guard bits.
#[inline(always)]
pub fn guarded<T: Sample>(z: Complex<T>) -> Complex<Sum<T>> {
    let z = widen(z);
    Complex::new(z.re << guard::<T>(), z.im << guard::<T>())
}

/// `x` / 2^`shift` to nearest, ties to even. `shift` is at least 1.
#[inline(always)]
pub fn rounded_part<W: Word>(x: W, shift: u32) -> W {
    // A tie falls one short of the next integer, and only an odd result is pushed over.
    (x + ((W::ULP << (shift - 1)) - W::ULP) + ((x >> shift) & W::ULP)) >> shift
}

#[inline(always)]
pub fn rounded<W: Word>(z: Complex<W>, shift: u32) -> Complex<W> {
    Complex::new(rounded_part(z.re, shift), rounded_part(z.im, shift))
}

/// A word that is as long as the longer part of `z`, leaving out the sign.
#[inline(always)]
pub fn size<W: Word>(z: Complex<W>) -> W {
    (z.re ^ z.re.sign_mask()) | (z.im ^ z.im.sign_mask())
}

/// The bits by which a [`size`] exceeds a sample's. Negative if there is room.
#[inline(always)]
pub fn excess<T: Sample, W: Word>(size: W) -> i32 {
    (W::BITS - size.leading_zeros()) as i32 - (width::<T>() - 1) as i32
}

/// The least shift, of `least` or more, at which both parts of `z` round into a sample.
#[inline]
pub fn shift_to_fit<T: Sample, W: Word>(z: Complex<W>, least: u32) -> u32 {
    let shift = excess::<T, W>(size(z)).max(least as i32) as u32;
    shift + u32::from(excess::<T, W>(size(rounded(z, shift))) > 0)
}
