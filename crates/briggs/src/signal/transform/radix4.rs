//! Decimation in time: bit reversal, one pass with no twiddles, then passes of radix 4.
//! Radix 4 rounds half as often as radix 2, which is worth 3 dB.

use core::ops::{Add, Range, Sub};

use num_complex::Complex;

use super::pass::{self, BLOCK, Pass, Sums, block_size};
use super::rotor::{Rotor, has_odd_log};
use super::scaling::{guarded, normalise};
use crate::signal::sample::{Sample, Sum};

/// The forward transform of a power of two.
#[inline(never)]
pub fn forward<R: Rotor<T>, T: Sample>(rotor: R, data: &mut [Complex<T>]) -> i32 {
    let n = data.len();
    let mut exponent = normalise(data);
    reverse_bits(data);
    let (mut sums, mut spare) = (pass::zero_sums::<T>(), [[R::ZERO; BLOCK]; 3]);
    let (mut span, mut legs) = (1, if has_odd_log(n) { 2 } else { 4 });
    while span < n {
        let count = if legs == 2 { n / 2 } else { n / 4 };
        let size = block_size(n / 4);
        let pass = Butterflies { rotor, spare: &mut spare, legs, span, count, size };
        exponent += pass::run(pass, data, &mut sums, 0) as i32;
        (span, legs) = (span * legs, 4);
    }
    exponent
}

#[inline(always)]
pub fn sum_and_difference<W>(a: Complex<W>, b: Complex<W>) -> [Complex<W>; 2]
where
    W: Copy + Add<Output = W> + Sub<Output = W>,
{
    [Complex::new(a.re + b.re, a.im + b.im), Complex::new(a.re - b.re, a.im - b.im)]
}

/// The 4-point transform of inputs in bit-reversed order.
#[inline(always)]
pub fn four_point<W>([a, b, c, d]: [Complex<W>; 4]) -> [Complex<W>; 4]
where
    W: Copy + Add<Output = W> + Sub<Output = W>,
{
    let ([even_0, even_1], [odd_0, odd_1]) = (sum_and_difference(a, b), sum_and_difference(c, d));
    let [x0, x2] = sum_and_difference(even_0, odd_0);
    let x1 = Complex::new(even_1.re + odd_1.im, even_1.im - odd_1.re);
    let x3 = Complex::new(even_1.re - odd_1.im, even_1.im + odd_1.re);
    [x0, x1, x2, x3]
}

/// Where `leg` of `butterfly` lies, when its `legs` are `span` apart.
#[inline(always)]
pub const fn place(butterfly: usize, leg: usize, legs: usize, span: usize) -> usize {
    let j = butterfly & (span - 1);
    (butterfly - j) * legs + leg * span + j
}

/// A pass of `count` butterflies, `size` to a block, whose `legs` are `span` apart.
struct Butterflies<'a, R: Rotor<T>, T: Sample> {
    rotor: R,
    spare: &'a mut [[R::Twiddle; BLOCK]; 3],
    legs: usize,
    span: usize,
    count: usize,
    size: usize,
}

impl<R: Rotor<T>, T: Sample> Pass<T> for Butterflies<'_, R, T> {
    #[inline(always)]
    fn counts(&self) -> (usize, usize) {
        (self.count, self.size)
    }

    /// Where the span is within a block, the legs of a block lie together.
    #[inline(always)]
    fn runs(&self) -> usize {
        if self.span <= self.size { 1 } else { self.legs }
    }

    #[inline(always)]
    fn run(&self, block: usize, leg: usize) -> Range<usize> {
        let start = place(block, leg, self.legs, self.span);
        start..start + if self.span <= self.size { self.size * self.legs } else { self.size }
    }

    #[inline(always)]
    fn sums(&mut self, data: &[Complex<T>], block: usize, sums: &mut Sums<T>) {
        let Self { legs, span, size, .. } = *self;
        let data = &data[place(block, 0, legs, span)..];
        if span == 1 {
            let run = &data[..size * legs];
            return if legs == 2 { first_of_two(run, sums) } else { first_of_four(run, sums) };
        }
        let (j, length) = (block & (span - 1), span.min(size));
        let [u, v, w] = &mut *self.spare;
        let twiddles = [
            self.rotor.twiddles(span, 1, j, &mut u[..length]),
            self.rotor.twiddles(span, 2, j, &mut v[..length]),
            self.rotor.twiddles(span, 3, j, &mut w[..length]),
        ];
        let mut start = 0;
        while start < 4 * size {
            twiddled::<R, T>(&data[start..], span, twiddles, &mut sums[start..]);
            start += 4 * length;
        }
    }
}

#[inline(never)]
fn first_of_two<T: Sample>(run: &[Complex<T>], sums: &mut Sums<T>) {
    for (&[a, b], sums) in run.as_chunks().0.iter().zip(sums.as_chunks_mut().0) {
        *sums = sum_and_difference(guarded(a), guarded(b));
    }
}

#[inline(never)]
fn first_of_four<T: Sample>(run: &[Complex<T>], sums: &mut Sums<T>) {
    for (&[a, b, c, d], sums) in run.as_chunks().0.iter().zip(sums.as_chunks_mut().0) {
        *sums = four_point([guarded(a), guarded(b), guarded(c), guarded(d)]);
    }
}

/// The sums of as many butterflies as there are twiddles, leg after leg.
#[inline(never)]
fn twiddled<R: Rotor<T>, T: Sample>(
    data: &[Complex<T>],
    span: usize,
    [u, v, w]: [&[R::Twiddle]; 3],
    sums: &mut [Complex<Sum<T>>],
) {
    // Every slice is cut to one length, so that the loop checks no index.
    let count = u.len();
    let (v, w) = (&v[..count], &w[..count]);
    let (a, b) = (&data[..count], &data[span..][..count]);
    let (c, d) = (&data[2 * span..][..count], &data[3 * span..][..count]);
    let (x0, sums) = sums.split_at_mut(count);
    let (x1, sums) = sums.split_at_mut(count);
    let (x2, sums) = sums.split_at_mut(count);
    let x3 = &mut sums[..count];
    for j in 0..count {
        let (c, d) = (R::turn(c[j], v[j]), R::turn(d[j], w[j]));
        [x0[j], x1[j], x2[j], x3[j]] = four_point([guarded(a[j]), R::turn(b[j], u[j]), c, d]);
    }
}

/// Moves each element to the index with its bits reversed.
#[inline(always)]
fn reverse_bits<T: Copy>(data: &mut [Complex<T>]) {
    // An index is (half, pair, odd). Reversal exchanges the two outer bits, and turns `pair` to `other`.
    let (low, high) = data.split_at_mut(data.len() / 2);
    let (low, high) = (low.as_chunks_mut::<2>().0, high.as_chunks_mut::<2>().0);
    let (high, mut other) = (&mut high[..low.len()], 0);
    for pair in 0..low.len() {
        (low[pair][1], high[other][0]) = (parts(high[other][0]), parts(low[pair][1]));
        if pair < other {
            (low[pair][0], low[other][0]) = (parts(low[other][0]), parts(low[pair][0]));
            (high[pair][1], high[other][1]) = (parts(high[other][1]), parts(high[pair][1]));
        }
        // Count up, carrying from the top bit down.
        let mut bit = low.len() / 2;
        while other & bit != 0 {
            (other, bit) = (other ^ bit, bit / 2);
        }
        other |= bit;
    }
}

/// A copy made part by part. A core that needs aligned words would call `memcpy` for the whole.
#[inline(always)]
fn parts<T: Copy>(z: Complex<T>) -> Complex<T> {
    Complex::new(z.re, z.im)
}
