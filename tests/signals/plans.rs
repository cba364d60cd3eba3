//! Transforms of any length, against `f64`.

use briggs::fixed::types::*;
use briggs::{Complex, FftPlan, LengthError, RealFft, RealFftPlan, Sample};
use briggs_harness::spectrum::{dft, noise_of_length, plan_snr, snr, values};
use briggs_harness::support::at_each_level;

use crate::transforms::{Q15, extremes_of_length};

/// The least signal to noise in Q15 on full-scale noise. A round trip may lose 4 dB more.
fn floor(n: usize) -> f64 {
    let rest = (2..=31).fold(n, |mut rest, factor| {
        while rest.is_multiple_of(factor) {
            rest /= factor;
        }
        rest
    });
    if rest == 1 { 72.0 } else { 68.0 }
}

#[track_caller]
fn assert_clean<T: Sample>(plan: &mut FftPlan<T>, signal: Vec<Complex<T>>, floor: f64) {
    let [forward, round_trip] = plan_snr(plan, signal);
    assert!(
        forward >= floor && round_trip >= floor - 4.0,
        "{plan:?}: {forward} and {round_trip} dB, not {floor}"
    );
}

fn assert_clean_on_noise<T: Sample>(n: usize, divisor: i128, floor: f64) {
    assert_clean(&mut FftPlan::<T>::new(n).unwrap(), noise_of_length(n, n, divisor), floor);
}

#[test]
fn every_length_to_300_holds_its_noise_figure() {
    (1..=300).for_each(|n| assert_clean_on_noise::<I1F15>(n, 1, floor(n)));
}

#[test]
fn long_and_prime_lengths_hold_their_noise_figure() {
    for n in [961, 1000, 1001, 1009, 1025, 1440, 2187, 3125, 4050, 4099, 44_100] {
        assert_clean_on_noise::<I1F15>(n, 1, floor(n));
    }
}

#[test]
fn quiet_signals_and_other_widths() {
    for n in [3, 31, 37, 360] {
        assert_clean_on_noise::<I1F15>(n, 1000, floor(n));
        assert_clean_on_noise::<I4F4>(n, 1, floor(n) - 48.0);
        assert_clean_on_noise::<I16F16>(n, 1, floor(n) + 96.0);
        assert_clean_on_noise::<I1F63>(n, 1, 280.0);
    }
}

#[test]
fn no_input_overflows() {
    for n in [3, 6, 31, 37, 62, 257, 1000] {
        let mut plan = FftPlan::<I1F15>::new(n).unwrap();
        // One dominant bin sets the scale for all, which costs up to 10 log10 n.
        let floor = 82.0 - 10.0 * (n as f64).log10().max(1.5);
        extremes_of_length(n).into_iter().for_each(|signal| assert_clean(&mut plan, signal, floor));
        let mut silence = vec![Complex::default(); n];
        assert_eq!(plan.forward(&mut silence), 0);
        assert_eq!(silence, vec![Complex::default(); n]);
    }
}

#[test]
fn every_vector_level_gives_the_same_bits() {
    for n in [45, 211, 1000] {
        let (mut plan, mut runs) = (FftPlan::<I1F15>::new(n).unwrap(), Vec::new());
        at_each_level(|_| {
            let mut data = noise_of_length(n, 0, 1);
            runs.push((plan.inverse(&mut data), data));
        });
        assert!(runs.iter().all(|run| *run == runs[0]), "{n} points");
    }
}

#[test]
fn a_power_of_two_gives_the_bits_of_a_compiled_table() {
    static REAL: RealFft<I1F15, 1024> = RealFft::new();
    for n in (1..=10).map(|octaves| 1 << octaves) {
        let (mut plan, mut data) = (FftPlan::new(n).unwrap(), noise_of_length(n, 0, 1));
        let mut expected = data.clone();
        assert_eq!(plan.try_forward(&mut data), Q15.forward_slice(&mut expected));
        assert_eq!(data, expected);
        assert_eq!(plan.try_inverse(&mut data), Q15.inverse_slice(&mut expected));
        assert_eq!(data, expected);

        let (mut plan, bins) = (RealFftPlan::new(n).unwrap(), &mut data[..=n / 2]);
        let mut samples: Vec<I1F15> = expected.iter().map(|z| z.re).collect();
        let mut packed = samples.clone();
        assert_eq!(plan.try_forward(&samples, bins), REAL.forward_slice(&mut packed));
        assert_eq!([bins[0].re, bins[n / 2].re], packed[..2]);
        assert_eq!(bins[1..n / 2], briggs::as_complex(&packed).unwrap()[1..]);
        assert_eq!(plan.try_inverse(bins, &mut samples), REAL.inverse_slice(&mut packed));
        assert_eq!(samples, packed);
    }
}

