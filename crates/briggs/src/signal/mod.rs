//! Signal processing: twiddle tables, transforms, the steps around them, and the oscillator.

mod element;
mod error;
mod levels;
mod oscillator;
mod rescale;
mod sample;
pub(crate) mod transform;
mod twiddle;
mod window;

pub use element::{Element, as_complex, as_complex_mut, as_samples, as_samples_mut};
pub use error::LengthError;
pub use levels::{decibels, magnitudes, window_gain_db};
pub use oscillator::Oscillator;
pub use rescale::{rescale, rescale_in_place, rescale_into, shift_up};
pub use sample::Sample;
pub use transform::{CordicFft, Fft, RealFft, dft, dft_bin};
#[cfg(feature = "alloc")]
pub use transform::{FftPlan, RealFftPlan};
pub use twiddle::{
    OctantTwiddles, Twiddles, fill_twiddles, inverse_twiddles, try_twiddle, twiddle, twiddles,
};
pub use window::{apply_window, apply_window_into};

pub use crate::forms::window::{Symmetry, Window};
