//! Sines, and the functions of a plane vector.

use briggs_word::Word;
use briggs_word::constants::{FRAC_4_PI, PI};
use briggs_word::instructions::{low_product, multiple, normalised, unsigned_product};

use super::logarithmic::Logarithm;
use super::roots;
use crate::kernel::Estimate;
use crate::kernel::small::product::{TIMES_ERROR, times, top};
use crate::kernel::small::{Angle, Goal, Octant, SHORT_BITS, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop, Two};
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::hidden_on_avr;

#[inline(always)]
pub fn turns(x: Exact<i64>) -> Angle {
    Angle::Turns((x.raw as u32).unbounded_shl(32 - x.frac))
}

#[inline(always)]
pub fn sin_cos(kernel: &(impl SmallKernel + ?Sized), angle: Angle, goal: Goal) -> [Ball<i64>; 2] {
    let Estimate { value: [cos, sin], error } = kernel.cis(angle, goal.all());
    [Ball::new(sin, error, 0), Ball::new(cos, error, 0)]
}

#[inline(always)]
pub fn tan(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    // With at least 18 bits, a cosine of 2^-12 is 16 times its error.
    let inner = Goal::of((goal.most + 2).max(18));
    let Estimate { value: [cos, sin], error } = kernel.cis(Angle::Radians(x), inner);
    let (above, below) = (sin.magnitude().min(i64::ONE), cos.magnitude());
    // Within 2^-12 of a pole the ball would be too wide to be of use.
    if top(below) >> 17 == 0 {
        return Ball::UNKNOWN;
    }
    let shift = normalised(top(below) as u32).0 - 2;
    let Estimate { value: [quotient], error: more } =
        kernel.divide(above, multiple(below, 1 << shift), inner);
    // The true divisor is at least 15/16, so the errors of the two move the quotient by at most 16/15 of their sum.
    let spread = multiple(error + (error >> 3) + 1, (1 << shift) + 1);
    Ball::new(quotient, hidden_on_avr(more) + hidden_on_avr(spread), shift as i32)
        .negate_if((sin ^ cos).sign_mask())
}

/// The sine of |x| half turns, over π|x|. `frac` must be below 32.
#[inline(always)]
pub fn sinc(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    if x.size == 0 {
        return Ball::ONE;
    }
    // The divisor magnifies the errors of both primitives, and six more bits leave few x in doubt.
    let inner = Goal::of(goal.bits + 6);
    let Estimate { value: [_, sin], error } =
        kernel.cis(Angle::Turns(x.size << (31 - x.frac)), inner);
    let (zeros, size) = normalised(x.size);
    let above = times(sin.magnitude() << 1, FRAC_4_PI.resize());
    let Estimate { value: [quotient], error: more } =
        kernel.divide(above, i64::from(size) << 30, inner);
    let radius = (error >> 1) + TIMES_ERROR + 2 + more;
    Ball::new(quotient.negate_if(sin.sign_mask()), radius, (zeros + x.frac) as i32 - 31)
}

/// A vector other than zero, scaled so that its larger part lies in [1/2, 1).
#[derive(Clone, Copy)]
struct ScaledParts {
    x: SignAndSize,
    y: SignAndSize,
    /// How far the raw parts were shifted.
    zeros: u32,
}

impl ScaledParts {
    /// Both parts have the same `frac`.
    #[inline(always)]
    fn of(x: SignAndSize, y: SignAndSize) -> Option<Self> {
        if x.size | y.size == 0 {
            return None;
        }
        let (zeros, _) = normalised(x.size | y.size);
        let raised = |part: SignAndSize| SignAndSize { size: part.size << zeros, ..part };
        Some(Self { x: raised(x), y: raised(y), zeros })
    }

    #[inline(always)]
    fn exponent(self) -> i32 {
        32 - (self.zeros + self.x.frac) as i32
    }

    #[inline(always)]
    fn folded(self) -> Octant {
        Octant { x: self.x.size.max(self.y.size), y: self.x.size.min(self.y.size) }
    }

    /// Undoes the fold on an angle. A y of zero counts as above the axis. The constants err by 2 ulps.
    #[inline(always)]
    fn unfolded(self, Estimate { value: [angle], error }: Estimate<i64>) -> Ball<i64> {
        let pi = PI.resize::<i64>();
        let angle = if self.y.size > self.x.size { (pi >> 1) - angle } else { angle };
        let angle = if self.x.negative { pi - angle } else { angle };
        Ball::new(self.y.with_sign(angle), error + 2, 0)
    }
}

