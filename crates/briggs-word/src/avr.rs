//! A 128-bit word for AVR.
//!
//! There the compiler has two faults with an `i128` and a constant (seen with LLVM 22). It adds them by
//! mixing two conventions for the carry, and it takes every number for greater than one whose low half is
//! all ones if their high halves agree. This word is an `i128` whose sums and comparisons are kept from
//! seeing their operands.

use core::cmp::Ordering;
use core::hint::black_box;
use core::ops::{Add, BitAnd, BitOr, BitXor, Neg, Not, Shl, Shr, Sub};

use crate::word::Sealed;
use crate::{Table, Word};

/// An `i128`, with all the same results.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Word128(i128);

impl Ord for Word128 {
    #[inline(never)]
    fn cmp(&self, other: &Self) -> Ordering {
        black_box(self.0).cmp(&black_box(other.0))
    }
}

impl PartialOrd for Word128 {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The compiler would turn a test that a shifted word is zero into a comparison.
impl PartialEq for Word128 {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

macro_rules! operators {
    ($($trait:ident::$method:ident(|$a:ident $(, $b:ident: $type:ty)?| $result:expr);)*) => {$(
        impl $trait$(<$type>)? for Word128 {
            type Output = Self;

            // Inline, these make functions so long that the compiler misjudges a jump.
            #[inline(never)]
            fn $method(self $(, $b: $type)?) -> Self {
                let $a = self;
                $result
            }
        }
    )*};
}

operators! {
    Add::add(|a, b: Self| a.wrapping_add(b));
    Sub::sub(|a, b: Self| a.wrapping_add(-b));
    Neg::neg(|a| (!a).wrapping_add(Self::ULP));
    Not::not(|a| Self(!a.0));
    BitAnd::bitand(|a, b: Self| Self(a.0 & b.0));
    BitOr::bitor(|a, b: Self| Self(a.0 | b.0));
    BitXor::bitxor(|a, b: Self| Self(a.0 ^ b.0));
    Shl::shl(|a, count: u32| Self(a.0 << count));
    Shr::shr(|a, count: u32| Self(a.0 >> count));
}

impl Sealed for Word128 {}

impl Word for Word128 {
    const BITS: u32 = 128;
    const ZERO: Self = Self(0);
    const ULP: Self = Self(1);
    const ONE: Self = Self(i128::ONE);
    const SLOP: u32 = i128::SLOP;

    type Narrow = i64;

    fn from_i128(value: i128) -> Self {
        Self(value)
    }

    fn low_i128(self) -> i128 {
        self.0
    }

    fn limb(self, index: usize) -> u64 {
        self.0.limb(index)
    }

    fn from_limbs(limb: impl Fn(usize) -> u64) -> Self {
        Self(i128::from_limbs(limb))
    }

    fn leading_zeros(self) -> u32 {
        self.0.leading_zeros()
    }

    #[inline(never)]
    fn wrapping_add(self, other: Self) -> Self {
        Self(black_box(self.0).wrapping_add(black_box(other.0)))
    }

    #[inline(never)]
    fn mul_halves(self, other: Self) -> (Self, Self) {
        let (low, high) = black_box(self.0).mul_halves(black_box(other.0));
        (Self(low), Self(high))
    }

    #[inline(never)]
    fn mul_rough(self, other: Self) -> Self {
        Self(black_box(self.0).mul_rough(black_box(other.0)))
    }

    fn rows<T: Table<K>, const K: usize, const R: usize>() -> &'static [[Self; K]; R] {
        const {
            let (mut rows, mut i) = ([[Self::ZERO; K]; R], 0);
            while i < R * K {
                (rows[i / K][i % K], i) = (Self(T::ROWS[i / K][i % K].nearest(Self::FRAC)), i + 1);
            }
            &{ rows }
        }
    }
}
