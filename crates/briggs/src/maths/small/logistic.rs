//! The logistic function, its integral and its inverse.

use briggs_word::Word;

use super::exponential::{size_up_to, tanh};
use super::logarithmic;
use crate::kernel::Estimate;
use crate::kernel::small::{Effort, Goal, SHORT_BITS, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::number::ball::Ball;

/// (1 + tanh(x/2)) / 2.
#[inline(always)]
pub fn sigmoid(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let half = SignAndSize { frac: x.frac + 1, int: x.int.saturating_sub(1), ..x };
    // In a short format many inputs put x/4 on a midpoint. Two more bits decide them, where the word has room.
    let bits = (goal.bits + 2).min(SHORT_BITS).max(goal.bits);
    let Ball { mid, radius, .. } = tanh(kernel, half, Goal { bits, ..goal });
    Ball::new((i64::ONE + mid) >> 1, (radius >> 1) + 1, 0)
}

/// max(x, 0) + ln(1 + u) for u = e^-|x|, where the slope in u is at most 1. It has the scale of x's format.
#[inline(always)]
pub fn softplus(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let power = kernel.exp(-size_up_to(x, 6), Goal { absolute: goal.bits, ..goal }).aligned(0);
    // The true u is at most 1, so capping it keeps 1 + u below 2 for one more ulp.
    let Estimate { value: [excess], error } =
        kernel.ln(i64::ONE + power.mid.min(i64::ONE - 1), goal.all());
    let ramp = if x.negative { 0 } else { i64::from(x.size) << (i64::FRAC - x.frac - x.int) };
    let excess = Ball::new(excess, error + power.radius + 1, 0).aligned(x.int as i32);
    Ball { mid: ramp + excess.mid, ..excess }
}

/// ln x - ln(1 - x). `frac` must be below 32.
#[inline(always)]
pub fn logit(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    let rest = SignAndSize { size: x.one().size.checked_sub(x.size).ok_or(OUTSIDE_DOMAIN)?, ..x };
    let effort = Effort::of(goal.bits + 1);
    let above = logarithmic::of(kernel, x, effort)?.natural();
    let below = logarithmic::of(kernel, rest, effort).or(Err(Stop::PlusInfinity))?.natural();
    Ok(Ball::new(above.mid - below.mid, above.radius + below.radius, above.exponent))
}
