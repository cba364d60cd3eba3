//! An oscillator's samples in `f64` lanes, for formats of up to 32 bits.

use core::array::from_fn;
use core::marker::PhantomData;

use fearless_simd::Simd;
use fixed::traits::Fixed;
use num_complex::Complex;

use super::functions::QUARTERS_PER_TURN;
use super::kernels::cis;
use super::round::Target;
use super::scaled::{ExactDoubles, Scaled};
use super::two_vectors::{Bits, LANES};
use crate::kernel::Precision;
use crate::lanes::rows::Overflow;
use crate::lanes::simd::detect::{Vectorised, dispatch};
use crate::number::format::Format;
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

    /// In units of 2^(`SIZE` - `BITS`), the kernel errs by 0.42. The phase loses 2^-52 turns to its cut and
    /// as much to drift, which is under 0.03. Mixing rounds by under 0.01. So there is room to spare.
    /// The compiler works this out for wider formats too, which never use it.
    const GUARD: u32 = Self::BITS.saturating_sub(Self::SIZE + 1);
}

impl<T: Fixed, const MIX: bool> Precision for Accuracy<T, MIX> {
    type Word = i64;
    const BITS: u32 = min(Self::SIZE + 13, 43);
}

impl<T: Fixed, const MIX: bool> Vectorised for Carrier<'_, T, MIX> {
    type Output = usize;

    /// Stops at the first sample whose rounding is in doubt.
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { phase, step, data } = self;
        let most = 1 << Accuracy::<T, MIX>::SIZE;
        let target = Target {
            output: Format::describing::<T>(),
            range: [-most, most],
            guard: Accuracy::<T, MIX>::GUARD,
            overflow: Overflow::Saturates,
        };
        let mut phases = Bits::from_fn(simd, |i| phase.wrapping_add(step.wrapping_mul(i as u64)));
        let mut done = 0;
        for group in data.as_chunks_mut::<LANES>().0.iter_mut().take(LONGEST / LANES) {
            // A phase is the fraction of a number of turns from 1 to 2.
            let turns = Scaled::new((phases >> 12 | 1.0_f64.to_bits()).to_doubles(), 1.0);
            let [cos, sin] =
                cis::<S, Accuracy<T, MIX>>(ExactDoubles::exactly(turns), QUARTERS_PER_TURN, None);
            let [re, im] = if MIX {
                let x = ExactDoubles::decode(simd, |i| group[i].re).near;
                let y = ExactDoubles::decode(simd, |i| group[i].im).near.raw;
                let (scale, sin, cos) = (x.scale * cos.scale, sin.counted_in(cos.scale), cos.raw);
                [
                    Scaled::new(x.raw.mul_sub_precise(cos, y * sin), scale),
                    Scaled::new(x.raw.mul_add_precise(sin, y * cos), scale),
                ]
            } else {
                [cos, sin]
            };
            let (re, im) = (target.single(re), target.single(im));
            let (doubts, re, im) = (target.doubts(re, im), re.raw.encode(), im.raw.encode());
            let samples: [_; LANES] = from_fn(|i| Complex::new(re[i], im[i]));
            if let Some(doubts) = doubts {
                let sure = doubts.trailing_zeros() as usize;
                group.iter_mut().zip(samples).take(sure).for_each(|(slot, z)| *slot = z);
                return done + sure;
            }
            *group = samples;
            phases = phases + step.wrapping_mul(LANES as u64);
            done += LANES;
        }
        done
    }
}
