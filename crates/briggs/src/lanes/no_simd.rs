//! Stands in for `simd` where there is no vector path.

use num_complex::Complex;

use super::error::SliceError;
use super::level::VectorLevel;
use super::rows::{Overflow, Rows};
use super::work::Work;

pub fn level() -> VectorLevel {
    VectorLevel::Scalar
}

/// Runs `work` if `level` is the only one that there is.
#[cfg(feature = "probe")]
pub fn at_level<R>(level: VectorLevel, work: impl FnOnce() -> R) -> Option<R> {
    (level == VectorLevel::Scalar).then(work)
}

#[cfg(feature = "probe")]
#[allow(clippy::extra_unused_type_parameters, reason = "the signature is that of the vector path")]
pub const fn has_lanes<F, R>() -> bool {
    false
}

#[inline]
pub fn vectorised<W: Work>(work: W) -> W::Output {
    work.scalar()
}

#[inline(always)]
#[allow(clippy::extra_unused_type_parameters, reason = "the signature is that of the vector path")]
pub fn leading_rows<M, F, R: Rows>(_: &mut R, _: Overflow) -> Result<usize, SliceError> {
    Ok(0)
}

#[inline(always)]
pub fn carrier<T, const MIX: bool>(_: u64, _: u64, _: &mut [Complex<T>]) -> usize {
    0
}
