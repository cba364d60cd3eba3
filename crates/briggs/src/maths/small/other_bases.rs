//! Decibels, and logarithms to any base.

use briggs_word::Word;
use briggs_word::constants::LOG2_10;

use super::logarithmic;
use crate::kernel::Estimate;
use crate::kernel::small::{Base, Goal, SignAndSize, SmallKernel};
use crate::maths::function::One;
use crate::maths::functions::logarithmic::check_base;
use crate::number::ball::Ball;
use crate::number::exact::Exact;

/// The ratios of one decibel.
pub const AMPLITUDE_DB: Base = Base::with_log2(LOG2_10.over(20, 9));
pub const POWER_DB: Base = Base::with_log2(LOG2_10.over(10, 9));

/// 10 log₁₀ x, times 2^`doublings`. That magnifies the error of ln x by 4.4 times as much.
#[inline(always)]
pub fn decibels(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    doublings: u32,
    goal: Goal,
) -> One<i64> {
    let log = logarithmic::of(kernel, x, Goal::of(goal.most + 2 + doublings))?.decimal();
    Ok(Ball::new(5 * log.mid, 5 * log.radius, log.exponent + 1 + doublings as i32))
}

#[inline(always)]
pub fn log(
    kernel: &(impl SmallKernel + ?Sized),
    exact: [Exact<i64>; 2],
    x: SignAndSize,
    base: SignAndSize,
    goal: Goal,
) -> One<i64> {
    check_base(exact[0], exact[1])?;
    // Dividing by a small logarithm magnifies the errors of both.
    let inner = Goal::of(goal.most + 4);
    let a = logarithmic::of(kernel, x, inner)?.natural().tightened();
    let Some(b) = logarithmic::of(kernel, base, inner)?.natural().normalised() else {
        return Ok(Ball::UNKNOWN);
    };
    let Estimate { value: [quotient], error } =
        kernel.divide(a.mid.magnitude() >> 1, b.mid.magnitude(), goal.all());
    // The halved dividend is at most 1 and the true divisor at least 15/16, so the radii move the
    // quotient by at most 16/15 of their sum.
    let spread = (a.radius >> 1) + 1 + b.radius;
    let ball = Ball::new(quotient, error + spread + (spread >> 3) + 1, a.exponent - b.exponent + 1);
    Ok(ball.negate_if((a.mid ^ b.mid).sign_mask()))
}
