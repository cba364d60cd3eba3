//! The oscillator's phase, and the spurious-free range that its header states.

use std::f64::consts::TAU;

use briggs_hdl::Core;

use crate::{generate, request};

#[test]
fn the_phase_is_the_sum_of_the_steps_before() {
    let core = generate(&request("oscillator", "I2F6", "I2F6"));
    // A quarter, one and a quarter, minus three quarters, and one that only the next result would show.
    let outcomes = core.evaluate_all(&[[16], [80], [-48], [5]]).unwrap();
    let found: Vec<_> = outcomes.iter().map(|outcome| outcome.parts()).collect();
    assert_eq!(found, [[0, 64], [64, 0], [0, -64], [-64, 0]]);
}

/// By the definition of the Fourier transform, over the 256 samples that make whole periods.
fn spurious_free_range(core: &Core, step: usize) -> f64 {
    let outcomes = core.evaluate_all(&[[step as i128]; 256]).unwrap();
    let turns: Vec<_> = (0..256).map(|count| (TAU * f64::from(count) / 256.0).sin_cos()).collect();
    let level = |line: usize| {
        let (re, im) = outcomes.iter().enumerate().fold((0.0, 0.0), |(re, im), (time, outcome)| {
            let (y, x) = (outcome.parts()[0] as f64, outcome.parts()[1] as f64);
            let (sin, cos) = turns[line * time % 256];
            (re + x * cos + y * sin, im + y * cos - x * sin)
        });
        f64::hypot(re, im)
    };
    let spur = (0..256).filter(|&line| line != step).map(level).fold(0.0, f64::max);
    20.0 * (level(step) / spur).log10()
}

#[test]
fn the_header_states_the_range_that_a_direct_transform_finds() {
    let core = generate(&request("oscillator", "U0F8", "I1F9"));
    let verilog = core.verilog();
    let words: Vec<_> = verilog.split_whitespace().filter(|&word| word != "//").collect();
    let stated =
        words.windows(2).filter(|pair| pair[1] == "dB").map(|pair| pair[0].parse().unwrap());
    let stated: Vec<f64> = stated.collect();

    let ranges: Vec<_> = (1..256).map(|step| spurious_free_range(&core, step)).collect();
    let least = |stride| ranges.iter().step_by(stride).copied().fold(f64::INFINITY, f64::min);
    assert_eq!(stated.len(), 2);
    for (stated, found) in stated.into_iter().zip([least(1), least(2)]) {
        assert!((0.0..0.1).contains(&(found - stated)), "{stated} for {found}");
    }
}
