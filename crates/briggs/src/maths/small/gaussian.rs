//! The error function, and the normal distribution.

use briggs_word::Word;
use briggs_word::instructions::unsigned_product;

use super::logistic::{RELATIVE, ramp_less};
use crate::kernel::small::product::{FINE_TIMES_ERROR, fine_times, high, top};
use crate::kernel::small::{Goal, LOG_FRAC, SHORT_BITS, SignAndSize, SmallKernel};
use crate::kernel::{Estimate, scaled_erfc};
use crate::number::ball::Ball;

#[inline(always)]
pub fn erf(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    signed_rest(x, tail(kernel, x, false, goal))
}

#[inline(always)]
pub fn erfc(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let erf = erf(kernel, x, goal);
    Ball { mid: i64::ONE - erf.mid, ..erf }
}

#[inline(always)]
pub fn normal_cdf(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let Ball { mid, radius, .. } = signed_rest(x, tail(kernel, x, true, goal));
    Ball::new((i64::ONE + mid) >> 1, (radius >> 1) + 1, 0)
}

#[inline(always)]
pub fn gelu(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let tails = tail(kernel, x, true, Goal { bits: RELATIVE, ..goal });
    ramp_less(x, Ball { mid: tails.mid >> 1, radius: (tails.radius >> 1) + 1, ..tails })
}

/// 1 - `tail`, with the sign of x.
#[inline(always)]
fn signed_rest(x: SignAndSize, tail: Ball<i64>) -> Ball<i64> {
    let Ball { mid, radius, .. } = tail.aligned(0);
    Ball::new(x.with_sign(i64::ONE - mid), radius, 0)
}

/// erfc t, for t = |x|, or t = |x| / √2 if `is_normal`. Its exponent is that of e^(-t²).
///
/// |x| stops at 8 or 10, where the result is below 2^-75: less than an ulp, even times the largest x on its scale.
#[inline(always)]
fn tail(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    is_normal: bool,
    goal: Goal,
) -> Ball<i64> {
    let most: u32 = if is_normal { 10 } else { 8 };
    let size = if x.int > 3 { x.size.min(most << x.frac) } else { x.size };
    let (square, frac) = (unsigned_product(size, size), 2 * x.frac + u32::from(is_normal));
    let square = square << LOG_FRAC.saturating_sub(frac) >> frac.saturating_sub(LOG_FRAC);
    let power = kernel.exp(-(square as i64), goal);

    // t / (t + 4) is |x| / (|x| + 4√2) for the normal distribution. Its terms are taken in eighths, or quarters.
    let a = i64::from(size) << (i64::FRAC - 3 - x.frac);
    let b =
        a + if is_normal { scaled_erfc::generated::FRAC_1_SQRT_2.resize() } else { i64::ONE >> 1 };
    let (a, b) = if b < i64::ONE { (a << 1, b << 1) } else { (a, b) };
    let Estimate { value: [w], error } = kernel.divide(a, b, Goal::of(goal.most + 2));

    let bits = if goal.most <= SHORT_BITS { goal.most } else { goal.most + 2 };
    let count = scaled_erfc::terms(bits);
    let (mid, noise) = if goal.most <= SHORT_BITS {
        // Cutting w and the power, and the last product, cost 5 + 1 + 2 ulps of the short word.
        let scaled = scaled_erfc::sum(top(w), count, high);
        let mid = high(top(power.mid) << 1, scaled << 1) << 1;
        (mid.resize(), (scaled_erfc::noise(count, 1) as i32 + 8).resize())
    } else {
        let scaled = scaled_erfc::sum(w, count, fine_times);
        let noise = scaled_erfc::noise(count + 2, FINE_TIMES_ERROR);
        (fine_times(power.mid << 1, scaled << 1) << 1, i64::from(noise))
    };
    // The power is at most 1, and its mantissa below 3/2. The other factor is at most 1. Cutting t² and 4√2 costs 64 ulps at most.
    let error = error * i64::from(scaled_erfc::SLOPE) + (i64::ONE >> bits) + noise;
    let magnified = if power.exponent < 0 { error + (error >> 1) } else { error };
    Ball::new(mid, power.radius + magnified + 64, power.exponent)
}
