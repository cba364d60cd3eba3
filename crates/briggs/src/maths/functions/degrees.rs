//! Angles in degrees.

use briggs_word::Word;
use briggs_word::reduce::double_shifted;

use super::circular::atan2;
use crate::kernel::Kernel;
use crate::maths::constants::{DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, TURNS_IN_64_DEGREES};
use crate::maths::function::{One, Two};
use crate::maths::reduce::Phase;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::stack_frame::own_frame_if_wide;

#[inline(always)]
pub fn to_degrees<L: Word>(_: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(in_degrees(x.ball()))
}

#[inline(always)]
pub fn to_radians<L: Word>(_: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> One<L> {
    Ok(x.ball() * Ball::new(RADIANS_PER_DEGREE.resize(), L::ulps(2), -6))
}

#[inline(always)]
pub fn sin_cos_degrees<L: Word>(kernel: &(impl Kernel<L> + ?Sized), x: Exact<L>) -> Two<L> {
    let [cos, sin] = phase_of_degrees(x).cis(kernel);
    Ok([sin, cos])
}

#[inline(always)]
pub fn atan2_degrees<L: Word>(
    kernel: &(impl Kernel<L> + ?Sized),
    y: Exact<L>,
    x: Exact<L>,
) -> One<L> {
    Ok(in_degrees(atan2(kernel, y, x)?))
}

#[inline(always)]
fn in_degrees<L: Word>(radians: Ball<L>) -> Ball<L> {
    radians * Ball::new(DEGREES_PER_RADIAN.resize(), L::ulps(2), 5)
}

/// x / 360 modulo 1, however large x is.
#[inline(always)]
fn phase_of_degrees<L: Word>(x: Exact<L>) -> Phase<L> {
    own_frame_if_wide!({
        // Read with every bit as fraction, the constant is 8/360. Cutting it to two words costs
        // under half a unit of phase, and the floor of the product one more: 1.2 ulps of angle.
        let first: L = TURNS_IN_64_DEGREES.resize();
        let second = L::from_limbs(|i| TURNS_IN_64_DEGREES.limb(i + L::BITS as usize / 64));
        let low = double_shifted(first, second, x.frac + 3);
        // `low` multiplies as a signed number, so its top bit is lent to `high`.
        let high = (first >> (x.frac + 3)) - low.sign_mask();
        let turns = x.raw.mul_halves(high).0.wrapping_add(x.raw.mul_high(low));
        Phase { turns, radius: L::ulps(2) }
    })
}
