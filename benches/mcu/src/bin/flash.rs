//! Links exp, ln and sin_cos on the engine that a feature picks, or on none, to be weighed.
#![no_std]
#![no_main]

use core::hint::black_box;

use briggs::Engine;
use briggs::fixed::types::{I1F15, I16F16, U0F16};
use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

fn use_engine<E: Engine>() {
    black_box::<I16F16>(E::exp(black_box(I16F16::ONE)));
    black_box::<I16F16>(E::ln(black_box(I16F16::ONE)));
    black_box::<(I16F16, I16F16)>(E::sin_cos(black_box(I16F16::ONE)));
}

#[board::entry]
fn main() -> ! {
    if cfg!(feature = "fast-engine") {
        use_engine::<briggs::Fast>();
    } else if cfg!(feature = "cordic-engine") {
        use_engine::<briggs::Cordic>();
    } else if cfg!(feature = "bkm-engine") {
        use_engine::<briggs::Bkm>();
    } else if cfg!(feature = "approx-engine") {
        use_engine::<briggs::Approx<briggs::Cordic, briggs::typenum::U16>>();
    } else if cfg!(feature = "q15-sine") {
        black_box::<(I1F15, I1F15)>(briggs::Fast::sin_cos_turns(black_box(U0F16::ZERO)));
    }
    board::exit(true)
}
