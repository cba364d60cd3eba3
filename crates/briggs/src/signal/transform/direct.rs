//! The transform by its definition, for any length.

use briggs_word::{Wide, Word};
use fixed::types::I2F62;
use num_complex::Complex;

use super::scaling::{self, rounded};
use crate::lanes::SliceError;
use crate::number::format::{from_raw, to_raw};
use crate::signal::sample::Sample;
use crate::signal::twiddle::twiddle;

/// Holds the sum of any number of 126-bit products.
type Sum = Wide<3>;

/// The transform of any length, summed exactly with 62-bit twiddles. Returns the exponent of `output`.
/// Its time grows with the square of the length; `FftPlan` is the fast way.
///
/// # Errors
/// If the lengths differ.
///
/// ```
/// use briggs::{Complex, fixed::types::I8F8, rescale};
///
/// let input = [Complex::new(I8F8::ONE, I8F8::ZERO); 3];
/// let mut output = [Complex::default(); 3];
/// let exponent = briggs::dft(&input, &mut output)?;
/// assert_eq!(output.map(|bin| rescale::<_, I8F8>(bin.re, exponent)), [3, 0, 0]);
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn dft<T: Sample>(input: &[Complex<T>], output: &mut [Complex<T>]) -> Result<i32, SliceError> {
    if output.len() != input.len() {
        return Err(SliceError::LengthMismatch { expected: input.len(), found: output.len() });
    }
    // There is nowhere to keep the sums, so they are found once for their scale and again to round.
    let sums = (0..input.len() as u64).map(|k| sum(input, k));
    let shift =
        shift_to_fit::<T>(sums.clone().fold(Sum::ZERO, |largest, z| largest.max(magnitude(z))));
    for (bin, z) in output.iter_mut().zip(sums) {
        *bin = scaled(z, shift);
    }
    Ok(shift as i32 - I2F62::FRAC_NBITS as i32)
}

/// Bin `k` of [`dft`] alone, with an exponent of its own. `k` counts modulo the length.
///
/// ```
/// use briggs::{Complex, fixed::types::I8F8, rescale};
///
/// let (bin, exponent) = briggs::dft_bin(&[Complex::new(I8F8::ONE, I8F8::ZERO); 5], 0);
/// assert_eq!(rescale::<_, I8F8>(bin.re, exponent), 5);
/// ```
pub fn dft_bin<T: Sample>(input: &[Complex<T>], k: u64) -> (Complex<T>, i32) {
    let z = sum(input, k);
    let shift = shift_to_fit::<T>(magnitude(z));
    (scaled(z, shift), shift as i32 - I2F62::FRAC_NBITS as i32)
}

fn sum<T: Sample>(input: &[Complex<T>], k: u64) -> Complex<Sum> {
    let n = input.len() as u64;
    let (step, mut index) = (k.checked_rem(n).unwrap_or(0), 0);
    input.iter().fold(Complex::new(Sum::ZERO, Sum::ZERO), |total, z| {
        let w = twiddle::<I2F62>(index, n);
        index = (index + step) % n;
        let (x, y, cos, sin) = (to_raw(z.re), to_raw(z.im), to_raw(w.re), to_raw(w.im));
        Complex::new(
            total.re + Sum::from_i128(x * cos - y * sin),
            total.im + Sum::from_i128(y * cos + x * sin),
        )
    })
}

fn magnitude(z: Complex<Sum>) -> Sum {
    z.re.magnitude().max(z.im.magnitude())
}

/// The least shift, of 1 or more, at which `largest` rounds into a sample. Zero keeps its scale.
fn shift_to_fit<T: Sample>(largest: Sum) -> u32 {
    if largest == Sum::ZERO {
        return I2F62::FRAC_NBITS;
    }
    scaling::shift_to_fit::<T, _>(Complex::new(largest, largest), 1)
}

fn scaled<T: Sample>(z: Complex<Sum>, shift: u32) -> Complex<T> {
    let z = rounded(z, shift);
    Complex::new(from_raw(z.re.low_i128()), from_raw(z.im.low_i128()))
}
