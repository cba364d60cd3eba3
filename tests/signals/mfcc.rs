//! The `mfcc` example against the same features in `f64`. Run with `--nocapture` for the manual's figures.

#[path = "../../crates/briggs/examples/mfcc/front_end.rs"]
mod front_end;

use std::array::from_fn;
use std::f64::consts::{LOG10_E, PI, TAU};

use briggs::Complex;
use briggs::fixed::types::{I1F15, I8F24};
use briggs_harness::inputs;
use briggs_harness::spectrum::dft;
use front_end::{BANDS, COEFFICIENTS, FLOOR, FRAME, FrontEnd, RATE};

fn log_mel(frame: &[I1F15; FRAME]) -> [f64; BANDS] {
    let hann = |i: usize| 0.5 - 0.5 * (TAU * i as f64 / FRAME as f64).cos();
    let bins = dft(&from_fn::<_, FRAME, _>(|i| Complex::from(frame[i].to_num::<f64>() * hann(i))));
    let mel = |bin: usize| (bin as f64 / FRAME as f64 * f64::from(RATE) / 700.0).ln_1p();
    from_fn(|band| {
        let place = |bin| mel(bin) / mel(FRAME / 2) * (BANDS + 1) as f64;
        let weight = |bin| (1.0 - (place(bin) - (band + 1) as f64).abs()).max(0.0);
        let sum: f64 = (0..=FRAME / 2).map(|bin| weight(bin) * bins[bin].norm_sqr().sqrt()).sum();
        sum.max(FLOOR.to_num()).ln()
    })
}

fn cepstrum(log_mel: [f64; BANDS]) -> [f64; COEFFICIENTS] {
    from_fn(|k| {
        let term = |m: usize| log_mel[m] * (PI * k as f64 * (m as f64 + 0.5) / BANDS as f64).cos();
        (0..BANDS).map(term).sum::<f64>() * (if k == 0 { 1.0 } else { 2.0 } / BANDS as f64).sqrt()
    })
}

/// Harmonics that fall by 12 dB an octave, as a voice's do, with a peak of about `level` dBFS.
fn voice(rng: &mut fastrand::Rng, level: f64) -> [I1F15; FRAME] {
    let pitch = TAU * (100.0 + 150.0 * rng.f64()) / f64::from(RATE);
    let phases: [f64; 30] = from_fn(|_| TAU * rng.f64());
    from_fn(|i| {
        let harmonic = |(k, phase): (i32, f64)| {
            (pitch * f64::from(k) * i as f64 + phase).sin() / f64::from(k * k)
        };
        I1F15::from_num(
            (1..).zip(phases).map(harmonic).sum::<f64>() / 1.5 * 10_f64.powf(level / 20.0),
        )
    })
}

fn worst(found: &[I8F24], exact: &[f64]) -> f64 {
    found.iter().zip(exact).map(|(a, b)| (a.to_num::<f64>() - b).abs()).fold(0.0, f64::max)
}

#[test]
fn quiet_audio_keeps_its_features() {
    let (front_end, rng) = (FrontEnd::new(), &mut inputs::rng("voices"));
    for level in [-6.0, -30.0, -50.0, f64::NEG_INFINITY] {
        let (mut decibels, mut coefficient) = (0.0_f64, 0.0_f64);
        for _ in 0..8 {
            let frame = voice(rng, level);
            let (found, exact) = (front_end.log_mel(&frame).unwrap(), log_mel(&frame));
            decibels = decibels.max(worst(&found, &exact) * 20.0 * LOG10_E);
            coefficient = coefficient.max(worst(&front_end.cepstrum(&found), &cepstrum(exact)));
        }
        println!(
            "{level} dBFS: bands within {decibels:.4} dB, coefficients within {coefficient:.5}"
        );
        assert!(decibels < 0.002 && coefficient < 0.0002, "at {level} dBFS");
    }
}
