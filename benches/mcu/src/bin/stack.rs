//! Prints the stack that each function takes. Build it with every pass forced.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use briggs::fixed::types::I16F16;
use briggs::typenum::U16;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Fast};
use briggs_mcu::{apply, board, each_function};

briggs_mcu::exit_on_panic!();

/// Each function is defined on one of these.
const ARGUMENTS: [[I16F16; 4]; 2] = [[I16F16::lit("0.3"); 4], [I16F16::lit("1.7"); 4]];
const PAINT: u32 = 0x5aa5_c33c;
const PAINTED_WORDS: usize = 2048;

/// Paints the free stack, makes the call, and finds the deepest word that changed.
#[inline(never)]
fn depth(call: fn([I16F16; 4]), arguments: [I16F16; 4]) -> usize {
    let top = cortex_m::register::msp::read() as *mut u32;
    // SAFETY: the 8 kB below the stack pointer are free RAM, and interrupts are off. Neither loop makes a call.
    unsafe {
        for word in 1..PAINTED_WORDS {
            top.sub(word).write_volatile(PAINT);
        }
        black_box(call)(arguments);
        let mut word = PAINTED_WORDS - 1;
        while word > 0 && top.sub(word).read_volatile() == PAINT {
            word -= 1;
        }
        4 * word
    }
}

fn report<E: Engine>(engine: &str, out: &mut impl Write) {
    macro_rules! measure {
        ($($signature:tt -> $shape:ident: $($type:ident $name:ident $try_name:ident),*;)*) => {$($(
            let call = |v: [I16F16; 4]| _ = black_box(apply!(E::$try_name::<_, I16F16>, $signature, v));
            let bytes = depth(call, ARGUMENTS[0]).max(depth(call, ARGUMENTS[1]));
            writeln!(out, "{engine}\t{}\t{bytes}", stringify!($name)).unwrap();
        )*)*};
    }
    each_function!(measure);
}

#[board::entry]
fn main() -> ! {
    let out = &mut board::console();
    report::<Fast>("Fast", out);
    report::<Cordic>("Cordic", out);
    report::<Bkm>("Bkm", out);
    report::<Approx<Cordic, U16>>("Approx<Cordic, U16>", out);
    board::exit(true)
}
