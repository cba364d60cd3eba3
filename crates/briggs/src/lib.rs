//! Correctly rounded elementary functions for fixed-point numbers.
#![no_std]

mod ball;
mod catalogue;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod engine;
mod error;
mod evaluate;
mod exact;
mod format;
mod forms;
mod functions;
mod kernel;
mod plan;
mod quotient;
mod reduce;
mod round;
pub mod slice;
mod twiddle;
mod vector;

pub use engine::{Approx, Bkm, Cordic, Engine, Fast};
pub use error::Error;
pub use forms::free::*;
pub use forms::prelude;
pub use num_complex::{self, Complex};
pub use twiddle::{fill_twiddles, try_twiddle, twiddle};
pub use {fixed, typenum};