#[inline(always)]
pub fn atan2(
    kernel: &(impl SmallKernel + ?Sized),
    y: SignAndSize,
    x: SignAndSize,
    goal: Goal,
) -> Ball<i64> {
    match ScaledParts::of(x, y) {
        Some(vector) => vector.unfolded(kernel.angle(vector.folded(), goal.all())),
        None => Ball::new(0, 0, 0),
    }
}

#[inline(always)]
pub fn atan(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    atan2(kernel, x, x.one(), goal)
}

/// The angle of the unit vector (c, x), for c = √(1 - x²). That square is exact. `frac` must be below 32.
#[inline(always)]
pub fn asin(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    if x.size > x.one().size {
        return Err(OUTSIDE_DOMAIN);
    }
    let y = SignAndSize { size: x.size << (31 - x.frac), frac: 31, int: 1, negative: false };
    let square = (1 << 62) - unsigned_product(y.size, y.size);
    let side = roots::of_whole(kernel, 0, square, Goal::of(goal.most + 2)).aligned(32);
    // The side has 60 fraction bits here, and the vector takes 31 of them.
    let mid = side.mid.max(0);
    let angle = atan2(kernel, y, SignAndSize { size: (mid >> 29) as u32, ..y }, goal);
    // The slope in c is -|x|. The cuts in that product cost 2^16 ulps, and a short goal can do without it.
    let (rest, noise) = match goal.most > SHORT_BITS {
        true => (low_product((mid as u32 >> 14 & 0x7fff) as i32, (y.size >> 16) as i32), 1 << 16),
        false => (0, 1 << 30),
    };
    let radius = angle.radius + 3 * side.radius + noise + 2;
    Ok(Ball::new(x.with_sign(angle.mid - i64::from(rest)), radius, 0))
}

#[inline(always)]
pub fn acos(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    let Ball { mid, radius, .. } = asin(kernel, x, goal)?;
    Ok(Ball::new((PI.resize::<i64>() >> 1) - mid, radius + 1, 0))
}

/// An angle from [`atan2`], divided by 2π.
#[inline(always)]
pub fn in_turns(angle: Ball<i64>) -> Ball<i64> {
    Ball::new(times(angle.mid, FRAC_4_PI.resize()), (angle.radius >> 2) + TIMES_ERROR + 1, 0)
}

#[inline(always)]
pub fn hypot(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    y: SignAndSize,
    goal: Goal,
) -> Ball<i64> {
    let Some(vector) = ScaledParts::of(x, y) else { return Ball::ZERO };
    let Estimate { value: [length], error } =
        kernel.length(vector.folded(), goal.at(vector.exponent()));
    Ball::new(length, error, vector.exponent())
}

#[inline(always)]
pub fn to_polar(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    y: SignAndSize,
    goal: Goal,
) -> [Ball<i64>; 2] {
    let Some(vector) = ScaledParts::of(x, y) else { return [Ball::ZERO, Ball::new(0, 0, 0)] };
    let [length, angle] = kernel.polar(vector.folded(), goal.at(vector.exponent().max(0)));
    [Ball::new(length.value[0], length.error, vector.exponent()), vector.unfolded(angle)]
}

#[inline(always)]
pub fn cln(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    y: SignAndSize,
    goal: Goal,
) -> Two<i64> {
    let vector = ScaledParts::of(x, y).ok_or(Stop::MinusInfinity)?;
    let [rest, angle] = kernel.cln(vector.folded(), goal.all());
    Ok([
        Logarithm { top: 32 - x.frac as i32, zeros: vector.zeros, rest }.natural(),
        vector.unfolded(angle),
    ])
}

#[inline(always)]
pub fn rotate(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    y: SignAndSize,
    angle: Angle,
    goal: Goal,
) -> [Ball<i64>; 2] {
    let Some(vector) = ScaledParts::of(x, y) else { return [Ball::ZERO; 2] };
    let (part, exponent) =
        (|part: SignAndSize| part.with_sign(i64::from(part.size) << 29), vector.exponent());
    let Estimate { value: [x, y], error } =
        kernel.rotate(part(vector.x), part(vector.y), angle, goal.at(exponent));
    [Ball::new(x, error, exponent), Ball::new(y, error, exponent)]
}
