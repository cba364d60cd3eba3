#![doc = include_str!("../README.md")]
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
mod frugal;
mod functions;
mod kernel;
mod oscillator;
mod plan;
mod quotient;
mod reduce;
mod round;
mod sample;
mod second_pass;
pub mod slice;
mod transform;
mod twiddle;
mod vector;

pub use engine::{Approx, Bkm, Cordic, Engine, Fast};
pub use error::Error;
pub use forms::free::*;
pub use forms::prelude;
pub use num_complex::{self, Complex};
pub use oscillator::Oscillator;
pub use sample::Sample;
pub use transform::{CordicFft, Fft, RealFft, dft, dft_bin};
pub use twiddle::{
    OctantTwiddles, Twiddles, fill_twiddles, inverse_twiddles, try_twiddle, twiddle, twiddles,
};
pub use {fixed, typenum};
