//! Buffers of real or complex numbers, and views of plain integers as either.

use bytemuck::Pod;
use fixed::traits::Fixed;
use num_complex::Complex;

use super::error::LengthError;
use crate::lanes::SliceError;

/// A `T`, or a `Complex<T>`. This trait is sealed.
pub trait Element<T: Fixed>: Pod + Sealed<T> {
    /// The same, in the format `O`.
    type In<O: Fixed>: Pod;
}

pub trait Sealed<T> {}

impl<T: Fixed> Sealed<T> for T {}

impl<T: Fixed> Element<T> for T {
    type In<O: Fixed> = O;
}

impl<T: Fixed> Sealed<T> for Complex<T> {}

impl<T: Fixed> Element<T> for Complex<T> {
    type In<O: Fixed> = Complex<O>;
}

#[inline(always)]
pub fn parts<T: Fixed, E: Element<T>>(data: &[E]) -> &[T] {
    bytemuck::must_cast_slice(data)
}

#[inline(always)]
pub fn parts_mut<T: Fixed, E: Element<T>>(data: &mut [E]) -> &mut [T] {
    bytemuck::must_cast_slice_mut(data)
}

#[inline]
pub const fn check_lengths<A, B>(first: &[A], second: &[B]) -> Result<(), SliceError> {
    if first.len() == second.len() {
        Ok(())
    } else {
        Err(SliceError::LengthMismatch { expected: first.len(), found: second.len() })
    }
}

/// Raw integers as samples of the same width, without a copy.
///
/// ```
/// use briggs::fixed::types::I1F15;
///
/// assert_eq!(briggs::as_samples::<I1F15>(&[16384_i16, -8192]), [0.5, -0.25]);
/// ```
#[inline]
#[must_use]
pub fn as_samples<T: Fixed>(raw: &[T::Bits]) -> &[T] {
    bytemuck::must_cast_slice(raw)
}

/// [`as_samples`], to work on in place.
///
/// ```
/// use briggs::fixed::types::I1F31;
///
/// let mut raw = [0_i32; 2];
/// briggs::as_samples_mut(&mut raw)[1] = I1F31::lit("0.5");
/// assert_eq!(raw, [0, 1 << 30]);
/// ```
#[inline]
#[must_use]
pub fn as_samples_mut<T: Fixed>(raw: &mut [T::Bits]) -> &mut [T] {
    bytemuck::must_cast_slice_mut(raw)
}

/// Interleaved samples, the real part first, as complex ones, without a copy.
///
/// # Errors
/// If the length is odd.
///
/// ```
/// use briggs::{as_complex, as_samples, fixed::types::I1F15};
///
/// let from_the_radio: [i16; 4] = [16384, 0, 0, -8192];
/// assert_eq!(as_complex::<I1F15>(as_samples(&from_the_radio))?[1].im, -0.25);
/// # Ok::<(), briggs::LengthError>(())
/// ```
#[inline]
pub fn as_complex<T: Fixed>(interleaved: &[T]) -> Result<&[Complex<T>], LengthError> {
    let length = interleaved.len();
    bytemuck::try_cast_slice(interleaved).map_err(|_| LengthError::Odd { length })
}

/// [`as_complex`], to work on in place.
///
/// # Errors
/// If the length is odd.
///
/// ```
/// use briggs::{Fft, as_complex_mut, as_samples_mut, fixed::types::I1F15};
///
/// static FFT: Fft<I1F15, 256> = Fft::new();
/// let mut from_the_radio = [1000_i16; 2 * 256];
/// let exponent = FFT.forward_slice(as_complex_mut(as_samples_mut(&mut from_the_radio))?)?;
/// assert_eq!((from_the_radio[0], exponent), (32_000, 3)); // 32,000 · 2^3 = 256 · 1,000
/// # Ok::<(), briggs::LengthError>(())
/// ```
#[inline]
pub fn as_complex_mut<T: Fixed>(interleaved: &mut [T]) -> Result<&mut [Complex<T>], LengthError> {
    let length = interleaved.len();
    bytemuck::try_cast_slice_mut(interleaved).map_err(|_| LengthError::Odd { length })
}
