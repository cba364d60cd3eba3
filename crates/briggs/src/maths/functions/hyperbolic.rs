//! Hyperbolic functions and their inverses.

use briggs_word::Word;
use briggs_word::constants::LOG2_E;

use super::algebraic;
use crate::kernel::{Estimate, Kernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop, Two};
use crate::maths::reduce::{Logarithm, Octaves};
use crate::number::ball::Ball;
use crate::number::exact::Exact;

/// With e^|x| = 2^(k + f), these are 2^k (2^f ∓ 4^-k 2^-f) / 2.
#[inline(always)]
pub fn sinh_cosh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Two<L> {
    let exponent = Octaves::of(x.abs(), LOG2_E.resize());
    let Estimate { value: [up, down], error } = kernel.exp2_pair(exponent.fraction);
    let down = down.shr_any(2 * exponent.whole as u32);
    // The mean of two errors, and an ulp for the floors.
    let half = |sum: L| Ball::new(sum >> 1, error + exponent.radius + L::ULP, exponent.whole);
    Ok([half(up - down).negate_if(x.sign()), half(up + down)])
}

#[inline(always)]
pub fn sinh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(sinh_cosh(kernel, x)?[0])
}

#[inline(always)]
pub fn cosh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(sinh_cosh(kernel, x)?[1])
}

/// tanh |x| = (1 - u) / (1 + u), where u = e^(-2|x|) cannot overflow.
#[inline(always)]
pub fn tanh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let power = Octaves::of(x.abs(), -(LOG2_E.resize::<L>() << 1)).power(kernel);
    // The true u is at most 1, so capping it brings the divisor below 2 for one more ulp.
    let u = power.mid.shr_any(-power.exponent as u32).min(L::ONE - L::ULP);
    let Estimate { value: [tanh], error } = kernel.divide(L::ONE - u, L::ONE + u);
    // The slope in u is at most 2, and the shift costs an ulp.
    Ok(Ball::new(tanh, error + ((power.radius + L::ulps(2)) << 1), 0).negate_if(x.sign()))
}

/// asinh |x| = ln(|x| + √(x² + 1)).
#[inline(always)]
pub fn asinh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let root = algebraic::hypot(kernel, x, x.one())?;
    Ok(ln(kernel, x.abs().ball() + root).negate_if(x.sign()))
}

/// acosh x = ln(x + √((x - 1)(x + 1))). Both factors are exact, so nothing cancels beside 1.
#[inline(always)]
pub fn acosh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let (below, above) = (x - x.one(), x + x.one());
    if below.is_negative() {
        return Err(OUTSIDE_DOMAIN);
    }
    Ok(ln(kernel, x.ball() + (below.ball() * above.ball()).sqrt(kernel)))
}

/// atanh x = (ln(1 + x) - ln(1 - x)) / 2.
#[inline(always)]
pub fn atanh<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let (plus, minus) = (x.one() + x, x.one() - x);
    if plus.is_negative() || minus.is_negative() {
        return Err(OUTSIDE_DOMAIN);
    }
    let plus = Logarithm::of(kernel, plus.unscaled()).ok_or(Stop::MinusInfinity)?;
    let minus = Logarithm::of(kernel, minus.unscaled()).ok_or(Stop::PlusInfinity)?;
    let difference = Logarithm {
        octaves: plus.octaves - minus.octaves,
        rest: plus.rest - minus.rest,
        radius: plus.radius + minus.radius,
    };
    Ok(difference.natural().scaled(-1))
}

#[inline(always)]
fn ln<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Ball<L>) -> Ball<L> {
    Logarithm::of(kernel, x).map_or(Ball::UNKNOWN, Logarithm::natural)
}
