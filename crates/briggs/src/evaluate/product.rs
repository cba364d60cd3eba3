//! Products that fit a machine word, which need no ball: they are found exactly and then rounded.

use briggs_word::Word;
use fixed::traits::Fixed;

use super::passes::{decode, encode};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::max;
use crate::number::round::Rounded;

/// Whether `F` is a product that [`exact`] can take from `T` to `O`.
pub const fn applies<F: Function, T: Fixed, O: Fixed>() -> bool {
    matches!(F::ID, Id::Mul | Id::Cmul) && word_bits::<F, T, O>() <= 128
}

/// The bits that hold the product on the finer of its own scale and the result's, the half that
/// rounds it, and the result's limits. A sum of two products takes one more.
const fn word_bits<F: Function, T: Fixed, O: Fixed>() -> u32 {
    let (input, output) = (Format::describing::<T>(), Format::describing::<O>());
    let product = 2 * (input.bits - input.signed as u32) + F::RESULTS as u32 - 1;
    let raised = product + output.frac.saturating_sub(2 * input.frac);
    max(max(raised, (2 * input.frac).saturating_sub(output.frac)), output.bits) + 2
}

/// The complex product. A real one has zeros for its second parts, which fold away.
#[inline(always)]
pub fn exact<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Rounded<O> {
    match const { word_bits::<F, T, O>() } {
        ..=32 => in_word::<i32, T, U, O>(a, b),
        33..=64 => in_word::<i64, T, U, O>(a, b),
        _ => in_word::<i128, T, U, O>(a, b),
    }
}

#[inline(always)]
fn in_word<W: Word + core::ops::Mul<Output = W>, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Rounded<O> {
    let ([[a, b], [c, d]], output) = (decode::<W, T, U>(a, b), Format::describing::<O>());
    let round = |raw| nearest(Exact { raw, frac: a.frac + c.frac }, output.frac);
    let parts = [round(a.raw * c.raw - b.raw * d.raw), round(a.raw * d.raw + b.raw * c.raw)];
    encode(Rounded::saturating(parts, output))
}

/// The raw value with `frac` fraction bits that is nearest to `value`, with ties to even.
#[inline(always)]
fn nearest<W: Word>(value: Exact<W>, frac: u32) -> W {
    if value.frac <= frac {
        return value.with_frac(frac).raw;
    }
    let shift = value.frac - frac;
    let is_odd = (value.raw >> shift) & W::ULP;
    (value.raw + ((W::ULP << (shift - 1)) - W::ULP) + is_odd) >> shift
}
