//! First passes for 32-bit cores, for formats of up to 32 bits.
//!
//! Each is an optimisation of the shared definition, which stays as its later pass. Arguments are a
//! sign and 32 bits, and scales are fixed wherever they can be, so that little is left of the balls
//! but constants. These go straight to rounding, so one whose exponent is not negative may fill its word.

mod circular;
mod cube_root;
mod degrees;
mod exponential;
mod gaussian;
mod logarithmic;
mod logistic;
mod other_bases;
pub mod roots;
mod whole;

use super::catalogue::Id;
use super::function::{Function, One, Two};
use crate::kernel::small::{Angle, Goal, SignAndSize, SmallKernel};
use crate::number::ball::Ball;
use crate::number::exact::{Arguments, Exact};
use crate::number::format::{Format, Formats};
use crate::number::round::Outcome;

/// What a first pass found.
pub enum Found {
    Balls(Two<i64>),
    /// The result, rounded by its remainder.
    Rounded(Outcome<i64>),
}

#[inline(always)]
fn one(result: One<i64>) -> Found {
    Found::Balls(result.map(|ball| [ball, Ball::ZERO]))
}

#[inline(always)]
fn two(balls: [Ball<i64>; 2]) -> Found {
    Found::Balls(Ok(balls))
}

#[inline(always)]
fn argument(x: Exact<i64>, format: Format) -> SignAndSize {
    let size = if x.is_negative() { (x.raw as u32).wrapping_neg() } else { x.raw as u32 };
    SignAndSize {
        size,
        negative: x.is_negative(),
        frac: format.frac,
        int: format.int() - u32::from(format.signed && format.int() > 0),
    }
}

/// Declares the first passes. The parts of the first argument are `x` and `y`, and the second is `other`.
macro_rules! passes {
    (|$kernel:ident, $exact:ident, $x:ident, $y:ident, $other:ident, $formats:ident, $goal:ident| {
        $($id:ident $(if $applies:expr)? => $found:expr,)*
    }) => {
        /// Whether a call has a first pass here.
        pub const fn covers(id: Id, $formats: Formats) -> bool {
            match id {
                $(Id::$id => true $(&& $applies)?,)*
                _ => false,
            }
        }

        /// The first pass of a call that this module [`covers`].
        #[inline(always)]
        pub fn first_pass<F: Function>(
            $kernel: &(impl SmallKernel + ?Sized),
            $exact: Arguments<i64>,
            $formats: Formats,
            $goal: Goal,
        ) -> Found {
            let [$x, $y] = [argument($exact[0][0], $formats.first), argument($exact[0][1], $formats.first)];
            let $other = argument($exact[1][0], $formats.second);
            // A constant condition leaves the other functions uncompiled.
            $(if const { matches!(F::ID, Id::$id) } {
                return $found;
            })*
            two([Ball::UNKNOWN; 2])
        }
    };
}

