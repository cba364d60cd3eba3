//! The butterflies of a plan, in vectors.

use core::marker::PhantomData;

use bytemuck::Pod;
use fearless_simd::Simd;
use num_complex::Complex;

use super::vector::{Rounding, SampleLanes, Stored};
use super::{InLanes, in_lanes};
use crate::number::format::to_raw;
use crate::signal::sample::{Sample, Sum};
use crate::signal::transform::arithmetic::{Arithmetic, Transform};

/// Runs `transform` in vectors, unless they do not suit the CPU or the format.
#[inline]
pub fn run<T: Sample>(transform: impl Transform<T>) -> Option<i32> {
    in_lanes(InVectors(transform))
}

struct InVectors<W>(W);

impl<T: Sample, W: Transform<T>> InLanes<T> for InVectors<W> {
    #[inline(always)]
    fn run<S: Simd, V: SampleLanes<S>>(self, simd: S) -> i32 {
        self.0.run(Vectors::<S, V>(simd, PhantomData))
    }
}

#[derive(Clone, Copy)]
struct Vectors<S, V>(S, PhantomData<V>);

impl<S: Simd, V: SampleLanes<S>> Vectors<S, V> {
    #[inline(always)]
    fn read<E: Pod>(self, elements: &[E]) -> V {
        let stored: &[Stored] = bytemuck::cast_slice::<E, u8>(&elements[..V::LEN]).as_chunks().0;
        V::load(self.0, &stored[0])
    }

    #[inline(always)]
    fn write<E: Pod>(vector: V, elements: &mut [E]) {
        vector.store(
            &mut bytemuck::cast_slice_mut::<E, u8>(&mut elements[..V::LEN]).as_chunks_mut().0[0],
        );
    }
}

impl<S: Simd, V: SampleLanes<S>, T: Sample> Arithmetic<T> for Vectors<S, V> {
    type Sums = V;
    const LANES: usize = V::LEN;

    #[inline(always)]
    fn zeros(self) -> V {
        V::all(self.0, 0)
    }

    #[inline(always)]
    fn guarded(self, z: &[Complex<T>]) -> Complex<V> {
        self.read(z).guarded()
    }

    #[inline(always)]
    fn turned(self, z: &[Complex<T>], entries: &[Complex<T>]) -> Complex<V> {
        self.read(z).turn(self.read(entries))
    }

    #[inline(always)]
    fn floor_shift(x: V, count: u32) -> V {
        x.floor_shift(count)
    }

    /// Both halves of x multiply as signed numbers, so the top bit of the lower is lent to the upper.
    #[inline(always)]
    fn high_product(self, x: V, factor: T) -> V {
        let factor = V::all(self.0, to_raw(factor) as u64);
        let lent = x + V::all(self.0, 1 << (V::WIDTH - 1));
        lent.parts_times(factor).im + x.parts_times(factor).re.floor_shift(V::WIDTH)
    }

    #[inline(always)]
    fn load(self, parts: &[Sum<T>]) -> V {
        self.read(parts)
    }

    #[inline(always)]
    fn store(x: V, parts: &mut [Sum<T>]) {
        Self::write(x, parts);
    }

    #[inline(always)]
    fn round(self, z: Complex<V>, shift: u32, samples: &mut [Complex<T>]) -> V {
        let mut rounding = Rounding::at_point(self.0, shift);
        Self::write(rounding.sample(rounding.offset(z)), samples);
        rounding.overflows()
    }
}
