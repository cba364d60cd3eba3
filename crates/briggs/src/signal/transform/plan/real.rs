//! The transform of any number of real samples.

use alloc::vec::Vec;
use core::fmt;

use num_complex::Complex;

use super::tables::{entry, tabulate, zeros};
use super::{FftPlan, check_match, check_range, or_panic};
use crate::signal::error::LengthError;
use crate::signal::sample::{Sample, Unit, as_units_mut};
use crate::signal::transform::rotor::Table;
use crate::signal::transform::untangle::untangle;

/// [`FftPlan`] for real samples. An even length takes about half the time.
///
/// The spectrum of n samples is its n / 2 + 1 bins from 0 to the Nyquist frequency, unpacked, as an
/// odd length has no bin at Nyquist to pack. For a power of two, they have the bits of
/// [`RealFft`](crate::RealFft).
///
/// ```
/// use briggs::{Complex, RealFftPlan, fixed::types::{I1F15, I16F0}, rescale};
///
/// let mut plan = RealFftPlan::<I1F15>::new(1000)?;
/// let mut bins = vec![Complex::default(); plan.bins()];
/// let exponent = plan.forward(&[I1F15::lit("0.5"); 1000], &mut bins);
/// assert_eq!(rescale::<_, I16F0>(bins[0].re, exponent), 500);
/// # Ok::<(), briggs::LengthError>(())
/// ```
#[derive(Clone)]
pub struct RealFftPlan<T: Sample> {
    plan: FftPlan<T>,
    layout: Layout<T>,
}

#[derive(Clone)]
enum Layout<T: Sample> {
    /// Two samples to a complex point.
    Paired { quarter_turn: Vec<Complex<Unit<T>>> },
    /// One sample to a complex point.
    Single { buffer: Vec<Complex<T>> },
}

impl<T: Sample> RealFftPlan<T> {
    /// Works out the twiddles for `points` samples, and sets aside room to work in.
    ///
    /// # Errors
    /// If `points` is 0 or above 2^24, or memory runs out.
    ///
    /// ```
    /// # use briggs::{RealFftPlan, fixed::types::I1F31};
    /// assert!(RealFftPlan::<I1F31>::new(441).is_ok());
    /// ```
    pub fn new(points: usize) -> Result<Self, LengthError> {
        check_range(points)?;
        Ok(if points.is_multiple_of(2) {
            let quarter_turn = tabulate(points / 4 + 1, |k| entry(k, points))?;
            Self { plan: FftPlan::new(points / 2)?, layout: Layout::Paired { quarter_turn } }
        } else {
            Self { plan: FftPlan::new(points)?, layout: Layout::Single { buffer: zeros(points)? } }
        })
    }

