//! Fourier transforms in block floating point: the true value is the data times 2^exponent.

#[cfg(feature = "alloc")]
mod arithmetic;
mod direct;
// The manifest asks for `fearless_simd` on these same targets.
#[cfg_attr(
    not(all(
        feature = "simd",
        any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"),
        not(any(target_os = "none", target_os = "uefi"))
    )),
    path = "no_lanes.rs"
)]
mod lanes;
mod memory;
pub mod on_table;
mod pass;
#[cfg(feature = "alloc")]
mod plan;
mod radix4;
mod real;
mod rotor;
mod scaling;
mod steady;
mod untangle;

use core::marker::PhantomData;

use fixed::FixedI32;
use fixed::types::extra::LeEqU32;
use num_complex::Complex;

use crate::signal::error::LengthError;
use crate::signal::sample::{Sample, as_units, as_units_mut};
pub use direct::{dft, dft_bin};
use on_table::{by_table, negate_frequencies};
#[cfg(feature = "alloc")]
pub use plan::{FftPlan, RealFftPlan};
pub use real::RealFft;
pub use rotor::MULTIPLES;
use rotor::Rotations;

const fn check_length(n: usize) {
    assert!(
        n.is_power_of_two() && n >= 2 && n as u64 <= 65_536,
        "an FFT halves its length at each stage, so N must be a power of two from 2 to 65,536; `briggs::FftPlan` takes any length"
    );
}

/// Whether a table for `most` points can run `length` of them.
const fn check_shorter(length: usize, least: usize, most: usize) -> Result<(), LengthError> {
    if length < least || length > most {
        Err(LengthError::OutOfRange { length, least, most })
    } else if !length.is_power_of_two() {
        Err(LengthError::NotPowerOfTwo { length })
    } else {
        Ok(())
    }
}

/// The `N`-point fast Fourier transform, in place, with natural order in and out.
///
/// It scales quiet input up and loud input down, so the result always fills the word and never
/// overflows. Rounding is to nearest, with ties to even. Every CPU gives the same bits.
///
/// ```
/// use briggs::{Complex, Fft, fixed::types::I1F15};
///
/// static FFT: Fft<I1F15, 1024> = Fft::new();
/// let mut data = [Complex::new(I1F15::lit("0.25"), I1F15::ZERO); 1024];
/// let exponent = FFT.forward(&mut data);
/// assert_eq!((data[0].re, exponent), (I1F15::lit("0.5"), 9)); // 0.5 · 2^9 = 1024 · 0.25
/// ```
///
/// `N` is a power of two from 2 to 65,536. Any other fails to compile:
///
/// ```compile_fail,E0080
/// static FFT: briggs::Fft<briggs::fixed::types::I1F15, 1000> = briggs::Fft::new();
/// ```
#[derive(Clone, Debug)]
pub struct Fft<T, const N: usize>([Complex<T>; N]);

impl<T: Sample, const N: usize> Fft<T, N> {
    /// Builds the table of `N` twiddles at compile time.
    ///
    /// ```
    /// static FFT: briggs::Fft<briggs::fixed::types::I1F31, 256> = briggs::Fft::new();
    /// assert_eq!(size_of_val(&FFT), 256 * 8);
    /// ```
    pub const fn new() -> Self {
        const { check_length(N) };
        Self(const { rotor::by_pass(N) })
    }

    /// X\[k\] = Σ x\[n\] exp(-2πi kn/N). Returns the exponent of the result.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I8F8, rescale};
    /// let mut data = [3, 1].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = Fft::new().forward(&mut data);
    /// assert_eq!(data.map(|bin| rescale::<_, I8F8>(bin.re, exponent)), [4, 2]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [Complex<T>; N]) -> i32 {
        by_table(&self.0, N, data)
    }

    /// x\[n\] = Σ X\[k\] exp(2πi kn/N) / N. Returns the exponent of the result, which counts the 1/N.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I8F8, rescale};
    /// let mut data = [4, 2].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = Fft::new().inverse(&mut data);
    /// assert_eq!(data.map(|sample| rescale::<_, I8F8>(sample.re, exponent)), [3, 1]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [Complex<T>; N]) -> i32 {
        negate_frequencies(data);
        self.forward(data) - N.ilog2() as i32
    }

    /// [`forward`](Self::forward) for any power of two up to `N`, chosen at run time. The bits are
    /// those of an `Fft` of that length.
    ///
    /// # Errors
    /// If the length is no such power. The data is then unchanged.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I8F8, rescale};
    /// static FFT: Fft<I8F8, 1024> = Fft::new();
    /// let mut buffer = [Complex::new(I8F8::ONE, I8F8::ZERO); 1024];
    /// let exponent = FFT.forward_slice(&mut buffer[..32])?;
    /// assert_eq!(rescale::<_, I8F8>(buffer[0].re, exponent), 32);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn forward_slice(&self, data: &mut [Complex<T>]) -> Result<i32, LengthError> {
        check_shorter(data.len(), 1, N)?;
        Ok(on_table::forward(&self.0, data))
    }

    /// [`inverse`](Self::inverse) for any power of two up to `N`, chosen at run time.
    ///
    /// # Errors
    /// If the length is no such power. The data is then unchanged.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I8F8, rescale};
    /// let mut bins = [Complex::new(I8F8::ONE, I8F8::ZERO); 8];
    /// let exponent = Fft::<I8F8, 64>::new().inverse_slice(&mut bins)?;
    /// assert_eq!(rescale::<_, I8F8>(bins[0].re, exponent), 1);
    /// # Ok::<(), briggs::LengthError>(())
    /// ```
    pub fn inverse_slice(&self, data: &mut [Complex<T>]) -> Result<i32, LengthError> {
        check_shorter(data.len(), 1, N)?;
        Ok(on_table::inverse(&self.0, data))
    }
}

