//! Words of several 64-bit limbs.

use core::cmp::Ordering;
use core::num::NonZeroU16;
use core::ops::{Add, BitAnd, BitOr, BitXor, Neg, Not, Shl, Shr, Sub};

use crate::limbs::Limbs;
use crate::word::Sealed;
use crate::{Table, Word, limbs};

/// A [`Word`] of `N` 64-bit limbs, for `N` of 2 or more. Its arithmetic wraps.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Wide<const N: usize>([u64; N]);

/// Calls a routine of [`limbs`]. Only words of up to three limbs run first passes, and inlining the
/// longer ones would cost much time in the compiler.
macro_rules! call {
    ($routine:ident($($argument:ident: $type:ty = $value:expr),*) -> $result:ty) => {{
        #[inline(never)]
        const fn apart<const N: usize>($($argument: $type),*) -> $result {
            limbs::$routine($($argument),*)
        }
        if const { N > 3 && usize::BITS == 64 } { apart($($value),*) } else { limbs::$routine($($value),*) }
    }};
}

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
        let halves = self.shifted_right(Self::FRAC - frac - 1);
        halves.plus(Self::ULP).shifted_right(1).low()
    }

    /// [`Word::resize`] for constant expressions.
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
        Self(call!(sum(a: &Limbs<N> = &self.0, b: &Limbs<N> = &other.0) -> Limbs<N>))
    }

    /// `-` for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ZERO.minus(Wide::ULP), Wide::ulps(-1));
    /// ```
    #[inline(always)]
    pub const fn minus(self, other: Self) -> Self {
        Self(call!(difference(a: &Limbs<N> = &self.0, b: &Limbs<N> = &other.0) -> Limbs<N>))
    }

    /// [`Word::mul_q`] for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word, constants::PI};
    /// assert_eq!(PI.times(Wide::ONE), PI);
    /// ```
    #[inline(always)]
    pub const fn times(self, other: Self) -> Self {
        Self(call!(fixed_product(a: &Limbs<N> = &self.0, b: &Limbs<N> = &other.0) -> Limbs<N>))
    }

    /// `>>` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ONE.shifted_right(189), Wide::ULP);
    /// ```
    #[inline(always)]
    pub const fn shifted_right(self, count: u32) -> Self {
        Self(call!(shifted_right(a: &Limbs<N> = &self.0, count: u32 = count) -> Limbs<N>))
    }

    /// `<<` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ULP.shifted_left(189), Wide::ONE);
    /// ```
    #[inline(always)]
    pub const fn shifted_left(self, count: u32) -> Self {
        Self(call!(shifted_left(a: &Limbs<N> = &self.0, count: u32 = count) -> Limbs<N>))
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
    const fn low(self) -> i128 {
        (self.0[N - 2] as i128) << 64 | self.0[N - 1] as i128
    }

    const fn with_limb(index: usize, limb: u64) -> Self {
        let mut limbs = [0; N];
        limbs[index] = limb;
        Self(limbs)
    }
}

impl<const N: usize> Sealed for Wide<N> {}

impl<const N: usize> Word for Wide<N> {
    const BITS: u32 = 64 * N as u32;
    const ZERO: Self = Self([0; N]);
    const ULP: Self = Self::with_limb(N - 1, 1);
    const ONE: Self = Self::with_limb(0, 1 << 61);
    const SLOP: u32 = 2 * N as u32;

    type Narrow = crate::Word128;

    #[inline(always)]
    fn from_i128(value: i128) -> Self {
        let mut limbs = [(value >> 127) as u64; N];
        (limbs[N - 2], limbs[N - 1]) = ((value >> 64) as u64, value as u64);
        Self(limbs)
    }

    #[inline(always)]
    fn low_i128(self) -> i128 {
        self.low()
    }

    #[inline(always)]
    fn limb(self, index: usize) -> u64 {
        limbs::limb_or(&self.0, index, 0)
    }

    #[inline(always)]
    fn from_limbs(limb: impl Fn(usize) -> u64) -> Self {
        Self(core::array::from_fn(limb))
    }

    #[inline(always)]
    fn leading_zeros(self) -> u32 {
        limbs::leading_zeros(&self.0)
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.plus(other)
    }

    #[inline(always)]
    fn mul_halves(self, other: Self) -> (Self, Self) {
        let (low, high) =
            call!(product(a: &Limbs<N> = &self.0, b: &Limbs<N> = &other.0) -> (Limbs<N>, Limbs<N>));
        (Self(low), Self(high))
    }

    #[inline(always)]
    fn mul_q(self, other: Self) -> Self {
        self.times(other)
    }

    #[inline(always)]
    fn mul_rough(self, other: Self) -> Self {
        Self(limbs::rough_product(&self.0, &other.0))
    }

    #[inline(always)]
    fn sign_mask(self) -> Self {
        Self([limbs::fill(&self.0); N])
    }

    #[inline(always)]
    fn negate_if(self, mask: Self) -> Self {
        Self(limbs::negated_if(&self.0, mask.0[0]))
    }

    #[inline(always)]
    fn rows<T: Table<K>, const K: usize, const R: usize>() -> &'static [[Self; K]; R] {
        const {
            assert!(N == 3, "the tables are 192 bits wide");
            let mut rows = [[Self::ZERO; K]; R];
            let mut i = 0;
            while i < R * K {
                rows[i / K][i % K] = T::ROWS[i / K][i % K].to_limbs();
                i += 1;
            }
            &{ rows }
        }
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

macro_rules! operators {
    ($($name:ident::$method:ident($a:ident $(, $b:ident: $rhs:ty)?) = $body:expr;)*) => {$(
        impl<const N: usize> $name$(<$rhs>)? for Wide<N> {
            type Output = Self;

            #[inline(always)]
            fn $method($a $(, $b: $rhs)?) -> Self {
                $body
            }
        }
    )*};
}

operators! {
    Add::add(self, other: Self) = self.plus(other);
    Sub::sub(self, other: Self) = self.minus(other);
    Neg::neg(self) = Self::ZERO.minus(self);
    Not::not(self) = Self::from_limbs(|i| !self.0[i]);
    BitAnd::bitand(self, other: Self) = Self(limbs::bitwise(&self.0, &other.0, |a, b| a & b));
    BitOr::bitor(self, other: Self) = Self(limbs::bitwise(&self.0, &other.0, |a, b| a | b));
    BitXor::bitxor(self, other: Self) = Self(limbs::bitwise(&self.0, &other.0, |a, b| a ^ b));
    Shl::shl(self, count: u32) = self.shifted_left(count);
    Shr::shr(self, count: u32) = self.shifted_right(count);
}