    /// The number of samples that was planned.
    ///
    /// ```
    /// # use briggs::{RealFftPlan, fixed::types::I1F15};
    /// assert_eq!(RealFftPlan::<I1F15>::new(1000)?.points(), 1000);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub const fn points(&self) -> usize {
        match self.layout {
            Layout::Paired { .. } => 2 * self.plan.points(),
            Layout::Single { .. } => self.plan.points(),
        }
    }

    /// The number of bins in a spectrum.
    ///
    /// ```
    /// # use briggs::{RealFftPlan, fixed::types::I1F15};
    /// assert_eq!(RealFftPlan::<I1F15>::new(1000)?.bins(), 501);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub const fn bins(&self) -> usize {
        self.points() / 2 + 1
    }

    /// Writes the spectrum of `samples` to `bins`, and returns its exponent.
    ///
    /// # Panics
    /// If a slice is not of the planned length. Nothing is then written.
    ///
    /// ```
    /// # use briggs::{Complex, RealFftPlan, fixed::types::I8F8, rescale};
    /// let mut bins = [Complex::default(); 2];
    /// let exponent = RealFftPlan::new(3)?.forward(&[4, 1, 1].map(I8F8::from_num), &mut bins);
    /// assert_eq!(bins.map(|bin| rescale::<_, I8F8>(bin.re, exponent)), [6, 3]);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    #[track_caller]
    pub fn forward(&mut self, samples: &[T], bins: &mut [Complex<T>]) -> i32 {
        or_panic(self.try_forward(samples, bins))
    }

    /// [`forward`](Self::forward) without the panic.
    ///
    /// # Errors
    /// If a slice is not of the planned length. Nothing is then written.
    ///
    /// ```
    /// # use briggs::{RealFftPlan, fixed::types::I1F15};
    /// assert!(RealFftPlan::<I1F15>::new(3)?.try_forward(&[], &mut []).is_err());
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn try_forward(
        &mut self,
        samples: &[T],
        bins: &mut [Complex<T>],
    ) -> Result<i32, LengthError> {
        check_match(self.points(), samples.len())?;
        check_match(self.bins(), bins.len())?;
        let (half, mut exponent) = (samples.len() / 2, 0);
        match &mut self.layout {
            Layout::Paired { quarter_turn } => {
                let pairs = &mut bins[..half];
                pairs.copy_from_slice(bytemuck::cast_slice(samples));
                exponent += self.plan.try_forward(pairs)?;
                let table = Table { entries: quarter_turn, step: 1 };
                exponent += untangle::<_, false>(table, as_units_mut(pairs));
                bins[half] = Complex::new(bins[0].im, T::ZERO);
            }
            Layout::Single { buffer } => {
                buffer.iter_mut().zip(samples).for_each(|(z, &x)| *z = Complex::new(x, T::ZERO));
                exponent += self.plan.try_forward(buffer)?;
                bins.copy_from_slice(&buffer[..=half]);
            }
        }
        bins[0].im = T::ZERO;
        Ok(exponent)
    }

    /// Writes the samples whose spectrum is `bins`, and returns their exponent, which with them counts
    /// the 1/N. The imaginary parts at 0 and at Nyquist are taken as zero.
    ///
    /// # Panics
    /// If a slice is not of the planned length. Nothing is then written.
    ///
    /// ```
    /// # use briggs::{Complex, RealFftPlan, fixed::types::I8F8, rescale};
    /// let bins = [6, 3].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let mut samples = [I8F8::ZERO; 3];
    /// let exponent = RealFftPlan::new(3)?.inverse(&bins, &mut samples);
    /// assert_eq!(samples.map(|x| rescale::<_, I8F8>(x, exponent)), [4, 1, 1]);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    #[track_caller]
    pub fn inverse(&mut self, bins: &[Complex<T>], samples: &mut [T]) -> i32 {
        or_panic(self.try_inverse(bins, samples))
    }

    /// [`inverse`](Self::inverse) without the panic.
    ///
    /// # Errors
    /// If a slice is not of the planned length. Nothing is then written.
    ///
    /// ```
    /// # use briggs::{RealFftPlan, fixed::types::I1F15};
    /// assert!(RealFftPlan::<I1F15>::new(3)?.try_inverse(&[], &mut []).is_err());
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn try_inverse(
        &mut self,
        bins: &[Complex<T>],
        samples: &mut [T],
    ) -> Result<i32, LengthError> {
        check_match(self.bins(), bins.len())?;
        check_match(self.points(), samples.len())?;
        let half = samples.len() / 2;
        match &mut self.layout {
            Layout::Paired { quarter_turn } => {
                let pairs: &mut [Complex<T>] = bytemuck::cast_slice_mut(samples);
                pairs.copy_from_slice(&bins[..half]);
                pairs[0].im = bins[half].re;
                let table = Table { entries: quarter_turn, step: 1 };
                Ok(untangle::<_, true>(table, as_units_mut(pairs))
                    + self.plan.try_inverse(pairs)?)
            }
            Layout::Single { buffer } => {
                buffer[..=half].copy_from_slice(bins);
                buffer[0].im = T::ZERO;
                for (image, bin) in buffer.iter_mut().rev().zip(&bins[1..]) {
                    *image = Complex::new(bin.re, bin.im.saturating_neg());
                }
                let exponent = self.plan.try_inverse(buffer)?;
                samples.iter_mut().zip(buffer).for_each(|(x, z)| *x = z.re);
                Ok(exponent)
            }
        }
    }
}

impl<T: Sample> fmt::Debug for RealFftPlan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealFftPlan").field("points", &self.points()).finish_non_exhaustive()
    }
}
