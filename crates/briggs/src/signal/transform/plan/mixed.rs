//! Stockham's method, for lengths whose prime factors are all small.
//!
//! A pass of radix r joins transforms of `span` points, r at a time. Leg q of butterfly i is element
//! q·n/r + i, so every pass reads straight through the data. With j = i mod span, the leg turns back by
//! qj parts of a turn in r·span, and result p goes to (i - j)·r + p·span + j.
//!
//! A pass keeps all its sums with guard bits, and rounds each once, at the scale that the largest
//! needs. It works on strips of butterflies, in plain loops that compilers vectorise.

use alloc::vec::Vec;
use core::iter;

use briggs_word::Word;
use num_complex::Complex;

use super::tables::{entry, tabulate, with_room};
use crate::lanes::{Work, vectorised};
use crate::signal::error::LengthError;
use crate::signal::sample::{Sample, Sum, width};
use crate::signal::transform::radix4::{four_point, sum_and_difference};
use crate::signal::transform::rotor::{Rotor, Table};
use crate::signal::transform::scaling::{
    guard, guarded, narrow, normalise, rounded, shift_to_fit, widen, zero,
};

/// Largest first, as the first pass needs no twiddles and short spans scatter slowly.
const RADICES: [usize; 12] = [31, 29, 23, 19, 17, 13, 11, 7, 5, 4, 3, 2];

/// The butterflies in a strip.
const LANES: usize = 16;

/// One leg of each butterfly in a strip.
type Strip<W> = Complex<[W; LANES]>;

fn radices(mut points: usize) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let radix = RADICES.into_iter().find(|&radix| points.is_multiple_of(radix))?;
        points /= radix;
        Some(radix)
    })
}

pub fn applies(points: usize) -> bool {
    radices(points).product::<usize>() == points
}

#[derive(Clone)]
pub struct MixedRadix<T: Sample> {
    passes: Vec<Pass<T>>,
    /// The legs of the first strip, then of the second, and so on.
    sums: Vec<Strip<Sum<T>>>,
    /// Room for one strip's legs.
    spare: Vec<Strip<Sum<T>>>,
}

#[derive(Clone)]
struct Pass<T: Sample> {
    radix: usize,
    span: usize,
    /// For each leg but the first, its `span` twiddles, and a strip more as they repeat.
    twiddles: Vec<Complex<T>>,
    /// Minus the cosine and the sine of k/`radix` turns, with every bit but the sign as fraction.
    roots: Vec<Complex<Sum<T>>>,
}

impl<T: Sample> MixedRadix<T> {
    pub fn new(points: usize) -> Result<Self, LengthError> {
        let (mut passes, mut span) = (with_room(radices(points).count())?, 1);
        for radix in radices(points) {
            passes.push(Pass::new(radix, span)?);
            span *= radix;
        }
        let strips =
            |count: Option<usize>| tabulate(count.unwrap_or(0), |_| strip(|_| widen::<T>(zero())));
        let sums = radices(points).map(|radix| (points / radix).div_ceil(LANES) * radix);
        Ok(Self { passes, sums: strips(sums.max())?, spare: strips(radices(points).max())? })
    }

    pub fn forward(&mut self, data: &mut [Complex<T>]) -> i32 {
        vectorised(Forward(self, data))
    }
}

struct Forward<'a, T: Sample>(&'a mut MixedRadix<T>, &'a mut [Complex<T>]);

impl<T: Sample> Work for Forward<'_, T> {
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        let Self(MixedRadix { passes, sums, spare }, data) = self;
        let mut exponent = normalise(data);
        for pass in &*passes {
            let sums = &mut sums[..(data.len() / pass.radix).div_ceil(LANES) * pass.radix];
            pass.sum(data, sums, spare);
            let point = if pass.radix % 2 == 1 { guard::<T>() - 2 } else { guard::<T>() };
            let shift = shift_to_fit::<T, _>(extremes(sums), point);
            pass.round(sums, shift, data);
            exponent += (shift - point) as i32;
        }
        exponent
    }
}

