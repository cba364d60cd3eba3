//! An oscillator's samples in `f64` lanes, for formats of up to 32 bits.

use core::marker::PhantomData;

use fearless_simd::{Simd, f64x8, i64x8, prelude::*, u64x8};
use fixed::traits::Fixed;
use num_complex::Complex;

use super::economised::power_of_two;
use super::kernels::{WHOLE, cis};
use super::to_float;
use crate::kernel::Precision;
use crate::lanes::simd::detect::{Vectorised, dispatch};
use crate::number::format::{Format, from_raw};
use crate::number::min;

/// The most samples in one call, which bounds the drift of a step that was rounded down.
const LONGEST: usize = 1 << 12;

/// Sets a leading run of `data` to e^(2πi phase), or if `MIX` multiplies it by that, and says how many
/// it did. The phase is in 2^-64 turns, and each step may fall up to one of those short.
#[inline]
pub fn carrier<T: Fixed, const MIX: bool>(phase: u64, step: u64, data: &mut [Complex<T>]) -> usize {
    if const { Format::describing::<T>().bits <= 32 } {
        return dispatch(Carrier::<T, MIX> { phase, step, data }).unwrap_or(0);
    }
    0
}

struct Carrier<'a, T, const MIX: bool> {
    phase: u64,
    step: u64,
    data: &'a mut [Complex<T>],
}

struct Accuracy<T, const MIX: bool>(PhantomData<T>);

impl<T: Fixed, const MIX: bool> Accuracy<T, MIX> {
    /// The raw factors of the cosine and the sine add up to 2^`SIZE` at most.
    const SIZE: u32 =
        if MIX { Format::describing::<T>().bits + !T::IS_SIGNED as u32 } else { T::FRAC_NBITS };

    /// The error of a raw result. In units of 2^(`SIZE` - `BITS`), the kernel gives 0.5. The phase loses
    /// 2^-52 turns to its cut and as much to drift, which is under 0.03. Two roundings add under 0.01.
    const ERROR: f64 = 0.54 * power_of_two(Self::SIZE) / power_of_two(Self::BITS);
}

impl<T: Fixed, const MIX: bool> Precision for Accuracy<T, MIX> {
    type Word = i64;
    const BITS: u32 = min(Self::SIZE + 13, 43);
}

impl<T: Fixed, const MIX: bool> Vectorised for Carrier<'_, T, MIX> {
    type Output = usize;

    /// Stops at the first group of 8 whose rounding is in doubt.
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { phase, step, data } = self;
        let (least, greatest) = Format::describing::<T>().limits::<i64>();
        let mut phases = u64x8::from_fn(simd, |i| phase.wrapping_add(step.wrapping_mul(i as u64)));
        let mut done = 0;
        for group in data.as_chunks_mut::<8>().0.iter_mut().take(LONGEST / 8) {
            // As the fraction of a number from 4 to 8, a phase is in quarter turns.
            let quarters: f64x8<S> = (phases >> 12 | 4.0_f64.to_bits()).bitcast();
            let scale = if MIX { 1.0 } else { power_of_two(T::FRAC_NBITS) };
            let [cos, sin] = cis::<S, Accuracy<T, MIX>>(quarters, scale);
            let [re, im] = if MIX {
                let x = f64x8::from_fn(simd, |i| to_float(group[i].re));
                let y = f64x8::from_fn(simd, |i| to_float(group[i].im));
                [x.mul_sub(cos, y * sin), x.mul_add(sin, y * cos)]
            } else {
                [cos, sin]
            };
            let (near_re, near_im) = (re.round_ties_even(), im.round_ties_even());
            let distance = (re - near_re).abs().max((im - near_im).abs());
            if !distance.simd_lt(0.5 - Accuracy::<T, MIX>::ERROR).all_true() {
                break;
            }
            let re: i64x8<S> = (near_re.max(least as f64).min(greatest as f64) + WHOLE).bitcast();
            let im: i64x8<S> = (near_im.max(least as f64).min(greatest as f64) + WHOLE).bitcast();
            for (i, z) in group.iter_mut().enumerate() {
                *z = Complex::new(from_raw(re[i].into()), from_raw(im[i].into()));
            }
            phases += step.wrapping_mul(8);
            done += 8;
        }
        done
    }
}
