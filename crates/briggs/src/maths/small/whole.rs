//! Roots and quotients, as whole numbers with a remainder. They need no later pass.

use briggs_word::instructions::{normalised, unsigned_product};

use crate::kernel::small::{Radicand, SignAndSize, SmallKernel};
use crate::number::format::{Format, Formats};
use crate::number::round::{Outcome, Rounded};
use crate::number::{Error, rarely};

#[inline(always)]
fn real(raw: i64, overflow: bool) -> Outcome<i64> {
    Ok(Rounded { parts: [raw, 0], overflow })
}

#[inline(always)]
pub fn sqrt(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    formats: Formats,
) -> Outcome<i64> {
    if x.negative {
        return Err(Error::Domain);
    }
    if x.size == 0 {
        return real(0, false);
    }
    // The raw result is the root of the raw argument times 2^shift.
    let shift = 2 * formats.output.frac - x.frac;
    let most = (formats.first.bits - u32::from(formats.first.signed) + shift).div_ceil(2);
    let (zeros, top) = normalised(x.size);
    let length = 32 + shift - zeros;
    let digits = (length + 1) >> 1;
    let greatest = formats.output.limits().1;
    if most > 32 && digits > 32 {
        return real(greatest, true);
    }
    let whole = u64::from(x.size).unbounded_shl(shift);
    let root = kernel.nearest_root(Radicand {
        whole,
        top,
        odd: length % 2 == 1,
        digits,
        most: most.min(32),
    });
    if 1 << most.min(32) > greatest && root > greatest {
        real(greatest, true)
    } else {
        real(root, false)
    }
}

/// Both arguments have the same `frac`.
#[inline(always)]
pub fn div(
    kernel: &(impl SmallKernel + ?Sized),
    a: SignAndSize,
    b: SignAndSize,
    output: Format,
) -> Outcome<i64> {
    quotient(kernel, u64::from(a.size) << output.frac, a.negative, b, output)
}

/// The arguments and the result have the same `frac`.
#[inline(always)]
pub fn mul_div(
    kernel: &(impl SmallKernel + ?Sized),
    [a, b]: [SignAndSize; 2],
    c: SignAndSize,
    output: Format,
) -> Outcome<i64> {
    quotient(kernel, unsigned_product(a.size, b.size), a.negative != b.negative, c, output)
}

/// The raw value nearest to ±`n` over the raw `b`.
#[inline(always)]
fn quotient(
    kernel: &(impl SmallKernel + ?Sized),
    n: u64,
    is_negative: bool,
    b: SignAndSize,
    output: Format,
) -> Outcome<i64> {
    let (negative, (least, greatest)) = (is_negative != b.negative, output.limits::<i64>());
    let (limit, room) =
        if negative { (least, least.unsigned_abs() as u32) } else { (greatest, greatest as u32) };
    if (n >> 32) as u32 >= b.size {
        rarely();
        return if b.size == 0 { Err(Error::DivideByZero) } else { real(limit, true) };
    }
    // Round up past half the divisor, and at half of it if the quotient is odd.
    let (quotient, rest) = kernel.quotient(n, b.size);
    let up = rest + (quotient & 1) > b.size - rest;
    if quotient >= room {
        rarely();
        return real(limit, quotient > room || up);
    }
    let size = i64::from(quotient + u32::from(up));
    real(if negative { -size } else { size }, false)
}
