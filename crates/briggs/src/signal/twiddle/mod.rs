//! The roots of unity exp(-2πi k/n), each part the nearest value.

pub(crate) mod compile_time;
mod tables;

use fixed::traits::Fixed;
use num_complex::Complex;

use crate::forms::Engine;
use crate::kernel::engine::Fast;
use crate::number::Error;
pub use tables::{OctantTwiddles, Twiddles};

/// exp(-2πi k/n), each part the nearest value. +1 saturates to `MAX` where it does not fit, and
/// -1 stays exact.
///
/// # Panics
/// If `n` is 0.
///
/// ```
/// use briggs::{Complex, fixed::types::I1F15};
///
/// let w: Complex<I1F15> = briggs::twiddle(1, 8);
/// assert_eq!((w.re.to_bits(), w.im.to_bits()), (23170, -23170));
/// ```
#[inline]
#[must_use]
#[track_caller]
pub fn twiddle<T: Fixed>(k: u64, n: u64) -> Complex<T> {
    Fast::twiddle(k, n)
}

/// [`twiddle`](twiddle()) without the panic. Saturation is part of a twiddle's definition, so it is no error.
///
/// # Errors
/// [`Error::ZeroLength`] if `n` is 0.
///
/// ```
/// use briggs::{Error, fixed::types::I1F15};
///
/// assert_eq!(briggs::try_twiddle::<I1F15>(0, 8)?.re, I1F15::MAX);
/// assert_eq!(briggs::try_twiddle::<I1F15>(0, 0), Err(Error::ZeroLength));
/// # Ok::<(), Error>(())
/// ```
#[inline]
pub fn try_twiddle<T: Fixed>(k: u64, n: u64) -> Result<Complex<T>, Error> {
    Fast::try_twiddle(k, n)
}

/// Sets `table[k]` to `twiddle(k, table.len())`. Symmetry leaves an eighth of the table to compute
/// when the length is a multiple of 4, a quarter when it is even, and half otherwise.
///
/// ```
/// use briggs::{Complex, fixed::types::I1F15};
///
/// let mut table = [Complex::<I1F15>::default(); 360];
/// briggs::fill_twiddles(&mut table);
/// assert_eq!(table[60].re, 0.5);
/// ```
pub fn fill_twiddles<T: Fixed>(table: &mut [Complex<T>]) {
    Fast::fill_twiddles(table);
}

/// The `n` twiddles exp(-2πi k/n) in order, each computed as it is asked for.
///
/// ```
/// use briggs::fixed::types::I2F14;
///
/// assert!(briggs::twiddles::<I2F14>(4).map(|w| w.im).eq([0, -1, 0, 1]));
/// ```
pub fn twiddles<T: Fixed>(
    n: usize,
) -> impl DoubleEndedIterator<Item = Complex<T>> + ExactSizeIterator + Clone {
    (0..n).map(move |k| twiddle(k as u64, n as u64))
}

/// The `n` twiddles of the inverse transform, exp(+2πi k/n), in order.
///
/// ```
/// use briggs::fixed::types::I2F14;
///
/// assert!(briggs::inverse_twiddles::<I2F14>(4).map(|w| w.im).eq([0, 1, 0, -1]));
/// ```
pub fn inverse_twiddles<T: Fixed>(
    n: usize,
) -> impl DoubleEndedIterator<Item = Complex<T>> + ExactSizeIterator + Clone {
    (0..n).map(move |k| twiddle((n - k) as u64, n as u64))
}
