//! The oscillator's purity, and that it never drifts.

use briggs::dynamic::Format;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::*;
use briggs::typenum::U12;
use briggs::{Approx, Bkm, Complex, Cordic, Engine, Error, Fast, Oscillator, Sample};
use briggs_harness::inputs::{rng, uniform};
use briggs_harness::spectrum::{dft, noise, values};
use briggs_harness::support::assert_near;
use briggs_harness::support::at_each_level;
use briggs_harness::typed::number;

/// The strongest spur below the carrier in dB, over tones that repeat only after 4,096 samples.
fn spur_free_range<E: Engine, T: Sample>() -> f64 {
    let range = |cycles: usize| {
        let mut tone = [Complex::<T>::default(); 4096];
        Oscillator::<E>::from_ratio(cycles as i64, 4096).unwrap().fill(&mut tone);
        let mut powers: Vec<f64> = dft(&values(&tone, 0)).iter().map(Complex::norm_sqr).collect();
        let carrier = powers.remove(cycles);
        assert_near(carrier.sqrt() / 4096.0, 1.0, 0.001);
        10.0 * (carrier / powers.into_iter().fold(0.0, f64::max)).log10()
    };
    [1, 437, 3001].map(range).into_iter().fold(f64::INFINITY, f64::min)
}

#[test]
fn spurs_stay_low() {
    let ranges = [
        spur_free_range::<Fast, I1F15>(),
        spur_free_range::<Cordic, I1F15>(),
        spur_free_range::<Bkm, I1F31>(),
        spur_free_range::<Approx<Cordic, U12>, I1F15>(),
    ];
    assert!(
        ranges.iter().zip([115.0, 115.0, 210.0, 90.0]).all(|(&found, floor)| found >= floor),
        "{ranges:?}"
    );
}

#[test]
fn a_rational_frequency_never_drifts() {
    for (cycles, samples) in [(1000, 48_000), (-1, 3), (i64::MIN, 44_100), (i64::MAX, u64::MAX)] {
        let mut oscillator = Oscillator::<Fast>::from_ratio(cycles, samples).unwrap();
        (0..1_000_000).for_each(|_| oscillator.advance());
        let turns = (i128::from(cycles) * 1_000_000).rem_euclid(samples.into()) as u128;
        assert_eq!(u128::from(oscillator.phase().to_bits()), (turns << 64) / u128::from(samples));
    }
    assert_eq!(Oscillator::<Fast>::from_ratio(1, 0), Err(Error::ZeroLength));
}

#[test]
fn mixing_rounds_once_and_carries_its_phase_across_calls() {
    fn check<E: Engine>() {
        let mut signal = noise::<I1F15, 500>(0, 2);
        let before = values(&signal[..], 0);
        let mut oscillator = Oscillator::<E>::from_ratio(-7, 100).unwrap();
        signal.chunks_mut(33).for_each(|chunk| oscillator.mix(chunk));
        for ((found, z), n) in values(&signal[..], 0).iter().zip(before).zip(0..) {
            let (sin, cos) = (-0.07 * std::f64::consts::TAU * f64::from(n)).sin_cos();
            let error = (found - z * Complex::new(cos, sin)) * 32768.0;
            assert!(error.re.abs().max(error.im.abs()) <= 0.500_001, "sample {n}");
        }
    }
    check::<Fast>();
    check::<Cordic>();
    check::<Bkm>();
}

#[test]
fn lanes_give_the_bits_and_the_phase_of_the_scalar_call() {
    fn check<T: Fixed>(length: usize) {
        let (mut rng, format) = (rng("carrier"), Format::of::<T>());
        let mut draw = || number::<T>(uniform(&mut rng, format));
        let mut signal: Vec<_> = (0..length).map(|_| Complex::new(draw(), draw())).collect();
        // At a sixth of a turn, these are all but ties.
        signal[..48].fill(Complex::new(T::DELTA, T::ZERO));
        for (cycles, samples) in [(1, 6), (-1_234_567, 48_000_000), (i64::MAX / 3, u64::MAX)] {
            let mut runs = Vec::new();
            at_each_level(|_| {
                let mut oscillator = Oscillator::from_frequency(cycles, samples).unwrap();
                let (mut mixed, mut tone) = (signal.clone(), signal.clone());
                oscillator.mix(&mut mixed);
                oscillator.fill(&mut tone);
                runs.push((mixed, tone, oscillator));
            });
            assert!(runs.iter().all(|run| *run == runs[0]), "{format} at {cycles}/{samples}");
        }
    }
    check::<I1F31>(9001);
    check::<I1F15>(2001);
    check::<U8F0>(101);
}

#[test]
fn a_format_too_wide_for_lanes_fills_and_mixes() {
    let mut data = [Complex::<I32F32>::default(); 4];
    Oscillator::from_frequency(1, 4).unwrap().fill(&mut data);
    assert_eq!(data.map(|z| z.im), [0, 1, 0, -1]);
    Oscillator::from_frequency(-1, 4).unwrap().mix(&mut data);
    assert_eq!(data.map(|z| z.re), [1; 4]);
}
