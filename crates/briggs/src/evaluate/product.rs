//! Products that fit a machine word, which need no ball: they are found exactly and then rounded.

use briggs_word::cpu::{signed_product, unsigned_product};
use briggs_word::{Wide, Word, Word128};

use super::call::{Call, holds};
use super::plan::Plan;
use crate::maths::catalogue::Id;
use crate::maths::function::Formats;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::max;
use crate::number::round::Rounded;

/// Whether [`rounded`] serves a call.
#[inline(always)]
pub const fn applies(plan: Plan) -> bool {
    matches!(plan.facts.id, Id::Mul | Id::Cmul | Id::MulAdd)
        && product_bits(plan.formats.first) <= 128
        && sum_bits(plan) <= 192
}

/// The bits of a signed word that holds the product of two raw values.
#[inline(always)]
const fn product_bits(format: Format) -> u32 {
    2 * (format.bits - format.signed as u32) + 2
}

/// The bits that hold a part on the finer of its own scale and the result's, the half that rounds it,
/// and the result's limits. A sum of two products takes one more than a single one.
const fn sum_bits(plan: Plan) -> u32 {
    let Formats { first: input, output, .. } = plan.formats;
    let (frac, size) = (2 * input.frac, input.bits - input.signed as u32);
    let carries = match plan.facts.id {
        // On the product's scale an addend is under 2^(size + frac), and a product's word has room for one
        // of under 2^(2 size). Where the addend reaches that, only a rounding to its own format still fits.
        Id::MulAdd => input.frac > size || input.frac == size && output.frac != input.frac,
        _ => plan.facts.results == 2,
    };
    let raised = product_bits(input) + carries as u32 + output.frac.saturating_sub(frac);
    max(raised, max(frac.saturating_sub(output.frac), output.bits) + 2)
}

/// The complex product, or a product and a sum. A real product has zeros for its second parts, which fold away.
#[inline(always)]
pub fn rounded<C: Call>(call: C) -> Rounded<C::Part> {
    if holds!(C, call, |plan| sum_bits(plan) <= 32) {
        in_word::<C, i32>(call)
    } else if holds!(C, call, |plan| sum_bits(plan) <= 64) {
        in_word::<C, i64>(call)
    } else if holds!(C, call, |plan| sum_bits(plan) <= 128) {
        in_word::<C, Word128>(call)
    } else {
        in_word::<C, Wide<3>>(call)
    }
}

#[inline(always)]
fn in_word<C: Call, W: Word>(call: C) -> Rounded<C::Part> {
    let ([[a, b], [c, d]], Formats { first: input, output, .. }) =
        (call.raw(), call.plan().formats);
    let (re, im) = if holds!(C, call, |plan| matches!(plan.facts.id, Id::MulAdd)) {
        (times::<W>(a, b, input) + (input.widen::<W>(c) << input.frac), W::ZERO)
    } else {
        (times::<W>(a, c, input) - times(b, d, input), times::<W>(a, d, input) + times(b, c, input))
    };
    let frac = 2 * input.frac;
    let parts = [
        nearest(Exact { raw: re, frac }, output.frac),
        nearest(Exact { raw: im, frac }, output.frac),
    ];
    C::encode(Rounded::saturating(parts, output))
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