impl<T: Sample> Pass<T> {
    fn new(radix: usize, span: usize) -> Result<Self, LengthError> {
        let row = span + LANES;
        let twiddle = |i: usize| entry((i / row + 1) * (i % row % span), radix * span);
        let root = |k: usize| {
            let (z, up) = (widen::<T>(entry(k, radix)), Sum::<T>::BITS - width::<T>());
            Complex::new(z.re << up, z.im << up)
        };
        let twiddles = tabulate(if span == 1 { 0 } else { (radix - 1) * row }, twiddle)?;
        Ok(Self { radix, span, twiddles, roots: tabulate(radix, root)? })
    }

    /// Finds the results of every butterfly. Those that pad the last strip are zero.
    #[inline(always)]
    fn sum(&self, data: &[Complex<T>], sums: &mut [Strip<Sum<T>>], spare: &mut [Strip<Sum<T>>]) {
        let (count, spare) = (data.len() / self.radix, &mut spare[..self.radix]);
        let (mut first, mut j, stride) = (0, 0, LANES % self.span);
        for results in sums.chunks_exact_mut(self.radix) {
            for (q, leg) in spare.iter_mut().enumerate() {
                let z = padded(&data[q * count + first..(q + 1) * count]);
                if q == 0 || self.span == 1 {
                    *leg = strip(
                        #[inline(always)]
                        |i| guarded(z[i]),
                    );
                } else {
                    let w = &self.twiddles[(q - 1) * (self.span + LANES) + j..][..LANES];
                    *leg = strip(
                        #[inline(always)]
                        |i| Table::turn(z[i], &w[i]),
                    );
                }
            }
            match *spare {
                [a, b] => butterflies(
                    [a, b],
                    results,
                    #[inline(always)]
                    |[a, b]| sum_and_difference(a, b),
                ),
                [a, b, c, d] => butterflies([a, c, b, d], results, four_point),
                _ => odd_butterflies(spare, &self.roots, results),
            }
            first += LANES;
            j = wrapped(j + stride, self.span);
        }
    }

