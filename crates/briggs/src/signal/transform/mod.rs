//! Fourier transforms in block floating point: the true value is the data times 2^exponent.

mod direct;
mod pass;
mod radix4;
mod real;
mod rotor;

use core::marker::PhantomData;

use num_complex::Complex;

use crate::lanes::{Work, vectorised};
use crate::signal::sample::Sample;
pub use direct::{dft, dft_bin};
use radix4::Transform;
pub use real::RealFft;
use rotor::{Rotations, Table};

const fn check_length(n: usize) {
    assert!(
        n.is_power_of_two() && n >= 2 && n as u64 <= 65_536,
        "an FFT halves its length at each stage, so N must be a power of two from 2 to 65,536; `briggs::dft` takes any length"
    );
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
    /// # use briggs::{Complex, Fft, fixed::types::I8F8};
    /// let mut data = [3, 1].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = Fft::new().forward(&mut data);
    /// assert_eq!(data.map(|bin| bin.re >> -exponent), [4, 2]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [Complex<T>; N]) -> i32 {
        vectorised(Transform::<_, _, N, 1>(Table(&self.0), data))
    }

    /// x\[n\] = Σ X\[k\] exp(2πi kn/N) / N. Returns the exponent of the result, which counts the 1/N.
    ///
    /// ```
    /// # use briggs::{Complex, Fft, fixed::types::I8F8};
    /// let mut data = [4, 2].map(|x| Complex::new(I8F8::from_num(x), I8F8::ZERO));
    /// let exponent = Fft::new().inverse(&mut data);
    /// assert_eq!(data.map(|sample| sample.re >> -exponent), [3, 1]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [Complex<T>; N]) -> i32 {
        data[1..].reverse();
        self.forward(data) - N.ilog2() as i32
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
    /// # use briggs::{Complex, CordicFft, fixed::types::I8F8};
    /// let mut data = [Complex::new(I8F8::ONE, I8F8::ZERO); 16];
    /// let exponent = CordicFft::new().forward(&mut data);
    /// assert_eq!(data[0].re >> -exponent, 16);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [Complex<T>; N]) -> i32 {
        Transform::<_, _, N, 1>(Rotations, data).scalar()
    }

    /// As [`Fft::inverse`].
    ///
    /// ```
    /// # use briggs::{Complex, CordicFft, fixed::types::I8F8};
    /// let mut data = [Complex::new(I8F8::ONE, I8F8::ZERO); 16];
    /// let exponent = CordicFft::new().inverse(&mut data);
    /// assert_eq!(data[0].re >> -exponent, 1);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [Complex<T>; N]) -> i32 {
        data[1..].reverse();
        self.forward(data) - N.ilog2() as i32
    }
}

impl<T: Sample, const N: usize> Default for CordicFft<T, N> {
    fn default() -> Self {
        Self::new()
    }
}
