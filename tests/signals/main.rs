//! Twiddles, transforms and the oscillator.

mod oscillator;
mod transforms;
mod twiddles;