passes!(|kernel, exact, x, y, other, formats, goal| {
    Exp => one(Ok(exponential::exp(kernel, x, goal))),
    Exp2 => one(Ok(exponential::power(kernel, x, exponential::TWO, goal))),
    Exp10 => one(Ok(exponential::power(kernel, x, exponential::TEN, goal))),
    ExpM1 => one(Ok(exponential::exp(kernel, x, goal) - Ball::ONE)),
    Pow => one(exponential::pow(kernel, [exact[0][0], exact[1][0]], x, other, goal)),
    Sinh => one(Ok(exponential::sinh_cosh(kernel, x, goal)[0])),
    Cosh => one(Ok(exponential::sinh_cosh(kernel, x, goal)[1])),
    SinhCosh => two(exponential::sinh_cosh(kernel, x, goal)),
    Tanh => one(Ok(exponential::tanh(kernel, x, goal))),
    Cexp => two(exponential::cexp(kernel, x, y, goal)),
    Ln => one(logarithmic::of(kernel, x, goal.all()).map(logarithmic::Logarithm::natural)),
    Log2 => one(logarithmic::of(kernel, x, goal.all()).map(logarithmic::Logarithm::binary)),
    Log10 => one(logarithmic::of(kernel, x, goal.all()).map(logarithmic::Logarithm::decimal)),
    Sin => one(Ok(circular::sin_cos(kernel, Angle::Radians(x), goal)[0])),
    Cos => one(Ok(circular::sin_cos(kernel, Angle::Radians(x), goal)[1])),
    SinCos => two(circular::sin_cos(kernel, Angle::Radians(x), goal)),
    SinCosTurns => two(circular::sin_cos(kernel, circular::turns(exact[0][0]), goal)),
    // An argument of 32 bits cannot be set beside a 1 that takes 33.
    Atan if formats.first.frac < 32 => one(Ok(circular::atan(kernel, x, goal))),
    Asin if formats.first.frac < 32 => one(circular::asin(kernel, x, goal)),
    Acos if formats.first.frac < 32 => one(circular::acos(kernel, x, goal)),
    Asinh if formats.first.frac < 32 => one(Ok(logarithmic::asinh(kernel, x, goal))),
    Acosh if formats.first.frac < 32 => one(logarithmic::acosh(kernel, x, goal)),
    Atan2 => one(Ok(circular::atan2(kernel, x, other, goal))),
    Atan2Turns => one(Ok(circular::in_turns(circular::atan2(kernel, x, other, goal)))),
    Hypot => one(Ok(circular::hypot(kernel, x, other, goal))),
    ToPolar => two(circular::to_polar(kernel, x, y, goal)),
    Cln => Found::Balls(circular::cln(kernel, x, y, goal)),
    Rotate => two(circular::rotate(kernel, x, y, Angle::Radians(other), goal)),
    FromPolar => two(circular::rotate(kernel, x, y, Angle::Radians(other), goal)),
    // With fewer fraction bits in the result, the radicand would not be whole.
    Sqrt if 2 * formats.output.frac >= formats.first.frac => Found::Rounded(whole::sqrt(kernel, x, formats)),
    Div => Found::Rounded(whole::div(kernel, x, other, formats.output)),
    Recip if formats.first.frac < 32 => Found::Rounded(whole::div(kernel, x.one(), x, formats.output)),
    MulDiv if formats.output.frac == formats.first.frac => Found::Rounded(whole::mul_div(kernel, [x, y], other, formats.output)),
    Cbrt => one(Ok(cube_root::cbrt(kernel, x, goal))),
    Log => one(other_bases::log(kernel, [exact[0][0], exact[1][0]], x, other, goal)),
    Powi => one(exponential::pow(kernel, [exact[0][0], exact[1][0]], x, other, goal)),
    Phase => one(Ok(circular::in_turns(circular::atan2(kernel, x, other, goal)))),
    Sigmoid => one(Ok(logistic::sigmoid(kernel, x, goal))),
    Logit if formats.first.frac < 32 => one(logistic::logit(kernel, x, goal)),
    SinCosDegrees => two(degrees::sin_cos(kernel, x, goal)),
    DbToAmplitude => one(Ok(exponential::power(kernel, x, other_bases::AMPLITUDE_DB, goal))),
    DbToPower => one(Ok(exponential::power(kernel, x, other_bases::POWER_DB, goal))),
    Decay => one(Ok(exponential::exp(kernel, SignAndSize { negative: true, ..x }, goal))),
    Rsqrt => one(roots::rsqrt(kernel, x, goal)),
    // For a result with 32 fraction bits, the noise of these would leave over 1% of calls undecided.
    RotateTurns if formats.output.frac < 32 => two(circular::rotate(kernel, x, y, circular::turns(exact[1][0]), goal)),
    Tan if formats.output.frac < 32 => one(Ok(circular::tan(kernel, x, goal))),
    Erf if formats.output.frac < 32 => one(Ok(gaussian::erf(kernel, x, goal))),
    Erfc if formats.output.frac < 32 => one(Ok(gaussian::erfc(kernel, x, goal))),
    NormalCdf if formats.output.frac < 32 => one(Ok(gaussian::normal_cdf(kernel, x, goal))),
    // Dividing by a small x magnifies the sine's noise, which leaves too few bits for a finer result.
    Sinc if formats.first.frac < 32 && formats.output.frac <= 24 => one(Ok(circular::sinc(kernel, x, goal))),
    // This keeps one scale for every result, which must leave 13 bits under the last place.
    Softplus if formats.first.int() + formats.output.frac <= 48 => one(Ok(logistic::softplus(kernel, x, goal))),
    // So do these, but their scale may have a bit more above the point, and their floors cost twice as much.
    Silu if formats.first.int() + formats.output.frac <= 46 => one(Ok(logistic::silu(kernel, x, goal))),
    Gelu if formats.output.frac < 32 && formats.first.int() + formats.output.frac <= 46 => one(Ok(gaussian::gelu(kernel, x, goal))),
    ToDegrees if formats.output.frac <= formats.first.frac + 11 => one(Ok(degrees::to_degrees(x))),
    ToRadians if formats.output.frac <= formats.first.frac + 22 => one(Ok(degrees::to_radians(x))),
    // Their noise is up to 2^-35, and a format with room for their results has no more fraction bits.
    Atan2Degrees if formats.output.frac <= 24 => one(Ok(degrees::atan2(kernel, x, other, goal))),
    AmplitudeToDb if formats.output.frac <= 24 => one(other_bases::decibels(kernel, x, 1, goal)),
    PowerToDb if formats.output.frac <= 24 => one(other_bases::decibels(kernel, x, 0, goal)),
});
