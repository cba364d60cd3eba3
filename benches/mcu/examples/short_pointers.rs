//! Typed calls for CPUs with 16-bit pointers. No such chip holds them all, so each is exported as
//! `function_engine_format`, and `short_pointers.c` is linked with one at a time.
#![no_std]

#[path = "../src/routines.rs"]
mod routines;
#[path = "../src/signals.rs"]
mod signals;

#[cfg(feature = "every-function")]
use briggs::Complex;
use briggs::fixed::types::*;
use briggs::typenum::U12;
use briggs::{Approx, Bkm, Cordic, Engine, Error, Fast};
use briggs_mcu::{apply, parts};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

/// Exports a call that replaces its raw arguments by 0 and the parts of its result, or by the number of an error.
macro_rules! export {
    ($name:ident $try_name:ident $signature:tt -> $shape:ident on $($engine:ident $format:ident),*) => {$(
        const _: () = {
            #[unsafe(export_name = concat!(stringify!($name), "_", stringify!($engine), "_", stringify!($format)))]
            extern "C" fn call(words: &mut [i128; 4]) {
                let arguments = words.map(|raw| $format::from_bits(raw as _));
                *words = match apply!($engine::$try_name::<$format, $format>, $signature, arguments) {
                    Ok(result) => {
                        let [first, second] = parts!($shape, result).map(|part: $format| part.to_bits().into());
                        [0, first, second, 0]
                    }
                    Err(Error::Overflow) => [1, 0, 0, 0],
                    Err(Error::Domain) => [2, 0, 0, 0],
                    Err(_) => [3, 0, 0, 0],
                };
            }
        };
    )*};
}

/// Between them, these two lists have every engine in every width.
macro_rules! on_each_engine {
    ($($signature:tt -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {$(
        export!($name $try_name $signature -> $shape on Fast I16F16, Cordic I1F15, Bkm I4F4);
    )*};
}

macro_rules! in_the_other_widths {
    ($($signature:tt -> $shape:ident: $type:ident $name:ident $try_name:ident;)*) => {$(
        #[cfg(feature = "every-function")]
        export!($name $try_name $signature -> $shape on Fast I1F15, Fast I4F4, Cordic I4F4, Bkm I1F15);
        export!($name $try_name $signature -> $shape on Cordic I16F16, Bkm I16F16);
    )*};
}

macro_rules! main_functions {
    ($consumer:ident) => {
        $consumer! {
            (x) -> real: Exp exp try_exp;
            (x) -> real: Ln ln try_ln;
            (x) -> pair: SinCos sin_cos try_sin_cos;
            (x) -> real: Sqrt sqrt try_sqrt;
            (x y) -> real: Div div try_div;
        }
    };
}

#[cfg(feature = "every-function")]
briggs_mcu::each_function!(on_each_engine);
#[cfg(not(feature = "every-function"))]
main_functions!(on_each_engine);
main_functions!(in_the_other_widths);

/// Exports the digests of these indices as `digest_0` and so on.
macro_rules! digests {
    ($($index:literal)*) => {$(
        const _: () = {
            #[unsafe(export_name = concat!("digest_", $index))]
            extern "C" fn call(words: &mut [i128; 4]) {
                words[0] = const { routines::DIGESTS[$index].1 }().into();
            }
        };
    )*};
}

digests!(0 1);
#[cfg(feature = "every-function")]
digests!(2 3 4 5 6 7 8 9 10 11 12 13 14 15);

/// This must not compile for AVR.
#[cfg(feature = "wide-fft")]
#[unsafe(no_mangle)]
extern "C" fn wide_fft(data: &mut [briggs::Complex<I1F63>; 16]) -> i32 {
    briggs::Fft::new().forward(data)
}

#[unsafe(no_mangle)]
extern "C" fn rough_exp(raw: i32) -> i32 {
    Approx::<Bkm, U12>::exp::<_, I16F16>(I16F16::from_bits(raw)).to_bits()
}