impl<Frac: LeEqU32, const N: usize> Fft<FixedI32<Frac>, N> {
    /// [`forward`](Self::forward) for a deadline: on a small core it is the faster, and takes the same
    /// time on every input.
    ///
    /// It shifts the input up once, and then scales each pass by a fixed amount that no input can
    /// overflow. So the result need not fill the word, and has more noise than `forward`'s. Every CPU
    /// gives the same bits.
    ///
    /// ```
    /// use briggs::{Complex, Fft, fixed::types::{I1F31, I16F16}, rescale};
    ///
    /// static FFT: Fft<I1F31, 256> = Fft::new();
    /// let mut data = [Complex::new(I1F31::lit("0.25"), I1F31::ZERO); 256];
    /// let exponent = FFT.forward_steady(&mut data);
    /// assert_eq!(rescale::<_, I16F16>(data[0].re, exponent), 64);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward_steady(&self, data: &mut [Complex<FixedI32<Frac>>; N]) -> i32 {
        steady::forward::<N, false>(as_units(&self.0), as_units_mut(data))
    }

    /// [`inverse`](Self::inverse), scaled as [`forward_steady`](Self::forward_steady) is.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I16F16, rescale};
    /// let mut data = [4, 2].map(|x| Complex::new(I16F16::from_num(x), I16F16::ZERO));
    /// let exponent = Fft::new().inverse_steady(&mut data);
    /// assert_eq!(data.map(|sample| rescale::<_, I16F16>(sample.re, exponent)), [3, 1]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse_steady(&self, data: &mut [Complex<FixedI32<Frac>>; N]) -> i32 {
        negate_frequencies(data);
        self.forward_steady(data) - N.ilog2() as i32
    }
}

impl<T: Sample, const N: usize> Default for Fft<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// [`Fft`] with no twiddle table: each twiddle is applied as a CORDIC rotation, as Despain proposed.
///
/// It needs only the CORDIC angles, whatever the length. It is far slower, and its bits differ.
#[derive(Clone, Copy, Debug)]
pub struct CordicFft<T, const N: usize>(PhantomData<T>);

impl<T: Sample, const N: usize> CordicFft<T, N> {
    /// `N` is a power of two from 2 to 65,536. Any other fails to compile.
    ///
    /// ```
    /// static FFT: briggs::CordicFft<briggs::fixed::types::I1F15, 4096> = briggs::CordicFft::new();
    /// assert_eq!(size_of_val(&FFT), 0);
    /// ```
    pub const fn new() -> Self {
        const { check_length(N) };
        Self(PhantomData)
    }

    /// As [`Fft::forward`].
    ///
    /// ```
    /// # use briggs::{Complex, CordicFft, fixed::types::I8F8, rescale};
    /// let mut data = [Complex::new(I8F8::ONE, I8F8::ZERO); 16];
    /// let exponent = CordicFft::new().forward(&mut data);
    /// assert_eq!(rescale::<_, I8F8>(data[0].re, exponent), 16);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [Complex<T>; N]) -> i32 {
        radix4::forward(Rotations, as_units_mut(data))
    }

    /// As [`Fft::inverse`].
    ///
    /// ```
    /// # use briggs::{Complex, CordicFft, fixed::types::I8F8, rescale};
    /// let mut data = [Complex::new(I8F8::ONE, I8F8::ZERO); 16];
    /// let exponent = CordicFft::new().inverse(&mut data);
    /// assert_eq!(rescale::<_, I8F8>(data[0].re, exponent), 1);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [Complex<T>; N]) -> i32 {
        negate_frequencies(data);
        self.forward(data) - N.ilog2() as i32
    }
}

impl<T: Sample, const N: usize> Default for CordicFft<T, N> {
    fn default() -> Self {
        Self::new()
    }
}
