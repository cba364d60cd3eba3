//! Ordinary Rust calls, against which `cargo xtask c check` counts the instructions of the C library's.
//!
//! `from_rust_exp_i16f16` has the prototype of `briggs_exp_i16f16`, and so on. They are built as the
//! library is, and cover each shape of arguments and results in 16, 32 and 64 bits.
#![cfg(briggs_archive)]
#![no_std]

use briggs::fixed::types::{I1F15, I1F31, I3F13, I3F29, I8F24, I16F16, I32F32, U0F16, U0F32};
use briggs::{Complex, Engine, Error, Fast};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

fn pair<T>((re, im): (T, T)) -> Complex<T> {
    Complex { re, im }
}

fn status<T>(outcome: Result<T, Error>, result: &mut T) -> i32 {
    outcome.map(|value| *result = value).is_err().into()
}

macro_rules! calls {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty = $call:expr;)*) => {$(
        // SAFETY: the prefix keeps the symbol apart from the library's.
        #[unsafe(export_name = concat!("from_rust_", stringify!($name)))]
        extern "C" fn $name($($argument: $type),*) -> $result {
            $call
        }
    )*};
}

calls! {
    exp_i16f16(x: I16F16) -> I16F16 = Fast::exp(x);
    ln_i16f16(x: I16F16) -> I16F16 = Fast::ln(x);
    try_ln_i8f24(x: I8F24, y: &mut I8F24) -> i32 = status(Fast::try_ln(x), y);
    sin_i16f16(x: I16F16) -> I16F16 = Fast::sin(x);
    sin_cos_i16f16(x: I16F16) -> Complex<I16F16> = pair(Fast::sin_cos(x));
    sqrt_i16f16(x: I16F16) -> I16F16 = Fast::sqrt(x);
    mul_i16f16(a: I16F16, b: I16F16) -> I16F16 = Fast::mul(a, b);
    div_i16f16(a: I16F16, b: I16F16) -> I16F16 = Fast::div(a, b);
    atan2_i16f16(y: I16F16, x: I16F16) -> I16F16 = Fast::atan2(y, x);
    rotate_i16f16(z: Complex<I16F16>, angle: I16F16) -> Complex<I16F16> = Fast::rotate(z, angle);
    sqrt_i1f15(x: I1F15) -> I1F15 = Fast::sqrt(x);
    cmul_i1f15(a: Complex<I1F15>, b: Complex<I1F15>) -> Complex<I1F15> = Fast::cmul(a, b);
    sin_cos_turns_u0f16_i1f15(x: U0F16) -> Complex<I1F15> = pair(Fast::sin_cos_turns(x));
    atan2_i1f15_i3f13(y: I1F15, x: I1F15) -> I3F13 = Fast::atan2(y, x);
    sqrt_i1f31(x: I1F31) -> I1F31 = Fast::sqrt(x);
    sin_cos_turns_u0f32_i1f31(x: U0F32) -> Complex<I1F31> = pair(Fast::sin_cos_turns(x));
    atan2_i1f31_i3f29(y: I1F31, x: I1F31) -> I3F29 = Fast::atan2(y, x);
    asin_i1f31_i3f29(x: I1F31) -> I3F29 = Fast::asin(x);
    mul_i32f32(a: I32F32, b: I32F32) -> I32F32 = Fast::mul(a, b);
    exp_i32f32(x: I32F32) -> I32F32 = Fast::exp(x);
    try_cmul_i32f32(a: Complex<I32F32>, b: Complex<I32F32>, y: &mut Complex<I32F32>) -> i32 = status(Fast::try_cmul(a, b), y);
}
