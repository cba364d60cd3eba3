//! Ordinary Rust calls, against which `cargo xtask c check` counts the instructions of the C library's.
//!
//! `from_rust_exp_i16f16` has the prototype of `briggs_exp_i16f16`, and so on. They are built as the
//! library is, and cover both forms of several shapes in 16, 32 and 64 bits.
#![cfg(briggs_archive)]
#![no_std]

use briggs::fixed::types::{I1F15, I1F31, I3F13, I3F29, I8F24, I16F16, I32F32, U0F16, U0F32};
use briggs::{Complex, Engine, Error, Fast};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

/// Two results in the layout of C's pair.
fn pair<T>((re, im): (T, T)) -> Complex<T> {
    Complex { re, im }
}

/// A `try_` form tells which error it met, so the call must keep that.
fn status(outcome: Result<(), Error>) -> i32 {
    outcome.map_or_else(|error| error as i32 + 1, |()| 0)
}

macro_rules! calls {
    ($($name:ident, $try_name:ident $formats:ident ($($argument:ident: $type:ty),*) -> $result:ty $(, by $convert:ident)?;)*) => {$(
        const _: () = {
            // SAFETY: the prefix keeps the symbol apart from the library's.
            #[unsafe(export_name = concat!("from_rust_", stringify!($name), "_", stringify!($formats)))]
            extern "C" fn plain($($argument: $type),*) -> $result {
                $($convert)?(Fast::$name($($argument),*))
            }

            // SAFETY: likewise.
            #[unsafe(export_name = concat!("from_rust_", stringify!($try_name), "_", stringify!($formats)))]
            extern "C" fn checked($($argument: $type,)* result: &mut $result) -> i32 {
                status(Fast::$try_name($($argument),*).map(|value| *result = $($convert)?(value)))
            }
        };
    )*};
}

calls! {
    exp, try_exp i16f16 (x: I16F16) -> I16F16;
    ln, try_ln i16f16 (x: I16F16) -> I16F16;
    sin, try_sin i16f16 (x: I16F16) -> I16F16;
    sin_cos, try_sin_cos i16f16 (x: I16F16) -> Complex<I16F16>, by pair;
    sqrt, try_sqrt i16f16 (x: I16F16) -> I16F16;
    mul, try_mul i16f16 (a: I16F16, b: I16F16) -> I16F16;
    div, try_div i16f16 (a: I16F16, b: I16F16) -> I16F16;
    atan2, try_atan2 i16f16 (y: I16F16, x: I16F16) -> I16F16;
    rotate, try_rotate i16f16 (z: Complex<I16F16>, angle: I16F16) -> Complex<I16F16>;
    ln, try_ln i8f24 (x: I8F24) -> I8F24;
    sqrt, try_sqrt i1f15 (x: I1F15) -> I1F15;
    cmul, try_cmul i1f15 (a: Complex<I1F15>, b: Complex<I1F15>) -> Complex<I1F15>;
    sin_cos_turns, try_sin_cos_turns u0f16_i1f15 (x: U0F16) -> Complex<I1F15>, by pair;
    atan2, try_atan2 i1f15_i3f13 (y: I1F15, x: I1F15) -> I3F13;
    sqrt, try_sqrt i1f31 (x: I1F31) -> I1F31;
    sin_cos_turns, try_sin_cos_turns u0f32_i1f31 (x: U0F32) -> Complex<I1F31>, by pair;
    atan2, try_atan2 i1f31_i3f29 (y: I1F31, x: I1F31) -> I3F29;
    asin, try_asin i1f31_i3f29 (x: I1F31) -> I3F29;
    mul, try_mul i32f32 (a: I32F32, b: I32F32) -> I32F32;
    exp, try_exp i32f32 (x: I32F32) -> I32F32;
    cmul, try_cmul i32f32 (a: Complex<I32F32>, b: Complex<I32F32>) -> Complex<I32F32>;
}
