//! Products, quotients and roots.

use briggs_word::Word;

use crate::kernel::Kernel;
use crate::maths::constants::THIRD;
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop, ZERO_DIVISOR};
use crate::maths::reduce::{Logarithm, Octaves, Vector};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn mul<L: Word>(_: &(impl Kernel<L> + ?Sized), a: Exact<L>, b: Exact<L>) -> One<L> {
    Ok(a.ball() * b.ball())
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
    Ok(if x.is_zero() { Ball::ZERO } else { positive_ball(x).sqrt(kernel) })
}

/// In `i128` an argument has at most 64 bits, and one limb is quicker to normalise than two.
#[inline(always)]
fn positive_ball<L: Word>(x: Exact<L>) -> Ball<L> {
    if const { L::BITS != 128 } {
        return x.unscaled();
    }
    let raw = x.raw.low_i128() as u64;
    // As in `top_zeros`, the count is of a word that may be zero.
    let zeros = (raw >> 1).leading_zeros() - 1;
    // Setting the top bit again lets the compiler drop the ball's own normalising.
    let mid = i128::from(raw << zeros | 1 << 63) << 62;
    Ball::new(L::from_i128(mid), L::ZERO, 63 - (zeros + x.frac) as i32)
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
    Ok(match Vector::of(x, y) {
        Some(vector) => vector.length(kernel),
        None => Ball::ZERO,
    })
}
