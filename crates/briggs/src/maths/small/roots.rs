//! Roots that no remainder rounds: that of a sum of squares, and its reciprocal.

use briggs_word::Word;
use briggs_word::instructions::normalised;

use crate::kernel::Estimate;
use crate::kernel::small::{Goal, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::number::ball::Ball;

/// The root of the whole number `high` · 2^64 + `low`. Unless that is 0, the true mantissa lies in [1/2, 1).
#[inline(always)]
pub fn of_whole(
    kernel: &(impl SmallKernel + ?Sized),
    high: u32,
    low: u64,
    goal: Goal,
) -> Ball<i64> {
    if high == 0 && low == 0 { Ball::ZERO } else { of_positive(kernel, high, low, goal) }
}

/// The same, for a number that is not 0.
#[inline(always)]
pub fn of_positive(
    kernel: &(impl SmallKernel + ?Sized),
    high: u32,
    low: u64,
    goal: Goal,
) -> Ball<i64> {
    let (upper, lower) = ((low >> 32) as u32, low as u32);
    let ([first, second, third], exponent) = match (high, upper) {
        (1.., _) => ([high, upper, lower], 48),
        (_, 1..) => ([upper, lower, 0], 32),
        _ => ([lower, 0, 0], 16),
    };
    let zeros = normalised(first).0 & !1;
    let joined = |above: u32, below: u32| u64::from(above << zeros | below >> 1 >> (31 - zeros));
    let Estimate { value: [root], error } =
        kernel.root(joined(first, second) << 32 | joined(second, third), goal);
    // The bits that were cut off cost under an ulp.
    Ball::new(root, error + 1, exponent - zeros as i32 / 2)
}

/// The reciprocal of a root from [`of_whole`]. Its true mantissa lies in (1/2, 1], where the slope is at most 1.
#[inline(always)]
pub fn inverse(kernel: &(impl SmallKernel + ?Sized), root: Ball<i64>, goal: Goal) -> Ball<i64> {
    let divisor = (root.mid << 1).clamp(i64::ONE, 2 * i64::ONE - 1);
    let Estimate { value: [inverse], error } = kernel.divide(i64::ONE, divisor, goal);
    Ball::new(inverse, error + 2 * root.radius + 1, 1 - root.exponent)
}

#[inline(always)]
pub fn rsqrt(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    if x.negative {
        return Err(OUTSIDE_DOMAIN);
    }
    if x.size == 0 {
        return Err(Stop::PlusInfinity);
    }
    // With an even number of fraction bits, the root has half as many.
    let (whole, inner) = (u64::from(x.size) << (x.frac % 2), Goal::of(goal.most + 1));
    let root = of_positive(kernel, 0, whole, inner).scaled(-(x.frac.div_ceil(2) as i32));
    Ok(inverse(kernel, root, inner))
}
