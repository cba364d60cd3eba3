//! The table step and short tail of `Fast`, on its own tables, from 32-bit products.
//!
//! Only the first term of a tail needs a long product, and the last ones fit a plain one. The
//! primitives work to about 42 bits whatever is asked, except that powers, sines and angles have a short form,
//! and powers, logarithms, quotients and the products of a rotation a rough one.

mod circle;
mod growth;
pub(super) mod newton;

use briggs_word::Word;
use briggs_word::constants::LN_2;
use briggs_word::cpu::CPU;
use briggs_word::instructions::{signed_product, unsigned_product};

use super::product::{GRAIN, TIMES_ERROR, times, top};
use super::{Angle, Base, Goal, Octant, Radicand, SignAndSize, SmallKernel};
use crate::kernel::{Estimate, Stateless};
use crate::number::ball::Ball;

/// The squared length in Q64, times 1/4 or 1 so that it lies in [1/4, 1), and whether it was quartered.
/// It errs by under 2^-62 of itself.
#[inline(never)]
fn squared_length(Octant { x, y }: Octant) -> (u64, bool) {
    let (sum, carry) = unsigned_product(x, x).overflowing_add(unsigned_product(y, y));
    if carry { (sum >> 2 | 1 << 62, true) } else { (sum, false) }
}

/// ab within [`product_error`], for |a| < 1 and |b| < 2.
#[inline(always)]
fn product(a: i64, b: i64, goal: Goal) -> i64 {
    #[inline(never)]
    fn long(a: i64, b: i64) -> i64 {
        times(a << 2, b << 1)
    }
    if goal.is_rough() { signed_product(top(a << 2), top(b << 1)) } else { long(a, b) }
}

/// A rough product cuts a to Q31 and b to Q30, and each cut costs under 2^-30.
#[inline(always)]
fn product_error(goal: Goal) -> i64 {
    if goal.is_rough() { i64::ONE >> 29 } else { TIMES_ERROR }
}

pub struct SmallFast;

impl Stateless for SmallFast {
    const NEW: Self = Self;
}

impl SmallKernel for SmallFast {
    #[inline(always)]
    fn exp(&self, x: i64, goal: Goal) -> Ball<i64> {
        if goal.all().is_short() {
            let (power, whole) = growth::short_exp(x);
            return Ball::new(power.resize(), 5.resize(), whole);
        }
        let (power, whole) = growth::long_exp(x);
        Ball::new(power, GRAIN, whole)
    }

    #[inline(always)]
    fn quick_power(&self, base: Base, x: SignAndSize, goal: Goal) -> Option<Ball<i64>> {
        if !goal.all().is_rough() {
            return None;
        }
        let (power, whole) = growth::rough_power(base, x);
        Some(Ball::new(power.resize(), 28.resize(), whole))
    }

    #[inline(always)]
    fn ln(&self, m: i64, goal: Goal) -> Estimate<i64> {
        if goal.is_rough() {
            return Estimate::new([growth::rough_ln(m).resize()], 15.resize());
        }
        Estimate::new([growth::ln(m)], 3 * GRAIN / 2)
    }

    #[inline(always)]
    fn cis(&self, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        if goal.is_short() { circle::short_cis(angle) } else { circle::long_cis(angle) }
    }

    #[inline(always)]
    fn rotate(&self, x: i64, y: i64, angle: Angle, goal: Goal) -> Estimate<i64, 2> {
        let Estimate { value: [cos, sin], error } = self.cis(angle, goal);
        let re = product(x, cos, goal) - product(y, sin, goal);
        let im = product(y, cos, goal) + product(x, sin, goal);
        Estimate::new([re, im], 2 * (error + product_error(goal)))
    }

    #[inline(always)]
    fn cexp(&self, x: i64, angle: Angle, goal: Goal) -> (Estimate<i64, 2>, i32) {
        let (size, inner) = (self.exp(x, goal), goal.all());
        let Estimate { value: [cos, sin], error } = self.cis(angle, inner);
        // The size is below 3/2. Halving it keeps it in the product's domain.
        let half = size.mid >> 1;
        let parts = [product(half, cos, inner) << 1, product(half, sin, inner) << 1];
        let error = size.radius + error + error / 2 + 2 * product_error(inner);
        (Estimate::new(parts, error), size.exponent)
    }

    #[inline(always)]
    fn angle(&self, vector: Octant, goal: Goal) -> Estimate<i64> {
        if goal.is_short() {
            circle::short_angle(vector)
        } else {
            Estimate::new([circle::long_angle(vector)], GRAIN)
        }
    }

    #[inline(always)]
    fn length(&self, vector: Octant, _: Goal) -> Estimate<i64> {
        let (square, quartered) = squared_length(vector);
        let root = newton::long_root(square);
        Estimate::new([if quartered { root << 1 } else { root }], GRAIN / 16)
    }

    #[inline(always)]
    fn polar(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        [self.length(vector, goal), self.angle(vector, goal)]
    }

    #[inline(always)]
    fn cln(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2] {
        let ln_2 = LN_2.resize::<i64>();
        let (m, less) = match squared_length(vector) {
            (square, true) => (square >> 1, 0),
            (square, false) if square >> 63 != 0 => (square >> 2, ln_2),
            (square, false) => (square >> 1, 2 * ln_2),
        };
        let Estimate { value: [log], error } = self.ln(m as i64, goal);
        [Estimate::new([(log - less) >> 1], error), self.angle(vector, goal)]
    }

    #[inline(always)]
    fn divide(&self, a: i64, b: i64, goal: Goal) -> Estimate<i64> {
        if goal.is_rough() {
            return Estimate::new([newton::rough_divide(top(a), b).resize()], 38.resize());
        }
        Estimate::new([newton::divide(a, b)], 4 * GRAIN)
    }

    #[inline(always)]
    fn root(&self, m: u64, _: Goal) -> Estimate<i64> {
        Estimate::new([newton::long_root(m)], GRAIN / 32)
    }

    #[inline(always)]
    fn nearest_root(&self, n: Radicand) -> i64 {
        newton::nearest_root(n)
    }

    #[inline(always)]
    fn quotient(&self, n: u64, divisor: u32) -> (u32, u32) {
        newton::quotient(n, divisor, CPU.divides)
    }
}
