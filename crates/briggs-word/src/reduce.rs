//! Range reduction of angles and exponents.
//!
//! A *phase* is a word read as a fraction of a turn: all of its bits are fraction, so it wraps
//! exactly when the angle does.

use crate::Word;
use crate::generated::{LONG_FRAC_4_PI as FRAC_4_PI, LONG_PI as PI};

/// The phase of `raw` · 2^-`frac` radians, however large, within 2 units of its last place.
/// `frac` must be less than `W::BITS`.
///
/// ```
/// // 355 is just over 113π.
/// assert_eq!(briggs_word::reduce::phase_of_radians(355_i32, 0) >> 16, -32768);
/// ```
#[inline(always)]
pub fn phase_of_radians<W: Word>(raw: W, frac: u32) -> W {
    // Read with every bit as fraction, 4/π is 1/2π. Take two words of 2^-frac / 2π. Their
    // truncation costs under |raw| 2^-BITS <= 1/2 unit, and the floor of the product 1 more.
    let limb = |i: usize| FRAC_4_PI.limb(i);
    let first: W = FRAC_4_PI.resize();
    let second = match W::BITS {
        32 => W::from_limbs(|_| limb(0) << 32),
        bits => W::from_limbs(|i| limb(i + bits as usize / 64)),
    };
    let low = double_shifted(first, second, frac);
    // `low` multiplies as a signed number, so its top bit is lent to `high`.
    let high = (first >> frac) - low.sign_mask();
    raw.mul_halves(high).0.wrapping_add(raw.mul_high(low))
}

/// Splits a phase into the nearest count of quarter turns, modulo 4, and the rest in radians.
/// The rest lies in [-π/4, π/4] and errs by less than 2 ulps.
///
/// ```
/// assert_eq!(briggs_word::reduce::nearest_quadrant(i32::MIN), (2, 0));
/// ```
#[inline(always)]
pub fn nearest_quadrant<W: Word>(phase: W) -> (u32, W) {
    let quadrant = (phase.limb(0).wrapping_add(1 << 61) >> 62) as u32;
    // Dropping two bits leaves a signed fraction of a quarter turn; π in a word is π/8 · 2^BITS.
    (quadrant, (phase << 2 >> 1).mul_high(PI.resize()))
}

/// The vector (`x`, `y`) turned anticlockwise by `count` quarter turns, without a branch.
///
/// ```
/// assert_eq!(briggs_word::reduce::quarter_turns(3_i32, 4, 1), (-4, 3));
/// ```
#[inline(always)]
pub fn quarter_turns<W: Word>(x: W, y: W, count: u32) -> (W, W) {
    let bit = |count: u32, index: u32| W::ulps((count << (31 - index)) as i32 >> 31);
    let swap = (x ^ y) & bit(count, 0);
    ((x ^ swap).negate_if(bit(count.wrapping_add(1), 1)), (y ^ swap).negate_if(bit(count, 1)))
}

/// The low word of the double word (`high`, `low`) shifted right by `count` < 2 `W::BITS`.
///
/// ```
/// assert_eq!(briggs_word::reduce::double_shifted(1_i32, -1, 28), 31);
/// ```
#[inline(always)]
pub fn double_shifted<W: Word>(high: W, low: W, count: u32) -> W {
    match count.checked_sub(W::BITS) {
        Some(beyond) => high >> beyond,
        // The shift extends the sign of `low`; flipping `high` alike cancels it.
        None => (low >> count) ^ ((high ^ low.sign_mask()) << 1 << (W::BITS - 1 - count)),
    }
}
