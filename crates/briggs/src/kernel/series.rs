//! The kernel of the second pass: power series and Newton's iteration, with no table.
//!
//! A series runs until its terms vanish. Each term errs by under 4 ulps and is at least 2 bits below
//! the last, so a sum errs by under 2 `BITS` ulps. No result here is more than doubled.

use briggs_word::constants::{LN_2, PI};
use briggs_word::reduce::{nearest_quadrant, quarter_turns};
use briggs_word::{Wide, Word};

use super::{Estimate, Kernel};

/// A word that can be divided by a small integer.
pub trait Limbs: Word {
    fn over(self, divisor: u16) -> Self;
}

impl<const N: usize> Limbs for Wide<N> {
    #[inline(always)]
    fn over(self, divisor: u16) -> Self {
        self.over(divisor)
    }
}

pub struct Series;

#[inline(always)]
fn estimate<W: Word, const N: usize>(value: [W; N]) -> Estimate<W, N> {
    Estimate::new(value, W::ulps(4 * W::BITS as i32))
}

impl<W: Limbs> Kernel<W> for Series {
    #[inline]
    fn exp2(&self, f: W) -> Estimate<W> {
        estimate([self.exp2_pair(f).value[0]])
    }

    #[inline]
    fn exp2_pair(&self, f: W) -> Estimate<W, 2> {
        let [cosh, sinh] = even_and_odd(f.mul_q(LN_2.resize()), false);
        estimate([cosh + sinh, cosh - sinh])
    }

    #[inline]
    fn ln(&self, m: W) -> Estimate<W> {
        // ln(a / b) = 2 atanh((a - b) / (a + b)). Measuring from 1 or 2 keeps that ratio within 1/5.
        let log = |a: W, b: W| arctangent(quotient((a - b) >> 1, (a + b) >> 1), false) << 1;
        estimate([match m < W::ONE + (W::ONE >> 1) {
            true => log(m, W::ONE),
            false => LN_2.resize::<W>() - log(W::ONE << 1, m),
        }])
    }

    #[inline(never)]
    fn sqrt(&self, m: W) -> Estimate<W> {
        // From y = 1, four rounds give 10 bits of 1/√m, and each further one all but doubles them.
        let refine = |y: W, _| y + (y.mul_q(W::ONE - m.mul_q(y).mul_q(y)) >> 1);
        estimate([m.mul_q((0..W::BITS.ilog2() + 2).fold(W::ONE, refine))])
    }

    #[inline]
    fn divide(&self, a: W, b: W) -> Estimate<W> {
        estimate([quotient(a, b)])
    }

    #[inline]
    fn cis(&self, phase: W) -> Estimate<W, 2> {
        let (quadrant, angle) = nearest_quadrant(phase);
        let [cos, sin] = even_and_odd(angle, true);
        estimate(quarter_turns(cos, sin, quadrant).into())
    }

    #[inline(never)]
    fn angle(&self, x: W, y: W) -> Estimate<W> {
        // Measure from the axis or from the diagonal, whichever keeps the tangent within 1/2.
        let (tangent, base) = match y << 1 > x {
            false => (quotient(y << 1, x << 1), None),
            true if x + y < W::ONE => (quotient((x - y) << 1, (x + y) << 1), Some(PI)),
            true => (quotient(x - y, x + y), Some(PI)),
        };
        let angle = arctangent(tangent, true);
        estimate([base.map_or(angle, |pi| (pi.resize::<W>() >> 2) - angle)])
    }
}

/// cosh r and sinh r, or cos r and sin r if `circular`, for |r| < 1.
#[inline(never)]
fn even_and_odd<W: Limbs>(r: W, circular: bool) -> [W; 2] {
    let size = r.magnitude();
    let (mut sums, mut term) = ([W::ONE, W::ZERO], W::ONE);
    for k in 1..W::BITS as u16 {
        term = term.mul_q(size).over(k);
        if term == W::ZERO {
            break;
        }
        let sum = &mut sums[usize::from(k & 1)];
        *sum = if circular && k & 2 != 0 { *sum - term } else { *sum + term };
    }
    [sums[0], sums[1].negate_if(r.sign_mask())]
}

/// atanh t, or atan t if `circular`, for 0 ≤ t ≤ 1/2.
#[inline(never)]
fn arctangent<W: Limbs>(t: W, circular: bool) -> W {
    let square = t.mul_q(t);
    let (mut sum, mut power) = (W::ZERO, t);
    for k in 0..W::BITS as u16 {
        if power == W::ZERO {
            break;
        }
        let term = power.over(2 * k + 1);
        sum = if circular && k & 1 != 0 { sum - term } else { sum + term };
        power = power.mul_q(square);
    }
    sum
}

/// a / b within 8 ulps, for 1 ≤ b < 2.
#[inline(never)]
fn quotient<W: Word>(a: W, b: W) -> W {
    // From y = 1/2 the residual 1 - by is at most 1/2, and each round squares it.
    let refine = |y: W, _| y + y.mul_q(W::ONE - b.mul_q(y));
    a.mul_q((0..=W::BITS.ilog2()).fold(W::ONE >> 1, refine))
}
