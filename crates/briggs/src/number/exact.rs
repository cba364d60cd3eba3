//! An argument, decoded without loss.

use core::cmp::Ordering;
use core::ops::{Add, Neg, Sub};

use briggs_word::Word;
use fixed::traits::Fixed;

use crate::number::ball::Ball;
use crate::number::format::{Format, to_raw};

/// The number `raw` · 2^-`frac`. `L` has at least 28 bits more than the argument's format.
#[derive(Clone, Copy, Debug)]
pub struct Exact<L> {
    pub raw: L,
    pub frac: u32,
}

/// The two arguments of a function, of two parts each. Those that it does not take are zero.
pub type Arguments<L> = [[Exact<L>; 2]; 2];

impl<L: Word> Exact<L> {
    pub const ONE: Self = Self { raw: L::ULP, frac: 0 };

    #[inline(always)]
    pub fn new(bits: i128, format: Format) -> Self {
        Self { raw: format.widen(bits), frac: format.frac }
    }

    #[inline(always)]
    pub fn decode<T: Fixed>(value: T) -> Self {
        Self::new(to_raw(value), Format::describing::<T>())
    }

    /// The same number in a word at least as wide.
    #[inline(always)]
    pub fn widen<V: Word>(self) -> Exact<V> {
        Exact { raw: self.raw.resize::<V>() >> (V::BITS - L::BITS), frac: self.frac }
    }

    /// 1, on the same scale.
    #[inline(always)]
    pub fn one(self) -> Self {
        self.with(L::ULP << self.frac)
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.raw == L::ZERO
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.raw < L::ZERO
    }

    /// All ones if negative, else zero.
    #[inline(always)]
    pub fn sign(self) -> L {
        self.raw.sign_mask()
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.with(self.raw.magnitude())
    }

    /// max(x, 0).
    #[inline(always)]
    pub fn ramp(self) -> Self {
        self.with(self.raw & !self.sign())
    }

    /// A ball of radius 0 whose middle is the raw value as it stands.
    #[inline(always)]
    pub fn unscaled(self) -> Ball<L> {
        Ball::new(self.raw, L::ZERO, L::FRAC as i32 - self.frac as i32)
    }

    /// A ball of radius 0 for a number that is not negative. In `i128` an argument has at most 64 bits, and
    /// one limb is quicker to normalise than two.
    #[inline(always)]
    pub fn positive_ball(self) -> Ball<L> {
        // The compiler for AVR gets this test of a 128-bit range wrong.
        let has_shortcut = L::BITS == 128 && !briggs_word::cpu::CPU.is_miscompiled;
        let (true, Ok(raw @ 1..)) = (has_shortcut, u64::try_from(self.raw.low_i128())) else {
            return self.unscaled();
        };
        // As in `top_zeros`, the count is of a word that may be zero.
        let zeros = (raw >> 1).leading_zeros() - 1;
        // Setting the top bit again lets the compiler drop the ball's own normalising.
        let mid = i128::from(raw << zeros | 1 << 63) << 62;
        Ball::new(L::from_i128(mid), L::ZERO, 63 - (zeros + self.frac) as i32)
    }

    /// A normalised ball of radius 0.
    #[inline(always)]
    pub fn ball(self) -> Ball<L> {
        self.unscaled().normalised().unwrap_or(Ball::ZERO)
    }

    /// The same number with more fraction bits. It must fit the word.
    #[inline(always)]
    pub fn with_frac(self, frac: u32) -> Self {
        Self { raw: self.raw << (frac - self.frac), frac }
    }

    /// The number halved `count` times.
    #[inline(always)]
    pub fn halved(self, count: u32) -> Self {
        Self { frac: self.frac + count, ..self }
    }

    /// The product. It must fit the word.
    #[inline(never)]
    pub fn times(&self, other: &Self) -> Self {
        // Magnitudes have limbs of zeros, which a small core skips.
        let size = self.raw.magnitude().mul_halves(other.raw.magnitude()).0;
        Self { raw: size.negate_if(self.sign() ^ other.sign()), frac: self.frac + other.frac }
    }

    /// Compares two numbers, whatever their scales.
    #[inline(never)]
    pub fn compare(&self, other: &Self) -> Ordering {
        let is_finer = self.frac >= other.frac;
        let (fine, coarse) = if is_finer { (self, other) } else { (other, self) };
        // Cutting the finer one down cannot overflow, and what is cut off is not negative.
        let shift = (fine.frac - coarse.frac).min(L::BITS - 1);
        let floor = fine.raw >> shift;
        let side = floor.cmp(&coarse.raw).then(fine.raw.cmp(&(floor << shift)));
        if is_finer { side } else { side.reverse() }
    }

    #[inline(always)]
    fn with(self, raw: L) -> Self {
        Self { raw, ..self }
    }
}

/// Both sides must have the same `frac`.
impl<L: Word> Add for Exact<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.with(self.raw + other.raw)
    }
}

/// Both sides must have the same `frac`.
impl<L: Word> Sub for Exact<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.with(self.raw - other.raw)
    }
}

impl<L: Word> Neg for Exact<L> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.with(-self.raw)
    }
}
