//! Products that cost a 32-bit core less than the whole 64-bit one.

use briggs_word::instructions::{low_product, signed_product, unsigned_product};
use briggs_word::rough_product;

/// 2^-44, the unit in which the ledgers of `Fast` count the errors of these products.
pub const GRAIN: i64 = 1 << 17;

/// The most ulps by which [`times`] errs.
pub const TIMES_ERROR: i64 = (1 << 18) + 1;

/// The upper half of a word.
#[inline(always)]
pub fn top(word: i64) -> i32 {
    (word >> 32) as i32
}

/// ab / 2^32, rounded down.
#[inline(always)]
pub fn high(a: i32, b: i32) -> i32 {
    top(signed_product(a, b))
}

/// ab / 2^64 to 46 bits. Each of the two cross terms is cut to 16 bits by 15, and each of those
/// four cuts loses under 2^16.
#[inline(always)]
pub fn times(a: i64, b: i64) -> i64 {
    let cross = |a: i64, b: i64| low_product(top(a) >> 16, (b as u32 >> 17) as i32);
    signed_product(top(a), top(b)) + (i64::from(cross(a, b) + cross(b, a)) << 1)
}

/// The most ulps by which [`fine_times`] errs.
pub const FINE_TIMES_ERROR: u32 = 6;

/// ab / 2^64 to nearly all its bits.
#[inline]
pub fn fine_times(a: i64, b: i64) -> i64 {
    rough_product(a, b, signed_product)
}

/// A word that is not negative, times `size` / 2^32, rounded down.
#[inline(always)]
pub fn share_of(word: i64, size: u32) -> i64 {
    (unsigned_product(size, top(word) as u32) + (unsigned_product(size, word as u32) >> 32)) as i64
}
