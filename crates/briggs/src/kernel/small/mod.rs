//! The primitives of first passes on 32-bit cores, for formats of up to 32 bits.
//!
//! Each engine reduces arguments in its own way, so these take them whole. Values cross this
//! interface in an `i64` word, but are worked out in 32-bit ones as far as the bits allow; once
//! inlined, the idle half folds away. Qn is an integer with n fraction bits, and an ulp is 2^-61
//! unless a ledger says otherwise.
//!
//! A primitive that is asked for `bits` errs by a few times 2^-`bits`, plus noise that it declares: up to
//! 2^-23 through [`SHORT_BITS`], and up to 2^-40 beyond.

mod bkm;
mod cordic;
mod digits;
mod fast;
pub mod product;
mod shift_add;
#[cfg(test)]
mod tests;

use briggs_word::Word;

pub use self::bkm::SmallBkm;
pub use cordic::SmallCordic;
pub use fast::SmallFast;

use super::Estimate;
use crate::number::ball::Ball;

/// The most bits for which a kernel runs in one 32-bit word.
pub const SHORT_BITS: u32 = 27;
/// The most bits that a kernel may be asked for.
pub const MOST_BITS: u32 = 44;
/// The fraction bits of an exponent or a logarithm, which so lies in ±128.
pub const LOG_FRAC: u32 = 56;

/// The number ±`size` · 2^-`frac`, from a format whose magnitudes are at most 2^`int`.
#[derive(Clone, Copy)]
pub struct Argument {
    pub size: u32,
    pub negative: bool,
    pub frac: u32,
    pub int: u32,
}

impl Argument {
    /// 1, on the same scale. `frac` must be below 32.
    #[inline(always)]
    pub fn one(self) -> Self {
        Self { size: 1 << self.frac, negative: false, ..self }
    }

    /// `value`, negated if this argument is negative.
    #[inline(always)]
    pub fn with_sign(self, value: i64) -> i64 {
        if self.negative { -value } else { value }
    }
}

#[derive(Clone, Copy)]
pub enum Angle {
    Radians(Argument),
    /// A fraction of a turn, in Q32.
    Turns(u32),
}

/// The accuracy wanted of a result that has an exponent.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The most significant bits that are of use. This picks the word.
    pub bits: u32,
    /// The bits below the point that are of use. A small result may stop there.
    pub absolute: u32,
}

impl Goal {
    /// The bits wanted of a mantissa with this exponent.
    #[inline(always)]
    pub fn at(self, exponent: i32) -> Effort {
        let bits = (self.absolute as i32 + exponent).max(4).min(self.bits as i32) as u32;
        Effort { bits, most: self.bits }
    }

    /// All the bits that are of use.
    #[inline(always)]
    pub fn all(self) -> Effort {
        Effort::of(self.bits)
    }
}

/// The bits wanted of one primitive.
#[derive(Clone, Copy)]
pub struct Effort {
    bits: u32,
    /// A constant bound on `bits`. It picks the word, so that the code for the other is not linked.
    most: u32,
}

impl Effort {
    #[inline(always)]
    pub fn of(bits: u32) -> Self {
        Self { bits: bits.min(MOST_BITS), most: bits.min(MOST_BITS) }
    }

    #[inline(always)]
    fn is_short(self) -> bool {
        self.most <= SHORT_BITS
    }
}

/// The vector (x, y) in Q32, with 1/2 ≤ x < 1 and y ≤ x.
#[derive(Clone, Copy)]
pub struct Octant {
    pub x: u32,
    pub y: u32,
}

/// An integer n > 0, whose square root has `digits` ≤ `most` ≤ 32 bits above the point.
#[derive(Clone, Copy)]
pub struct Radicand {
    pub whole: u64,
    /// The bits of n, from its highest one.
    pub top: u32,
    /// Whether n has an odd number of bits.
    pub odd: bool,
    pub digits: u32,
    /// A constant, which picks the word.
    pub most: u32,
}

pub trait SmallKernel {
    /// e^x, for |x| ≤ 64 with [`LOG_FRAC`] fraction bits. The exponent has the sign of x, or is 0.
    fn exp(&self, x: i64, goal: Goal) -> Ball<i64>;

    /// ln m, for 1 ≤ m < 2.
    fn ln(&self, m: i64, effort: Effort) -> Estimate<i64>;

    /// The cosine and the sine.
    fn cis(&self, angle: Angle, effort: Effort) -> Estimate<i64, 2>;

    /// (x, y) turned by the angle, for |x|, |y| < 1.
    fn rotate(&self, x: i64, y: i64, angle: Angle, effort: Effort) -> Estimate<i64, 2>;

    /// e^x times the cosine and the sine, and their exponent. x is as for [`exp`](Self::exp).
    fn cexp(&self, x: i64, angle: Angle, goal: Goal) -> (Estimate<i64, 2>, i32);

    fn angle(&self, vector: Octant, effort: Effort) -> Estimate<i64>;

    fn length(&self, vector: Octant, effort: Effort) -> Estimate<i64>;

    /// The length and the angle.
    fn polar(&self, vector: Octant, effort: Effort) -> [Estimate<i64>; 2];

    /// The logarithm of the length, and the angle.
    fn cln(&self, vector: Octant, effort: Effort) -> [Estimate<i64>; 2];

    /// a / b, for 0 ≤ a ≤ b and 1 ≤ b < 2.
    #[inline(always)]
    fn divide(&self, a: i64, b: i64, effort: Effort) -> Estimate<i64> {
        digits::divide(a, b, effort)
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
