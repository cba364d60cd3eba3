//! Stockham's method, for lengths whose prime factors are all small.
//!
//! A pass of radix r joins transforms of `span` points, r at a time. Leg q of butterfly i is element
//! q·n/r + i, so every pass reads straight through the data. With j = i mod span, the leg turns back by
//! qj parts of a turn in r·span, and result p goes to (i - j)·r + p·span + j.
//!
//! A pass keeps all its sums with guard bits, and rounds each once, at the scale that the largest
//! needs. It takes as many butterflies at a time as its arithmetic has lanes.

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter;

use briggs_word::Word;
use num_complex::Complex;

use super::tables::{entry, tabulate, with_room};
use crate::signal::error::LengthError;
use crate::signal::rescale::shift_up;
use crate::signal::sample::{Sample, Sum};
use crate::signal::transform::arithmetic::{Arithmetic, MOST_LANES, OneAtATime, Transform};
use crate::signal::transform::lanes;
use crate::signal::transform::radix4::{four_point, sum_and_difference};
use crate::signal::transform::scaling::{excess, guard, zero};

/// Largest first, as the first pass needs no twiddles and short spans scatter slowly.
const RADICES: [usize; 12] = [31, 29, 23, 19, 17, 13, 11, 7, 5, 4, 3, 2];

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
    /// The real parts of a pass's results, and then the imaginary ones. Result p of butterfly i is at p·n/r + i.
    sums: Vec<Sum<T>>,
}

#[derive(Clone)]
struct Pass<T: Sample> {
    radix: usize,
    span: usize,
    /// For each leg but the first, its `span` twiddles, and a vector more as they repeat.
    twiddles: Vec<Complex<T>>,
    /// Minus the cosine and the sine of k/`radix` turns.
    roots: Vec<Complex<T>>,
}

impl<T: Sample> MixedRadix<T> {
    pub fn new(points: usize) -> Result<Self, LengthError> {
        let (mut passes, mut span) = (with_room(radices(points).count())?, 1);
        for radix in radices(points) {
            passes.push(Pass::new(radix, span)?);
            span *= radix;
        }
        Ok(Self { passes, sums: tabulate(2 * points, |_| Word::ZERO)? })
    }

    pub fn forward(&mut self, data: &mut [Complex<T>]) -> i32 {
        // The first pass has the fewest butterflies.
        let fills_vectors = data.len() >= MOST_LANES * self.passes[0].radix;
        let exponent = if fills_vectors { lanes::run(Forward(self, data)) } else { None };
        exponent.unwrap_or_else(|| Forward(self, data).run(OneAtATime))
    }
}

struct Forward<'a, T: Sample>(&'a mut MixedRadix<T>, &'a mut [Complex<T>]);

impl<T: Sample> Transform<T> for Forward<'_, T> {
    #[inline(always)]
    fn run(self, arithmetic: impl Arithmetic<T>) -> i32 {
        let Self(MixedRadix { passes, sums }, data) = self;
        let (mut exponent, (re, im)) = (shift_up::<T, _>(data), sums.split_at_mut(data.len()));
        for pass in &*passes {
            let sums = [&mut *re, &mut *im];
            // The commonest radices get loops of a known length.
            let size = match pass.radix {
                2 => pass.sum::<_, 2>(arithmetic, data, sums),
                3 => pass.sum::<_, 3>(arithmetic, data, sums),
                4 => pass.sum::<_, 4>(arithmetic, data, sums),
                5 => pass.sum::<_, 5>(arithmetic, data, sums),
                _ => pass.sum::<_, { RADICES[0] }>(arithmetic, data, sums),
            };
            let point = if pass.radix % 2 == 1 { guard::<T>() - 2 } else { guard::<T>() };
            let mut shift = excess::<T, _>(size).max(point as i32) as u32;
            // Rounding may carry the largest sum over the limit, once.
            while !pass.round(arithmetic, [re, im], shift, data) {
                shift += 1;
            }
            exponent += (shift - point) as i32;
        }
        exponent
    }
}

impl<T: Sample> Pass<T> {
    fn new(radix: usize, span: usize) -> Result<Self, LengthError> {
        let row = span + MOST_LANES;
        let twiddle = |i: usize| entry((i / row + 1) * (i % row % span), radix * span);
        let twiddles = tabulate(if span == 1 { 0 } else { (radix - 1) * row }, twiddle)?;
        Ok(Self { radix, span, twiddles, roots: tabulate(radix, |k| entry(k, radix))? })
    }

    /// Finds the results of every butterfly, and a word as long as the longest part of any, leaving out the
    /// sign. `MOST` is the radix, or the largest of all.
    #[inline(always)]
    fn sum<A: Arithmetic<T>, const MOST: usize>(
        &self,
        arithmetic: A,
        data: &[Complex<T>],
        [re, im]: [&mut [Sum<T>]; 2],
    ) -> Sum<T> {
        let radix = if MOST == RADICES[0] { self.radix.min(MOST) } else { MOST };
        let (count, span, mut size) = (data.len() / radix, self.span, arithmetic.zeros());
        let mut legs = [Complex::new(size, size); MOST];
        for first in starts(count, A::LANES) {
            let j = first % span;
            for (q, leg) in legs[..radix].iter_mut().enumerate() {
                let z = &data[q * count + first..];
                *leg = match q == 0 || span == 1 {
                    true => arithmetic.guarded(z),
                    false => {
                        arithmetic.turned(z, &self.twiddles[(q - 1) * (span + MOST_LANES) + j..])
                    }
                };
            }
            butterfly(
                arithmetic,
                &mut legs[..radix],
                &self.roots[..radix],
                #[inline(always)]
                |p, z| {
                    for (part, parts) in [(z.re, &mut *re), (z.im, &mut *im)] {
                        size = size | part ^ A::floor_shift(part, Sum::<T>::BITS - 1);
                        A::store(part, &mut parts[p * count + first..]);
                    }
                },
            );
        }
        of_all_lanes::<T, A>(size)
    }

