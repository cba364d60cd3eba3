//! Words of several 64-bit limbs.
//!
//! The arithmetic is `const`, so that gains and tables can be worked out by the compiler, and has
//! no panicking path. On 32-bit targets it stays out of line, which keeps the second pass small.

use core::cmp::Ordering;
use core::ops::{Add, BitAnd, BitOr, BitXor, Neg, Not, Shl, Shr, Sub};

use crate::word::Sealed;
use crate::{Table, Word};

/// A [`Word`] of `N` 64-bit limbs, for `N` of 2 or more. Its arithmetic wraps.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Wide<const N: usize>([u64; N]);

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
        self.fill() != 0
    }

    /// `+` for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ULP.plus(Wide::ULP), Wide::ulps(2));
    /// ```
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub const fn plus(mut self, other: Self) -> Self {
        let (mut i, mut carry) = (N, false);
        while i > 0 {
            i -= 1;
            let (sum, first) = self.0[i].overflowing_add(other.0[i]);
            let (sum, second) = sum.overflowing_add(carry as u64);
            (self.0[i], carry) = (sum, first | second);
        }
        self
    }

    /// `-` for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ZERO.minus(Wide::ULP), Wide::ulps(-1));
    /// ```
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub const fn minus(mut self, other: Self) -> Self {
        let (mut i, mut borrow) = (N, false);
        while i > 0 {
            i -= 1;
            let (difference, first) = self.0[i].overflowing_sub(other.0[i]);
            let (difference, second) = difference.overflowing_sub(borrow as u64);
            (self.0[i], borrow) = (difference, first | second);
        }
        self
    }

    /// [`Word::mul_q`] for constant expressions.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word, constants::PI};
    /// assert_eq!(PI.times(Wide::ONE), PI);
    /// ```
    #[inline]
    pub const fn times(self, other: Self) -> Self {
        let (low, high) = self.product(other);
        let mut result = high.shifted_left(3);
        result.0[N - 1] |= low.0[0] >> 61;
        result
    }

    /// `>>` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ONE.shifted_right(189), Wide::ULP);
    /// ```
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub const fn shifted_right(self, count: u32) -> Self {
        let (whole, bits) = ((count / 64) as usize, count % 64);
        let mut limbs = [0; N];
        let (mut i, mut above) = (0, self.fill());
        while i < N {
            let limb = self.limb_or(i.wrapping_sub(whole), self.fill());
            limbs[i] = limb >> bits | (above << 1) << (63 - bits);
            (i, above) = (i + 1, limb);
        }
        Self(limbs)
    }

    /// `<<` for constant expressions. Any count is allowed.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ULP.shifted_left(189), Wide::ONE);
    /// ```
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub const fn shifted_left(self, count: u32) -> Self {
        let (whole, bits) = ((count / 64) as usize, count % 64);
        let mut limbs = [0; N];
        let (mut i, mut below) = (N, 0);
        while i > 0 {
            i -= 1;
            let limb = self.limb_or(i + whole, 0);
            limbs[i] = limb << bits | (below >> 1) >> (63 - bits);
            below = limb;
        }
        Self(limbs)
    }

    /// A non-negative word divided by `divisor`, rounded down. Dividing by zero changes nothing.
    ///
    /// ```
    /// # use briggs_word::{Wide, Word};
    /// assert_eq!(Wide::<3>::ulps(22).over(7), Wide::ulps(3));
    /// ```
    #[inline(never)]
    pub const fn over(mut self, divisor: u16) -> Self {
        // Long division in digits of half a register, so that each step is one native division.
        #[cfg(target_pointer_width = "64")]
        type Register = u64;
        #[cfg(not(target_pointer_width = "64"))]
        type Register = u32;
        const DIGIT: u32 = Register::BITS / 2;

        if divisor == 0 {
            return self;
        }
        let (mut i, mut rest) = (0, 0);
        while i < N {
            // The terms of a series shrink, so most begin with limbs that need no work.
            let mut done = if rest == 0 && self.0[i] == 0 { 64 } else { 0 };
            while done < 64 {
                let dividend = rest << DIGIT | (self.0[i] >> (64 - DIGIT)) as Register;
                self.0[i] = self.0[i] << DIGIT | (dividend / divisor as Register) as u64;
                rest = dividend % divisor as Register;
                done += DIGIT;
            }
            i += 1;
        }
        self
    }

    /// The low and the high half of the signed product.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    const fn product(self, other: Self) -> (Self, Self) {
        let (mut low, mut high) = ([0; N], [0; N]);
        let mut i = N;
        while i > 0 {
            i -= 1;
            // Add one row of partial products, and move the running sum down a limb.
            let (mut j, mut carry) = (N, 0);
            while j > 0 {
                j -= 1;
                let sum = self.0[i] as u128 * other.0[j] as u128 + high[j] as u128 + carry as u128;
                if j == N - 1 {
                    low[i] = sum as u64;
                } else {
                    high[j + 1] = sum as u64;
                }
                carry = (sum >> 64) as u64;
            }
            high[0] = carry;
        }
        (Self(low), Self(high).minus(self.sign_excess(other)))
    }

    /// Read as unsigned, a negative factor is 2^BITS too large. This is what that adds to a high half.
    #[inline(always)]
    const fn sign_excess(self, other: Self) -> Self {
        self.masked(other.fill()).plus(other.masked(self.fill()))
    }

    #[inline(always)]
    const fn masked(mut self, mask: u64) -> Self {
        let mut i = 0;
        while i < N {
            self.0[i] &= mask;
            i += 1;
        }
        self
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn is_below(&self, other: &Self) -> bool {
        // The difference of words of one sign cannot wrap.
        let same_sign = !(self.0[0] ^ other.0[0]);
        (self.minus(*other).0[0] & same_sign | self.0[0] & !same_sign) >> 63 == 1
    }

    /// The limb that extends the sign.
    #[inline(always)]
    const fn fill(&self) -> u64 {
        (self.0[0] as i64 >> 63) as u64
    }

    #[inline(always)]
    const fn limb_or(&self, index: usize, beyond: u64) -> u64 {
        if index < N { self.0[index] } else { beyond }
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

    type Narrow = i128;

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
        self.limb_or(index, 0)
    }

    #[inline(always)]
    fn from_limbs(limb: impl Fn(usize) -> u64) -> Self {
        Self(core::array::from_fn(limb))
    }

    #[inline]
    fn leading_zeros(self) -> u32 {
        let zeros = |below, limb: &u64| match limb {
            0 => 64 + below,
            _ => limb.leading_zeros(),
        };
        self.0.iter().rfold(0, zeros)
    }

    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.plus(other)
    }

    #[inline(always)]
    fn mul_halves(self, other: Self) -> (Self, Self) {
        self.product(other)
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn mul_rough(self, other: Self) -> Self {
        // Limbs i and j land on places i + j and i + j + 1. The N low words that land on place N
        // are dropped, as are the N - 1 products after them: under 2N ulps.
        let mut limbs = [0; N];
        let mut carry: u128 =
            (0..N).map(|i| (self.0[i] as u128 * other.0[N - 1 - i] as u128) >> 64).sum();
        for place in (1..N).rev() {
            let (mut low, mut high) = (carry, 0);
            for i in 0..place {
                let product = self.0[i] as u128 * other.0[place - 1 - i] as u128;
                (low, high) = (low + u128::from(product as u64), high + (product >> 64));
            }
            (limbs[place], carry) = (low as u64, high + (low >> 64));
        }
        limbs[0] = carry as u64;
        Self(limbs).minus(self.sign_excess(other))
    }

    #[inline(always)]
    fn sign_mask(self) -> Self {
        Self([self.fill(); N])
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
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (0..N).fold(0, |differences, i| differences | (self.0[i] ^ other.0[i])) == 0
    }
}

impl<const N: usize> Ord for Wide<N> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.is_below(other), self == other) {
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
    BitAnd::bitand(self, other: Self) = Self::from_limbs(|i| self.0[i] & other.0[i]);
    BitOr::bitor(self, other: Self) = Self::from_limbs(|i| self.0[i] | other.0[i]);
    BitXor::bitxor(self, other: Self) = Self::from_limbs(|i| self.0[i] ^ other.0[i]);
    Shl::shl(self, count: u32) = self.shifted_left(count);
    Shr::shr(self, count: u32) = self.shifted_right(count);
}
