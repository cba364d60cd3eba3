//! An oscillator's samples in `f64` lanes, for formats of up to 32 bits.

use core::marker::PhantomData;

use fearless_simd::Simd;
use fixed::traits::Fixed;
use num_complex::Complex;

use super::economised::power_of_two;
use super::functions::QUARTERS_PER_TURN;
use super::kernels::{WHOLE, cis};
use super::scaled::{Argument, Scaled, to_float};
use super::twin::{Bits, Doubles, LANES};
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

    /// Stops at the first group whose rounding is in doubt.
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { phase, step, data } = self;
        let (least, greatest) = Format::describing::<T>().limits::<i64>();
        let mut phases = Bits::from_fn(simd, |i| phase.wrapping_add(step.wrapping_mul(i as u64)));
        let mut done = 0;
        for group in data.as_chunks_mut::<LANES>().0.iter_mut().take(LONGEST / LANES) {
            // A phase is the fraction of a number of turns from 1 to 2.
            let turns = Scaled::new((phases >> 12 | 1.0_f64.to_bits()).to_doubles(), 1.0);
            let [cos, sin] =
                cis::<S, Accuracy<T, MIX>>(Argument::exactly(turns), QUARTERS_PER_TURN, None);
            let unit = if MIX { 1.0 } else { 1.0 / power_of_two(T::FRAC_NBITS) };
            let (cos, sin) = (cos.counted_in(unit), sin.counted_in(unit));
            let [re, im] = if MIX {
                let x = Doubles::from_fn(simd, |i| to_float(group[i].re));
                let y = Doubles::from_fn(simd, |i| to_float(group[i].im));
                [x.mul_sub(cos, y * sin), x.mul_add(sin, y * cos)]
            } else {
                [cos, sin]
            };
            let (near_re, near_im) = (re + WHOLE - WHOLE, im + WHOLE - WHOLE);
            let distance = (re - near_re).abs().max((im - near_im).abs());
            if (!distance.simd_lt(0.5 - Accuracy::<T, MIX>::ERROR)).any() {
                break;
            }
            let re = (near_re.max(least as f64).min(greatest as f64) + WHOLE).to_bits();
            let im = (near_im.max(least as f64).min(greatest as f64) + WHOLE).to_bits();
            for (i, z) in group.iter_mut().enumerate() {
                *z = Complex::new(from_raw(re.lane(i).into()), from_raw(im.lane(i).into()));
            }
            phases = phases + step.wrapping_mul(LANES as u64);
            done += LANES;
        }
        done
    }
}
