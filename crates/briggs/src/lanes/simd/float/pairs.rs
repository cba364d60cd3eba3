//! Powers and square roots as sums of two doubles, for results of up to 64 bits.
//!
//! The high part comes first, and is NaN or not negative. The low part is under 2^-17 of it.

use briggs_word::constants::LN_2;
use fearless_simd::Simd;

use super::economised::{Economised, floats, power_of_two};
use super::kernels::{WHOLE, shifted};
use super::scaled::{ExactDoubles, Scaled};
use crate::kernel::fast::generated::{EXP2, POWERS};

/// Each sum is within this share of its high part of its true value.
pub const ERROR: f64 = 1.0 / power_of_two(67);

/// The powers at the centres of 128 cells, from 2^-1/2 up.
static CENTRES: [[f64; 2]; 128] = {
    let (mut centres, mut cell) = ([[0.0; 2]; 128], 0);
    while cell < 128 {
        centres[cell] = floats(POWERS[cell][0], 0);
        cell += 1;
    }
    centres
};

/// 2^t, for t = x · `octaves`, counted in 2^-`frac`. Past ±128, t is clamped: no format can tell.
#[inline(always)]
pub fn exp2<S: Simd>(x: ExactDoubles<S>, octaves: [f64; 2], frac: u32) -> [Scaled<S>; 2] {
    let factor = octaves[0] * x.near.scale;
    let raw = x.near.raw.max(-128.0 / factor).min(128.0 / factor);
    // Within the clamp, |x| < 2^10. So a coarser format has no rest, and a finer one's is harmless beyond it.
    let rest = if x.near.scale < 1.0 / power_of_two(43) { x.rest } else { None };
    let x = ExactDoubles { near: Scaled { raw, ..x.near }, rest };
    // This sum has 30 fraction bits. The first 7 name the cell, and the others are the offset in it.
    const ZERO: f64 = WHOLE / power_of_two(30);
    let origin = ZERO + 0.5 + f64::from(frac);
    let sum = raw.mul_add_precise(factor, origin);
    let (octave, cells) = (sum.to_bits() >> 30, sum.to_bits() >> 23);
    let offset = (sum.to_bits() & ((1_u64 << 23) - 1) | ZERO.to_bits()).to_doubles();
    let r_high = offset - (ZERO + 1.0 / 256.0);
    let r_low = raw.mul_sub_precise(factor, sum - origin) + x.shortfall(octaves);
    let r = r_high + r_low;
    // 2^r - 1 = linear + tail. The first is exact, as its factors have 23 and 30 bits. The tail is near
    // 2^-18 at most: r, the polynomial and five roundings make 2^-68.2.
    let [ln_2, ln_2_low] = const { floats(LN_2, 0) };
    let short_ln_2 = ln_2 + ZERO - ZERO;
    let linear = r_high * short_ln_2;
    let linear_low = r_low.mul_add_precise(ln_2, r_high * (ln_2 - short_ln_2 + ln_2_low));
    let bend =
        const { Economised::from_series(EXP2.split_at(2).1, [-0.003_91, 0.003_91], 1.0, 54) };
    let tail = bend.at(r).mul_add_precise(r * r, linear_low);
    // The table's low part meets only the linear term, which costs 2^-71. So does each of the last two sums.
    let [power, power_low] = cells.rows_of(&CENTRES);
    let high = power.mul_add_precise(linear, power);
    let low =
        power.mul_add_precise(linear, power - high) + power_low.mul_add_precise(linear, power_low);
    let (size, unit) = (shifted(raw.filled(1.0), octave), 1.0 / power_of_two(frac));
    [Scaled::new(high * size, unit), Scaled::new(power.mul_add_precise(tail, low) * size, unit)]
}

/// √x, within 2^-100 of itself.
#[inline(always)]
pub fn sqrt<S: Simd>(x: ExactDoubles<S>) -> [Scaled<S>; 2] {
    let high = x.near.sqrt();
    // One step of Newton's, on a remainder that the fused product finds exactly.
    let remainder =
        (-high.raw).mul_add_precise(high.raw, x.near.counted_in(1.0)) + x.shortfall([1.0, 0.0]);
    [high, Scaled::new(remainder / (high.raw + f64::MIN_POSITIVE), 0.5)]
}
