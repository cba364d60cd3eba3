//! Twiddles, transforms, the steps around them, and the oscillator.

mod levels;
mod mfcc;
mod oscillator;
mod plans;
mod steady;
mod transforms;
mod twiddles;
mod windows;
