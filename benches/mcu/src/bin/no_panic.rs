//! Links only if no `try_` form can panic: the panic handler calls a function that does not exist.
#![no_std]
#![no_main]
#![cfg_attr(feature = "may-panic", allow(unused))]

use core::hint::black_box;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I16F16, I32F32, I64F64, U0F8, U0F128};
use briggs::typenum::U12;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast, directed, slice};
use briggs_mcu::{apply, board, each_function};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

#[inline(never)]
fn call_everything<E: Engine, T: Fixed>() {
    macro_rules! call {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {$($(
            black_box::<fn([T; 4])>(|v| _ = black_box(apply!(E::$try_name::<T, T>, $signature, v)));
        )*)*};
    }
    each_function!(call);
    _ = black_box(E::try_twiddle::<T>(black_box(0), black_box(0)));
}

fn call_on_every_engine<T: Fixed>() {
    call_everything::<Fast, T>();
    call_everything::<Cordic, T>();
    call_everything::<Bkm, T>();
}

#[board::entry]
fn main() -> ! {
    // The control needs none of the rest, which is slow to compile.
    #[cfg(feature = "may-panic")]
    black_box(briggs::ln(black_box(I16F16::ONE)));
    #[cfg(not(feature = "may-panic"))]
    call_every_form();
    board::exit(true)
}

fn call_every_form() {
    call_on_every_engine::<I16F16>();
    call_on_every_engine::<I32F32>();
    call_on_every_engine::<I64F64>();
    call_everything::<Fast, U0F8>();
    call_everything::<Fast, I1F15>();
    call_everything::<Fast, U0F128>();
    call_everything::<Approx<Cordic, U12>, I16F16>();

    let reals = || black_box::<&mut [I16F16]>(&mut []);
    let complexes = || black_box::<&mut [Complex<I16F16>]>(&mut []);
    _ = black_box(slice::try_ln(reals(), reals()));
    _ = black_box(slice::try_div(reals(), reals(), reals()));
    _ = black_box(slice::try_sin_cos(reals(), reals(), reals()));
    _ = black_box(slice::try_rotate(complexes(), reals(), complexes()));
    _ = black_box(slice::try_mul_add(reals(), reals(), reals(), reals()));
    _ = black_box((briggs::try_rms(reals()), briggs::try_dot(reals(), reals())));
    let [x, y, z] = black_box([I16F16::ONE; 3]);
    _ = black_box(directed::try_mul_div(x, y, z, black_box(directed::Direction::Up)));
}
