//! `Fast`'s square root, which needs no guard bits: it is found to half a unit, and a remainder settles it.

use briggs_word::Word;

use crate::kernel::fast;
use crate::number::exact::Exact;
use crate::number::format::{Format, Formats};
use crate::number::round::{Outcome, Rounded};
use crate::number::{Error, rarely};

/// Whether [`rounded`] serves a call. The raw result is then the root of a whole number, so it never ties.
#[inline(always)]
pub const fn serves(Formats { first: input, output, .. }: Formats) -> bool {
    2 * output.frac >= input.frac && octaves(input, output) + 2 <= reach(192)
}

/// Every raw result is below √2 · 2^this.
#[inline(always)]
const fn octaves(input: Format, output: Format) -> u32 {
    (input.bits - input.signed as u32 + 2 * output.frac).saturating_sub(input.frac) / 2
}

/// The most bits to which a word of this `width` finds a root, with its noise no larger than its method's error.
#[inline(always)]
const fn reach(width: u32) -> u32 {
    match width {
        64 => 57,
        128 => 108,
        _ => 173,
    }
}

/// √x, rounded to nearest.
#[inline(always)]
pub fn rounded<L: Word>(x: Exact<L>, Formats { first: input, output, .. }: Formats) -> Outcome<L> {
    if x.raw <= L::ZERO {
        rarely();
        let zero = Rounded { parts: [L::ZERO; 2], overflow: false };
        return if x.is_zero() { Ok(zero) } else { Err(Error::Domain) };
    }
    let (raise, octaves) = (2 * output.frac - input.frac, octaves(input, output));
    let root = if input.bits <= L::Narrow::BITS && octaves + 2 <= reach(L::Narrow::BITS) {
        let whole = L::Narrow::from_i128(x.raw.low_i128());
        L::from_i128(nearest_root(whole, raise, octaves).low_i128())
    } else {
        nearest_root(x.raw, raise, octaves)
    };
    let parts = [root, L::ZERO];
    Ok(match octaves + u32::from(output.signed) < output.bits {
        true => Rounded { parts, overflow: false },
        false => Rounded::saturating(parts, output),
    })
}

/// The integer nearest to √X, for X = `whole` · 2^`raise`. `whole` is read as unsigned, and is not 0.
#[inline(always)]
fn nearest_root<W: Word>(whole: W, raise: u32, octaves: u32) -> W {
    // As in `top_zeros`, the count is of a word that may be zero.
    let zeros = (whole >> 1 & !(W::ONE << 2)).leading_zeros() - 1;
    // X is m times a power of 4, with 1/2 ≤ m < 2.
    let exponent = W::BITS - 1 - zeros + raise;
    let m = (whole << zeros >> 2 & (W::ONE - W::ULP) | W::ONE) >> (exponent % 2);
    let shift = W::FRAC - ((exponent + 1) >> 1);
    // The estimate is within half a unit, so the result is its floor n, or n + 1 where X > n (n + 1).
    let root = match octaves {
        ..=24 => fast::short_sqrt(m.resize()).resize(),
        _ => fast::sqrt(m, octaves + 2),
    };
    let n = root >> shift;
    // Their difference is small, so the low words of the two sides give its sign.
    let square = whole << (raise / 2) << raise.div_ceil(2);
    n + W::ULP + square.wrapping_add(!n.mul_halves(n + W::ULP).0).sign_mask()
}
