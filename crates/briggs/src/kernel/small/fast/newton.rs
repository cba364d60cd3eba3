//! Quotients and square roots: a seed, corrections by its residual, and at last a remainder.
//!
//! A residual is small, so a product that wraps still holds all of it.

use briggs_word::cpu::CPU;
use briggs_word::instructions::{multiple, normalised, unsigned_product};

use crate::kernel::fast::generated::{RECIPROCAL_SEEDS, SHORT_RSQRT_SEEDS};
use crate::kernel::small::Radicand;
use crate::kernel::small::product::{high, times, top};
use crate::number::quotient::corrected;

/// For 1 ≤ m < 2: its cell, a seed s in Q16, and ms - 1 in Q70. That is within 2^-54, and about 2^-8 at most.
#[inline(always)]
pub fn residual(m: i64) -> (usize, u16, i64) {
    let index = (m >> 54) as usize % 128;
    (index, RECIPROCAL_SEEDS[index], multiple(m >> 7, RECIPROCAL_SEEDS[index]))
}

/// a / b within 4 · 2^-44, for |a| ≤ b and 1 ≤ b < 2. With e = 1 - bs, it is as (1 + f), where
/// f = e / (1 - e) = (e + e²)(1 + e² + e⁴). Of that unit, f errs by 2.6, and cutting a costs 1/2.
#[inline(always)]
pub fn divide(a: i64, b: i64) -> i64 {
    let (_, seed, excess) = residual(b);
    let (q, e) = (multiple(a >> 16, seed), -excess);
    let square = high(top(e), top(e)); // Q44
    let even = square + (((square >> 14) * (square >> 14)) >> 16);
    let f = e + (i64::from(square + (high(top(e) + (square >> 6), even) >> 6)) << 26);
    q + (times(q, f) >> 6)
}

/// a / b within 38 · 2^-29, for 0 ≤ a ≤ b and 1 ≤ b < 2. It is as (1 + e + e²). In that unit, the missing
/// e³ costs 32.1, the square 0.6, and cutting a and the two floors about 1 each.
#[inline(always)]
pub fn rough_divide(a: i32, b: i64) -> i32 {
    let (_, seed, excess) = residual(b);
    let (q, e) = ((multiple(a.into(), seed) >> 16) as i32, -top(excess)); // Q29 and Q38
    q + (high(q, e + (((e >> 15) * (e >> 15)) >> 8)) >> 6)
}

/// 2^63 / d for d ≥ 2^31, short by less than 3 · 2^10.
///
/// It is s (1 + e + e²) in Q32. Rounding d up costs up to 2^-22, cutting f 2^-23, and e³ and the halved
/// seed ±2^-24 each. Taking off 2^-22 more keeps it short.
#[inline(always)]
pub fn reciprocal(d: u32) -> u32 {
    let seed = i32::from(RECIPROCAL_SEEDS[(d >> 24) as usize % 128]);
    let e = (!(d >> 9) as i32).wrapping_mul(seed); // Q38
    let f = e + (((e >> 15) * (e >> 15)) >> 8);
    (seed << 16).wrapping_add((((f >> 15) * (seed >> 1)) >> 6) - (1 << 10)) as u32
}

/// The quotient and the remainder, for n < 2^32 · `divisor`, by a core that `divides` or one that does not.
#[inline(always)]
pub fn quotient(n: u64, divisor: u32, divides: bool) -> (u32, u32) {
    let (zeros, d) = normalised(divisor);
    let (upper, lower) = ((n >> 32) as u32, n as u32);
    let (upper, lower) = (upper << zeros | lower >> 1 >> (31 - zeros), lower << zeros);
    let (quotient, rest) =
        if divides { by_digits(upper, lower, d) } else { by_reciprocal(upper, lower, d) };
    (quotient, rest >> zeros)
}

/// The quotient and the remainder, for n < 2^64 · `divisor`, in two digits of 32 bits.
#[inline]
pub fn long_quotient(n: u128, divisor: u64) -> (u64, u64) {
    #[inline(never)]
    fn digit(rest: u64, next: u32, d: u64) -> (u32, u64) {
        let (upper, lower) = ((d >> 32) as u32, d as u32);
        let (guess, partial) = if (rest >> 32) as u32 >= upper {
            (u32::MAX, u64::from(rest as u32) + u64::from(upper))
        } else {
            let by = if CPU.divides { by_digits } else { by_reciprocal };
            let (guess, partial) = by((rest >> 32) as u32, rest as u32, upper);
            (guess, partial.into())
        };
        let owes = unsigned_product(guess, lower);
        let (excess, rest) = corrected(partial, next.into(), owes, [upper.into(), lower.into()]);
        (guess - excess, rest)
    }
    // Shift by a whole half, and then by bits, until the divisor has its top bit set.
    let is_short = divisor >> 32 == 0;
    let (n, d) = if is_short { (n << 32, divisor << 32) } else { (n, divisor) };
    let (zeros, _) = normalised((d >> 32) as u32);
    let raised = |pair: u64| ((pair >> 32) as u32) << zeros | pair as u32 >> 1 >> (31 - zeros);
    let joined = |upper: u32, lower: u32| u64::from(upper) << 32 | u64::from(lower);
    let d = joined(raised(d), (d as u32) << zeros);
    let (first, rest) =
        digit(joined(raised((n >> 64) as u64), raised((n >> 32) as u64)), raised(n as u64), d);
    let (second, rest) = digit(rest, (n as u32) << zeros, d);
    (joined(first, second), rest >> (zeros + 32 * u32::from(is_short)))
}

