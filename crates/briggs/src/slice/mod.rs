//! Every function over slices, with the bits of the scalar call.
//!
//! A function with two results writes two slices. [`On`] picks the engine and the output format.
//!
//! With the `simd` feature, formats of up to 32 bits run in the CPU's best [`VectorLevel`]:
//!
//! | Engine | Functions in vector lanes |
//! |---|---|
//! | [`Fast`](crate::Fast) | `exp`, `exp2`, `exp10`, `ln`, `log2`, `log10`, `div`, `recip`, `sqrt`, `rsqrt`, `hypot`, `sinh`, `cosh`, `sinh_cosh`, `tanh`, `sin`, `cos`, `sin_cos`, `sin_cos_turns`, `atan`, `atan2` |
//! | [`Cordic`](crate::Cordic) | `sin_cos`, `rotate`, `from_polar`, `to_polar` |
//! | [`Bkm`](crate::Bkm) | `sin_cos`, `rotate`, `from_polar`, `cexp` |
//!
//! The rest, and every [`Approx`](crate::Approx), loop over the scalar call.

mod error;
mod forms;
#[cfg(all(feature = "simd", not(target_os = "none")))]
mod lanes;
mod rows;

pub use crate::vector::{VectorLevel, vector_level};
pub use error::SliceError;
pub use forms::*;
pub(crate) use rows::{Lanes, Overflow, Row, Rows, run};

#[cfg(not(all(feature = "simd", not(target_os = "none"))))]
impl<M> Lanes for M {}
