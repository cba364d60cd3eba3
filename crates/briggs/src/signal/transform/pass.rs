//! One pass of butterflies in block floating point, in place.
//!
//! Scaling for the worst case would waste a bit and a half on typical signals, and measuring first
//! would double the work. So a pass starts with no scaling and works through blocks of butterflies.
//! When a block would overflow, it halves what it has written and carries on at the new scale. That
//! happens at most three times, usually early. The size of a block is thus part of the result's bits.
//!
//! A block's sums go to a buffer, and a second loop rounds them. Each loop then fits the registers of
//! a small core, and only the second is run again.

use core::ops::Range;

use briggs_word::Word;
use num_complex::Complex;

use super::scaling::{guard, rounded_part};
use crate::number::format::{from_raw, to_raw};
use crate::signal::sample::{Sample, Sum, width};

/// The butterflies in a block.
pub const BLOCK: usize = 16;

/// The butterflies in a block, where a transform has `count` in a pass.
pub const fn block_size(count: usize) -> usize {
    if count < BLOCK { 1 } else { BLOCK }
}

/// Room for the sums of a block.
pub type Sums<T> = [Complex<Sum<T>>; 4 * BLOCK];

#[inline(always)]
pub fn zero_sums<T: Sample>() -> Sums<T> {
    [Complex::new(Sum::<T>::ZERO, Sum::<T>::ZERO); 4 * BLOCK]
}

/// The butterflies of a pass. A block is named by its first butterfly.
pub trait Pass<T: Sample> {
    /// The butterflies in the pass, and in a block.
    fn counts(&self) -> (usize, usize);

    /// How many runs of the data a block writes.
    fn runs(&self) -> usize;

    fn run(&self, block: usize, index: usize) -> Range<usize>;

    /// The results of a block with guard bits, run after run. Each part is under 8 times full scale.
    fn sums(&mut self, data: &[Complex<T>], block: usize, sums: &mut Sums<T>);
}

/// Runs a pass, scaled down by `shift` bits or more, and returns the shift it took.
#[inline(always)]
pub fn run<T: Sample>(
    mut pass: impl Pass<T>,
    data: &mut [Complex<T>],
    sums: &mut Sums<T>,
    mut shift: u32,
) -> u32 {
    let (count, size) = pass.counts();
    let mut block = 0;
    while block < count {
        pass.sums(data, block, sums);
        let (mut index, mut rest) = (0, &sums[..]);
        while index < pass.runs() {
            let run = &mut data[pass.run(block, index)];
            let (now, later) = rest.split_at(run.len());
            (index, rest) = (index + 1, later);
            if !round_into(now, run, shift) {
                (index, rest, shift) = (0, &sums[..], shift + 1);
                for earlier in (0..block).step_by(size) {
                    (0..pass.runs()).for_each(|index| halve(&mut data[pass.run(earlier, index)]));
                }
            }
        }
        block += size;
    }
    shift
}

/// Rounds sums into samples, scaled down by `shift` bits. If one does not fit, it stops early, with
/// nonsense written, and says so.
#[inline(never)]
fn round_into<T: Sample>(sums: &[Complex<Sum<T>>], run: &mut [Complex<T>], shift: u32) -> bool {
    // A shift that the compiler knows frees three registers, and saves a quarter of the loop.
    match shift {
        _ if !run.len().is_multiple_of(4) => round_by::<T, 1>(sums, run, shift),
        0 => round_by::<T, 4>(sums, run, 0),
        1 => round_by::<T, 4>(sums, run, 1),
        2 => round_by::<T, 4>(sums, run, 2),
        _ => round_by::<T, 1>(sums, run, shift),
    }
}

#[inline(always)]
fn round_by<T: Sample, const STEP: usize>(
    sums: &[Complex<Sum<T>>],
    run: &mut [Complex<T>],
    shift: u32,
) -> bool {
    // The offset rounds, and lifts the range of a sample to start at 0. A sum that does not fit then
    // shows as a bit above the sample.
    let (point, lift) = (guard::<T>() + shift, Sum::<T>::ULP << (width::<T>() - 1));
    let offset = (lift << point) + (Sum::<T>::ULP << (point - 1)) - Sum::<T>::ULP;
    let round = |sum: Sum<T>, all_bits: &mut Sum<T>| {
        let lifted = sum + (offset + ((sum >> point) & Sum::<T>::ULP));
        *all_bits = *all_bits | lifted;
        from_raw(((lifted >> point) ^ lift).low_i128())
    };
    for (sums, run) in sums.as_chunks::<STEP>().0.iter().zip(run.as_chunks_mut::<STEP>().0) {
        let mut all_bits = Sum::<T>::ZERO;
        unrolled::<STEP>(
            #[inline(always)]
            |i| {
                run[i].re = round(sums[i].re, &mut all_bits);
                run[i].im = round(sums[i].im, &mut all_bits);
            },
        );
        if all_bits >> (point + width::<T>()) != Sum::<T>::ZERO {
            return false;
        }
    }
    true
}

/// A loop of one step or four, which a build for size would leave rolled.
#[inline(always)]
fn unrolled<const STEPS: usize>(mut step: impl FnMut(usize)) {
    const { assert!(STEPS == 1 || STEPS == 4) };
    step(0);
    if STEPS == 4 {
        step(1);
        step(2);
        step(3);
    }
}

#[inline(never)]
fn halve<T: Sample>(run: &mut [Complex<T>]) {
    for part in bytemuck::must_cast_slice_mut::<_, T>(run) {
        *part = from_raw(rounded_part(Sum::<T>::from_i128(to_raw(*part)), 1).low_i128());
    }
}
