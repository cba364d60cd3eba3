//! Products that fit a machine word, which need no ball: they are found exactly and then rounded.

use briggs_word::Word;
use briggs_word::instructions::{signed_product, unsigned_product};

use crate::maths::facts::Facts;
use crate::number::exact::Exact;
use crate::number::format::{Format, Formats};
use crate::number::max;
use crate::number::round::Rounded;

/// Whether [`rounded`] serves a function that is a product.
#[inline(always)]
pub const fn serves(facts: Facts, formats: Formats) -> bool {
    product_bits(formats.first) <= 128 && sum_bits(facts, formats) <= 192
}

/// The bits of a signed word that holds the product of two raw values.
#[inline(always)]
const fn product_bits(format: Format) -> u32 {
    2 * (format.bits - format.signed as u32) + 2
}

/// Whether a function of `count` numbers is a complex product whose sums are [`halved_sum`]s. That is for products
/// that fill a long word, where the carry would call for a far slower one, and it needs three bits below the result.
#[inline(always)]
const fn is_halved(count: u32, Formats { first: input, output, .. }: Formats) -> bool {
    count == 4 && matches!(product_bits(input), 64 | 128) && 2 * input.frac >= output.frac + 3
}

/// The bits that hold a part on the finer of its own scale and the result's, the half that rounds it,
/// and the result's limits. A sum of two products takes one more than a single one.
#[inline(always)]
pub const fn sum_bits(facts: Facts, formats: Formats) -> u32 {
    let Formats { first: input, output, .. } = formats;
    let (frac, size) = (2 * input.frac, input.bits - input.signed as u32);
    let carries = match facts.arguments {
        // On the product's scale an addend is under 2^(size + frac), and a product's word has room for one
        // of under 2^(2 size). Where the addend reaches that, only a rounding to its own format still fits.
        3 => input.frac > size || input.frac == size && output.frac != input.frac,
        count => facts.results == 2 && !is_halved(count, formats),
    };
    let raised = product_bits(input) + carries as u32 + output.frac.saturating_sub(frac);
    max(raised, max(frac.saturating_sub(output.frac), output.bits) + 2)
}

/// Of a `count` of three numbers, a product and a sum; and else the complex product. A real product has zeros for
/// its second parts, which fold away. `W` must have the [`sum_bits`].
#[inline(always)]
pub fn rounded<W: Word>(
    count: u32,
    [[a, b], [c, d]]: [[i128; 2]; 2],
    formats: Formats,
) -> Rounded<W> {
    let Formats { first: input, output, .. } = formats;
    let is_halved = is_halved(count, formats);
    let (re, im) = if count == 3 {
        (times::<W>(a, b, input) + (input.widen::<W>(c) << input.frac), W::ZERO)
    } else if is_halved {
        let re = halved_sum(times(a, c, input), -times::<W>(b, d, input));
        (re, halved_sum(times(a, d, input), times(b, c, input)))
    } else {
        (times::<W>(a, c, input) - times(b, d, input), times::<W>(a, d, input) + times(b, c, input))
    };
    let frac = 2 * input.frac - u32::from(is_halved);
    let parts = [
        nearest(Exact { raw: re, frac }, output.frac),
        nearest(Exact { raw: im, frac }, output.frac),
    ];
    Rounded::saturating(parts, output)
}

/// (p + q) / 2, which is no larger than its terms. If it is not whole, this is the odd one of its neighbours.
/// Two places up or more, every midpoint is even, so that rounds as the exact value does.
#[inline(always)]
fn halved_sum<W: Word>(p: W, q: W) -> W {
    ((p & q) + ((p ^ q) >> 1)) | ((p ^ q) & W::ULP)
}

/// The product of two raw values of one format, multiplied in the narrowest word that holds it.
#[inline(always)]
pub fn times<W: Word>(a: i128, b: i128, format: Format) -> W {
    match product_bits(format) {
        ..=32 => W::from_i128((a as i32 * b as i32).into()),
        33..=64 => W::from_i128(signed_product(a as i32, b as i32).into()),
        65..=66 if !format.signed => W::from_i128(unsigned_product(a as u32, b as u32).into()),
        65..=128 => W::from_i128(a * b),
        _ => format.widen::<W>(a).mul_halves(format.widen(b)).0,
    }
}

/// The raw value with `frac` fraction bits that is nearest to `value`, with ties to even.
#[inline(always)]
pub fn nearest<W: Word>(value: Exact<W>, frac: u32) -> W {
    if value.frac <= frac {
        return value.with_frac(frac).raw;
    }
    let shift = value.frac - frac;
    let is_odd = (value.raw >> shift) & W::ULP;
    (value.raw + ((W::ULP << (shift - 1)) - W::ULP) + is_odd) >> shift
}
