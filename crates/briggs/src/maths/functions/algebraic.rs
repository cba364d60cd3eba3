//! Products, quotients and roots.

use briggs_word::Word;

use crate::kernel::Kernel;
use crate::maths::constants::THIRD;
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop, ZERO_DIVISOR};
use crate::maths::reduce::{Logarithm, Octaves, PlaneVector};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn mul<L: Word>(_: &(impl Kernel<L> + ?Sized), a: Exact<L>, b: Exact<L>) -> One<L> {
    Ok(a.ball() * b.ball())
}

#[inline(always)]
pub fn mul_add<L: Word>(
    _: &(impl Kernel<L> + ?Sized),
    a: Exact<L>,
    b: Exact<L>,
    c: Exact<L>,
) -> One<L> {
    Ok(a.ball() * b.ball() + c.ball())
}

#[inline(always)]
pub fn mul_div<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    a: Exact<L>,
    b: Exact<L>,
    c: Exact<L>,
) -> One<L> {
    if c.is_zero() {
        return Err(ZERO_DIVISOR);
    }
    Ok((a.ball() * b.ball()).divide(kernel, c.unscaled()))
}

#[inline(always)]
pub fn div<L: Word>(kernel: &(impl Kernel<L> + ?Sized), a: Exact<L>, b: Exact<L>) -> One<L> {
    if b.is_zero() {
        return Err(ZERO_DIVISOR);
    }
    Ok(a.ball().divide(kernel, b.unscaled()))
}

#[inline(always)]
pub fn recip<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    div(kernel, x.one(), x)
}

#[inline(always)]
pub fn sqrt<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    if x.is_negative() {
        return Err(OUTSIDE_DOMAIN);
    }
    Ok(if x.is_zero() { Ball::ZERO } else { x.positive_ball().sqrt(kernel) })
}

#[inline(always)]
pub fn rsqrt<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    if x.is_zero() {
        return Err(Stop::PlusInfinity);
    }
    Ok(Ball::ONE.divide(kernel, sqrt(kernel, x)?))
}

/// ∛|x| = 2^(log₂|x| / 3).
#[inline(always)]
pub fn cbrt<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let Some(log) = Logarithm::of(kernel, x.abs().unscaled()) else {
        return Ok(Ball::ZERO);
    };
    let Ball { mid, radius, exponent } = log.binary();
    let third = Octaves::of(Exact { raw: mid, frac: L::FRAC - exponent as u32 }, THIRD.resize());
    // Half the logarithm's radius covers a third of it.
    let radius = third.radius + (radius << (exponent as u32 - 1));
    Ok(Octaves { radius, ..third }.power(kernel).negate_if(x.sign()))
}

#[inline(always)]
pub fn hypot<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>, y: Exact<L>) -> One<L> {
    Ok(match PlaneVector::of(x, y) {
        Some(vector) => vector.length(kernel),
        None => Ball::ZERO,
    })
}
