//! One pass of butterflies in block floating point, in place.
//!
//! Scaling for the worst case would waste a bit and a half on typical signals, and measuring first
//! would double the work. So a pass starts with no scaling and works through blocks of butterflies.
//! When a block would overflow, it halves what it has written and carries on at the new scale. That
//! happens at most three times, usually early. The size of a block is thus part of the result's bits.

use briggs_word::Word;
use briggs_word::cpu::CPU;
use num_complex::Complex;

use super::memory::{in_order, store};
use super::scaling::rounded_part;
use crate::number::format::{from_raw, to_raw};
use crate::signal::sample::{Sample, Sum, width};

/// The butterflies in a block.
pub const BLOCK: usize = 16;

/// The butterflies in a block, where a transform has `count` in a pass.
pub const fn block_size(count: usize) -> usize {
    if count < BLOCK { 1 } else { BLOCK }
}

/// The butterflies of a pass, and their data. A block is named by its first butterfly.
pub trait Pass {
    /// The butterflies in the pass, and in a block.
    fn counts(&self) -> (usize, usize);

    /// Runs a block, scaled down by `shift` bits. If that does not fit, it leaves the data as it was.
    fn try_block(&mut self, block: usize, shift: u32) -> bool;

    /// Halves the results of a block.
    fn halve(&mut self, block: usize);
}

/// Runs a pass, scaled down by `shift` bits or more, and returns the shift it took.
#[inline(always)]
pub fn run(pass: &mut impl Pass, mut shift: u32) -> u32 {
    let ((count, size), mut block) = (pass.counts(), 0);
    while block < count {
        while !pass.try_block(block, shift) {
            shift += 1;
            let mut earlier = 0;
            while earlier < block {
                pass.halve(earlier);
                earlier += size;
            }
        }
        block += size;
    }
    shift
}

/// Rounds sums with guard bits into samples, to nearest with ties to even, and tells if they fit.
#[derive(Clone, Copy)]
pub struct Rounding<T: Sample> {
    /// The fraction bits of a sum.
    point: u32,
    /// To be added to each sum first, which a butterfly can do once for all its legs. It rounds, and
    /// lifts the range of a sample to start at 0. A sum that does not fit then has a bit above that.
    offset: Sum<T>,
}

impl<T: Sample> Rounding<T> {
    /// For sums with `point` fraction bits, which is at least 1.
    #[inline(always)]
    pub fn new(point: u32) -> Self {
        let one = Sum::<T>::ULP;
        Self { point, offset: (one << (width::<T>() - 1 + point)) + (one << (point - 1)) - one }
    }

    #[inline(always)]
    pub fn offset(self, z: Complex<Sum<T>>) -> Complex<Sum<T>> {
        Complex::new(z.re + self.offset, z.im + self.offset)
    }

    /// Writes two sums that have the offset, and says if they fit. If not, it writes nonsense.
    #[inline(always)]
    pub fn write(self, [x, y]: [Complex<Sum<T>>; 2], [a, b]: [&mut Complex<T>; 2]) -> bool {
        let (point, one) = (self.point, Sum::<T>::ULP);
        // A tie falls one short of the next integer, and only an odd result is pushed over.
        let to_even = |sum: Sum<T>| sum + ((sum >> point) & one);
        let sample = |sum: Sum<T>| {
            from_raw(((to_even(sum) >> point) ^ (one << (width::<T>() - 1))).low_i128())
        };
        let both = |first: Sum<T>, second: Sum<T>| to_even(first) | to_even(second);
        let fits =
            |all_bits: Sum<T>| all_bits >> (point + width::<T>()) == Sum::<T>::ZERO || overflowed();
        if CPU.has_short_product() {
            // With eight registers, it pays to be done with the real parts first.
            (a.re, b.re) = (sample(x.re), sample(y.re));
            return fits(both(x.re, y.re)) && {
                (a.im, b.im) = (sample(x.im), sample(y.im));
                fits(both(x.im, y.im))
            };
        }
        store(a, Complex::new(sample(x.re), sample(x.im)));
        in_order();
        store(b, Complex::new(sample(y.re), sample(y.im)));
        fits(both(x.re, x.im) | both(y.re, y.im))
    }
}

#[cfg_attr(target_arch = "arm", cold)]
const fn overflowed() -> bool {
    false
}

#[inline(never)]
pub fn halve<T: Sample>(run: &mut [Complex<T>]) {
    let half = |x: T| from_raw(rounded_part(Sum::<T>::from_i128(to_raw(x)), 1).low_i128());
    for z in run {
        *z = Complex::new(half(z.re), half(z.im));
    }
}
