//! Functions of a whole slice. Each sums it exactly, so no order of summing and no engine shows.

use fixed::traits::Fixed;
use fixed::types::{U1F31, U1F63, U1F127};

use super::error::SliceError;
use super::rows::{Overflow, Rows, each_row, same_length};
use crate::evaluate::precision::{self, kernel, with_level};
use crate::evaluate::total::{self, Total};
use crate::evaluate::{Evaluate, Kernels};
use crate::kernel::Stateless;
use crate::maths::accuracy::Compound;
use crate::maths::markers::Decay;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::round::Rounded;
use crate::number::{Error, max};

/// The level for numbers of types `I` and `O`, to `need` bits.
const fn level<I: Fixed, O: Fixed>(need: u32) -> u8 {
    precision::level(max(Format::describing::<I>().bits, Format::describing::<O>().bits), need)
}

/// Whether engine `M` takes numbers of types `I` and `O` in 32-bit words.
const fn is_in_32_bits<M: Kernels, I: Fixed, O: Fixed>() -> bool {
    M::ON_SMALL_CORE && max(Format::describing::<I>().bits, Format::describing::<O>().bits) <= 32
}

/// The first number of each row.
#[inline(always)]
fn values<R: Rows>(rows: &R) -> impl Iterator<Item = R::First> {
    (0..rows.count()).filter_map(|index| Some(rows.load::<1>(index)?(0).0[0]))
}

/// √Σx².
#[inline]
pub fn norm<M: Kernels, I: Fixed, O: Fixed>(values: &[I]) -> Rounded<O> {
    macro_rules! run {
        ($long:ty, $demand:ty) => {
            run!($long: root(kernel::<M, Compound, $demand>()))
        };
        ($long:ty: $root:ident($kernel:expr)) => {
            match Total::<$long>::of_squares(values.iter().copied()) {
                Some(total) => total.$root(&$kernel, Format::describing::<O>()).encode(),
                None => Rounded { parts: [O::ZERO; 2], overflow: false },
            }
        };
    }
    if const { is_in_32_bits::<M, I, O>() } {
        run!(i64: root_in_32_bits(M::Small::NEW))
    } else {
        with_level!(const { level::<I, O>(Format::describing::<O>().bits) }, run)
    }
}

/// √(Σx² / n).
#[inline]
pub fn rms<M: Kernels, I: Fixed, O: Fixed>(values: &[I]) -> Rounded<O> {
    let output = Format::describing::<O>();
    macro_rules! run {
        ($long:ty, $demand:ty) => {
            match Total::<$long>::of_squares(values.iter().copied()) {
                Some(total) => total
                    .root_of_mean(values.len(), &kernel::<M, Compound, $demand>(), output)
                    .encode(),
                None => Rounded { parts: [O::ZERO; 2], overflow: false },
            }
        };
    }
    with_level!(const { level::<I, O>(Format::describing::<O>().bits) }, run)
}

/// Σab.
#[inline]
pub fn dot<I: Fixed, O: Fixed>(a: &[I], b: &[I]) -> Result<Rounded<O>, SliceError> {
    same_length(a.len(), &[b.len()])?;
    macro_rules! run {
        ($long:ty, $demand:ty) => {
            total::dot::<$long, I>(a, b, Format::describing::<O>()).encode()
        };
    }
    Ok(with_level!(const { level::<I, O>(0) }, run))
}

/// x / √Σx², for each x.
pub fn normalize<M: Kernels, R: Rows>(rows: &mut R, overflow: Overflow) -> Result<(), SliceError> {
    let (all, output) = (0..rows.count(), Format::describing::<R::Output>());
    macro_rules! run {
        ($long:ty, $demand:ty) => {
            run!($long: over_root(kernel::<M, Compound, $demand>()))
        };
        ($long:ty: $over_root:ident($kernel:expr)) => {{
            let (total, kernel) = (Total::<$long>::of_squares(values(rows)), $kernel);
            let scale = total.as_ref().map(|total| total.$over_root(&kernel, output));
            each_row(rows, all, overflow, |[x, _], _| {
                Ok(scale.as_ref().ok_or(Error::DivideByZero)?(Exact::decode(x)).encode())
            })
        }};
    }
    if const { is_in_32_bits::<M, R::First, R::Output>() } {
        run!(i64: over_root_in_32_bits(M::Small::NEW))
    } else {
        with_level!(const { level::<R::First, R::Output>(R::Output::FRAC_NBITS) }, run)
    }
}

/// e^x / Σe^x, for each x.
///
/// The weights e^(x - max) are correctly rounded to P fraction bits, and so is each one's share of
/// their sum. A weight errs by at most ε = 2^-(P+1), and the greatest is exactly 1. So with n weights
/// the sum is at least 1 and errs by (n - 1) ε, and a share errs by nε before it is rounded.
pub fn softmax<M: Kernels, R: Rows>(rows: &mut R, overflow: Overflow) -> Result<(), SliceError> {
    match const { R::Output::FRAC_NBITS } {
        ..=16 => weighted::<M, U1F31, R>(rows, overflow),
        17..=48 => weighted::<M, U1F63, R>(rows, overflow),
        _ => weighted::<M, U1F127, R>(rows, overflow),
    }
}

fn weighted<M: Kernels, W: Fixed, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<(), SliceError> {
    let (all, output) = (0..rows.count(), Format::describing::<R::Output>());
    let greatest = values(rows).max().unwrap_or_default();
    let weigh = |x: R::First| weight::<M, _, W>(greatest.abs_diff(x));
    macro_rules! run {
        ($long:ty, $demand:ty) => {{
            let Some(total) = Total::<$long>::of(values(rows).map(weigh)) else {
                return Ok(());
            };
            let kernel = kernel::<M, Compound, $demand>();
            let share = total.share(&kernel, output);
            each_row(rows, all, overflow, |[x, _], _| Ok(share(Exact::decode(weigh(x))).encode()))
        }};
    }
    with_level!(const { level::<W, R::Output>(R::Output::FRAC_NBITS) }, run)
}

/// e^-`depth`. It is out of line, as each weight is found twice for want of a place to keep it.
#[inline(never)]
fn weight<M: Kernels, T: Fixed, W: Fixed>(depth: T) -> W {
    M::outcome::<Decay, T, T, W>([depth, T::ZERO], [T::ZERO; 2]).map_or(W::ZERO, |w| w.parts[0])
}
