//! Prints the nanoseconds of a call, and those of the `libm` crate's `f64` function, through `wasm.mjs`.
#![no_std]

use core::fmt::Write;
use core::hint::black_box;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I16F16, I32F32};
use briggs_mcu::board::{Console, milliseconds};

/// Too many for a branch predictor to learn.
const INPUTS: usize = 65_536;
const ROUNDS: usize = 40;

/// The nanoseconds of a call on each number and the next.
#[inline(never)]
fn time<T: Copy>(inputs: &[T], call: impl Fn(T, T) -> T) -> f64 {
    let start = milliseconds();
    for pair in inputs.windows(2) {
        black_box(call(pair[0], pair[1]));
    }
    (milliseconds() - start) * 1e6 / INPUTS as f64
}

/// Prints the best of several rounds of each, which take turns, on numbers from `low` to `high`.
#[inline(never)]
fn compare<T: Fixed>(
    name: &str,
    [low, high]: [f64; 2],
    ours: impl Fn(T, T) -> T,
    theirs: impl Fn(f64, f64) -> f64,
) {
    let (mut fixed, mut floats, mut state) = ([T::ZERO; INPUTS], [0.0; INPUTS], 1_u64);
    for (fixed, float) in fixed.iter_mut().zip(&mut floats) {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        *float = low + (high - low) * (state as f64 / u64::MAX as f64);
        *fixed = T::from_num(*float);
    }
    let rounds = (0..ROUNDS).map(|_| (time(&fixed, &ours), time(&floats, &theirs)));
    let (ours, theirs) = rounds.fold((f64::MAX, f64::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)));
    writeln!(
        Console,
        "I{}F{}\t{name}\t{ours:.1}\t{theirs:.1}\t{:.1}",
        T::INT_NBITS,
        T::FRAC_NBITS,
        ours / theirs
    )
    .unwrap();
}

fn in_format<T: Fixed>() {
    compare::<T>("exp", [-4.0, 4.0], |x, _| briggs::exp(x), |x, _| libm::exp(x));
    compare::<T>("ln", [0.001, 4.0], |x, _| briggs::ln(x), |x, _| libm::log(x));
    compare::<T>("sin", [-4.0, 4.0], |x, _| briggs::sin(x), |x, _| libm::sin(x));
    compare::<T>("acos", [-1.0, 1.0], |x, _| briggs::acos(x), |x, _| libm::acos(x));
    compare::<T>("atan2", [-4.0, 4.0], briggs::atan2, libm::atan2);
}

#[unsafe(no_mangle)]
extern "C" fn run() {
    in_format::<I16F16>();
    in_format::<I32F32>();
}
