//! The cube root, as a power.

use super::exponential::exp_around;
use super::logarithmic;
use crate::kernel::small::{Goal, SignAndSize, SmallKernel};
use crate::number::ball::Ball;

/// e^(ln |x| / 3), with the sign of x.
#[inline(always)]
pub fn cbrt(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let Ok(log) = logarithmic::of(kernel, SignAndSize { negative: false, ..x }, goal.all()) else {
        return Ball::ZERO;
    };
    let Ball { mid, radius, .. } = log.natural();
    // 1/3 = 1/4 · (1 + 2^-2)(1 + 2^-4)(1 + 2^-8)… The six floors and the factors left out cost under 7 units.
    let times_factor = |sum: i64, shift: u32| sum + (sum >> shift);
    let third = times_factor(
        times_factor(times_factor(times_factor(times_factor(mid >> 2, 2), 4), 8), 16),
        32,
    );
    let root = exp_around(kernel, third, (radius >> 1) + 8, goal);
    Ball { mid: x.with_sign(root.mid), ..root }
}