/// The first digit is short by under 2^13. The second is short by 1/4 for each cut, and its floor.
#[inline]
fn by_reciprocal(upper: u32, lower: u32, d: u32) -> (u32, u32) {
    let y = reciprocal(d);
    let first = (unsigned_product(upper, y) >> 31) as u32;
    let rest = (u64::from(upper) << 32 | u64::from(lower)) - unsigned_product(first, d);
    let second = ((rest >> 29) as u32 * (y >> 16)) >> 18;
    let rest = rest - multiple(d.into(), second as u16) as u64;
    match rest.checked_sub(d.into()) {
        Some(rest) => (first + second + 1, rest as u32),
        None => (first + second, rest as u32),
    }
}

/// Two digits of 16 bits. Dividing by the upper half of d alone overshoots each by at most 2.
#[inline(always)]
fn by_digits(upper: u32, lower: u32, d: u32) -> (u32, u32) {
    #[inline(always)]
    fn digit(rest: u32, next: u32, d: u32) -> (u32, u32) {
        let half = d >> 16 | 1 << 15;
        let (mut guess, mut partial) = (rest / half, (rest % half) << 16 | next);
        let owed = guess * (d & 0xffff);
        if partial < owed {
            let carry;
            (guess, (partial, carry)) = (guess - 1, partial.overflowing_add(d));
            if !carry && partial < owed {
                (guess, partial) = (guess - 1, partial.wrapping_add(d));
            }
        }
        (guess, partial.wrapping_sub(owed))
    }
    let (first, rest) = digit(upper, lower >> 16, d);
    let (second, rest) = digit(rest, lower & 0xffff, d);
    (first << 16 | second, rest)
}

/// For 1/4 ≤ m < 1 in Q32: √m in Q31 within 2^-25.8, and 1 / √m in Q15.
///
/// In units of 2^-16: one step leaves y short by 2.4 of itself, and its floors by 2.2 more. So the
/// first root is short by under 8. In units of 2^-32, the second is then short by at most
/// 8 · 4.6 + 8², and 34 for the cuts; half of that is added back.
#[inline(always)]
fn short_root(m: u32) -> (u32, u32) {
    let seed = SHORT_RSQRT_SEEDS
        .get(((m >> 24) as usize).wrapping_sub(64))
        .map_or(0, |&seed| i32::from(seed)); // Q8
    let e = (!(m >> 11) as i32).wrapping_mul(seed * seed); // 1 - my² in Q37, rounded down
    let y = ((seed << 7) + ((seed * (e >> 10)) >> 21)) as u32;
    let root = ((m >> 16) * y) >> 15; // Q16
    ((root << 15) + ((((m - root * root) >> 5) * y) >> 12) + 34, y)
}

/// For 1/4 ≤ m < 1 in Q64: √m within 2^-49. Both the square of the short root's error and its product
/// with the error of y are under 2^-51, and so are the cuts.
#[inline]
pub fn long_root(m: u64) -> i64 {
    let (root, y) = short_root((m >> 32) as u32);
    let rest = ((m >> 2).wrapping_sub(unsigned_product(root, root)) >> 7) as i32; // Q55
    let e = (root >> 3).wrapping_mul(y).wrapping_neg() as i32; // Q43
    let y = ((y as i32) << 14) + ((y as i32 * (e >> 15)) >> 14); // Q29
    (i64::from(root) << 30) + (i64::from(high(rest, y)) << 8)
}

/// An estimate within half a unit, cut to a whole number c, leaves c or c + 1 as the answer.
#[inline(always)]
pub fn nearest_root(n: Radicand) -> i64 {
    // (c + 1/2)² = c² + c + 1/4
    if n.most <= 24 {
        let c = short_root(n.top >> u32::from(n.odd)).0 >> (31 - n.digits);
        let rest = (n.whole as u32).wrapping_sub(c.wrapping_mul(c)) as i32;
        (c + u32::from(rest > c as i32)).into()
    } else {
        let (upper, lower) = if n.odd { (n.top >> 1, n.top << 31) } else { (n.top, 0) };
        let c =
            (long_root(u64::from(upper) << 32 | u64::from(lower)) >> 29) as u32 >> (32 - n.digits);
        let rest = n.whole.wrapping_sub(unsigned_product(c, c)) as i64;
        i64::from(c) + i64::from(rest > i64::from(c))
    }
}
