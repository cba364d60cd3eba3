//! Powers and square roots as sums of two doubles, for results of up to 64 bits.
//!
//! The high part comes first, and is NaN or not negative. The low part is under 2^-17 of it.

use briggs_word::constants::LN_2;
use fearless_simd::Simd;

use super::economised::{Economised, floats, power_of_two};
use super::kernels::{WHOLE, shifted};
use super::scaled::{Argument, Scaled};
use super::twin::Doubles;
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

/// 2^t, for t = x · `octaves`. Past ±128, t is clamped: no format can tell.
#[inline(always)]
pub fn exp2<S: Simd>(simd: S, x: Argument<S>, octaves: [f64; 2]) -> [Scaled<S>; 2] {
    let factor = octaves[0] * x.near.scale;
    let product = x.near.raw * factor;
    let t = product.max(-128.0).min(128.0);
    let t_low = x.near.raw.mul_sub(factor, product) + x.shortfall(octaves);
    let t_low = t.simd_eq(product).select(t_low, t.filled(0.0));
    // The last bits of this count the cells from 2^-1/2, so those above them count the octaves.
    let origin = WHOLE + 64.0;
    let count = t.mul_sub(128.0, 0.5) + origin;
    let (cells, centre) = (count.to_bits(), (count - origin).mul_add(1.0 / 128.0, 1.0 / 256.0));
    // The rest r is at most 2^-8. Beside 0, t is the smaller term, and the difference may drop its last bits.
    let r_high = t - centre;
    let r_low = t - (r_high + centre) + t_low;
    let r = r_high + r_low;
    // 2^r - 1 = linear + tail. The tail is below 2^-18: r, the polynomial and five roundings make 2^-68.2.
    let [ln_2, ln_2_low] = const { floats(LN_2, 0) };
    let linear = r_high * ln_2;
    let linear_low = r_low.mul_add(ln_2, r_high.mul_add(ln_2_low, r_high.mul_sub(ln_2, linear)));
    let bend =
        const { Economised::from_series(EXP2.split_at(2).1, [-0.003_91, 0.003_91], 1.0, 54) };
    let tail = bend.at(r).mul_add(r * r, linear_low);
    // The table's low part meets only the linear term, which costs 2^-71. So does each of the last two sums.
    let power = Doubles::from_fn(simd, |i| CENTRES[cells.lane(i) as usize % 128][0]);
    let power_low = Doubles::from_fn(simd, |i| CENTRES[cells.lane(i) as usize % 128][1]);
    let high = power.mul_add(linear, power);
    let low = power.mul_add(linear, power - high) + power_low.mul_add(linear, power_low);
    let scale = shifted(t.filled(1.0), cells >> 7);
    [Scaled::new(high * scale, 1.0), Scaled::new(power.mul_add(tail, low) * scale, 1.0)]
}

/// √x, within 2^-100 of itself.
#[inline(always)]
pub fn sqrt<S: Simd>(x: Argument<S>) -> [Scaled<S>; 2] {
    let high = x.near.sqrt();
    // One step of Newton's, on a remainder that the fused product finds exactly.
    let remainder = (-high.raw).mul_add(high.raw, x.near.counted_in(1.0)) + x.shortfall([1.0, 0.0]);
    [high, Scaled::new(remainder / (high.raw + f64::MIN_POSITIVE), 0.5)]
}
