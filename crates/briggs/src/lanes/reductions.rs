//! Functions of a whole slice. Each sums it exactly, so no order of summing and no engine shows.

use fixed::traits::Fixed;
use fixed::types::{U1F31, U1F63, U1F127, U64F0};

use super::error::SliceError;
use super::rows::{Overflow, Rows, each_row, same_length};
use crate::evaluate::Evaluate;
use crate::evaluate::level::{long_bits, with_long_word};
use crate::evaluate::total::{self, OVER_ROOT, ROOT, ROOT_OF_MEAN, SHARE, Total};
use crate::kernel::engine::Kernels;
use crate::maths::markers::Decay;
use crate::number::Error;
use crate::number::avr::refuse_on_avr_unless;
use crate::number::exact::Exact;
use crate::number::format::{Format, Formats};
use crate::number::round::Rounded;

/// The bits of the long word for numbers of types `I` and `O`.
const fn word<I: Fixed, O: Fixed>() -> u32 {
    long_bits(Formats::describing::<I, I, O>().width())
}

/// The same, for the formats of a user's call.
const fn accepted_word<I: Fixed, O: Fixed>() -> u32 {
    refuse_on_avr_unless(word::<I, O>() == 64);
    word::<I, O>()
}

/// The first number of each row.
#[inline(always)]
fn values<R: Rows>(rows: &R) -> impl Iterator<Item = R::First> {
    (0..rows.count()).filter_map(|index| Some(rows.load::<1>(index)?(0).0[0]))
}

/// √Σx².
#[inline]
pub fn norm<M: Kernels, I: Fixed, O: Fixed>(values: &[I]) -> Rounded<O> {
    root::<M, I, O, ROOT>(values)
}

/// √(Σx² / n).
#[inline]
pub fn rms<M: Kernels, I: Fixed, O: Fixed>(values: &[I]) -> Rounded<O> {
    root::<M, I, O, ROOT_OF_MEAN>(values)
}

#[inline(always)]
fn root<M: Kernels, I: Fixed, O: Fixed, const KIND: u8>(values: &[I]) -> Rounded<O> {
    with_long_word!(const { accepted_word::<I, O>() }, |L| match Total::<L, KIND>::of(
        values.iter().copied()
    ) {
        Some(total) =>
            total.rounded::<M, I, O>(Exact::decode(U64F0::from_bits(values.len() as u64))),
        None => Rounded::zero(),
    })
}

/// Σab.
#[inline]
pub fn dot<I: Fixed, O: Fixed>(a: &[I], b: &[I]) -> Result<Rounded<O>, SliceError> {
    same_length(a.len(), &[b.len()])?;
    let output = Format::describing::<O>();
    Ok(with_long_word!(const { accepted_word::<I, O>() }, |L| total::dot::<L, I>(a, b, output)
        .encode()))
}

/// x / √Σx², for each x.
pub fn normalize<M: Kernels, R: Rows>(rows: &mut R, overflow: Overflow) -> Result<(), SliceError> {
    with_long_word!(const { accepted_word::<R::First, R::Output>() }, |L| {
        let total = Total::<L, OVER_ROOT>::of(values(rows));
        each_row(rows, 0..rows.count(), overflow, |[x, _], _| {
            Ok(total
                .as_ref()
                .ok_or(Error::DivideByZero)?
                .rounded::<M, R::First, _>(Exact::decode(x)))
        })
    })
}

/// e^x / Σe^x, for each x.
///
/// The weights e^(x - max) are correctly rounded to P fraction bits, and so is each one's share of
/// their sum. A weight errs by at most ε = 2^-(P+1), and the greatest is exactly 1. So with n weights
/// the sum is at least 1 and errs by (n - 1) ε, and a share errs by nε before it is rounded.
pub fn softmax<M: Kernels, R: Rows>(rows: &mut R, overflow: Overflow) -> Result<(), SliceError> {
    const { refuse_on_avr_unless(word::<R::First, R::Output>() == 64 && R::Output::FRAC_NBITS <= 16) };
    if const { R::Output::FRAC_NBITS <= 16 } {
        weighted::<M, U1F31, R>(rows, overflow)
    } else if const { R::Output::FRAC_NBITS <= 48 } {
        weighted::<M, U1F63, R>(rows, overflow)
    } else {
        weighted::<M, U1F127, R>(rows, overflow)
    }
}

fn weighted<M: Kernels, W: Fixed, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<(), SliceError> {
    let greatest = values(rows).max().unwrap_or_default();
    let weigh = |x: R::First| weight::<M, _, W>(greatest.abs_diff(x));
    with_long_word!(const { word::<W, R::Output>() }, |L| {
        let Some(total) = Total::<L, SHARE>::of(values(rows).map(weigh)) else {
            return Ok(());
        };
        each_row(rows, 0..rows.count(), overflow, |[x, _], _| {
            Ok(total.rounded::<M, W, _>(Exact::decode(weigh(x))))
        })
    })
}

/// e^-`depth`. It is out of line, as each weight is found twice for want of a place to keep it.
#[inline(never)]
fn weight<M: Kernels, T: Fixed, W: Fixed>(depth: T) -> W {
    M::outcome::<Decay, T, T, W>([depth, T::ZERO], [T::ZERO; 2]).map_or(W::ZERO, |w| w.parts[0])
}
