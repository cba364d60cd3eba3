//! What the primitives of a small core take.

use briggs_word::Wide;
use briggs_word::constants::LN_2;

/// The fraction bits of an exponent or a logarithm, which so lies in ±128.
pub const LOG_FRAC: u32 = 56;

/// The number ±`size` · 2^-`frac`, from a format whose magnitudes are at most 2^`int`.
#[derive(Clone, Copy)]
pub struct SignAndSize {
    pub size: u32,
    pub negative: bool,
    pub frac: u32,
    pub int: u32,
}

impl SignAndSize {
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

/// The base of a power, by its logarithms.
#[derive(Clone, Copy)]
pub struct Base {
    /// The natural logarithm, with [`LOG_FRAC`] fraction bits.
    pub ln: i64,
    /// The binary logarithm, rounded to 31 significant bits, of which `log2_frac` lie below the point.
    pub(super) log2: u32,
    pub(super) log2_frac: u32,
}

impl Base {
    /// The base whose binary logarithm is `log2`, from 1/8 to 4.
    pub const fn with_log2(log2: Wide<9>) -> Self {
        let log2_frac = (log2.nearest(61) as u64).leading_zeros() + 28;
        let ln = LN_2.times(log2).nearest(LOG_FRAC) as i64;
        Self { ln, log2: log2.nearest(log2_frac) as u32, log2_frac }
    }
}

#[derive(Clone, Copy)]
pub enum Angle {
    Radians(SignAndSize),
    /// A fraction of a turn, in Q32.
    Turns(u32),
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
