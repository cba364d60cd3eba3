//! The kernel of the wide pass: power series and Newton's iteration, with no table.
//!
//! It works to the leading b bits of its word, and an ulp here is the last of those. A series runs
//! until its terms vanish. Each term errs by under 4 ulps and is at least 2 bits below the last, so
//! a sum errs by under 2b ulps. No result is more than doubled.

use briggs_word::Word;
use briggs_word::constants::{LN_2, PI};
use briggs_word::reduce::nearest_quadrant;

use super::scaled_erfc::generated::FRAC_2_SQRT_PI;
use super::{Estimate, Kernel};
use crate::number::ball::Ball;
use crate::number::long::Limbs;
use crate::number::stack_frame::in_own_frame;

pub struct Series {
    bits: u32,
}

impl<W: Limbs> Kernel<W> for Series {
    #[inline]
    fn exp2(&self, f: W) -> Estimate<W> {
        let Estimate { value: [power, _], error } = self.exp2_pair(f);
        Estimate::new([power], error)
    }

    #[inline]
    fn exp2_pair(&self, f: W) -> Estimate<W, 2> {
        let [cosh, sinh] = self.even_and_odd(&f.mul_q(LN_2.resize()), false);
        Estimate::new([cosh + sinh, cosh - sinh], self.error())
    }

    #[inline]
    fn ln(&self, m: W) -> Estimate<W> {
        // ln m = 2 atanh((m - 1) / (m + 1))
        let sum = (m + W::ONE) >> 1;
        let ratio = self.quotient(&(sum - W::ONE), &sum);
        Estimate::new([self.arctangent(&ratio, false) << 1], self.error())
    }

    #[inline(never)]
    fn sqrt(&self, m: W) -> Estimate<W> {
        // From y = 1, four rounds give 10 bits of 1/√m, and each further one all but doubles them.
        let mut y = W::ONE;
        for _ in 0..self.rounds() + 1 {
            let residual = W::ONE - self.times(&self.times(&m, &y), &y);
            y = y + self.times(&y, &(residual >> 1));
        }
        Estimate::new([m.mul_q(y)], self.error())
    }

    #[inline]
    fn divide(&self, a: W, b: W) -> Estimate<W> {
        Estimate::new([self.quotient(&a, &b)], self.error())
    }

    #[inline]
    fn cis(&self, phase: W) -> Estimate<W, 2> {
        let (quadrant, angle) = in_own_frame(|| nearest_quadrant(phase));
        let mut point = self.even_and_odd(&angle, true);
        (0..quadrant).for_each(|_| quarter_turn(&mut point));
        Estimate::new(point, self.error())
    }

    #[inline(never)]
    fn angle(&self, x: W, y: W) -> Estimate<W> {
        // Measure from the axis or from the diagonal, whichever keeps the tangent within 1/2.
        let (diagonal, x, y) = in_own_frame(|| {
            let diagonal = y << 1 > x;
            let (x, y) = if diagonal { (x + y, x - y) } else { (x, y) };
            let short = u32::from(x < W::ONE);
            (diagonal, x << short, y << short)
        });
        let angle = self.arctangent(&self.quotient(&y, &x), true);
        in_own_frame(|| {
            Estimate::new(
                [if diagonal { (PI.resize::<W>() >> 2) - angle } else { angle }],
                self.error(),
            )
        })
    }