#[test]
fn real_samples_of_any_length() {
    let complex = |samples: &[I1F15], exponent| {
        values(&Vec::from_iter(samples.iter().map(|&x| Complex::new(x, I1F15::ZERO))), exponent)
    };
    for n in (1..=80).chain([150, 441, 1000, 2018]) {
        let mut plan = RealFftPlan::new(n).unwrap();
        let mut samples = Vec::from_iter(noise_of_length(n, n, 1).iter().map(|z| z.re));
        let (signal, mut bins) = (complex(&samples, 0), vec![Complex::default(); n / 2 + 1]);
        let exponent = plan.forward(&samples, &mut bins);
        let forward = snr(&values(&bins, exponent), &dft(&signal)[..=n / 2]);
        bins[0].im = I1F15::MAX;
        let exponent = exponent + plan.inverse(&bins, &mut samples);
        let round_trip = snr(&complex(&samples, exponent), &signal);
        assert!(
            forward >= floor(n) && round_trip >= floor(n) - 4.0,
            "{n}: {forward}, {round_trip}"
        );
    }
}

#[test]
fn running_allocates_nothing() {
    for n in [64, 74, 75, 360] {
        let (mut data, mut samples) = (noise_of_length::<I1F15>(n, 0, 1), vec![I1F15::MAX; n]);
        let mut plans = None;
        let planning = allocation_counter::measure(|| {
            plans = Some((FftPlan::new(n).unwrap(), RealFftPlan::new(n).unwrap()));
        });
        let (mut plan, mut real) = plans.unwrap();
        let running = allocation_counter::measure(|| {
            _ = plan.forward(&mut data) + plan.inverse(&mut data);
            _ = real.forward(&samples, &mut data[..=n / 2]);
            _ = real.inverse(&data[..=n / 2], &mut samples);
        });
        assert!(planning.count_total > 0 && running.count_total == 0, "{n} points");
    }
}

#[test]
fn a_bad_length_is_an_error_that_leaves_the_data() {
    for length in [0, (1 << 24) + 1, (1 << 24) + 2, usize::MAX] {
        let error = Some(LengthError::OutOfRange { length, least: 1, most: 1 << 24 });
        assert_eq!(FftPlan::<I1F15>::new(length).err(), error);
        assert_eq!(RealFftPlan::<I1F15>::new(length).err(), error);
    }
    let (signal, mut samples) = (noise_of_length::<I1F15>(11, 0, 4), [I1F15::DELTA; 12]);
    let (mut plan, mut real) = (FftPlan::new(12).unwrap(), RealFftPlan::new(12).unwrap());
    let mismatch = |expected, found| Err(LengthError::Mismatch { expected, found });
    let mut data = signal.clone();
    assert_eq!(plan.try_forward(&mut data), mismatch(12, 11));
    assert_eq!(plan.try_inverse(&mut data), mismatch(12, 11));
    assert_eq!(real.try_forward(&samples, &mut data), mismatch(7, 11));
    assert_eq!(real.try_forward(&samples[1..], &mut data[..7]), mismatch(12, 11));
    assert_eq!(real.try_inverse(&data, &mut samples), mismatch(7, 11));
    assert_eq!(real.try_inverse(&data[..7], &mut samples[1..]), mismatch(12, 11));
    assert_eq!((data, samples), (signal, [I1F15::DELTA; 12]));
}

#[test]
#[should_panic = "the plan needs a slice of 12 elements, but this has 0"]
fn the_plain_form_names_the_lengths_as_it_panics() {
    _ = FftPlan::<I1F15>::new(12).unwrap().forward(&mut []);
}
