//! The items around the transforms: plans, windows, levels and views of buffers.

use std::fmt::Debug;
use std::hash::Hash;

use briggs::dynamic::{self, Format, Output};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, U0F64};
use briggs::slice::SliceError;
use briggs::{
    Complex, Element, Error, Fft, FftPlan, LengthError, Oscillator, RealFft, RealFftPlan, Sample,
    Symmetry, Window,
};

use crate::implements;

type Exponent = Result<i32, LengthError>;
type Sliced = Result<(), SliceError>;

#[allow(dead_code, reason = "checked by compiling")]
fn transforms<T: Sample, const N: usize>(z: &mut [Complex<T>], x: &mut [T]) -> Exponent {
    const fn sizes<T: Sample>(plan: &FftPlan<T>, real: &RealFftPlan<T>) -> [usize; 3] {
        [plan.points(), real.points(), real.bins()]
    }
    implements!(Clone, Debug: FftPlan<I1F15>, RealFftPlan<I1F15>);
    let (mut plan, mut real) = (FftPlan::<T>::new(1_usize)?, RealFftPlan::<T>::new(1_usize)?);
    let _: [i32; 4] = [plan.forward(z), plan.inverse(z), real.forward(x, z), real.inverse(z, x)];
    let _: [Exponent; 2] = [plan.try_forward(z), plan.try_inverse(z)];
    let _: [Exponent; 2] = [real.try_forward(&x[..], z), real.try_inverse(&z[..], x)];
    let (fft, real) = (&Fft::<T, N>::new(), &RealFft::<T, N>::new());
    let _: [Exponent; 2] = [fft.forward_slice(z), fft.inverse_slice(z)];
    real.forward_slice(x).and(real.inverse_slice(x))
}

#[allow(dead_code, reason = "checked by compiling")]
fn length_errors(length: usize) -> [LengthError; 5] {
    implements!(Copy, Eq, Hash, std::error::Error: LengthError);
    [
        LengthError::OutOfRange { length, least: length, most: length },
        LengthError::NotPowerOfTwo { length },
        LengthError::Mismatch { expected: length, found: length },
        LengthError::Odd { length },
        LengthError::OutOfMemory,
    ]
}

#[allow(dead_code, reason = "checked by compiling")]
fn buffers<T: Fixed, O: Fixed, E: Element<T>>(raw: &mut [T::Bits], data: &mut [E]) {
    let _ = (buffers::<T, O, T>, buffers::<T, O, Complex<T>>);
    let _: (<T as Element<T>>::In<O>, <Complex<T> as Element<T>>::In<O>) =
        (O::ZERO, Complex::new(O::ZERO, O::ZERO));
    let _: &[T] = briggs::as_samples::<T>(&raw[..]);
    let samples: &mut [T] = briggs::as_samples_mut::<T>(raw);
    let _: Result<&[Complex<T>], LengthError> = briggs::as_complex::<T>(&samples[..]);
    let _: Result<&mut [Complex<T>], LengthError> = briggs::as_complex_mut::<T>(samples);
    let _: fn(T, i32) -> O = briggs::rescale::<T, O>;
    let _: fn(&[E], i32, &mut [E::In<O>]) -> Sliced = briggs::rescale_into::<T, O, E>;
    briggs::rescale_in_place::<T, E>(data, 1_i32);
}

#[allow(dead_code, reason = "checked by compiling")]
fn windows_and_levels<T: Sample, W: Fixed, O: Sample, E: Element<T>, const N: usize>() {
    const fn tables<W: Fixed, const N: usize>(format: Format) -> Result<Output, Error> {
        let mut table: [W; N] = Window::Hann.table::<W, N>(Symmetry::Periodic);
        Window::Hann.fill::<W>(Symmetry::Symmetric, &mut table);
        dynamic::window(Window::Hann, Symmetry::Periodic, 1_u64, 6_u64, format)
    }
    implements!(Copy, Debug, Eq, Hash: Window, Symmetry);
    let _: fn(&mut [E], &[W]) -> Sliced = briggs::apply_window::<T, W, E>;
    let _: fn(&[E], &[W], &mut [E::In<O>]) -> Sliced = briggs::apply_window_into::<T, W, O, E>;
    let _: fn(&mut [E]) -> i32 = briggs::shift_up::<T, E>;
    let _: fn(&[Complex<T>], i32, &mut [W]) -> Sliced = briggs::magnitudes::<T, W>;
    let _: fn(&[Complex<T>], i32, &mut [O]) -> Sliced = briggs::decibels::<T, O>;
    let _: fn(&[W]) -> O = briggs::window_gain_db::<W, O>;
    let _: Oscillator = const { Oscillator::from_step(U0F64::DELTA) };
    let _: Result<Oscillator, Error> = const { Oscillator::from_frequency(1_i64, 3_u64) };
}

#[test]
fn windows_keep_their_numbers() {
    use Window::*;
    let released = [Hann, Hamming, Blackman, BlackmanHarris, FlatTop];
    assert_eq!(released.map(|window| window as u8), [0, 1, 2, 3, 4]);
    assert!(Window::ALL.starts_with(&released));
    assert_eq!([Symmetry::Periodic, Symmetry::Symmetric].map(|symmetry| symmetry as u8), [0, 1]);
}
