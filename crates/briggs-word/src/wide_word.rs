//! [`Wide`] as a word.

use core::ops::{Add, BitAnd, BitOr, BitXor, Neg, Not, Shl, Shr, Sub};

use crate::word::Sealed;
use crate::{Table, Wide, Word, limbs};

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
        let (low, high) = limbs::product(&self.0, &other.0);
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
