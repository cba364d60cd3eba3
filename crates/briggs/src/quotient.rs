//! Division settled exactly, by an integer remainder.

use briggs_word::Word;

use crate::exact::Exact;
use crate::format::Format;
use crate::round::Rounded;

/// `a` / `b` rounded to nearest, ties to even. Both have the same `frac`; `None` if `b` is zero.
#[inline(always)]
pub fn rounded<L: Word>(a: Exact<L>, b: Exact<L>, format: Format) -> Option<Rounded<L>> {
    let (dividend, divisor) = (a.abs().raw.low_i128() as u128, b.abs().raw.low_i128() as u128);
    // `L` is twice as wide as the formats, up to the 128-bit ones.
    let (quotient, remainder, beyond) = match L::BITS {
        64 => {
            let (dividend, divisor) = ((dividend as u64) << format.frac, divisor as u64);
            (dividend.checked_div(divisor)?.into(), dividend.checked_rem(divisor)?.into(), false)
        }
        128 => {
            let quotient = (dividend << format.frac).checked_div(divisor)?;
            (quotient, (dividend << format.frac) - quotient * divisor, false)
        }
        _ => long_division(dividend, format.frac, divisor)?,
    };
    let widen = |magnitude: u128| {
        Format { signed: false, bits: 128, frac: 0 }.widen::<L>(magnitude as i128)
    };
    // Any quotient past the format saturates alike, so cap it where it still fits `L`.
    let cap = L::ULP << format.bits;
    let whole = match L::BITS {
        64 | 128 => widen(quotient.min(1 << format.bits)),
        _ if beyond => cap,
        _ => widen(quotient),
    };
    let (remainder, divisor) = (widen(remainder), widen(divisor));
    let up = (divisor - (remainder << 1) - (whole & L::ULP)).sign_mask();
    let raw = (whole - up).negate_if(a.sign() ^ b.sign());
    Some(Rounded::saturating([raw, L::ZERO], format))
}

/// The quotient and remainder of `dividend` · 2^`shift` by `divisor`, and whether the quotient
/// is 2^128 or more, in which case the first two mean nothing.
#[inline]
fn long_division(dividend: u128, shift: u32, divisor: u128) -> Option<(u128, u128, bool)> {
    let zeros = 127 - divisor.checked_ilog2()?;
    let (high, low) = (dividend.unbounded_shr(128 - shift), dividend.unbounded_shl(shift));
    if high >= divisor {
        return Some((0, 0, true));
    }
    let (high, low) = (high << zeros | low.unbounded_shr(128 - zeros), low << zeros);
    let (upper, rest) = next_digit(high, (low >> 64) as u64, divisor << zeros);
    let (lower, rest) = next_digit(rest, low as u64, divisor << zeros);
    Some((u128::from(upper) << 64 | u128::from(lower), rest >> zeros, false))
}

/// Divides `rest` · 2^64 + `digit` by a `divisor` that exceeds `rest` and has its top bit set.
#[inline(always)]
fn next_digit(rest: u128, digit: u64, divisor: u128) -> (u64, u128) {
    // Dividing by the upper half alone overshoots by at most 2 (Knuth's algorithm D).
    let (upper, lower) = (divisor >> 64 | 1 << 63, u128::from(divisor as u64));
    let mut guess = (rest / upper).min(u64::MAX.into());
    let mut partial = rest - guess * upper;
    for _ in 0..2 {
        let over = (partial >> 64 == 0) & (guess * lower > (partial << 64 | u128::from(digit)));
        guess -= u128::from(over);
        partial += upper * u128::from(over);
    }
    (guess as u64, (partial << 64 | u128::from(digit)).wrapping_sub(guess * lower))
}
