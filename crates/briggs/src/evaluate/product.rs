//! Products that fit a machine word, which need no ball: they are found exactly and then rounded.

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;

use super::passes::encode;
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::number::exact::Exact;
use crate::number::format::{Format, to_raw};
use crate::number::max;
use crate::number::round::Rounded;

/// Whether `F` is a product that [`exact`] can take from `T` to `O`.
pub const fn applies<F: Function, T: Fixed, O: Fixed>() -> bool {
    matches!(F::ID, Id::Mul | Id::Cmul)
        && product_bits::<T>() <= 128
        && sum_bits::<F, T, O>() <= 192
}

/// The bits of a signed word that holds the product of two raw values.
const fn product_bits<T: Fixed>() -> u32 {
    2 * (Format::describing::<T>().bits - T::IS_SIGNED as u32) + 2
}

/// The bits that hold a part on the finer of its own scale and the result's, the half that rounds it,
/// and the result's limits. A sum of two products takes one more than a single one.
const fn sum_bits<F: Function, T: Fixed, O: Fixed>() -> u32 {
    let (frac, output) = (2 * T::FRAC_NBITS, Format::describing::<O>());
    let raised = product_bits::<T>() + F::RESULTS as u32 - 1 + output.frac.saturating_sub(frac);
    max(raised, max(frac.saturating_sub(output.frac), output.bits) + 2)
}

/// The complex product. A real one has zeros for its second parts, which fold away.
#[inline(always)]
pub fn exact<F: Function, T: Fixed, U: Fixed, O: Fixed>(a: [T; 2], b: [U; 2]) -> Rounded<O> {
    match const { sum_bits::<F, T, O>() } {
        ..=32 => in_word::<i32, T, U, O>(a, b),
        33..=64 => in_word::<i64, T, U, O>(a, b),
        65..=128 => in_word::<i128, T, U, O>(a, b),
        _ => in_word::<Wide<3>, T, U, O>(a, b),
    }
}

#[inline(always)]
fn in_word<W: Word, T: Fixed, U: Fixed, O: Fixed>([a, b]: [T; 2], [c, d]: [U; 2]) -> Rounded<O> {
    let round = |raw: W| nearest(Exact { raw, frac: 2 * T::FRAC_NBITS }, O::FRAC_NBITS);
    let parts =
        [round(times::<W, _, _>(a, c) - times(b, d)), round(times::<W, _, _>(a, d) + times(b, c))];
    encode(Rounded::saturating(parts, Format::describing::<O>()))
}

/// The product of two raw values of one format, multiplied in the narrowest word that holds it.
#[inline(always)]
pub fn times<W: Word, T: Fixed, U: Fixed>(a: T, b: U) -> W {
    let (a, b) = (to_raw(a), to_raw(b));
    match const { product_bits::<T>() } {
        ..=32 => W::from_i128((a as i32 * b as i32).into()),
        33..=64 => W::from_i128((a as i64 * b as i64).into()),
        // Two unsigned numbers of 32 bits.
        65..=66 => W::from_i128((a as u64 * b as u64).into()),
        67..=128 => W::from_i128(a * b),
        _ => {
            let [a, b] = [a, b].map(|raw| Format::describing::<T>().widen::<W>(raw));
            a.mul_halves(b).0
        }
    }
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
