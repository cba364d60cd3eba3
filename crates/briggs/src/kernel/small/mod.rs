//! The primitives of first passes on 32-bit cores, for formats of up to 32 bits.
//!
//! Each engine reduces arguments in its own way, so these take them whole. Values cross this
//! interface in an `i64` word, but are worked out in 32-bit ones as far as the bits allow; once
//! inlined, the idle half folds away. Qn is an integer with n fraction bits, and an ulp is 2^-61
//! unless a ledger says otherwise.
//!
//! A primitive that is asked for `bits` errs by a few times 2^-`bits`, plus noise that it declares: up to
//! 2^-[`SHORT_NOISE_BITS`](super::precision::SHORT_NOISE_BITS) through [`SHORT_BITS`], and up to 2^-40 beyond.

mod bkm;
mod cordic;
mod digits;
mod fast;
mod operands;
pub mod product;
mod shift_add;
#[cfg(test)]
mod tests;

use briggs_word::Word;

pub use self::bkm::SmallBkm;
pub use cordic::SmallCordic;
pub use fast::SmallFast;
pub use fast::newton::long_quotient;
pub use operands::{Angle, Base, LOG_FRAC, Octant, Radicand, SignAndSize};

use super::Estimate;
pub use super::precision::{Goal, SHORT_BITS};
use crate::number::ball::Ball;

pub trait SmallKernel {
    /// e^x, for |x| ≤ 64 with [`LOG_FRAC`] fraction bits. The exponent has the sign of x, or is 0.
    fn exp(&self, x: i64, goal: Goal) -> Ball<i64>;

    /// `base`^x, if the engine has a quicker way to it than [`exp`](Self::exp) of x ln `base`.
    /// The power stops just past e^±64, and its exponent is as that of `exp`.
    #[inline(always)]
    fn quick_power(&self, _base: Base, _x: SignAndSize, _goal: Goal) -> Option<Ball<i64>> {
        None
    }

    /// ln m, for 1 ≤ m < 2.
    fn ln(&self, m: i64, goal: Goal) -> Estimate<i64>;

    /// The cosine and the sine.
    fn cis(&self, angle: Angle, goal: Goal) -> Estimate<i64, 2>;

    /// (x, y) turned by the angle, for |x|, |y| < 1.
    fn rotate(&self, x: i64, y: i64, angle: Angle, goal: Goal) -> Estimate<i64, 2>;

    /// e^x times the cosine and the sine, and their exponent. x is as for [`exp`](Self::exp).
    fn cexp(&self, x: i64, angle: Angle, goal: Goal) -> (Estimate<i64, 2>, i32);

    fn angle(&self, vector: Octant, goal: Goal) -> Estimate<i64>;

    fn length(&self, vector: Octant, goal: Goal) -> Estimate<i64>;

    /// The length and the angle.
    fn polar(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2];

    /// The logarithm of the length, and the angle.
    fn cln(&self, vector: Octant, goal: Goal) -> [Estimate<i64>; 2];

    /// a / b, for 0 ≤ a ≤ b and 1 ≤ b < 2.
    #[inline(always)]
    fn divide(&self, a: i64, b: i64, goal: Goal) -> Estimate<i64> {
        digits::divide(a, b, goal)
    }

    /// √m, for 1/4 ≤ m < 1 in Q64.
    #[inline(always)]
    fn root(&self, m: u64, goal: Goal) -> Estimate<i64> {
        digits::root(m, goal)
    }

    /// The whole number nearest to the square root. There are no ties.
    #[inline(always)]
    fn nearest_root(&self, n: Radicand) -> i64 {
        digits::nearest_root(n)
    }

    /// The quotient and the remainder, for n < 2^32 · `divisor`.
    #[inline(always)]
    fn quotient(&self, n: u64, divisor: u32) -> (u32, u32) {
        digits::quotient(n, divisor)
    }
}

/// `array::map`, which a build for size turns into a loop through memory.
#[inline(always)]
fn both<T, U>([first, second]: [T; 2], f: impl Fn(T) -> U) -> [U; 2] {
    [f(first), f(second)]
}

/// The vector turned anticlockwise by `count` quarter turns.
#[inline(always)]
fn quarter_turned<W: Word>(x: W, y: W, count: u32) -> [W; 2] {
    let [x, y] = if count & 1 != 0 { [-y, x] } else { [x, y] };
    if count & 2 != 0 { [-x, -y] } else { [x, y] }
}
