//! Angles in degrees.

use briggs_word::Word;
use briggs_word::constants::PI;
use briggs_word::instructions::unsigned_product;

use super::circular;
use crate::kernel::small::product::{TIMES_ERROR, share_of, times, top};
use crate::kernel::small::{Angle, Goal, SHORT_BITS, SignAndSize, SmallKernel};
use crate::maths::constants::{DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, TURNS_IN_64_DEGREES};
use crate::number::ball::Ball;

#[inline(always)]
pub fn to_degrees(x: SignAndSize) -> Ball<i64> {
    times_constant(x, DEGREES_PER_RADIAN.resize()).scaled(5)
}

#[inline(always)]
pub fn to_radians(x: SignAndSize) -> Ball<i64> {
    times_constant(x, RADIANS_PER_DEGREE.resize()).scaled(-6)
}

/// x times a positive word below 2. The constant's 2 ulps and the floor make 3.
#[inline(always)]
fn times_constant(x: SignAndSize, factor: i64) -> Ball<i64> {
    Ball::new(x.with_sign(share_of(factor, x.size)), 3, 32 - x.frac as i32)
}

#[inline(always)]
pub fn sin_cos(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> [Ball<i64>; 2] {
    // The turns in one unit of the argument in Q96, and those of |x| in Q64. Whole turns wrap away.
    let unit = const { TURNS_IN_64_DEGREES.nearest(90) as u128 } >> x.frac;
    let is_long = goal.most > SHORT_BITS;
    let last = u64::from((x.size >> 16) * (unit as u32 >> 16)) + if is_long { 0 } else { 1 << 31 };
    let lower = unsigned_product(x.size, (unit >> 32) as u32).wrapping_add(last);
    let turns = ((lower >> 32) as u32).wrapping_add(x.size.wrapping_mul((unit >> 64) as u32));
    let [sin, cos] = circular::sin_cos(kernel, Angle::Turns(turns), goal);
    let (sin_mid, cos_mid, error) = if is_long {
        // Turn on by the angle that Q32 left out, in Q45. In that unit the phase errs by 1.6, this
        // product by 2.3, and the cut cosine or sine costs 1.6.
        let angle = (((lower as u32 >> 16) * const { PI.nearest(14) as u32 }) >> 16) as i32;
        let along = |part: i64| i64::from(angle * (top(part) >> 14)) << 1;
        (sin.mid + along(cos.mid), cos.mid - along(sin.mid), 6 << 16)
    } else {
        // The phase was rounded to Q32, which moves the angle by 0.4 · 2^-29.
        (sin.mid, cos.mid, 1 << 31)
    };
    let radius = sin.radius + error;
    [Ball::new(x.with_sign(sin_mid), radius, 0), Ball::new(cos_mid, radius, 0)]
}

/// The factor magnifies the angle's error by under 2^6. In the product it is below 1/4.
#[inline(always)]
pub fn atan2(
    kernel: &(impl SmallKernel + ?Sized),
    y: SignAndSize,
    x: SignAndSize,
    goal: Goal,
) -> Ball<i64> {
    let angle = circular::atan2(kernel, y, x, Goal { most: goal.most + 6, ..goal });
    let radius = (angle.radius >> 2) + TIMES_ERROR + 2;
    Ball::new(times(angle.mid, DEGREES_PER_RADIAN.resize()), radius, 8)
}
