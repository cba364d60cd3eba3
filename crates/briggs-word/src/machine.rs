//! The machine integers as words.

use crate::cpu::CPU;
use crate::instructions::signed_product;
use crate::limbs::{limb_product, limb_product_by_halves};
use crate::word::{Sealed, rough_product};
use crate::{Table, Word};

macro_rules! machine_word {
    ($int:ty, narrow: $narrow:ty, product: $product:ident, high: $high:ident, rough: $rough:path $({$whole:ident})?, slop: $slop:literal) => {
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
                if const { Self::BITS == 128 && !CPU.is_small } {
                    // Each count is of a limb that may be zero. On x86-64 any other waits for a stale register.
                    let (high, low) = (self.limb(0).leading_zeros(), self.limb(1).leading_zeros());
                    return high + (low & (high / 64).wrapping_neg());
                }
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
            fn mul_high(self, other: Self) -> Self {
                $high(self, other)
            }

            #[inline(always)]
            fn mul_rough(self, other: Self) -> Self {
                $rough(self, other $(, $whole)?)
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

machine_word!(i32, narrow: i32, product: product_32, high: high_32, rough: Word::mul_high, slop: 1);
machine_word!(i64, narrow: i64, product: product_64, high: high_64, rough: Word::mul_high, slop: 1);
machine_word!(i128, narrow: i64, product: product_128, high: high_128, rough: rough_product { long_product }, slop: 6);

#[inline(always)]
fn product_32(a: i32, b: i32) -> (i32, i32) {
    let product = signed_product(a, b);
    (product as i32, (product >> 32) as i32)
}

#[inline(always)]
fn high_32(a: i32, b: i32) -> i32 {
    product_32(a, b).1
}

#[inline(always)]
fn product_64(a: i64, b: i64) -> (i64, i64) {
    if CPU.has_long_product() || !CPU.multiplies() {
        let product = long_product(a, b);
        return (product as i64, (product >> 64) as i64);
    }
    (a.wrapping_mul(b), high_64(a, b))
}

#[inline(always)]
fn high_64(a: i64, b: i64) -> i64 {
    #[inline(never)]
    fn apart(a: i64, b: i64) -> i64 {
        if !CPU.multiplies() {
            return (long_product(a, b) >> 64) as i64;
        }
        if CPU.has_short_product() {
            return (product_by_quarters(a, b) >> 64) as i64;
        }
        ((limb_product_by_halves(a as u64, b as u64) >> 64) as i64).wrapping_sub(excess(a, b))
    }
    if CPU.is_small { apart(a, b) } else { (long_product(a, b) >> 64) as i64 }
}

/// The high half of a product, from four products of halves. No sum leaves 64 bits.
#[inline(always)]
fn high_by_halves(a: i64, b: i64) -> i64 {
    let (a_high, a_low, b_high, b_low) = (a >> 32, a & 0xffff_ffff, b >> 32, b & 0xffff_ffff);
    let first = a_high * b_low + ((a_low as u64 * b_low as u64) >> 32) as i64;
    let second = a_low * b_high + (first & 0xffff_ffff);
    a_high * b_high + (first >> 32) + (second >> 32)
}

/// The product by long multiplication in 16-bit digits, for a core that keeps only 32 bits of a product.
///
/// The top digit of each factor and of each row has the sign, and the others have none. A product of two
/// digits, with a digit of the row before and a carry, then just fits 32 bits.
#[inline(always)]
fn product_by_quarters(a: i64, b: i64) -> i128 {
    const DIGIT: i32 = 0xffff;
    #[inline(always)]
    fn digits(x: i64) -> [i32; 4] {
        let (low, high) = (x as i32, (x >> 32) as i32);
        [low & DIGIT, low >> 16 & DIGIT, high & DIGIT, high >> 16]
    }
    /// Adds `digit` · `b` to `sum`, and takes off the lowest digit, which no later row changes.
    #[inline(always)]
    fn row(sum: [i32; 4], digit: i32, b: [i32; 4], is_signed: bool) -> (i32, [i32; 4]) {
        let place = |i: usize, carry: i32| digit.wrapping_mul(b[i]).wrapping_add(sum[i] + carry);
        let carry = |place: i32| if is_signed { place >> 16 } else { place >> 16 & DIGIT };
        let first = place(0, 0);
        let second = place(1, carry(first));
        let third = place(2, carry(second));
        let fourth = place(3, carry(third));
        (first & DIGIT, [second & DIGIT, third & DIGIT, fourth & DIGIT, fourth >> 16])
    }
    #[inline(always)]
    fn joined([a, b, c, d]: [i32; 4]) -> u64 {
        u64::from((a | b << 16) as u32) | u64::from((c | d << 16) as u32) << 32
    }
    let (a, b) = (digits(a), digits(b));
    let (first, sum) = row([0; 4], a[0], b, false);
    let (second, sum) = row(sum, a[1], b, false);
    let (third, sum) = row(sum, a[2], b, false);
    let (fourth, sum) = row(sum, a[3], b, true);
    i128::from(joined(sum)) << 64 | i128::from(joined([first, second, third, fourth]))
}

#[inline(always)]
fn high_128(a: i128, b: i128) -> i128 {
    product_128(a, b).1
}

#[inline(always)]
fn long_product(a: i64, b: i64) -> i128 {
    if CPU.has_long_product() {
        return i128::from(a) * i128::from(b);
    }
    if !CPU.is_small {
        return i128::from(high_by_halves(a, b)) << 64 | i128::from(a.wrapping_mul(b) as u64);
    }
    if !CPU.multiplies() {
        // Magnitudes have fewer ones to add for.
        let size = limb_product(a.unsigned_abs(), b.unsigned_abs()) as i128;
        return if (a ^ b) < 0 { -size } else { size };
    }
    if CPU.has_short_product() {
        #[inline(never)]
        fn apart(a: i64, b: i64) -> i128 {
            product_by_quarters(a, b)
        }
        return apart(a, b);
    }
    (limb_product(a as u64, b as u64) as i128).wrapping_sub(i128::from(excess(a, b)) << 64)
}

/// Read as unsigned, a negative factor is 2^64 too large. That adds this to the high half of a product.
#[inline(always)]
fn excess(a: i64, b: i64) -> i64 {
    (a >> 63 & b).wrapping_add(b >> 63 & a)
}

#[inline(always)]
fn product_128(a: i128, b: i128) -> (i128, i128) {
    let (a_high, a_low, b_high, b_low) = ((a >> 64) as i64, a as u64, (b >> 64) as i64, b as u64);
    let mixed = |high: i64, low: u64| match CPU.has_long_product() {
        true => i128::from(high) * i128::from(low),
        false => (limb_product(high as u64, low) as i128)
            .wrapping_sub(i128::from(high >> 63 & low as i64) << 64),
    };
    // A signed half times an unsigned one, plus an unsigned carry, stays inside 128 bits.
    let low = limb_product(a_low, b_low);
    let first = mixed(a_high, b_low) + (low >> 64) as i128;
    let second = mixed(b_high, a_low) + i128::from(first as u64);
    (
        second << 64 | i128::from(low as u64),
        long_product(a_high, b_high) + (first >> 64) + (second >> 64),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn four_products_of_halves_make_the_high_half() {
        let halves = [0, 1, 0x7fff_ffff, 0x8000_0000, 0x9e37_79b9, 0xffff_ffff_i64];
        let words = || halves.into_iter().flat_map(|high| halves.map(|low| high << 32 | low));
        for (a, b) in words().flat_map(|a| words().map(move |b| (a, b))) {
            assert_eq!(
                i128::from(super::high_by_halves(a, b)),
                (i128::from(a) * i128::from(b)) >> 64
            );
        }
    }

    #[test]
    fn sixteen_products_of_digits_make_the_whole() {
        // Each digit at its ends, with and without a sign, fills the sums to their limits.
        let digits = [0, 0x7fff, 0x8000, 0x9e37, 0xffff_i64];
        let word = |n: usize| [1, 5, 25, 125].iter().fold(0, |w, by| w << 16 | digits[n / by % 5]);
        for (a, b) in (0..625).flat_map(|a| (0..625).map(move |b| (word(a), word(b)))) {
            assert_eq!(super::product_by_quarters(a, b), i128::from(a) * i128::from(b));
        }
    }
}
