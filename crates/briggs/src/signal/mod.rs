//! Signal processing: twiddle tables, transforms and the oscillator.

mod oscillator;
mod sample;
mod transform;
mod twiddle;

pub use oscillator::Oscillator;
pub use sample::Sample;
pub use transform::{CordicFft, Fft, RealFft, dft, dft_bin};
pub use twiddle::{
    OctantTwiddles, Twiddles, fill_twiddles, inverse_twiddles, try_twiddle, twiddle, twiddles,
};
