//! Ball arithmetic: every intermediate value carries a bound on its own error.
//!
//! Each rule below derives its radius once, so a function built from them alone needs no ledger of its
//! own. On the common paths the radii are constants, and the compiler folds them away.

use core::ops::{Add, Mul, Neg, Sub};

use briggs_word::Word;

use crate::number::stack_frame::own_frame_if_wide;

/// An exponent far beyond every format, yet safe to add to itself.
const REMOTE: i32 = 1 << 14;

/// The leading zeros of a positive word. On x86-64, counting a word known not to be zero waits for
/// the old contents of a register, which chains one call to the last. Half the word may be zero.
#[inline(always)]
pub fn top_zeros<L: Word>(size: L) -> u32 {
    (size >> 1).leading_zeros() - 1
}

/// A real number known to lie in (`mid` ± `radius`) · 2^`exponent`.
///
/// Both `mid` and the true value, on the same scale, are less than 2 in magnitude.
#[derive(Clone, Copy, Debug)]
pub struct Ball<L> {
    pub mid: L,
    pub radius: L,
    pub exponent: i32,
}

impl<L: Word> Ball<L> {
    /// Zero. Its exponent is so low that rounding errors on its scale never count.
    pub const ZERO: Self = Self::new(L::ZERO, L::ZERO, -REMOTE);
    pub const ONE: Self = Self::new(L::ONE, L::ZERO, 0);
    /// A value about which this pass can say nothing. It fails every rounding test.
    pub const UNKNOWN: Self = Self::new(L::ZERO, L::ONE, REMOTE);

    #[inline(always)]
    pub const fn new(mid: L, radius: L, exponent: i32) -> Self {
        Self { mid, radius, exponent }
    }

    /// The same ball in a word at least as wide.
    #[inline(always)]
    pub fn resize<V: Word>(self) -> Ball<V> {
        Ball::new(self.mid.resize(), self.radius.resize(), self.exponent)
    }

    /// The ball times 2^`power`.
    #[inline(always)]
    pub fn scaled(self, power: i32) -> Self {
        Self { exponent: self.exponent + power, ..self }
    }

    #[inline(always)]
    pub fn negate_if(self, mask: L) -> Self {
        Self { mid: self.mid.negate_if(mask), ..self }
    }

    /// The same ball with 1 ≤ |`mid`| < 2, if its radius is at most 1/16 of its middle.
    #[inline(always)]
    pub fn normalised(self) -> Option<Self> {
        own_frame_if_wide!({
            let size = self.mid.magnitude();
            if size == L::ZERO || (self.radius != L::ZERO && self.radius > size >> 4) {
                return None;
            }
            let shift = top_zeros(size) - 2;
            Some(Self::new(self.mid << shift, self.radius << shift, self.exponent - shift as i32))
        })
    }

    /// The same ball with its far end in [1, 2). That end must not be 0.
    #[inline(always)]
    pub fn tightened(self) -> Self {
        own_frame_if_wide!({
            let shift = top_zeros(self.mid.magnitude() + self.radius) - 2;
            Self::new(self.mid << shift, self.radius << shift, self.exponent - shift as i32)
        })
    }

    /// The ball on the scale of a larger `exponent`. Each of the two floors loses under an ulp.
    #[inline(always)]
    pub fn aligned(self, exponent: i32) -> Self {
        own_frame_if_wide!({
            let shift = (exponent - self.exponent) as u32;
            Self::new(self.mid.shr_any(shift), self.radius.shr_any(shift) + L::ulps(2), exponent)
        })
    }
}

impl<L: Word> Add for Ball<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        own_frame_if_wide!({
            let exponent = self.exponent.max(other.exponent);
            let (a, b) = (self.aligned(exponent), other.aligned(exponent));
            // Halving keeps the sum under 2; its two floors lose half an ulp each.
            Self::new((a.mid + b.mid) >> 1, ((a.radius + b.radius) >> 1) + L::ULP, exponent + 1)
        })
    }
}

impl<L: Word> Sub for Ball<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<L: Word> Neg for Ball<L> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}

impl<L: Word> Mul for Ball<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        own_frame_if_wide!({
            // ab - a'b' = a (b - b') + b' (a - a') ≤ 2 rb + 2 ra. Halve it all, and add the floor.
            let radius = self.radius + other.radius + L::ULP;
            Self::new(self.mid.mul_q(other.mid) >> 1, radius, self.exponent + other.exponent + 1)
        })
    }
}
