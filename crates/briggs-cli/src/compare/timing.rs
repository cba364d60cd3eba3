//! The samples that everything is timed on, and the clock.

use std::hint::black_box;
use std::time::Instant;

pub const SAMPLES: u64 = 4096;

/// Bits that cover their range evenly, for argument `column` of sample `index`.
pub fn spread(index: u64, column: usize) -> u64 {
    index.wrapping_mul(
        [
            0x9e37_79b9_7f4a_7c15,
            0x6a09_e667_f3bc_c909,
            0xbb67_ae85_84ca_a73b,
            0x3c6e_f372_fe94_f82b,
        ][column],
    )
}

/// The mean time of `call`, in the best of five rounds.
pub fn time<A, R>(arguments: &[A], call: impl Fn(&A) -> R) -> f64 {
    let round = |_| {
        let start = Instant::now();
        arguments.iter().for_each(|argument| _ = black_box(call(black_box(argument))));
        start.elapsed().as_secs_f64() * 1e9 / arguments.len() as f64
    };
    (0..5).map(round).fold(f64::INFINITY, f64::min)
}
