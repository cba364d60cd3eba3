//! Integers of several 64-bit limbs, with the arithmetic that constant expressions can use.

use core::cmp::Ordering;
use core::num::NonZeroU16;

use crate::limbs;

/// A [`Word`](crate::Word) of `N` 64-bit limbs, for `N` of 2 or more. Its arithmetic wraps.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Wide<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> Wide<N> {
    /// The word with these limbs, most significant first.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::new([0, 0, 1]), Wide::ULP);
    /// ```
    #[inline(always)]
    pub const fn new(limbs: [u64; N]) -> Self {
        Self(limbs)
    }

    /// The value as an integer with `frac` < `FRAC` fraction bits, rounded to nearest and wrapped.
    ///
    /// ```
    /// # use briggs_word::constants::PI;
    /// assert_eq!(PI.nearest(5), 101);
    /// ```
    pub const fn nearest(self, frac: u32) -> i128 {
        // The compiler runs this on every entry of every table, and is slow at loops. Two limbs serve the machine words.
        let top = (self.0[0] as i128) << 64 | self.0[1] as i128;
        if frac < 125 {
            return (top >> (125 - frac)) + (top >> (124 - frac) & 1);
        } else if frac == 125 {
            return top.wrapping_add((self.0[2] >> 63) as i128);
        }
        let halves = self.shifted_right(64 * N as u32 - 4 - frac);
        halves.plus(Self::with_limb(N - 1, 1)).shifted_right(1).low()
    }

    /// [`Word::resize`](crate::Word::resize) for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<4>::ONE.to_limbs(), Wide::<3>::ONE);
    /// ```
    pub const fn to_limbs<const M: usize>(self) -> Wide<M> {
        let mut limbs = [0; M];
        let mut i = 0;
        while i < M && i < N {
            limbs[i] = self.0[i];
            i += 1;
        }
        Wide(limbs)
    }

    /// Whether the word is below zero.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert!(Wide::<3>::ulps(-1).is_negative());
    /// ```
    #[inline(always)]
    pub const fn is_negative(&self) -> bool {
        limbs::fill(&self.0) != 0
    }

    /// `+` for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ULP.plus(Wide::ULP), Wide::ulps(2));
    /// ```
    #[inline(always)]
    pub const fn plus(self, other: Self) -> Self {
        Self(limbs::sum(&self.0, &other.0))
    }

    /// `-` for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ZERO.minus(Wide::ULP), Wide::ulps(-1));
    /// ```
    #[inline(always)]
    pub const fn minus(self, other: Self) -> Self {
        Self(limbs::difference(&self.0, &other.0))
    }

    /// [`Word::mul_q`](crate::Word::mul_q) for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word, constants::PI};
    /// assert_eq!(PI.times(Wide::ONE), PI);
    /// ```
    #[inline(always)]
    pub const fn times(self, other: Self) -> Self {
        Self(limbs::fixed_product(&self.0, &other.0))
    }

    /// `>>` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ONE.shifted_right(189), Wide::ULP);
    /// ```
    #[inline(always)]
    pub const fn shifted_right(self, count: u32) -> Self {
        Self(limbs::shifted_right(&self.0, count))
    }

    /// `<<` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ULP.shifted_left(189), Wide::ONE);
    /// ```
    #[inline(always)]
    pub const fn shifted_left(self, count: u32) -> Self {
        Self(limbs::shifted_left(&self.0, count))
    }

    /// A non-negative word divided by `divisor`, rounded down to its first `count` limbs.
    /// Dividing by zero changes nothing.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ulps(22).over(7, 3), Wide::ulps(3));
    /// ```
    #[inline(always)]
    pub const fn over(self, divisor: u16, count: usize) -> Self {
        match NonZeroU16::new(divisor) {
            Some(divisor) => Self(limbs::small_quotient(&self.0, divisor, count)),
            None => self,
        }
    }

    #[inline(always)]
    pub(crate) const fn low(self) -> i128 {
        (self.0[N - 2] as i128) << 64 | self.0[N - 1] as i128
    }

    pub(crate) const fn with_limb(index: usize, limb: u64) -> Self {
        let mut limbs = [0; N];
        limbs[index] = limb;
        Self(limbs)
    }
}

impl<const N: usize> PartialEq for Wide<N> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        limbs::equal(&self.0, &other.0)
    }
}

impl<const N: usize> Ord for Wide<N> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self < other, self == other) {
            (true, _) => Ordering::Less,
            (_, true) => Ordering::Equal,
            _ => Ordering::Greater,
        }
    }
}

impl<const N: usize> PartialOrd for Wide<N> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline(always)]
    fn lt(&self, other: &Self) -> bool {
        limbs::is_below(&self.0, &other.0)
    }

    #[inline(always)]
    fn gt(&self, other: &Self) -> bool {
        other < self
    }
}
