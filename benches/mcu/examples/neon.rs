//! Makes the compiler generate each kind of vector path, for a CPU on which the tests take long to run.
#![no_std]

use briggs::fixed::types::{I1F15, I1F31, I16F16, I32F32};
use briggs::slice::{self, On};
use briggs::{Complex, Cordic, Fft};

#[inline(never)]
pub fn slices(
    x: &[I16F16],
    [sin, cos]: [&mut [I16F16]; 2],
    wide: &[I32F32],
    powers: &mut [I32F32],
) {
    slice::sin_cos(x, sin, cos);
    On::<Cordic>::sin_cos(x, sin, cos);
    slice::exp(wide, powers);
}

#[inline(never)]
pub fn transforms(short: &mut [Complex<I1F15>; 64], long: &mut [Complex<I1F31>; 64]) -> i32 {
    const { Fft::new() }.forward(short) + const { Fft::new() }.forward(long)
}
