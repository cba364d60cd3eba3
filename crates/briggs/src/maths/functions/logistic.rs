//! The logistic function, its integral, its inverse, and its product with x.

use briggs_word::Word;

use super::exponential::decay;
use super::hyperbolic::{atanh, tanh};
use crate::kernel::{Estimate, Kernel};
use crate::maths::function::One;
use crate::number::ball::Ball;
use crate::number::exact::Exact;

/// 1 / (1 + e^-x) = (1 + tanh(x/2)) / 2.
#[inline(always)]
pub fn sigmoid<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok((Ball::ONE + tanh(kernel, x.halved(1))?).scaled(-1))
}

/// ln(1 + e^x) = max(x, 0) + ln(1 + u), where u = e^-|x| cannot overflow.
#[inline(always)]
pub fn softplus<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let power = decay(kernel, x)?;
    // The true u is at most 1, so capping it keeps 1 + u below 2 for one more ulp.
    let u = power.mid.shr_any(-power.exponent as u32).min(L::ONE - L::ULP);
    let Estimate { value: [excess], error } = kernel.ln(L::ONE + u);
    // The slope in u is at most 1, and the shift costs an ulp.
    let excess = Ball::new(excess, error + power.radius + L::ulps(2), 0);
    Ok(x.ramp().ball() + excess)
}

/// x / (1 + e^-x) = max(x, 0) - |x| u / (1 + u), where u = e^-|x| cannot overflow.
#[inline(always)]
pub fn silu<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    let u = decay(kernel, x)?;
    Ok(x.ramp().ball() - (x.abs().ball() * u).divide(kernel, Ball::ONE + u))
}

/// ln(x / (1 - x)) = 2 atanh(2x - 1).
#[inline(always)]
pub fn logit<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(atanh(kernel, x + x - x.one())?.scaled(1))
}
