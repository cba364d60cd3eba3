//! The machine integers as words.

use crate::limbs::limb_product;
use crate::word::Sealed;
use crate::{Table, Word};

macro_rules! machine_word {
    ($int:ty, narrow: $narrow:ty, product: $product:ident, rough: $rough:path, slop: $slop:literal) => {
        impl Sealed for $int {}

        impl Word for $int {
            const BITS: u32 = <$int>::BITS;
            const ZERO: Self = 0;
            const ULP: Self = 1;
            const ONE: Self = 1 << Self::FRAC;
            const SLOP: u32 = $slop;

            type Narrow = $narrow;

            #[inline(always)]
            fn from_i128(value: i128) -> Self {
                value as Self
            }

            #[inline(always)]
            fn low_i128(self) -> i128 {
                self as i128
            }

            #[inline(always)]
            fn limb(self, index: usize) -> u64 {
                let aligned = (self as i128) << (128 - Self::BITS);
                match index {
                    0 => (aligned >> 64) as u64,
                    1 => aligned as u64,
                    _ => 0,
                }
            }

            #[inline(always)]
            fn from_limbs(limb: impl Fn(usize) -> u64) -> Self {
                (((limb(0) as u128) << 64 | limb(1) as u128) >> (128 - Self::BITS)) as Self
            }

            #[inline(always)]
            fn leading_zeros(self) -> u32 {
                self.leading_zeros()
            }

            #[inline(always)]
            fn wrapping_add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn mul_halves(self, other: Self) -> (Self, Self) {
                $product(self, other)
            }

            #[inline(always)]
            fn mul_rough(self, other: Self) -> Self {
                $rough(self, other)
            }

            #[inline(always)]
            fn rows<T: Table<K>, const K: usize, const R: usize>() -> &'static [[Self; K]; R] {
                const {
                    let mut rows = [[0; K]; R];
                    let mut i = 0;
                    while i < R * K {
                        rows[i / K][i % K] = T::ROWS[i / K][i % K].nearest(Self::FRAC) as Self;
                        i += 1;
                    }
                    &{ rows }
                }
            }
        }
    };
}

machine_word!(i32, narrow: i32, product: product_32, rough: Word::mul_high, slop: 1);
machine_word!(i64, narrow: i64, product: product_64, rough: Word::mul_high, slop: 1);
machine_word!(i128, narrow: i64, product: product_128, rough: rough_128, slop: 6);

#[inline(always)]
fn product_32(a: i32, b: i32) -> (i32, i32) {
    let product = i64::from(a) * i64::from(b);
    (product as i32, (product >> 32) as i32)
}

#[inline(always)]
fn product_64(a: i64, b: i64) -> (i64, i64) {
    if cfg!(target_pointer_width = "64") {
        let product = i128::from(a) * i128::from(b);
        return (product as i64, (product >> 64) as i64);
    }
    // Read as unsigned, a negative factor is 2^64 too large.
    let product = limb_product(a as u64, b as u64);
    let high = ((product >> 64) as i64).wrapping_sub(a >> 63 & b).wrapping_sub(b >> 63 & a);
    (a.wrapping_mul(b), high)
}

#[inline(always)]
fn product_128(a: i128, b: i128) -> (i128, i128) {
    let (a_high, a_low) = (a >> 64, i128::from(a as u64));
    let (b_high, b_low) = (b >> 64, i128::from(b as u64));
    // A signed half times an unsigned one, plus an unsigned carry, stays inside 128 bits.
    let low = a_low as u128 * b_low as u128;
    let first = a_high * b_low + (low >> 64) as i128;
    let second = a_low * b_high + i128::from(first as u64);
    (second << 64 | i128::from(low as u64), a_high * b_high + (first >> 64) + (second >> 64))
}

/// Three signed products in place of four mixed ones. Each cross term loses 2 ulps to its floor and
/// half of one to the halved factor, and the product of the low halves is under 1.
#[inline(always)]
fn rough_128(a: i128, b: i128) -> i128 {
    let cross = |x: i128, y: i128| ((x >> 64) as i64).mul_high((y as u64 >> 1) as i64);
    (a >> 64) * (b >> 64) + (i128::from(cross(a, b) + cross(b, a)) << 1)
}
