//! What a butterfly of any radix needs, on one sample at a time or on a vector of them.

use core::ops::{Add, BitOr, BitXor, Sub};

use briggs_word::Word;
use num_complex::Complex;

use super::rotor::{Rotor, Table};
use super::scaling::{guarded, narrow, rounded, size};
use crate::number::format::to_raw;
use crate::signal::sample::{Sample, Sum, width};

/// The most samples that any arithmetic takes at once.
pub const MOST_LANES: usize = 8;

/// Each method reads or writes the first `LANES` elements of its slices. All give the same bits.
pub trait Arithmetic<T: Sample>: Copy {
    /// One part of a sum in each lane.
    type Sums: Copy
        + Add<Output = Self::Sums>
        + Sub<Output = Self::Sums>
        + BitOr<Output = Self::Sums>
        + BitXor<Output = Self::Sums>;
    const LANES: usize;

    fn zeros(self) -> Self::Sums;

    /// Samples, with guard bits.
    fn guarded(self, z: &[Complex<T>]) -> Complex<Self::Sums>;

    /// Samples times the entries of a table, with guard bits.
    fn turned(self, z: &[Complex<T>], entries: &[Complex<T>]) -> Complex<Self::Sums>;

    fn floor_shift(x: Self::Sums, count: u32) -> Self::Sums;

    /// x times the raw `factor`, over 2 to the width of a sample, rounded down. x must have a bit to spare.
    fn high_product(self, x: Self::Sums, factor: T) -> Self::Sums;

    fn load(self, parts: &[Sum<T>]) -> Self::Sums;

    fn store(x: Self::Sums, parts: &mut [Sum<T>]);

    /// Writes `z` / 2^`shift`, with ties to even. The result is 0 in each lane where that fits.
    fn round(self, z: Complex<Self::Sums>, shift: u32, samples: &mut [Complex<T>]) -> Self::Sums;
}

/// A transform that can run in any arithmetic, and gives its exponent. `run` must be `#[inline(always)]`.
pub trait Transform<T: Sample> {
    fn run(self, arithmetic: impl Arithmetic<T>) -> i32;
}

#[derive(Clone, Copy)]
pub struct OneAtATime;

impl<T: Sample> Arithmetic<T> for OneAtATime {
    type Sums = Sum<T>;
    const LANES: usize = 1;

    #[inline(always)]
    fn zeros(self) -> Sum<T> {
        Word::ZERO
    }

    #[inline(always)]
    fn guarded(self, z: &[Complex<T>]) -> Complex<Sum<T>> {
        guarded(z[0])
    }

    #[inline(always)]
    fn turned(self, z: &[Complex<T>], entries: &[Complex<T>]) -> Complex<Sum<T>> {
        Table::turn(z[0], &entries[0])
    }

    #[inline(always)]
    fn floor_shift(x: Sum<T>, count: u32) -> Sum<T> {
        x >> count
    }

    #[inline(always)]
    fn high_product(self, x: Sum<T>, factor: T) -> Sum<T> {
        x.mul_high(Sum::<T>::from_i128(to_raw(factor)) << (Sum::<T>::BITS - width::<T>()))
    }

    #[inline(always)]
    fn load(self, parts: &[Sum<T>]) -> Sum<T> {
        parts[0]
    }

    #[inline(always)]
    fn store(x: Sum<T>, parts: &mut [Sum<T>]) {
        parts[0] = x;
    }

    #[inline(always)]
    fn round(self, z: Complex<Sum<T>>, shift: u32, samples: &mut [Complex<T>]) -> Sum<T> {
        let z = rounded(z, shift);
        samples[0] = narrow(z);
        size(z) >> (width::<T>() - 1)
    }
}
