//! The pass between the spectrum of N real samples and that of the N/2 complex ones they pair into.
//!
//! With A = Z\[k\], B = conj Z\[N/2 - k\] and w = exp(-2πi k/N), the two bins are
//! ((A + B) - iw (A - B)) / 2 and conj((A + B) + iw (A - B)) / 2. Conjugating both sides inverts it.

use core::ops::Range;

use briggs_word::Word;
use num_complex::Complex;

use super::pass::{self, BLOCK, Pass, Sums, block_size};
use super::radix4::sum_and_difference;
use super::rotor::{Rotor, Table};
use super::scaling::{guard, guarded, narrow, normalise, rounded, shift_to_fit};
use crate::lanes::{Work, vectorised};
use crate::signal::sample::Sample;

/// Untangles the bins, or tangles them if `INVERSE`, and returns the exponent. The real bins at 0 and
/// at Nyquist share the first. `quarter_turn` has the twiddles of length N, from 0 to N/4.
pub fn untangle<T: Sample, const INVERSE: bool>(
    quarter_turn: Table<'_, T>,
    data: &mut [Complex<T>],
) -> i32 {
    vectorised(Untangle::<T, INVERSE>(quarter_turn, data))
}

struct Untangle<'a, T, const INVERSE: bool>(Table<'a, T>, &'a mut [Complex<T>]);

impl<T: Sample, const INVERSE: bool> Work for Untangle<'_, T, INVERSE> {
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        let Self(quarter_turn, data) = self;
        let exponent = if INVERSE { normalise(data) } else { 0 };

        // The first bin pairs with itself. It sets the least shift, and is rounded once that is final.
        let first = guarded(data[0]);
        let first = Complex::new(first.re + first.im, first.re - first.im);
        let first = if INVERSE { halved(first) } else { first };
        let least = shift_to_fit::<T, _>(first, guard::<T>()) - guard::<T>();

        let spare = &mut [Table::ZERO; BLOCK];
        let pass = Mirrored::<T, INVERSE> { quarter_turn, spare, bins: data.len() };
        let shift = pass::run(pass, data, &mut pass::zero_sums::<T>(), least);
        data[0] = narrow(rounded(first, guard::<T>() + shift));
        exponent + shift as i32
    }
}

#[inline(always)]
fn halved<W: Word>(z: Complex<W>) -> Complex<W> {
    Complex::new(z.re >> 1, z.im >> 1)
}

#[inline(always)]
fn conjugate_if<W: Word>(wanted: bool, z: Complex<W>) -> Complex<W> {
    Complex::new(z.re, if wanted { -z.im } else { z.im })
}

/// Butterfly i joins bin i + 1 and its mirror image. The last may join the middle bin to itself.
struct Mirrored<'a, T, const INVERSE: bool> {
    quarter_turn: Table<'a, T>,
    spare: &'a mut [Complex<T>; BLOCK],
    bins: usize,
}

impl<T: Sample, const INVERSE: bool> Pass<T> for Mirrored<'_, T, INVERSE> {
    #[inline(always)]
    fn counts(&self) -> (usize, usize) {
        (self.bins / 2, block_size(self.bins / 2))
    }

    #[inline(always)]
    fn runs(&self) -> usize {
        2
    }

    /// The images come first, so that the middle bin keeps the value that it has as a bin.
    #[inline(always)]
    fn run(&self, block: usize, index: usize) -> Range<usize> {
        let (count, size) = self.counts();
        let end = count.min(block + size);
        if index == 0 { self.bins - end..self.bins - block } else { block + 1..end + 1 }
    }

    #[inline(always)]
    fn sums(&mut self, data: &[Complex<T>], block: usize, sums: &mut Sums<T>) {
        let bins = &data[self.run(block, 1)];
        let count = bins.len();
        let images = &data[self.run(block, 0)][..count];
        let twiddles = &self.quarter_turn.run(block + 1, &mut self.spare[..count])[..count];
        let (image_sums, sums) = sums.split_at_mut(count);
        let bin_sums = &mut sums[..count];
        for (i, (&b, image_sum)) in images.iter().zip(image_sums).rev().enumerate().take(count) {
            let (a, w) = (bins[i], twiddles[i]);
            let [even, _] = sum_and_difference(
                conjugate_if(INVERSE, guarded(a)),
                conjugate_if(!INVERSE, guarded(b)),
            );
            // A - B could overflow the product, so each is turned alone.
            let wa = Table::turn_conjugate_if(INVERSE, a, w);
            let wb = Table::turn_conjugate_if(!INVERSE, b, w);
            let [bin, image] = sum_and_difference(even, Complex::new(wa.im - wb.im, wb.re - wa.re));
            bin_sums[i] = conjugate_if(INVERSE, halved(bin));
            *image_sum = conjugate_if(!INVERSE, halved(image));
        }
    }
}
