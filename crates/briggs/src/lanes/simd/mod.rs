//! The vector paths: floating-point lanes for `Fast`, integer lanes for `Cordic` and `Bkm`.

mod detect;
mod float;
mod shift_add;

pub use detect::level;
pub use float::carrier::carrier;
#[cfg(feature = "probe")]
pub use {detect::at_level, float::has_lanes};

use super::error::SliceError;
use super::rows::{Overflow, Rows};
use super::work::Work;
use crate::kernel::engine::{Bkm, Cordic, Kernels, Method};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;

/// Runs `work` at the best level. It is compiled once for each.
#[inline]
pub fn vectorised<W: Work>(work: W) -> W::Output {
    detect::dispatch(work).unwrap_or_else(W::scalar)
}

/// Computes a leading run of the rows, and says how many.
#[inline]
pub fn leading_rows<M: Kernels, F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<usize, SliceError> {
    use Id::*;
    if const { matches!(M::METHOD, Method::Fast) } {
        float::leading_rows::<F, R>(rows, overflow)
    } else if const {
        matches!(
            (M::METHOD, F::ID),
            (Method::Cordic, SinCos | Rotate | RotateTurns | FromPolar | ToPolar)
        )
    } {
        shift_add::leading_rows::<Cordic, F, R>(rows, overflow)
    } else if const {
        matches!(
            (M::METHOD, F::ID),
            (Method::Bkm, SinCos | Rotate | RotateTurns | FromPolar | Cexp)
        )
    } {
        shift_add::leading_rows::<Bkm, F, R>(rows, overflow)
    } else {
        Ok(0)
    }
}
