//! Circular functions and their inverses.

use briggs_word::Word;
use briggs_word::constants::FRAC_4_PI;

use crate::kernel::Kernel;
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop, Two};
use crate::maths::reduce::{Phase, PlaneVector};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn sin_cos<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Two<L> {
    let [cos, sin] = Phase::of_radians(x).cis(kernel);
    Ok([sin, cos])
}

#[inline(always)]
pub fn sin_cos_turns<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Two<L> {
    let [cos, sin] = Phase::of_turns(x).cis(kernel);
    Ok([sin, cos])
}

#[inline(always)]
pub fn sin<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(sin_cos(kernel, x)?[0])
}

#[inline(always)]
pub fn cos<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(sin_cos(kernel, x)?[1])
}

/// The ball widens as the cosine shrinks, which sends arguments beside a pole to a later pass.
#[inline(always)]
pub fn tan<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let [sin, cos] = sin_cos(kernel, x)?;
    Ok(sin.divide(kernel, cos))
}

/// The sine of x half turns, over πx. The ball widens as x nears 0, which sends the smallest to a later pass.
#[inline(always)]
pub fn sinc<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    if x.is_zero() {
        return Ok(Ball::ONE);
    }
    let [_, sin] = Phase::of_turns(x.halved(1)).cis(kernel);
    Ok((sin * Ball::new(FRAC_4_PI.resize(), L::ULP, -2)).divide(kernel, x.unscaled()))
}

/// exp(-2πi k/n), for integers 0 ≤ k < n.
#[inline(always)]
pub fn twiddle<L: Word>(kernel: &(impl Kernel<L> + ?Sized), k: Exact<L>, n: Exact<L>) -> Two<L> {
    let [cos, sin] = Phase::of_ball(k.ball().divide(kernel, n.unscaled())).cis(kernel);
    Ok([cos, -sin])
}

#[inline(always)]
pub fn atan2<L: Word>(kernel: &(impl Kernel<L> + ?Sized), y: Exact<L>, x: Exact<L>) -> One<L> {
    Ok(match PlaneVector::of(x, y) {
        Some(vector) => vector.angle(kernel),
        None => Ball::ZERO,
    })
}

#[inline(always)]
pub fn atan2_turns<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    y: Exact<L>,
    x: Exact<L>,
) -> One<L> {
    let turns_per_radian = Ball::new(FRAC_4_PI.resize(), L::ULP, -3);
    Ok(atan2(kernel, y, x)? * turns_per_radian)
}

/// The wrap comes after rounding, so up to there this is `atan2_turns`.
pub use atan2_turns as phase;

#[inline(always)]
pub fn atan<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    atan2(kernel, x, x.one())
}

#[inline(always)]
pub fn asin<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(unit_angle(kernel, other_side(kernel, x)?, x.ball()))
}

#[inline(always)]
pub fn acos<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(unit_angle(kernel, x.ball(), other_side(kernel, x)?))
}

/// √((1 - x)(1 + x)). Both factors are exact, so nothing cancels beside ±1.
#[inline(always)]
fn other_side<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Result<Ball<L>, Stop> {
    let (below, above) = (x.one() - x.abs(), x.one() + x.abs());
    if below.is_negative() {
        return Err(OUTSIDE_DOMAIN);
    }
    Ok((below.ball() * above.ball()).sqrt(kernel))
}

#[inline(always)]
fn unit_angle<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Ball<L>, y: Ball<L>) -> Ball<L> {
    match PlaneVector::of_unit(x, y) {
        Some(vector) => vector.angle(kernel),
        None => Ball::UNKNOWN,
    }
}
