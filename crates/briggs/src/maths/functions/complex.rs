//! Complex functions and plane vectors.

use briggs_word::Word;
use briggs_word::constants::LOG2_E;

use crate::kernel::{Estimate, Kernel};
use crate::maths::function::{Stop, Two, ZERO_DIVISOR};
use crate::maths::reduce::{Octaves, Phase, PlaneVector};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn cexp<L: Word>(kernel: &(impl Kernel<L> + ?Sized), [x, y]: [Exact<L>; 2]) -> Two<L> {
    let (exponent, phase) = (Octaves::of(x, LOG2_E.resize()), Phase::of_radians(y));
    let Estimate { value: [re, im], error } = kernel.cexp(exponent.fraction, phase.turns);
    let part = |mid| Ball::new(mid, error + exponent.radius + phase.radius, exponent.whole);
    // Only sin 0 is exactly zero, and it stays so however large e^x is.
    Ok([part(re), if y.is_zero() { Ball::ZERO } else { part(im) }])
}

#[inline(always)]
pub fn cln<L: Word>(kernel: &(impl Kernel<L> + ?Sized), [x, y]: [Exact<L>; 2]) -> Two<L> {
    Ok(PlaneVector::of(x, y).ok_or(Stop::MinusInfinity)?.ln(kernel))
}

#[inline(always)]
pub fn rotate<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    [x, y]: [Exact<L>; 2],
    angle: Exact<L>,
) -> Two<L> {
    Ok(turned(kernel, [x, y], Phase::of_radians(angle)))
}

#[inline(always)]
pub fn rotate_turns<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    z: [Exact<L>; 2],
    turns: Exact<L>,
) -> Two<L> {
    Ok(turned(kernel, z, Phase::of_turns(turns)))
}

/// An oscillator's mixer keeps the format of its samples. It so has no ties, and links no test for them.
pub use rotate_turns as mix;

#[inline(always)]
fn turned<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    [x, y]: [Exact<L>; 2],
    phase: Phase<L>,
) -> [Ball<L>; 2] {
    match PlaneVector::of(x, y) {
        Some(vector) => vector.rotate(kernel, phase),
        None => [Ball::ZERO; 2],
    }
}

#[inline(always)]
pub fn from_polar<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    radius: Exact<L>,
    angle: Exact<L>,
) -> Two<L> {
    rotate(kernel, [radius, Exact { raw: L::ZERO, ..radius }], angle)
}

#[inline(always)]
pub fn to_polar<L: Word>(kernel: &(impl Kernel<L> + ?Sized), [x, y]: [Exact<L>; 2]) -> Two<L> {
    Ok(match PlaneVector::of(x, y) {
        Some(vector) => vector.polar(kernel),
        None => [Ball::ZERO; 2],
    })
}

#[inline(always)]
pub fn cmul<L: Word>(
    _: &(impl Kernel<L> + ?Sized),
    [a, b]: [Exact<L>; 2],
    [c, d]: [Exact<L>; 2],
) -> Two<L> {
    let (a, b, c, d) = (a.ball(), b.ball(), c.ball(), d.ball());
    Ok([a * c - b * d, a * d + b * c])
}

/// (a + ib) / (c + id) = (a + ib)(c - id) / (c² + d²).
#[inline(always)]
pub fn cdiv<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    [a, b]: [Exact<L>; 2],
    [c, d]: [Exact<L>; 2],
) -> Two<L> {
    if c.is_zero() && d.is_zero() {
        return Err(ZERO_DIVISOR);
    }
    let (a, b, c, d) = (a.ball(), b.ball(), c.ball(), d.ball());
    let inverse = Ball::ONE.divide(kernel, c * c + d * d).normalised().unwrap_or(Ball::UNKNOWN);
    Ok([(a * c + b * d) * inverse, (b * c - a * d) * inverse])
}

/// The larger part is t = √((|z| + |x|) / 2), a sum that cannot cancel. The smaller is |y| / 2t.
#[inline(always)]
pub fn csqrt<L: Word>(kernel: &(impl Kernel<L> + ?Sized), [x, y]: [Exact<L>; 2]) -> Two<L> {
    let Some(vector) = PlaneVector::of(x, y) else {
        return Ok([Ball::ZERO; 2]);
    };
    let larger = (vector.length(kernel) + x.abs().ball()).scaled(-1).sqrt(kernel);
    let smaller = y.abs().ball().divide(kernel, larger).scaled(-1);
    let [re, im] = if x.is_negative() { [smaller, larger] } else { [larger, smaller] };
    Ok([re, im.negate_if(y.sign())])
}
