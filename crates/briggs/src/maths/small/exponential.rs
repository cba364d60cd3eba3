//! Powers and the hyperbolic functions.
//!
//! Exponents stop at ±64. From there on a result overflows or vanishes, or else its ball is undecided.

use core::ops::ControlFlow;

use briggs_word::reduce::double_shifted;
use briggs_word::{Wide, Word, constants};

use super::logarithmic;
use crate::kernel::Estimate;
use crate::kernel::small::{Angle, Base, Goal, LOG_FRAC, SignAndSize, SmallKernel};
use crate::maths::function::One;
use crate::maths::functions::exponential::trivial_power;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::hidden_on_avr;

const E: Base = Base::with_log2(constants::LOG2_E);
pub const TWO: Base = Base::with_log2(Wide::ONE);
pub const TEN: Base = Base::with_log2(constants::LOG2_10);
const LIMIT: i64 = 64 << LOG_FRAC;

/// |x| as an exponent, stopping at 2^`int`.
#[inline(always)]
pub fn size_up_to(x: SignAndSize, int: u32) -> i64 {
    let size = if x.int > int { x.size.min(1 << (int + x.frac)) } else { x.size };
    i64::from(size) << (LOG_FRAC - x.frac)
}

#[inline(always)]
fn exponent(x: SignAndSize) -> i64 {
    x.with_sign(size_up_to(x, 6))
}

/// x · `log` as an exponent, rounded down.
#[inline(always)]
fn scaled(x: SignAndSize, log: i64) -> i64 {
    let (low, high) = x.with_sign(x.size.into()).mul_halves(log);
    let product = double_shifted(high, low, x.frac);
    if high >> x.frac == product.sign_mask() {
        product.clamp(-LIMIT, LIMIT)
    } else {
        LIMIT.negate_if(high.sign_mask())
    }
}

#[inline(always)]
pub fn exp(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    match kernel.quick_power(E, x, goal) {
        Some(power) => power,
        None => kernel.exp(exponent(x), goal),
    }
}

/// e^t for a t that errs by `radius` ≤ 1/16, where the slope of the mantissa is below 2.
#[inline(always)]
pub fn exp_around(
    kernel: &(impl SmallKernel + ?Sized),
    t: i64,
    radius: i64,
    goal: Goal,
) -> Ball<i64> {
    let power = kernel.exp(t, goal);
    Ball { radius: power.radius + (radius << (i64::FRAC - LOG_FRAC + 1)), ..power }
}

/// `base`^x. The base's natural logarithm is at least 1/16, and errs by half a unit, at most 1024 times.
#[inline(always)]
pub fn power(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    base: Base,
    goal: Goal,
) -> Ball<i64> {
    match kernel.quick_power(base, x, goal) {
        Some(power) => power,
        None => exp_around(kernel, scaled(x, base.ln), 513, goal),
    }
}

#[inline(always)]
pub fn pow(
    kernel: &(impl SmallKernel + ?Sized),
    exact: [Exact<i64>; 2],
    x: SignAndSize,
    y: SignAndSize,
    goal: Goal,
) -> One<i64> {
    let sign = match trivial_power(exact[0], exact[1]) {
        ControlFlow::Break(result) => return result,
        ControlFlow::Continue(sign) => sign,
    };
    let log =
        logarithmic::of(kernel, SignAndSize { negative: false, ..x }, Goal::of(goal.most + y.int))?
            .natural();
    // |y| is below 2^int, and the floor adds a unit.
    let int = (32 - briggs_word::instructions::normalised(y.size).0).saturating_sub(y.frac);
    if log.radius >= 1 << (LOG_FRAC - 4 - int) {
        return Ok(Ball::UNKNOWN);
    }
    Ok(exp_around(kernel, scaled(y, log.mid), (log.radius << int) + 1, goal).negate_if(sign))
}

#[inline(always)]
pub fn sinh_cosh(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    goal: Goal,
) -> [Ball<i64>; 2] {
    let up = exp(kernel, SignAndSize { negative: false, ..x }, goal);
    let down = exp(kernel, SignAndSize { negative: true, ..x }, goal).aligned(up.exponent);
    // The mean of two errors, and an ulp for the floors.
    let errors = hidden_on_avr(hidden_on_avr(up.radius) + hidden_on_avr(down.radius));
    let half = |sum: i64| Ball::new(sum >> 1, (errors >> 1) + 1, up.exponent);
    [half(x.with_sign(up.mid - down.mid)), half(up.mid + down.mid)]
}

/// tanh |x| = (1 - u) / (1 + u) for u = e^(-2|x|), where the slope in u is at most 2.
#[inline(always)]
pub fn tanh(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let power = kernel.exp(-2 * size_up_to(x, 5), Goal { bits: goal.most + 2, ..goal }).aligned(0);
    // The true u is at most 1, so capping it brings the divisor below 2 for one more ulp.
    let u = power.mid.min(i64::ONE - 1);
    let Estimate { value: [tanh], error } = kernel.divide(i64::ONE - u, i64::ONE + u, goal.all());
    Ball::new(x.with_sign(tanh), error + 2 * (power.radius + 1), 0)
}

#[inline(always)]
pub fn cexp(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    y: SignAndSize,
    goal: Goal,
) -> [Ball<i64>; 2] {
    let (Estimate { value: [re, im], error }, whole) =
        kernel.cexp(exponent(x), Angle::Radians(y), goal);
    // Only sin 0 is exactly zero, and it stays so however large e^x is.
    [
        Ball::new(re, error, whole),
        if y.size == 0 { Ball::ZERO } else { Ball::new(im, error, whole) },
    ]
}
