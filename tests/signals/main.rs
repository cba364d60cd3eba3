//! Twiddles, transforms, the steps around them, and the oscillator.

mod levels;
mod oscillator;
mod plans;
mod transforms;
mod twiddles;
mod windows;
