//! The transform of real samples: a complex one of half the length, and one pass to untangle it.

use num_complex::Complex;

use super::check_length;
use super::pass::{
    self, BLOCK, Block, Layout, chunk, excess, guard, guarded, narrow, offset_by, rounded, size,
    widen,
};
use super::radix4::Transform;
use super::rotor::{self, Rotor, Table};
use crate::lanes::{Work, vectorised};
use crate::signal::sample::{Sample, Sum};

/// [`Fft`](crate::Fft) for `N` real samples, in about half the time.
///
/// The spectrum takes the place of the samples, as the `N` / 2 complex [`bins`](Self::bins) below the
/// Nyquist frequency. The bins at 0 and at Nyquist are real, and share the first: Nyquist is its
/// imaginary part.
///
/// ```
/// use briggs::{RealFft, fixed::types::I8F8};
///
/// static FFT: RealFft<I8F8, 4> = RealFft::new();
/// let mut data = [1, 2, 3, 4].map(I8F8::from_num);
/// let exponent = FFT.forward(&mut data);
/// assert_eq!(data.map(|part| part >> -exponent), [10, -2, -2, 2]);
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
    /// # use briggs::{RealFft, fixed::types::I8F8};
    /// let mut data = [I8F8::ONE; 8];
    /// let exponent = RealFft::new().forward(&mut data);
    /// assert_eq!(data[0] >> -exponent, 8);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn forward(&self, data: &mut [T; N]) -> i32 {
        let data = Self::bins_mut(data);
        let exponent = vectorised(Transform::<_, _, N, 2>(Table(&self.0), data));
        exponent + vectorised(Untangle::<T, N, false>(&self.0, data))
    }

    /// Replaces a spectrum with its samples, and returns their exponent, which counts the 1/N.
    ///
    /// ```
    /// # use briggs::{RealFft, fixed::types::I8F8};
    /// let mut data = [10, -2, -2, 2].map(I8F8::from_num);
    /// let exponent = RealFft::new().inverse(&mut data);
    /// assert_eq!(data.map(|sample| sample >> -exponent), [1, 2, 3, 4]);
    /// ```
    #[must_use = "the data means nothing without its exponent"]
    pub fn inverse(&self, data: &mut [T; N]) -> i32 {
        let data = Self::bins_mut(data);
        let exponent = vectorised(Untangle::<T, N, true>(&self.0, data));
        data[1..].reverse();
        exponent + vectorised(Transform::<_, _, N, 2>(Table(&self.0), data))
            - (N / 2).ilog2() as i32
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

impl<T: Sample, const N: usize> Default for RealFft<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// With A = Z\[k\], B = conj Z\[N/2 - k\] and w = exp(-2πi k/N), the two bins are
/// ((A + B) - iw (A - B)) / 2 and conj((A + B) + iw (A - B)) / 2. Conjugating both sides inverts it.
struct Untangle<'a, T, const N: usize, const INVERSE: bool>(&'a [Complex<T>], &'a mut [Complex<T>]);

impl<T: Sample, const N: usize, const INVERSE: bool> Work for Untangle<'_, T, N, INVERSE> {
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        if const { N / 4 < BLOCK } { self.in_blocks::<1>() } else { self.in_blocks::<BLOCK>() }
    }
}

impl<T: Sample, const N: usize, const INVERSE: bool> Untangle<'_, T, N, INVERSE> {
    #[inline(always)]
    fn in_blocks<const LANES: usize>(self) -> i32 {
        let Self(table, data) = self;
        let exponent = if INVERSE { pass::normalise(data) } else { 0 };
        let conjugate = |z: Complex<Sum<T>>, wanted: bool| {
            Complex::new(z.re, if wanted { -z.im } else { z.im })
        };
        let halved = |re: Sum<T>, im: Sum<T>| Complex::new(re >> 1, im >> 1);

        // The first bin pairs with itself. It sets the least shift, and is rounded once that is final.
        let first = guarded::<T>(widen(data[0]));
        let (sum, difference) = (first.re + first.im, first.re - first.im);
        let first = if INVERSE { halved(sum, difference) } else { Complex::new(sum, difference) };
        let least = excess::<T, _>(size(rounded(first, guard::<T>()))).max(0) as u32;
        let least =
            least + u32::from(excess::<T, _>(size(rounded(first, guard::<T>() + least))) > 0);

        let shift = pass::run::<T, _, 2, LANES>(
            data,
            Mirrored,
            N / 4,
            least,
            #[inline(always)]
            |start| {
                let w: [_; LANES] = chunk(table, N / 2 + 1 + start);
                #[inline(always)]
                move |lane: usize, [a, b]: [_; 2], offset| {
                    let (a, b) = (conjugate(a, INVERSE), conjugate(b, !INVERSE));
                    // A - B could overflow the product, so each is turned alone.
                    let (wa, wb) = (Table::turn(a, w[lane]), Table::turn(b, w[lane]));
                    let even = guarded::<T>(Complex::new(a.re + b.re, a.im + b.im));
                    let odd = Complex::new(wa.im - wb.im, wb.re - wa.re);
                    [
                        offset_by(
                            conjugate(halved(even.re + odd.re, even.im + odd.im), INVERSE),
                            offset,
                        ),
                        offset_by(
                            conjugate(halved(even.re - odd.re, even.im - odd.im), !INVERSE),
                            offset,
                        ),
                    ]
                }
            },
        );
        data[0] = narrow(rounded(first, guard::<T>() + shift));
        exponent + shift as i32
    }
}

/// Butterfly i joins bin i + 1 and its mirror image. The last joins the middle bin to itself.
#[derive(Clone, Copy)]
struct Mirrored;

impl<const LANES: usize> Layout<2, LANES> for Mirrored {
    #[inline(always)]
    fn gather<T: Copy>(self, data: &[Complex<T>], first: usize) -> Block<T, 2, LANES> {
        let mut mirrored = chunk(data, data.len() - first - LANES);
        mirrored.reverse();
        [chunk(data, first + 1), mirrored]
    }

    #[inline(always)]
    fn scatter<T: Copy>(
        self,
        data: &mut [Complex<T>],
        first: usize,
        [low, mut mirrored]: Block<T, 2, LANES>,
    ) {
        let start = data.len() - first - LANES;
        mirrored.reverse();
        data[start..][..LANES].copy_from_slice(&mirrored);
        data[first + 1..][..LANES].copy_from_slice(&low);
    }
}