    /// Σ (-t)^n / Γ(n/2 + 1), an even and an odd term at a time. It takes every bit of the word.
    ///
    /// The terms grow to e^(t²) before they fall, so their scale grows too, and keeps them below 2^-6. While they
    /// grow none is below 2^-11, so an error in one is magnified at most 2^5 times. A step adds under 2^9 ulps.
    /// There are under 2^10 steps and 2^11 terms, so the sum errs by under 2^35 ulps.
    #[inline(never)]
    fn scaled_erfc(&self, s: W) -> Ball<W> {
        let (square, limbs) = (s.mul_q(s), W::BITS as usize / 64);
        let mut terms = [W::ONE >> 7, s.mul_q(FRAC_2_SQRT_PI.resize()) >> 3];
        let mut sum = Ball::new(W::ZERO, W::ULP << 35, 7);
        for k in 1..1 << 10 {
            while terms[0] | terms[1] >= W::ONE >> 6 {
                terms = [terms[0] >> 1, terms[1] >> 1];
                (sum.mid, sum.exponent) = (sum.mid >> 1, sum.exponent + 1);
            }
            if terms == [W::ZERO; 2] {
                break;
            }
            for (term, n) in terms.iter_mut().zip([2 * k, 2 * k + 1]) {
                accumulate(&mut sum.mid, term, n % 2 == 1);
                // Term n is 2t² / n times term n - 2.
                *term = (term.mul_q(square) << 9).over(n, limbs);
            }
        }
        sum
    }
}

impl Series {
    /// Works to `bits` bits, a multiple of 64.
    #[inline(always)]
    pub fn of(bits: u32) -> Self {
        Self { bits }
    }

    #[inline(never)]
    fn error<W: Word>(&self) -> W {
        W::ulps(4 * self.bits as i32) << (W::BITS - self.bits)
    }

    /// Enough doublings to go from one bit to all of them.
    #[inline(always)]
    fn rounds(&self) -> u32 {
        u32::BITS - self.bits.leading_zeros()
    }

    #[inline(always)]
    fn limbs(&self) -> usize {
        self.bits as usize / 64
    }

    /// The product, within an ulp. Its low limbs are zero, which makes the next product cheaper.
    #[inline(never)]
    fn times<W: Word>(&self, a: &W, b: &W) -> W {
        let product = a.mul_q(*b);
        W::from_limbs(|i| if i < self.limbs() { product.limb(i) } else { 0 })
    }

    /// cosh r and sinh r, or cos r and sin r if `circular`, for |r| < 1.
    #[inline(never)]
    fn even_and_odd<W: Limbs>(&self, r: &W, circular: bool) -> [W; 2] {
        let size = self.times(&r.magnitude(), &W::ONE);
        let (mut sums, mut term) = ([W::ONE, W::ZERO], W::ONE);
        for k in 1..self.bits as u16 {
            term = term.mul_q(size).over(k, self.limbs());
            if term == W::ZERO {
                break;
            }
            let negative = (circular && k & 2 != 0) != (k & 1 != 0 && r.limb(0) >> 63 != 0);
            accumulate(&mut sums[usize::from(k & 1)], &term, negative);
        }
        sums
    }

    /// atanh t, or atan t if `circular`, for 0 ≤ t ≤ 1/2.
    #[inline(never)]
    fn arctangent<W: Limbs>(&self, t: &W, circular: bool) -> W {
        let square = self.times(t, t);
        let (mut sum, mut power) = (W::ZERO, *t);
        for k in 0..self.bits as u16 {
            if power == W::ZERO {
                break;
            }
            accumulate(&mut sum, &power.over(2 * k + 1, self.limbs()), circular && k & 1 != 0);
            power = self.times(&power, &square);
        }
        sum
    }

    /// a / b within 8 ulps, for 1 ≤ b < 2.
    #[inline(never)]
    fn quotient<W: Word>(&self, a: &W, b: &W) -> W {
        // From y = 1 / 2 the residual 1 - by is at most 1/2, and each round squares it.
        let mut y = W::ONE >> 1;
        for _ in 0..self.rounds() {
            let mut residual = W::ONE;
            accumulate(&mut residual, &self.times(b, &y), true);
            let correction = self.times(&y, &residual);
            accumulate(&mut y, &correction, false);
        }
        self.times(a, &y)
    }
}

#[inline(never)]
fn quarter_turn<W: Word>(point: &mut [W; 2]) {
    *point = [-point[1], point[0]];
}

#[inline(never)]
fn accumulate<W: Word>(sum: &mut W, term: &W, negative: bool) {
    *sum = if negative { *sum - *term } else { *sum + *term };
}
