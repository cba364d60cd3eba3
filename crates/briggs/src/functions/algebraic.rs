//! Quotients and roots.

use briggs_word::Word;

use super::{OUTSIDE_DOMAIN, One, Stop, ZERO_DIVISOR};
use crate::ball::Ball;
use crate::exact::Exact;
use crate::kernel::Kernel;
use crate::reduce::Vector;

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
    Ok(if x.is_zero() { Ball::ZERO } else { x.unscaled().sqrt(kernel) })
}

#[inline(always)]
pub fn rsqrt<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    if x.is_zero() {
        return Err(Stop::PlusInfinity);
    }
    Ok(Ball::ONE.divide(kernel, sqrt(kernel, x)?))
}

#[inline(always)]
pub fn hypot<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>, y: Exact<L>) -> One<L> {
    Ok(match Vector::of(x, y) {
        Some(vector) => vector.length(kernel),
        None => Ball::ZERO,
    })
}