    /// Rounds the sums by `shift` bits, into their places.
    #[inline(always)]
    fn round(&self, sums: &[Strip<Sum<T>>], shift: u32, data: &mut [Complex<T>]) {
        let Self { radix, span, .. } = *self;
        let (mut left, mut group, mut j) = (data.len() / radix, 0, 0);
        let mut places = [0; LANES];
        for results in sums.chunks_exact(radix) {
            let (count, start) = (left.min(LANES), group + j);
            let is_one_run = j + LANES <= span;
            left -= count;
            if is_one_run {
                j += LANES;
            } else {
                for place in &mut places {
                    (group, j) = if j == span { (group + radix * span, 0) } else { (group, j) };
                    *place = group + j;
                    j += 1;
                }
            }
            (group, j) = if j == span { (group + radix * span, 0) } else { (group, j) };

            for (p, sums) in results.iter().enumerate() {
                let mut samples = [zero(); LANES];
                for (i, sample) in samples.iter_mut().enumerate() {
                    *sample = narrow(rounded(lane(sums, i), shift));
                }
                let data = &mut data[p * span..];
                if is_one_run {
                    data[start..][..LANES].copy_from_slice(&samples);
                } else {
                    for (&place, &sample) in places.iter().zip(&samples[..count]) {
                        data[place] = sample;
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn butterflies<W: Word, const LEGS: usize>(
    legs: [Strip<W>; LEGS],
    results: &mut [Strip<W>],
    butterfly: impl Fn([Complex<W>; LEGS]) -> [Complex<W>; LEGS],
) {
    let mut sums = legs;
    for i in 0..LANES {
        let mut inputs = [lane(&legs[0], i); LEGS];
        for q in 1..LEGS {
            inputs[q] = lane(&legs[q], i);
        }
        let outputs = butterfly(inputs);
        for p in 0..LEGS {
            (sums[p].re[i], sums[p].im[i]) = (outputs[p].re, outputs[p].im);
        }
    }
    results[..LEGS].copy_from_slice(&sums);
}

/// With θ = 2π pq/r, results p and r - p are x\[0\] + Σ (x\[q\] + x\[r - q\]) cos θ ∓ i (x\[q\] - x\[r - q\]) sin θ.
///
/// They reach 1 + 30√2 times full scale, so they give up two guard bits for headroom of 64: one as
/// the legs pair up, and one in the high half of a product.
#[inline(always)]
fn odd_butterflies<W: Word>(legs: &mut [Strip<W>], roots: &[Complex<W>], results: &mut [Strip<W>]) {
    let radix = legs.len();
    let shifted = |z: Complex<W>, count: u32| Complex::new(z.re >> count, z.im >> count);
    let first = strip(
        #[inline(always)]
        |i| shifted(lane(&legs[0], i), 2),
    );
    let mut total = first;
    for q in 1..radix.div_ceil(2) {
        let (a, b) = (legs[q], legs[radix - q]);
        let pair = |i: usize| sum_and_difference(lane(&a, i), lane(&b, i));
        legs[q] = strip(
            #[inline(always)]
            |i| shifted(pair(i)[0], 1),
        );
        legs[radix - q] = strip(
            #[inline(always)]
            |i| shifted(pair(i)[1], 1),
        );
        total = strip(
            #[inline(always)]
            |i| sum_and_difference(lane(&total, i), shifted(pair(i)[0], 2))[0],
        );
    }
    results[0] = total;
    for p in 1..radix.div_ceil(2) {
        let (mut even, mut odd, mut k) = (first, strip(|_| Complex::new(W::ZERO, W::ZERO)), 0);
        for q in 1..radix.div_ceil(2) {
            k = wrapped(k + p, radix);
            let (sum, difference, root) = (&legs[q], &legs[radix - q], roots[k]);
            for i in 0..LANES {
                even.re[i] = even.re[i] - sum.re[i].mul_high(root.re);
                even.im[i] = even.im[i] - sum.im[i].mul_high(root.re);
                odd.re[i] = odd.re[i] - difference.im[i].mul_high(root.im);
                odd.im[i] = odd.im[i] + difference.re[i].mul_high(root.im);
            }
        }
        results[p] = strip(
            #[inline(always)]
            |i| sum_and_difference(lane(&even, i), lane(&odd, i))[0],
        );
        results[radix - p] = strip(
            #[inline(always)]
            |i| sum_and_difference(lane(&even, i), lane(&odd, i))[1],
        );
    }
}

/// The least and the greatest of all parts, and of zero.
#[inline(always)]
fn extremes<W: Word>(strips: &[Strip<W>]) -> Complex<W> {
    let (mut least, mut most) = ([W::ZERO; LANES], [W::ZERO; LANES]);
    for strip in strips {
        for i in 0..LANES {
            least[i] = least[i].min(strip.re[i].min(strip.im[i]));
            most[i] = most[i].max(strip.re[i].max(strip.im[i]));
        }
    }
    Complex::new(least.into_iter().fold(W::ZERO, W::min), most.into_iter().fold(W::ZERO, W::max))
}

/// The first strip of `run`, padded with zeros.
#[inline(always)]
fn padded<T: Sample>(run: &[Complex<T>]) -> [Complex<T>; LANES] {
    if let Some(&whole) = run.first_chunk() {
        return whole;
    }
    let mut padded = [zero(); LANES];
    padded[..run.len()].copy_from_slice(run);
    padded
}

#[inline(always)]
fn strip<W: Word>(value: impl Fn(usize) -> Complex<W>) -> Strip<W> {
    let mut strip = Complex::new([W::ZERO; LANES], [W::ZERO; LANES]);
    for i in 0..LANES {
        Complex { re: strip.re[i], im: strip.im[i] } = value(i);
    }
    strip
}

#[inline(always)]
fn lane<W: Word>(strip: &Strip<W>, i: usize) -> Complex<W> {
    Complex::new(strip.re[i], strip.im[i])
}

/// `index` modulo `length`, where it is under twice that.
#[inline(always)]
fn wrapped(index: usize, length: usize) -> usize {
    if index < length { index } else { index - length }
}
