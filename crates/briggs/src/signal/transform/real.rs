//! The transform of real samples: a complex one of half the length, and one pass to untangle it.

use fixed::FixedI32;
use fixed::types::extra::LeEqU32;
use num_complex::Complex;

use super::on_table::{by_table, negate_frequencies};
use super::rotor::{self, Table};
use super::untangle::untangle;
use super::{check_length, check_shorter, steady};
use crate::signal::error::LengthError;
use crate::signal::sample::{Sample, as_units, as_units_mut};

/// [`Fft`](crate::Fft) for `N` real samples, in about half the time.
///
/// The spectrum takes the place of the samples, as the `N` / 2 complex [`bins`](Self::bins) below the
/// Nyquist frequency. The bins at 0 and at Nyquist are real, and share the first: Nyquist is its
/// imaginary part.
///
/// ```
/// use briggs::{RealFft, fixed::types::I8F8, rescale};
///
/// static FFT: RealFft<I8F8, 4> = RealFft::new();
/// let mut data = [1, 2, 3, 4].map(I8F8::from_num);
/// let exponent = FFT.forward(&mut data);
/// assert_eq!(data.map(|part| rescale::<_, I8F8>(part, exponent)), [10, -2, -2, 2]);
/// ```
#[derive(Clone, Debug)]
pub struct RealFft<T, const N: usize>([Complex<T>; N]);

impl<T: Sample, const N: usize> RealFft<T, N> {
    /// `N` is a power of two from 2 to 65,536. Any other fails to compile.
    ///
    /// ```
    /// static FFT: briggs::RealFft<briggs::fixed::types::I1F15, 256> = briggs::RealFft::new();
    /// assert_eq!(size_of_val(&FFT), 256 * 4);
    /// ```
    pub const fn new() -> Self {
        const { check_length(N) };
        Self(const { rotor::by_pass(N / 2) })
    }

    /// Replaces the samples with their spectrum, and returns its exponent.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8, rescale};
    /// let mut data = [I8F8::ONE; 8];
    /// let exponent = RealFft::new().forward(&mut data);
    /// assert_eq!(rescale::<_, I8F8>(data[0], exponent), 8);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [T; N]) -> i32 {
        self.forward_pairs(Self::bins_mut(data))
    }

    /// Replaces a spectrum with its samples, and returns their exponent, which counts the 1/N.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8, rescale};
    /// let mut data = [10, -2, -2, 2].map(I8F8::from_num);
    /// let exponent = RealFft::new().inverse(&mut data);
    /// assert_eq!(data.map(|sample| rescale::<_, I8F8>(sample, exponent)), [1, 2, 3, 4]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [T; N]) -> i32 {
        self.inverse_pairs(Self::bins_mut(data))
    }

    /// [`forward`](Self::forward) for any power of two from 2 to `N`, chosen at run time. The bits
    /// are those of a `RealFft` of that length. [`as_complex`](crate::as_complex) gives the bins.
    ///
    /// # Errors
    /// If the length is no such power. The data is then unchanged.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8, rescale};
    /// let mut data = [I8F8::ONE; 8];
    /// let exponent = RealFft::<I8F8, 256>::new().forward_slice(&mut data)?;
    /// assert_eq!(rescale::<_, I8F8>(data[0], exponent), 8);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn forward_slice(&self, data: &mut [T]) -> Result<i32, LengthError> {
        check_shorter(data.len(), 2, N)?;
        Ok(self.forward_pairs(bytemuck::cast_slice_mut(data)))
    }

    /// [`inverse`](Self::inverse) for any power of two from 2 to `N`, chosen at run time.
    ///
    /// # Errors
    /// If the length is no such power. The data is then unchanged.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8, rescale};
    /// let mut data = [10, -2, -2, 2].map(I8F8::from_num);
    /// let exponent = RealFft::<I8F8, 256>::new().inverse_slice(&mut data)?;
    /// assert_eq!(rescale::<_, I8F8>(data[3], exponent), 4);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn inverse_slice(&self, data: &mut [T]) -> Result<i32, LengthError> {
        check_shorter(data.len(), 2, N)?;
        Ok(self.inverse_pairs(bytemuck::cast_slice_mut(data)))
    }

    #[inline]
    fn forward_pairs(&self, pairs: &mut [Complex<T>]) -> i32 {
        by_table(&self.0, N / 2, pairs) + self.untangle::<false>(pairs)
    }

    #[inline]
    fn inverse_pairs(&self, pairs: &mut [Complex<T>]) -> i32 {
        let exponent = self.untangle::<true>(pairs);
        negate_frequencies(pairs);
        exponent + by_table(&self.0, N / 2, pairs) - pairs.len().ilog2() as i32
    }

    #[inline]
    fn untangle<const INVERSE: bool>(&self, pairs: &mut [Complex<T>]) -> i32 {
        let step = (N / 2) >> pairs.len().trailing_zeros();
        let quarter_turn = Table { entries: as_units(&self.0[N / 2..]), step };
        untangle::<_, INVERSE>(quarter_turn, as_units_mut(pairs))
    }

    /// A spectrum as complex bins.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8};
    /// assert_eq!(RealFft::bins(&[10, -2, -2, 2].map(I8F8::from_num))[1].im, 2);
    /// ```
    pub fn bins(spectrum: &[T; N]) -> &[Complex<T>] {
        const { check_length(N) };
        bytemuck::cast_slice(spectrum)
    }

    /// A spectrum as complex bins, to filter in place.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8};
    /// let mut spectrum = [I8F8::ONE; 4];
    /// RealFft::bins_mut(&mut spectrum)[1].re = I8F8::ZERO;
    /// assert_eq!(spectrum, [1, 1, 0, 1]);
    /// ```
    pub fn bins_mut(spectrum: &mut [T; N]) -> &mut [Complex<T>] {
        const { check_length(N) };
        bytemuck::cast_slice_mut(spectrum)
    }
}

impl<Frac: LeEqU32, const N: usize> RealFft<FixedI32<Frac>, N> {
    /// [`forward`](Self::forward) for a deadline, scaled as [`Fft::forward_steady`](crate::Fft::forward_steady) is.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I16F16, rescale};
    /// let mut data = [1, 2, 3, 4].map(I16F16::from_num);
    /// let exponent = RealFft::new().forward_steady(&mut data);
    /// assert_eq!(data.map(|part| rescale::<_, I16F16>(part, exponent)), [10, -2, -2, 2]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward_steady(&self, data: &mut [FixedI32<Frac>; N]) -> i32 {
        let (passes, quarter_turn) = as_units(&self.0).split_at(N / 2);
        let pairs = as_units_mut(Self::bins_mut(data));
        let exponent = steady::forward::<N, true>(passes, pairs);
        steady::untangle(quarter_turn.get(1..).unwrap_or_default(), pairs);
        exponent
    }
}

impl<T: Sample, const N: usize> Default for RealFft<T, N> {
    fn default() -> Self {
        Self::new()
    }
}
