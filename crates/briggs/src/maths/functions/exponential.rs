//! Powers.

use core::ops::ControlFlow::{self, Break, Continue};

use briggs_word::Word;
use briggs_word::constants::{LOG2_10, LOG2_E};

use crate::kernel::Kernel;
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::maths::reduce::{Logarithm, Octaves};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn exp<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Octaves::of(x, LOG2_E.resize()).power(kernel))
}

#[inline(always)]
pub fn exp2<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Octaves::of(x, L::ONE).power(kernel))
}

#[inline(always)]
pub fn exp10<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Octaves::of(x, LOG2_10.resize()).power(kernel))
}

/// e^-|x|.
#[inline(always)]
pub fn decay<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    exp(kernel, -x.abs())
}

/// Fixed point asks for absolute accuracy, so the cancellation near 0 costs nothing.
#[inline(always)]
pub fn exp_m1<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(exp(kernel, x)? - Ball::ONE)
}

/// x^y where it needs no logarithm, and otherwise a mask of its sign.
#[inline(always)]
pub fn trivial_power<L: Word>(x: Exact<L>, y: Exact<L>) -> ControlFlow<One<L>, L> {
    let one = y.one().raw;
    if y.is_zero() {
        return Break(Ok(Ball::ONE));
    }
    if x.is_zero() {
        return Break(if y.is_negative() { Err(Stop::PlusInfinity) } else { Ok(Ball::ZERO) });
    }
    if x.is_negative() && y.raw & (one - L::ULP) != L::ZERO {
        return Break(Err(OUTSIDE_DOMAIN));
    }
    let sign = if y.raw & one == L::ZERO { L::ZERO } else { x.sign() };
    if x.abs().raw == x.one().raw { Break(Ok(Ball::ONE.negate_if(sign))) } else { Continue(sign) }
}

/// |x|^y = 2^(y log₂|x|). The ball widens with |y|, which sends a huge y to a later pass.
#[inline(always)]
pub fn pow<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>, y: Exact<L>) -> One<L> {
    let sign = match trivial_power(x, y) {
        Break(result) => return result,
        Continue(sign) => sign,
    };
    let Some(log) = Logarithm::of(kernel, x.abs().unscaled()) else {
        return Ok(Ball::UNKNOWN);
    };
    Ok(match Octaves::of_ball(y.ball() * log.binary()) {
        Some(exponent) => exponent.power(kernel).negate_if(sign),
        None => Ball::UNKNOWN,
    })
}

/// Each argument of `pow` has a scale of its own, so a whole exponent is no special case.
pub use pow as powi;
