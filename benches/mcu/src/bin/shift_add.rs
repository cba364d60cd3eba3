//! Links the functions that `Cordic` and `Bkm` compute without a multiplier, to be searched for one.
#![no_std]
#![no_main]
#![cfg_attr(feature = "fast-engine", allow(unused))]

use core::hint::black_box;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F15, I1F31, I16F16, I32F32};
use briggs::typenum::U16;
use briggs::{Approx, Bkm, Complex, Cordic, Engine};
use briggs_mcu::{apply, board};

briggs_mcu::exit_on_panic!();

fn link<E: Engine, T: Fixed>() {
    macro_rules! link {
        ($($name:ident $signature:tt),*) => {$(
            black_box::<fn([T; 3])>(|v| _ = black_box(apply!(E::$name::<T, T>, $signature, v)));
        )*};
    }
    link!(exp (x), ln (x), sqrt (x), div (x y), sin_cos (x), atan2 (x y), sinh_cosh (x), rotate (z c), to_polar (z));
}

#[board::entry]
fn main() -> ! {
    // The control, which does multiply.
    #[cfg(feature = "fast-engine")]
    black_box(briggs::sqrt(black_box(I16F16::ONE)));
    #[cfg(not(feature = "fast-engine"))]
    {
        link::<Cordic, I16F16>();
        link::<Cordic, I1F15>();
        link::<Cordic, I32F32>();
        link::<Bkm, I16F16>();
        link::<Bkm, I1F31>();
        link::<Approx<Cordic, U16>, I16F16>();
        link::<Approx<Bkm, U16>, I16F16>();
    }
    board::exit(true)
}