    /// Rounds the sums by `shift` bits into their places, and says if they all fit.
    #[inline(always)]
    fn round<A: Arithmetic<T>>(
        &self,
        arithmetic: A,
        [re, im]: [&[Sum<T>]; 2],
        shift: u32,
        data: &mut [Complex<T>],
    ) -> bool {
        let Self { radix, span, .. } = *self;
        let (count, mut overflows) = (data.len() / radix, arithmetic.zeros());
        let mut round = inlined(
            #[inline(always)]
            |index: usize, samples: &mut [Complex<T>]| {
                let z = Complex::new(arithmetic.load(&re[index..]), arithmetic.load(&im[index..]));
                overflows = overflows | arithmetic.round(z, shift, samples);
            },
        );
        if span >= A::LANES {
            for (group, places) in data.chunks_exact_mut(radix * span).enumerate() {
                for (p, run) in places.chunks_exact_mut(span).enumerate() {
                    for j in starts(span, A::LANES) {
                        round(p * count + group * span + j, &mut run[j..]);
                    }
                }
            }
        } else {
            // A vector spans several runs, so its samples are placed one by one.
            let offsets: [usize; 2 * MOST_LANES] = from_fn(|j| j / span * span * radix + j % span);
            for first in starts(count, A::LANES) {
                let (j, mut samples) = (first % span, [zero(); MOST_LANES]);
                for p in 0..radix {
                    round(p * count + first, &mut samples);
                    let places = &mut data[(first - j) * radix + p * span..];
                    for (&offset, &sample) in offsets[j..][..A::LANES].iter().zip(&samples) {
                        places[offset] = sample;
                    }
                }
            }
        }
        of_all_lanes::<T, A>(overflows) == Word::ZERO
    }
}

/// Gives a closure a place where it can take an attribute.
#[inline(always)]
fn inlined<F>(closure: F) -> F {
    closure
}

/// Where vectors of `lanes` start, to cover `count` elements. The last may overlap the one before.
#[inline(always)]
fn starts(count: usize, lanes: usize) -> impl Iterator<Item = usize> {
    (0..count.div_ceil(lanes)).map(move |vector| (vector * lanes).min(count - lanes))
}

/// The bits that are set in any lane.
#[inline(always)]
fn of_all_lanes<T: Sample, A: Arithmetic<T>>(sums: A::Sums) -> Sum<T> {
    let mut lanes = [Sum::<T>::ZERO; MOST_LANES];
    A::store(sums, &mut lanes);
    lanes.into_iter().fold(Word::ZERO, |all, lane| all | lane)
}

/// Hands `put` each result of a butterfly, with its number.
///
/// For an odd radix r and θ = 2π pq/r, results p and r - p are
/// x\[0\] + Σ (x\[q\] + x\[r - q\]) cos θ ∓ i (x\[q\] - x\[r - q\]) sin θ. They reach 1 + 30√2 times full scale, so
/// they give up two guard bits for headroom of 64: one as the legs pair up, and one in the high half of a product.
#[inline(always)]
fn butterfly<T: Sample, A: Arithmetic<T>>(
    arithmetic: A,
    legs: &mut [Complex<A::Sums>],
    roots: &[Complex<T>],
    mut put: impl FnMut(usize, Complex<A::Sums>),
) {
    let results: &[_] = match *legs {
        [a, b] => &sum_and_difference(a, b),
        [a, b, c, d] => &four_point([a, c, b, d]),
        _ => &[],
    };
    for (p, &result) in results.iter().enumerate() {
        put(p, result);
    }
    let radix = legs.len();
    if radix.is_multiple_of(2) {
        return;
    }
    let first = shifted::<T, A>(legs[0], 2);
    let mut total = first;
    for q in 1..radix.div_ceil(2) {
        let [sum, difference] = sum_and_difference(legs[q], legs[radix - q]);
        (legs[q], legs[radix - q]) = (shifted::<T, A>(sum, 1), shifted::<T, A>(difference, 1));
        [total, _] = sum_and_difference(total, shifted::<T, A>(sum, 2));
    }
    put(0, total);
    for p in 1..radix.div_ceil(2) {
        let (mut even, mut odd, mut k) =
            (first, Complex::new(arithmetic.zeros(), arithmetic.zeros()), 0);
        for q in 1..radix.div_ceil(2) {
            k = if k + p < radix { k + p } else { k + p - radix };
            let (sum, difference, root) = (legs[q], legs[radix - q], roots[k]);
            even.re = even.re - arithmetic.high_product(sum.re, root.re);
            even.im = even.im - arithmetic.high_product(sum.im, root.re);
            odd.re = odd.re - arithmetic.high_product(difference.im, root.im);
            odd.im = odd.im + arithmetic.high_product(difference.re, root.im);
        }
        let [ahead, behind] = sum_and_difference(even, odd);
        put(p, ahead);
        put(radix - p, behind);
    }
}

#[inline(always)]
fn shifted<T: Sample, A: Arithmetic<T>>(z: Complex<A::Sums>, count: u32) -> Complex<A::Sums> {
    Complex::new(A::floor_shift(z.re, count), A::floor_shift(z.im, count))
}
