//! Division settled exactly, by an integer remainder.

use briggs_word::Word;
use briggs_word::cpu::CPU;
use num_traits::{PrimInt, WrappingSub};

use crate::number::digits::either;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::round::Rounded;
use crate::number::{hidden_on_avr, rarely};

/// A way to find the quotient and remainder of n < 2^64 · d by d, for a core on which the compiler's is slow.
pub type LongQuotient = Option<fn(u128, u64) -> (u64, u64)>;

/// `a` / `b` rounded to nearest, ties to even. Both have the same `frac`; `None` if `b` is zero.
#[inline(always)]
pub fn rounded<L: Word>(
    a: Exact<L>,
    b: Exact<L>,
    format: Format,
    own: LongQuotient,
) -> Option<Rounded<L>> {
    of_sizes(size(a), format.frac, size(b), (a.raw ^ b.raw).sign_mask(), format, own)
}

/// Likewise `a` · `b` / `c`. All have the `frac` of `format`, and at most 64 bits.
#[inline(always)]
pub fn of_product<L: Word>(
    a: Exact<L>,
    b: Exact<L>,
    c: Exact<L>,
    format: Format,
    own: LongQuotient,
) -> Option<Rounded<L>> {
    let product = u128::from(size(a) as u64) * u128::from(size(b) as u64);
    of_sizes(product, 0, size(c), (a.raw ^ b.raw ^ c.raw).sign_mask(), format, own)
}

#[inline(always)]
fn size<L: Word>(x: Exact<L>) -> u128 {
    x.abs().raw.low_i128() as u128
}

/// The raw value nearest to `dividend` · 2^`shift` / `divisor`, negated if `sign` is all ones.
#[inline(always)]
fn of_sizes<L: Word>(
    dividend: u128,
    shift: u32,
    divisor: u128,
    sign: L,
    format: Format,
    own: LongQuotient,
) -> Option<Rounded<L>> {
    let (dividend, divisor, format) = if L::BITS > 64 {
        hidden_on_avr((dividend, divisor, format))
    } else {
        (dividend, divisor, format)
    };
    // `L` is twice as wide as the formats, up to the 128-bit ones.
    // Half the divisor is added first, so that the quotient comes out rounded, with ties upwards.
    let (quotient, remainder, beyond): (u128, u128, bool) = match L::BITS {
        64 => {
            let divisor = divisor as u64;
            let lifted = ((dividend as u64) << shift) + divisor / 2;
            (lifted.checked_div(divisor)?.into(), lifted.checked_rem(divisor)?.into(), false)
        }
        128 => {
            let lifted = (dividend << shift) + divisor / 2;
            match own {
                Some(divide) if lifted >> 64 < divisor => {
                    let (quotient, remainder) = divide(lifted, divisor as u64);
                    (quotient.into(), remainder.into(), false)
                }
                // No format of this word holds 2^64.
                Some(_) => (divisor != 0).then_some((1 << 64, 1, false))?,
                None => {
                    let quotient = lifted.checked_div(divisor)?;
                    (quotient, lifted - quotient * divisor, false)
                }
            }
        }
        _ => long_division(dividend, shift, divisor)?,
    };
    let widen = |magnitude: u128| {
        Format { signed: false, bits: 128, frac: 0 }.widen::<L>(magnitude as i128)
    };
    let surely_fits =
        !beyond && quotient.unbounded_shr(format.bits - u32::from(format.signed)) == 0;
    if surely_fits && remainder != 0 && (format.signed || sign == L::ZERO) {
        return Some(Rounded {
            parts: [widen(quotient).negate_if(sign), L::ZERO],
            overflow: false,
        });
    }
    rarely();
    let is_tie = remainder == 0 && divisor.is_multiple_of(2);
    let quotient = quotient & !u128::from(is_tie);
    // Any quotient past the format saturates alike, so cap it where it still fits `L`.
    let cap = L::ULP << format.bits;
    let whole = match L::BITS {
        64 | 128 => widen(quotient.min(1 << format.bits)),
        _ if beyond => cap,
        _ => widen(quotient),
    };
    Some(Rounded::saturating([whole.negate_if(sign), L::ZERO], format))
}

/// The quotient and remainder of `dividend` · 2^`shift` + `divisor` / 2 by `divisor`, and whether
/// the quotient is 2^128 or more, in which case the first two mean nothing.
#[inline]
fn long_division(dividend: u128, shift: u32, divisor: u128) -> Option<(u128, u128, bool)> {
    let zeros = 127 - divisor.checked_ilog2()?;
    let (low, carry) = dividend.unbounded_shl(shift).overflowing_add(divisor / 2);
    // Only a shift of 128 can fill `high`, and that leaves nothing to carry.
    let high = dividend.unbounded_shr(128 - shift) + u128::from(carry);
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
    let (upper, lower) = (divisor >> 64 | 1 << 63, u128::from(divisor as u64));
    let guess = (rest / upper).min(hidden_on_avr(u64::MAX.into()));
    let (excess, rest) =
        corrected(rest - guess * upper, digit.into(), guess * lower, [upper, lower]);
    (guess as u64 - u64::from(excess), rest)
}

/// By how much a guess at a digit of a quotient overshoots, and the remainder. A digit is half a `D`.
///
/// The guess came from the `upper` digit of the divisor alone, and so is at most 2 too large (Knuth's
/// algorithm D). It left `partial` and the `next` digit of the dividend, and still `owes` its product with `lower`.
#[inline(always)]
pub fn corrected<D: PrimInt + WrappingSub>(
    mut partial: D,
    next: D,
    mut owes: D,
    [upper, lower]: [D; 2],
) -> (u32, D) {
    let (half, mut excess) = (hidden_on_avr(4 * size_of::<D>()), 0);
    for _ in 0..2 {
        let is_over = (partial >> half).is_zero() & (owes > (partial << half | next));
        // A small core saves the rest by a branch.
        if CPU.is_small && !is_over {
            break;
        }
        let less = (excess + 1, partial + upper, owes.wrapping_sub(&lower));
        (excess, partial, owes) = either(is_over, less, (excess, partial, owes));
    }
    (excess, (partial << half | next).wrapping_sub(&owes))
}
