//! The pass between the spectrum of N real samples and that of the N/2 complex ones they pair into.
//!
//! With A = Z\[k\], B = conj Z\[N/2 - k\] and w = exp(-2πi k/N), the two bins are
//! ((A + B) - iw (A - B)) / 2 and conj((A + B) + iw (A - B)) / 2. Conjugating both sides inverts it.
//!
//! As in `radix4`, slices are read with `get`, so that no panic is linked.

use briggs_word::Word;
use num_complex::Complex;

use super::memory::load;
use super::pass::{self, BLOCK, Pass, Rounding, block_size};
use super::radix4::{checked, sum_and_difference};
use super::rotor::{Spare, Table};
use super::scaling::{guard, guarded, narrow, rounded, shift_to_fit, zero};
use crate::lanes::{Work, vectorised};
use crate::signal::rescale::shift_up;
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
        let exponent = if INVERSE { shift_up::<T, _>(data) } else { 0 };

        // The first bin pairs with itself. It sets the least shift, and is rounded once that is final.
        let Some(&first) = checked(data.first()) else { return exponent };
        let first = guarded(first);
        let first = Complex::new(first.re + first.im, first.re - first.im);
        let first = if INVERSE { halved(first) } else { first };
        let least = shift_to_fit::<T, _>(first, guard::<T>()) - guard::<T>();

        let (results, spare) = (&mut [[zero(); BLOCK]; 2], &mut None);
        let shift =
            pass::run(&mut Mirrored::<T, INVERSE> { quarter_turn, data, results, spare }, least);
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
struct Mirrored<'a, T: Sample, const INVERSE: bool> {
    quarter_turn: Table<'a, T>,
    data: &'a mut [Complex<T>],
    /// A block's results, in the order of [`runs`](Self::runs), until they are known to fit.
    results: &'a mut [[Complex<T>; BLOCK]; 2],
    spare: &'a mut Spare<Complex<T>>,
}

impl<T: Sample, const INVERSE: bool> Mirrored<'_, T, INVERSE> {
    /// Where a block's images and bins start, and how many there are. The images are written first, so
    /// that the middle bin keeps the value that it has as a bin.
    #[inline(always)]
    fn runs(&self, block: usize) -> ([usize; 2], usize) {
        let (count, size) = self.counts();
        let end = count.min(block + size);
        ([self.data.len() - end, block + 1], end - block)
    }

    #[inline(always)]
    fn try_runs(&mut self, starts: [usize; 2], count: usize, shift: u32) -> Option<bool> {
        let rounding = Rounding::<T>::new(guard::<T>() + shift);
        let images = self.data.get(starts[0]..)?.get(..count)?;
        let bins = self.data.get(starts[1]..)?.get(..count)?;
        let twiddles =
            self.quarter_turn.run_in_quarter_turn(starts[1], count, self.spare)?.get(..count)?;
        let [new_images, new_bins] = &mut *self.results;
        let (new_images, new_bins) = (new_images.get_mut(..count)?, new_bins.get_mut(..count)?);

        let mut fits = true;
        for i in 0..count {
            let mirrored = count - 1 - i;
            let (a, b, w) = (load(&bins[i]), load(images.get(mirrored)?), load(&twiddles[i]));
            let [even, _] = sum_and_difference(
                conjugate_if(INVERSE, guarded(a)),
                conjugate_if(!INVERSE, guarded(b)),
            );
            // A - B could overflow the product, so each is turned alone.
            let wa = Table::turn_conjugate_if(INVERSE, a, w);
            let wb = Table::turn_conjugate_if(!INVERSE, b, w);
            let [bin, image] = sum_and_difference(even, Complex::new(wa.im - wb.im, wb.re - wa.re));
            let bin = rounding.offset(conjugate_if(INVERSE, halved(bin)));
            let image = rounding.offset(conjugate_if(!INVERSE, halved(image)));
            fits &= rounding.write([bin, image], [&mut new_bins[i], new_images.get_mut(mirrored)?]);
        }
        if fits {
            self.data.get_mut(starts[0]..)?.get_mut(..count)?.copy_from_slice(new_images);
            self.data.get_mut(starts[1]..)?.get_mut(..count)?.copy_from_slice(new_bins);
        }
        Some(fits)
    }
}

impl<T: Sample, const INVERSE: bool> Pass for Mirrored<'_, T, INVERSE> {
    #[inline(always)]
    fn counts(&self) -> (usize, usize) {
        (self.data.len() / 2, block_size(self.data.len() / 2))
    }

    #[inline(always)]
    fn try_block(&mut self, block: usize, shift: u32) -> bool {
        let fits = match self.runs(block) {
            // The compiler vectorises only a loop whose length it knows.
            (starts, BLOCK) if usize::BITS == 64 => self.try_runs(starts, BLOCK, shift),
            (starts, count) => self.try_runs(starts, count, shift),
        };
        checked(fits).unwrap_or(true)
    }

    #[inline(always)]
    fn halve(&mut self, block: usize) {
        let (starts, count) = self.runs(block);
        for start in starts {
            checked(self.data.get_mut(start..start + count).map(pass::halve));
        }
    }
}
