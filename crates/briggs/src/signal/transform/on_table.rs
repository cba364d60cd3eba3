//! The transforms for a length that is known only at run time, all on the table of an [`Fft`](super::Fft).
//!
//! The caller sees to it that the points, or twice the `pairs` of real samples, are a power of two that is no
//! greater than the table's length. Each gives the exponent of its result, and none can panic.

use fixed::types::I1F31;
use num_complex::Complex;

use super::rotor::Table;
use super::untangle::untangle;
use super::{lanes, radix4, steady};
use crate::signal::sample::{Sample, Unit, as_units, as_units_mut};

/// The forward transform of a power of two, from a table laid out for `points` or more.
#[inline]
pub(super) fn by_table<T: Sample>(
    table: &[Complex<T>],
    points: usize,
    data: &mut [Complex<T>],
) -> i32 {
    let table = Table::of_passes(as_units(table), points, data.len());
    let data = as_units_mut(data);
    lanes::forward(table, data).unwrap_or_else(|| radix4::forward(table, data))
}

/// The inverse is the forward transform of the bins in the opposite order, over their count.
#[inline]
pub(super) fn negate_frequencies<T>(data: &mut [Complex<T>]) {
    data.get_mut(1..).unwrap_or_default().reverse();
}

/// With the bits of `Fft::forward`.
#[inline]
pub fn forward<T: Sample>(table: &[Complex<T>], data: &mut [Complex<T>]) -> i32 {
    by_table(table, table.len(), data)
}

/// With the bits of `Fft::inverse`.
#[inline]
pub fn inverse<T: Sample>(table: &[Complex<T>], data: &mut [Complex<T>]) -> i32 {
    negate_frequencies(data);
    forward(table, data) - data.len().trailing_zeros() as i32
}

/// With the bits of `RealFft::forward`.
#[inline]
pub fn forward_real<T: Sample>(table: &[Complex<T>], pairs: &mut [Complex<T>]) -> i32 {
    let quarter_turn = Table::of_quarter_turn(as_units(table), pairs.len());
    forward(table, pairs) + untangle::<Unit<T>, false>(quarter_turn, as_units_mut(pairs))
}

/// With the bits of `RealFft::inverse`.
#[inline]
pub fn inverse_real<T: Sample>(table: &[Complex<T>], pairs: &mut [Complex<T>]) -> i32 {
    let quarter_turn = Table::of_quarter_turn(as_units(table), pairs.len());
    untangle::<Unit<T>, true>(quarter_turn, as_units_mut(pairs)) + inverse(table, pairs)
}

/// With the bits of `Fft::forward_steady`.
#[inline]
pub fn forward_steady(table: &[Complex<I1F31>], data: &mut [Complex<I1F31>]) -> i32 {
    steady::forward_slice(Table::of_passes(table, table.len(), data.len()), data)
}

/// With the bits of `Fft::inverse_steady`.
#[inline]
pub fn inverse_steady(table: &[Complex<I1F31>], data: &mut [Complex<I1F31>]) -> i32 {
    negate_frequencies(data);
    forward_steady(table, data) - data.len().trailing_zeros() as i32
}

/// With the bits of `RealFft::forward_steady`.
#[inline]
pub fn forward_real_steady(table: &[Complex<I1F31>], pairs: &mut [Complex<I1F31>]) -> i32 {
    let exponent = forward_steady(table, pairs);
    steady::untangle(Table::of_quarter_turn(table, pairs.len()).starting_at(1), pairs);
    exponent
}
