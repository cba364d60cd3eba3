//! Exponentials and logarithms.

use briggs_word::constants::{LN_2, LOG2_E};
use briggs_word::instructions::{multiple, signed_product, unsigned_product};

use super::newton::residual;
use crate::kernel::fast::tables::{Logs, Powers, lookup};
use crate::kernel::small::product::{high, times, top};
use crate::kernel::small::{Base, SignAndSize};

/// Splits x into (cell + 1/2) ln 2 / 128 and a rest r in Q71, with |r| < 2^-8.5. Returns the cell's power
/// as a mantissa and an exponent, and r. The multiples wrap, but r is all that is left of them.
#[inline(always)]
fn reduced(x: i64) -> (i64, i32, i64) {
    const HALF_CELL: i64 = LN_2.nearest(63) as i64;
    let cell = high(top(x), const { LOG2_E.nearest(29) as i32 }) >> 14;
    let centre =
        multiple(HALF_CELL, (2 * cell + 1 + (1 << 15)) as u16).wrapping_sub(HALF_CELL << 15);
    (lookup::<Powers, _>((cell + 64) as usize), (cell + 64) >> 7, (x << 15).wrapping_sub(centre))
}

/// A cell's power times e^r within 5 · 2^-29, for r in Q39. In that unit the missing cube costs 2.6, the
/// square 0.3, and the table and the last floor 1 each.
#[inline(always)]
fn times_exp(power: i64, r: i32) -> i32 {
    let growth = r + (((r >> 16) * (r >> 16)) >> 8);
    top(power) + (high(top(power), growth) >> 7)
}

/// The mantissa of e^x within 5 · 2^-29, and its exponent.
#[inline]
pub fn short_exp(x: i64) -> (i32, i32) {
    let (power, whole, r) = reduced(x);
    (times_exp(power, top(r)), whole)
}

/// The mantissa of `base`^x within 28 · 2^-29, and its exponent.
///
/// One product gives t = x log₂ `base`, whose bits hold the exponent, the cell and the rest. It errs by 2^-31 of
/// |t| ≤ 93, and the mantissa's slope is at most √2 ln 2. So it adds 22.8 units to the 5 of [`times_exp`].
#[inline(always)]
pub fn rough_power(base: Base, x: SignAndSize) -> (i32, i32) {
    let (size, frac) = (unsigned_product(x.size, base.log2), x.frac + base.log2_frac);
    // 93 octaves are just past e^64, where other powers stop. With 58 fraction bits, t is below 32.
    let size = if frac < 58 { size.min(93 << frac) } else { size };
    let size = if frac < 39 { size << (39 - frac) } else { size >> (frac - 39) };
    let t = x.with_sign(size as i64); // Q39
    let (cell, from_centre) = (top(t) + 64, t as i32 ^ i32::MIN);
    let r = (signed_product(from_centre, const { LN_2.nearest(31) as i32 }) >> 31) as i32;
    (times_exp(lookup::<Powers, _>(cell as usize), r), cell >> 7)
}

/// The mantissa of e^x within 2^-44, and its exponent.
///
/// In units of 2^-46, the square errs by 1.7, half of which counts; halving it costs 1/2, the terms in
/// r³ and r⁴ 1.25, and the rest of the series 0.1. That is 2.7, times a power of at most √2; the last
/// product adds 0.07.
#[inline]
pub fn long_exp(x: i64) -> (i64, i32) {
    let (power, whole, r) = reduced(x);
    let short = top(r);
    let square = high(short, short); // Q46
    let inner = high(short, (1 << 25) / 6 + (((short >> 16) * ((1 << 18) / 24)) >> 16)); // r/6 + r²/24, Q32
    let growth = r + (i64::from((square >> 1) + high(square, inner)) << 25);
    (power + (times(power, growth) >> 7), whole)
}

/// ln m within 15 · 2^-29. In that unit the missing cube costs 10.7, the square 0.6, and the table and the
/// last floor 1 each.
#[inline(always)]
pub fn rough_ln(m: i64) -> i32 {
    let (index, _, r) = residual(m);
    let short = top(r); // Q38
    top(lookup::<Logs, i64>(index)) + ((short - (((short >> 15) * (short >> 15)) >> 9)) >> 9)
}

/// ln m within 1.5 · 2^-44. In that unit, half the square errs by 0.75, the cut to Q45 costs 1/2, and
/// the later terms 0.02.
#[inline]
pub fn ln(m: i64) -> i64 {
    let (index, _, r) = residual(m); // Q70
    let short = top(r);
    let square = high(short, short); // Q44
    let cube = high(square << 2, short); // Q52
    let inner = (u32::MAX / 3) as i32 - (short >> 8) + (((square >> 12) * ((1 << 16) / 5)) >> 16); // 1/3 - r/4 + r²/5
    lookup::<Logs, i64>(index) + (r >> 9) + (i64::from((high(cube, inner) >> 7) - square) << 16)
}
