//! Many calls at once: rows of arguments, and first passes in vector lanes.

mod error;
mod level;
pub mod reductions;
pub mod rows;
// The manifest asks for `fearless_simd`, and so for `std`, on these same targets.
#[cfg_attr(
    not(all(
        feature = "simd",
        any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"),
        not(any(target_os = "none", target_os = "uefi"))
    )),
    path = "no_simd.rs"
)]
mod simd;
mod work;

pub use error::SliceError;
pub use level::VectorLevel;
use rows::{Overflow, Rows, one_by_one};
#[cfg(feature = "probe")]
pub use simd::{at_level, has_lanes};
pub use simd::{carrier, vectorised};
pub use work::Work;

use crate::evaluate::Evaluate;
use crate::maths::function::Function;
use crate::number::avr::refuse_long_on_avr;

/// The level that the slice forms and the FFT use on this CPU.
///
/// ```
/// println!("running on {}", briggs::slice::vector_level());
/// ```
pub fn vector_level() -> VectorLevel {
    simd::level()
}

/// Computes every row: a leading run of them in lanes, and the rest one by one.
#[inline]
pub fn run<E: Evaluate, F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<(), SliceError> {
    const { refuse_long_on_avr::<R::Output>() };
    let done = if const { E::CORRECTLY_ROUNDED } {
        simd::leading_rows::<E::Kernels, F, R>(rows, overflow)?
    } else {
        0
    };
    one_by_one::<E, F, R>(rows, done..rows.count(), overflow)
}
