//! Transforms of any length, chosen at run time.

mod chirp;
mod mixed;
mod pointwise;
mod real;
mod tables;

use core::fmt;

use briggs_word::Word;
use num_complex::Complex;

use super::negate_frequencies;
use crate::signal::error::LengthError;
use crate::signal::sample::{Sample, Sum, Unit, as_units_mut};
use chirp::Chirp;
use mixed::MixedRadix;
pub use real::RealFftPlan;
use tables::PowerOfTwo;

/// With 16-bit pointers, the padded transforms of a longer plan could not be indexed.
const MOST_POINTS: usize = 1 << if usize::BITS > 16 { 24 } else { 12 };

/// The fast Fourier transform of any length from 1 to 2^24, in place, with natural order in and out.
///
/// Planning allocates, and running does not. Time grows as n log n for every length. It scales as
/// [`Fft`](crate::Fft) does, so no input overflows, and for a power of two it gives `Fft`'s bits.
/// Every CPU gives the same bits. With 16-bit pointers the lengths end at 2^12.
///
/// ```
/// use briggs::{Complex, FftPlan, fixed::types::{I1F15, I16F0}, rescale};
///
/// let mut plan = FftPlan::<I1F15>::new(1440)?;
/// let mut data = vec![Complex::new(I1F15::lit("0.25"), I1F15::ZERO); 1440];
/// let exponent = plan.forward(&mut data);
/// assert_eq!(rescale::<_, I16F0>(data[0].re, exponent), 360);
/// # Ok::<(), briggs::LengthError>(())
/// ```
#[derive(Clone)]
pub struct FftPlan<T: Sample> {
    points: usize,
    algorithm: Algorithm<Unit<T>>,
}

#[derive(Clone)]
enum Algorithm<T: Sample> {
    PowerOfTwo(PowerOfTwo<T>),
    MixedRadix(MixedRadix<T>),
    Chirp(Chirp<T>),
}

impl<T: Sample> FftPlan<T> {
    /// Works out the twiddles for `points` points, and sets aside room to work in.
    ///
    /// # Errors
    /// If `points` is 0 or above 2^24, or memory runs out.
    ///
    /// ```
    /// # use briggs::{FftPlan, fixed::types::I1F15};
    /// assert!(FftPlan::<I1F15>::new(1009).is_ok());
    /// assert!(FftPlan::<I1F15>::new(0).is_err());
    /// ```
    pub fn new(points: usize) -> Result<Self, LengthError> {
        check_range(points)?;
        let algorithm = if points.is_power_of_two() {
            Algorithm::PowerOfTwo(PowerOfTwo::new(points)?)
        } else if mixed::applies(points) {
            Algorithm::MixedRadix(MixedRadix::new(points)?)
        } else {
            Algorithm::Chirp(Chirp::new(points)?)
        };
        Ok(Self { points, algorithm })
    }

    /// The length that was planned.
    ///
    /// ```
    /// # use briggs::{FftPlan, fixed::types::I1F15};
    /// assert_eq!(FftPlan::<I1F15>::new(1000)?.points(), 1000);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub const fn points(&self) -> usize {
        self.points
    }

    /// X\[k\] = Σ x\[n\] exp(-2πi kn/N). Returns the exponent of the result.
    ///
    /// # Panics
    /// If `data` is not of the planned length. It is then unchanged.
    ///
    /// ```
    /// # use briggs::{Complex, FftPlan, fixed::types::I8F8, rescale};
    /// let mut data = [4, 1, 1].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = FftPlan::new(3)?.forward(&mut data);
    /// assert_eq!(data.map(|bin| rescale::<_, I8F8>(bin.re, exponent)), [6, 3, 3]);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    #[track_caller]
    pub fn forward(&mut self, data: &mut [Complex<T>]) -> i32 {
        or_panic(self.try_forward(data))
    }

    /// [`forward`](Self::forward) without the panic.
    ///
    /// # Errors
    /// If `data` is not of the planned length. It is then unchanged.
    ///
    /// ```
    /// # use briggs::{FftPlan, fixed::types::I1F15};
    /// assert!(FftPlan::<I1F15>::new(3)?.try_forward(&mut []).is_err());
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn try_forward(&mut self, data: &mut [Complex<T>]) -> Result<i32, LengthError> {
        check_match(self.points, data.len())?;
        Ok(self.algorithm.forward(as_units_mut(data)))
    }

    /// x\[n\] = Σ X\[k\] exp(2πi kn/N) / N. Returns the exponent of the result, which with the data
    /// counts the 1/N.
    ///
    /// # Panics
    /// If `data` is not of the planned length. It is then unchanged.
    ///
    /// ```
    /// # use briggs::{Complex, FftPlan, fixed::types::I8F8, rescale};
    /// let mut data = [6, 3, 3].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = FftPlan::new(3)?.inverse(&mut data);
    /// assert_eq!(data.map(|sample| rescale::<_, I8F8>(sample.re, exponent)), [4, 1, 1]);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    #[track_caller]
    pub fn inverse(&mut self, data: &mut [Complex<T>]) -> i32 {
        or_panic(self.try_inverse(data))
    }

    /// [`inverse`](Self::inverse) without the panic.
    ///
    /// # Errors
    /// If `data` is not of the planned length. It is then unchanged.
    ///
    /// ```
    /// # use briggs::{FftPlan, fixed::types::I1F15};
    /// assert!(FftPlan::<I1F15>::new(3)?.try_inverse(&mut []).is_err());
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn try_inverse(&mut self, data: &mut [Complex<T>]) -> Result<i32, LengthError> {
        check_match(self.points, data.len())?;
        let data = as_units_mut(data);
        negate_frequencies(data);
        let exponent = self.algorithm.forward(data);
        let octaves = self.points.ilog2();
        if self.points.is_power_of_two() {
            return Ok(exponent - octaves as i32);
        }
        let reciprocal: Sum<Unit<T>> = ratio(1 << octaves, self.points);
        Ok(exponent + pointwise::scale(data, reciprocal) - octaves as i32)
    }
}

impl<T: Sample> Algorithm<T> {
    fn forward(&mut self, data: &mut [Complex<T>]) -> i32 {
        match self {
            Self::PowerOfTwo(table) => table.forward(data),
            Self::MixedRadix(passes) => passes.forward(data),
            Self::Chirp(chirp) => chirp.forward(data),
        }
    }
}

impl<T: Sample> fmt::Debug for FftPlan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FftPlan").field("points", &self.points).finish_non_exhaustive()
    }
}

const fn check_range(length: usize) -> Result<(), LengthError> {
    match length {
        1..=MOST_POINTS => Ok(()),
        _ => Err(LengthError::OutOfRange { length, least: 1, most: MOST_POINTS }),
    }
}

const fn check_match(expected: usize, found: usize) -> Result<(), LengthError> {
    if found == expected { Ok(()) } else { Err(LengthError::Mismatch { expected, found }) }
}

#[track_caller]
fn or_panic(exponent: Result<i32, LengthError>) -> i32 {
    match exponent {
        Ok(exponent) => exponent,
        Err(error) => panic!("briggs: {error}"),
    }
}

/// A proper fraction by long division, with every bit but the sign as fraction.
fn ratio<W: Word>(mut rest: usize, divisor: usize) -> W {
    (1..W::BITS).fold(W::ZERO, |quotient, _| {
        let fits = 2 * rest >= divisor;
        rest = 2 * rest - if fits { divisor } else { 0 };
        quotient << 1 | W::ulps(fits.into())
    })
}
