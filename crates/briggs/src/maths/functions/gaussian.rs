//! The error function, and the normal distribution.

use briggs_word::Word;
use briggs_word::constants::LOG2_E;

use crate::kernel::Kernel;
use crate::kernel::scaled_erfc::generated::FRAC_1_SQRT_2;
use crate::maths::function::One;
use crate::maths::reduce::Octaves;
use crate::number::ball::Ball;
use crate::number::exact::Exact;

#[inline(always)]
pub fn erf<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok((Ball::ONE - tail(kernel, sixteenth(x))).negate_if(x.sign()))
}

#[inline(always)]
pub fn erfc<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(Ball::ONE - erf(kernel, x)?)
}

/// Φ(x) = (1 + erf(x/√2)) / 2.
#[inline(always)]
pub fn normal_cdf<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let erf = (Ball::ONE - both_tails(kernel, x)).negate_if(x.sign());
    Ok((Ball::ONE + erf).scaled(-1))
}

/// x Φ(x) = max(x, 0) - |x| Φ(-|x|). The last term only falls from |x| = 1 on, so its bound at 16 holds beyond.
#[inline(always)]
pub fn gelu<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let size = Exact { raw: sixteenth(x), frac: L::FRAC - 4 };
    Ok(x.ramp().ball() - (size.ball() * both_tails(kernel, x)).scaled(-1))
}

/// |x| / 16 as a word, stopping at 1.
#[inline(always)]
fn sixteenth<L: Word>(x: Exact<L>) -> L {
    x.abs().raw.min(x.one().raw << 4) << (L::FRAC - 4 - x.frac)
}

/// 2 Φ(-|x|).
#[inline(always)]
fn both_tails<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Ball<L> {
    tail(kernel, sixteenth(x).mul_q(FRAC_1_SQRT_2.resize()))
}

/// erfc t = e^(-t²) · e^(t²) erfc t, for t = 16s, where s ≥ 0 errs by up to 2 ulps.
#[inline(always)]
fn tail<L: Word>(kernel: &(impl Kernel<L> + ?Sized), s: L) -> Ball<L> {
    if s > (L::ONE >> 1) + (L::ONE >> 3) {
        // erfc 10 is below 2^-148. No format has a number so near to a midpoint, other than the midpoint.
        return Ball::new(L::ZERO, L::ONE, -148);
    }
    let square = Exact { raw: s.mul_q(s), frac: L::FRAC - 8 };
    let exponent = Octaves::of(square, -LOG2_E.resize::<L>());
    // s² errs by 3.5 ulps, and the exponent by 256 log₂ e times that. In s the other factor's slope is below 19.
    let power = Octaves { radius: exponent.radius + L::ulps(1300), ..exponent }.power(kernel);
    let scaled = kernel.scaled_erfc(s);
    power * Ball { radius: scaled.radius + L::ulps(38), ..scaled }
}
