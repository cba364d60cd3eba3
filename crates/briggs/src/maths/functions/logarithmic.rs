//! Logarithms.

use briggs_word::Word;
use briggs_word::constants::LOG10_E;

use crate::kernel::Kernel;
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::maths::reduce::Logarithm;
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
fn logarithm<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    x: Exact<L>,
) -> Result<Logarithm<L>, Stop> {
    if x.is_negative() {
        return Err(OUTSIDE_DOMAIN);
    }
    // With zero out of the way, the compiler drops the general case of `positive_ball`.
    if const { L::BITS == 128 } && x.is_zero() {
        return Err(Stop::MinusInfinity);
    }
    // An exact number lacks a logarithm only at zero.
    Logarithm::of(kernel, x.positive_ball()).ok_or(Stop::MinusInfinity)
}

#[inline(always)]
pub fn ln<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(logarithm(kernel, x)?.natural())
}

#[inline(always)]
pub fn log2<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(logarithm(kernel, x)?.binary())
}

#[inline(always)]
pub fn log10<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let log10_e = Ball::new(LOG10_E.resize::<L>() << 2, L::ulps(4), -2);
    Ok(ln(kernel, x)? * log10_e)
}

#[inline(always)]
pub fn ln_1p<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    ln(kernel, x.one() + x)
}

/// ln x / ln `base`. The ball widens as the base nears 1, which sends the nearest to a later pass.
#[inline(always)]
pub fn log<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>, base: Exact<L>) -> One<L> {
    check_base(x, base)?;
    // A quotient errs on the scale of its dividend, so make that as fine as it can be.
    Ok(ln(kernel, x)?.tightened().divide(kernel, ln(kernel, base)?))
}

/// Settles the cases of `log` that ln x does not.
#[inline(always)]
pub fn check_base<L: Word>(x: Exact<L>, base: Exact<L>) -> Result<(), Stop> {
    let one = base.one().raw;
    if base.raw <= L::ZERO || base.raw == one {
        return Err(OUTSIDE_DOMAIN);
    }
    if x.is_zero() && base.raw < one { Err(Stop::PlusInfinity) } else { Ok(()) }
}
