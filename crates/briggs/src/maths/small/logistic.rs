//! The logistic function, its integral, its inverse, and its product with x.

use briggs_word::Word;

use super::exponential::{size_up_to, tanh};
use super::logarithmic;
use crate::kernel::Estimate;
use crate::kernel::small::product::share_of;
use crate::kernel::small::{Goal, SHORT_BITS, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::number::ball::Ball;

/// The [`Goal::bits`] for which even the smallest power gets all its bits.
pub const RELATIVE: u32 = 256;

/// (1 + tanh(x/2)) / 2.
#[inline(always)]
pub fn sigmoid(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let half = SignAndSize { frac: x.frac + 1, int: x.int.saturating_sub(1), ..x };
    // In a short format many inputs put x/4 on a midpoint. Two more bits decide them, where the word has room.
    let bits = (goal.most + 2).min(SHORT_BITS).max(goal.most);
    let Ball { mid, radius, .. } = tanh(kernel, half, Goal { most: bits, ..goal });
    Ball::new((i64::ONE + mid) >> 1, (radius >> 1) + 1, 0)
}

/// max(x, 0) + ln(1 + u) for u = e^-|x|, where the slope in u is at most 1. It has the scale of x's format.
#[inline(always)]
pub fn softplus(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let power = kernel.exp(-size_up_to(x, 6), Goal { bits: goal.most, ..goal }).aligned(0);
    // The true u is at most 1, so capping it keeps 1 + u below 2 for one more ulp.
    let Estimate { value: [excess], error } =
        kernel.ln(i64::ONE + power.mid.min(i64::ONE - 1), goal.all());
    let ramp = if x.negative { 0 } else { i64::from(x.size) << (i64::FRAC - x.frac - x.int) };
    let excess = Ball::new(excess, error + power.radius + 1, 0).aligned(x.int as i32);
    Ball { mid: ramp + excess.mid, ..excess }
}

/// max(x, 0) - |x| u / (1 + u) for u = e^-|x|.
#[inline(always)]
pub fn silu(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let power = kernel.exp(-size_up_to(x, 6), Goal { bits: RELATIVE, ..goal });
    // The true u is at most 1, so capping it brings the divisor below 2 for one more ulp.
    let u = power.mid.shr_any(-power.exponent as u32).min(i64::ONE - 1);
    // Half the mantissa is within the domain of the division. The slope is at most 1/2 in it, and 3/4 in u.
    let Estimate { value: [half], error } = kernel.divide(power.mid >> 1, i64::ONE + u, goal.all());
    ramp_less(x, Ball::new(half << 1, 2 * error + 3 * power.radius + 4, power.exponent))
}

/// max(x, 0) - |x| `share`, on the scale of x's format.
///
/// The share has the exponent e of e^-|x| or e^(-x²/2). So |x| 2^e is below 1, and does not magnify its radius.
/// That holds too where the exponent was stopped, and there all of the product is under an ulp.
#[inline(always)]
pub fn ramp_less(x: SignAndSize, share: Ball<i64>) -> Ball<i64> {
    let bits = (x.int + x.frac + 1).min(32);
    let (size, exponent) = (x.size << (32 - bits), bits - x.frac);
    let ramp = if x.negative { 0 } else { i64::from(size) << (i64::FRAC - 32) };
    let mid = ramp - share_of(share.mid.max(0), size).shr_any(-share.exponent as u32);
    Ball::new(mid, (share.radius >> exponent) + 4, exponent as i32)
}

/// ln x - ln(1 - x). `frac` must be below 32.
#[inline(always)]
pub fn logit(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    let rest = SignAndSize { size: x.one().size.checked_sub(x.size).ok_or(OUTSIDE_DOMAIN)?, ..x };
    let inner = Goal::of(goal.most + 1);
    let above = logarithmic::of(kernel, x, inner)?.natural();
    let below = logarithmic::of(kernel, rest, inner).or(Err(Stop::PlusInfinity))?.natural();
    Ok(Ball::new(above.mid - below.mid, above.radius + below.radius, above.exponent))
}
