//! The transforms against `f64`.

use briggs::fixed::types::*;
use briggs::slice::SliceError;
use briggs::{Complex, CordicFft, Fft, LengthError, RealFft, Sample};
use briggs_harness::spectrum::{Signal, dft, noise, noise_of_length, snr, values, worst_snr};
use briggs_harness::support::at_each_level;

pub static Q15: Fft<I1F15, 1024> = Fft::new();
static Q31: Fft<I1F31, 1024> = Fft::new();

#[track_caller]
fn assert_at_least<const N: usize>(found: [f64; N], floors: [f64; N]) {
    assert!(
        found.iter().zip(floors).all(|(&found, floor)| found >= floor),
        "{found:?} dB, not {floors:?}"
    );
}

#[test]
fn signal_to_noise_at_1024_points() {
    assert_at_least(worst_snr(&Q15, 50, 1), [72.0, 69.0]);
    assert_at_least(worst_snr(&Q31, 50, 1), [168.0, 165.0]);
    assert_at_least(worst_snr(&Q15, 50, 100), [70.0, 69.0]);
}

#[test]
fn short_long_odd_and_even_lengths() {
    macro_rules! check {
        ($($type:ty, $floor:literal: $($n:literal)*;)*) => {$($({
            static FFT: Fft<$type, $n> = Fft::new();
            assert_at_least(worst_snr(&FFT, 2, 1), [$floor, $floor - 3.0]);
        })*)*};
    }
    check! {
        I1F15, 72.0: 2 4 8 32 64 128;
        I4F4, 26.0: 16;
        I16F16, 168.0: 512;
        I1F63, 280.0: 16;
    }
}

pub fn extremes_of_length<T: Sample>(n: usize) -> Vec<Vec<Complex<T>>> {
    let limit = |high: bool| if high { T::MAX } else { T::MIN };
    let signal = |part: &dyn Fn(usize) -> (T, T)| {
        (0..n).map(|i| Complex::new(part(i).0, part(i).1)).collect()
    };
    let mut signals = vec![
        signal(&|_| (T::MIN, T::MIN)),
        signal(&|_| (T::MAX, T::MAX)),
        signal(&|_| (-T::DELTA, T::ZERO)),
        signal(&|i| (limit(i % 2 == 1), limit(i % 2 == 1))),
        signal(&|i| (if i == n - 1 { T::MIN } else { T::ZERO }, T::ZERO)),
    ];
    // Square waves in quadrature grow the most.
    signals.extend(
        [1, n / 8, 3 * n / 8 + 1]
            .map(|k| signal(&|i| (limit((i * k + n / 4) % n < n / 2), limit(i * k % n < n / 2)))),
    );
    signals
}

fn extreme_signals<T: Sample, const N: usize>() -> Vec<[Complex<T>; N]> {
    extremes_of_length(N).into_iter().map(|signal| signal.try_into().unwrap()).collect()
}

#[test]
fn no_input_overflows() {
    fn check<T: Sample>(fft: &Fft<T, 1024>, floor: f64) {
        for mut data in extreme_signals::<T, 1024>() {
            let signal = values(&data, 0);
            let exponent = fft.forward(&mut data);
            assert_at_least([snr(&values(&data, exponent), &dft(&signal))], [floor]);
            let exponent = exponent + fft.inverse(&mut data);
            assert_at_least([snr(&values(&data, exponent), &signal)], [floor - 1.0]);
        }
    }
    // A spectrum with one full-scale bin has 30 dB less signal for the same rounding noise.
    check(&Q15, 58.0);
    check(&Q31, 154.0);
}

#[test]
fn silence_stays_silent() {
    let mut data = [Complex::default(); 1024];
    assert_eq!(Q15.forward(&mut data), 0);
    assert_eq!(data, [Complex::default(); 1024]);
}

#[test]
fn rounding_is_unbiased() {
    let mut total = Complex::new(0.0, 0.0);
    for seed in 0..200 {
        let mut data = noise::<I1F15, 1024>(seed, 1);
        let exact = dft(&values(&data[..], 0));
        let exponent = Q15.forward(&mut data);
        total += values(&data[..], exponent)
            .iter()
            .zip(&exact)
            .map(|(a, b)| a - b)
            .sum::<Complex<f64>>()
            / 2_f64.powi(exponent - 15);
    }
    // Rounding ties upwards would show as 0.1 LSB or more.
    let mean = total / (200.0 * 1024.0);
    assert!(mean.re.hypot(mean.im) < 0.01, "{mean} LSB");
}

#[test]
fn every_vector_level_gives_the_same_bits() {
    fn check<T: Sample>(fft: &Fft<T, 1024>) {
        for n in [32, 64, 128, 256, 512, 1024] {
            let noises = (0..12).map(|seed| noise_of_length(n, seed, 1 + seed as i128 % 3 * 50));
            let signals: Vec<_> = noises.chain(extremes_of_length(n)).collect();
            let mut runs = Vec::new();
            at_each_level(|_| {
                let spectra = signals.iter().cloned();
                runs.push(Vec::from_iter(spectra.map(|mut x| (fft.forward_slice(&mut x), x))));
            });
            assert!(runs.iter().all(|run| *run == runs[0]), "{n} points");
        }
    }
    check(&Q15);
    check(&Q31);
}

#[test]
fn a_table_runs_shorter_lengths_with_their_own_bits() {
    fn check<const N: usize>() {
        static ODD: Fft<I1F15, 512> = Fft::new();
        static REAL: RealFft<I1F15, 1024> = RealFft::new();
        let (fft, signal) = (Fft::<I1F15, N>::new(), *noise::<I1F15, N>(0, 1));
        let mut data = [signal; 3];
        let exponent = Ok(fft.forward(&mut data[0]));
        assert_eq!(
            [Q15.forward_slice(&mut data[1]), ODD.forward_slice(&mut data[2])],
            [exponent; 2]
        );
        assert_eq!(data, [data[0]; 3]);
        let exponent = Ok(fft.inverse(&mut data[0]));
        assert_eq!(
            [Q15.inverse_slice(&mut data[1]), ODD.inverse_slice(&mut data[2])],
            [exponent; 2]
        );
        assert_eq!(data, [data[0]; 3]);

        let (fft, [mut own, mut shared]) = (RealFft::<I1F15, N>::new(), [signal.map(|z| z.re); 2]);
        assert_eq!((REAL.forward_slice(&mut shared), shared), (Ok(fft.forward(&mut own)), own));
        assert_eq!((REAL.inverse_slice(&mut shared), shared), (Ok(fft.inverse(&mut own)), own));
    }
    check::<2>();
    check::<16>();
    check::<32>();
    check::<256>();
    check::<512>();
}

#[test]
fn a_table_refuses_other_lengths_and_leaves_the_data() {
    let signal = noise_of_length::<I1F15>(2048, 0, 4);
    let (mut data, real) = (signal.clone(), RealFft::<I1F15, 64>::new());
    let range = |length, least, most| Err(LengthError::OutOfRange { length, least, most });
    assert_eq!(Q15.forward_slice(&mut data), range(2048, 1, 1024));
    assert_eq!(Q15.inverse_slice(&mut []), range(0, 1, 1024));
    assert_eq!(Q15.inverse_slice(&mut data[..48]), Err(LengthError::NotPowerOfTwo { length: 48 }));
    assert_eq!(data, signal);
    assert_eq!(real.forward_slice(&mut [I1F15::ZERO]), range(1, 2, 64));
    assert_eq!(real.inverse_slice(&mut [I1F15::ZERO; 128]), range(128, 2, 64));
}

#[test]
fn the_real_transform_and_its_inverse() {
    fn check<T: Sample, const N: usize>(floor: f64) {
        let fft = RealFft::<T, N>::new();
        let real =
            |data: &[T; N], exponent| values(&data.map(|x| Complex::new(x, T::ZERO)), exponent);
        let noises = (0..10).map(|seed| (*noise::<T, N>(seed, 1 + seed as i128 % 2 * 99), floor));
        for (signal, floor) in
            noises.chain(extreme_signals().into_iter().map(|signal| (signal, floor - 15.0)))
        {
            let samples = signal.map(|z| z.re);
            let mut exact: Signal = dft(&real(&samples, 0));
            exact[0].im = exact[N / 2].re;
            let mut runs = Vec::new();
            at_each_level(|_| {
                let mut data = samples;
                let exponent = fft.forward(&mut data);
                let spectrum = (data, exponent);
                assert_at_least(
                    [snr(&values(RealFft::bins(&data), exponent), &exact[..N / 2])],
                    [floor],
                );
                let exponent = exponent + fft.inverse(&mut data);
                assert_at_least([snr(&real(&data, exponent), &real(&samples, 0))], [floor - 3.0]);
                runs.push((spectrum, data, exponent));
            });
            assert!(runs.iter().all(|run| *run == runs[0]));
        }
    }
    check::<I1F15, 2>(72.0);
    check::<I1F15, 4>(72.0);
    check::<I1F15, 64>(72.0);
    check::<I1F15, 1024>(72.0);
    check::<I1F31, 256>(168.0);
}

#[test]
fn the_table_free_transform() {
    fn check<T: Sample, const N: usize>(floor: f64) {
        let fft = CordicFft::<T, N>::new();
        for (mut data, floor) in
            [(*noise::<T, N>(0, 1), floor), (extreme_signals()[7], floor - 15.0)]
        {
            let signal = values(&data, 0);
            let exponent = fft.forward(&mut data);
            assert_at_least([snr(&values(&data, exponent), &dft(&signal))], [floor]);
            let exponent = exponent + fft.inverse(&mut data);
            assert_at_least([snr(&values(&data, exponent), &signal)], [floor - 3.0]);
        }
    }
    check::<I1F15, 1024>(72.0);
    check::<I1F31, 128>(168.0);
    check::<I1F63, 8>(280.0);
}

#[test]
fn the_direct_transform_rounds_each_bin_once() {
    let input = noise::<I1F15, 97>(0, 1);
    let exact = dft(&values(&input[..], 0));
    let within_half_a_unit = |found: Signal, exact: &[Complex<f64>], exponent: i32| {
        found.iter().zip(exact).all(|(a, b)| {
            (a - b).re.abs().max((a - b).im.abs()) <= 2_f64.powi(exponent - 16) * 1.000_001
        })
    };
    let mut output = [Complex::default(); 97];
    let exponent = briggs::dft(&input[..], &mut output).unwrap();
    assert!(within_half_a_unit(values(&output, exponent), &exact, exponent));
    // The unit comes from the exponent, so that must be the least that will do.
    let fills_the_word = |z: &Complex<I1F15>| z.re.unsigned_abs().max(z.im.unsigned_abs()) >= 0.5;
    assert!(output.iter().any(fills_the_word));
    for k in [0, 5, 96, u64::MAX] {
        let (bin, exponent) = briggs::dft_bin(&input[..], k);
        assert!(fills_the_word(&bin), "bin {k}");
        assert!(within_half_a_unit(
            values(&[bin], exponent),
            &exact[(k % 97) as usize..],
            exponent
        ));
    }
}

#[test]
fn the_direct_transform_at_its_edges() {
    let least = [Complex::new(I1F63::MIN, I1F63::MIN); 3];
    assert_eq!(
        briggs::dft_bin(&least, 0),
        (Complex::new(I1F63::lit("-0.75"), I1F63::lit("-0.75")), 2)
    );
    assert_eq!(briggs::dft_bin::<I1F15>(&[], 7), (Complex::default(), 0));
    assert_eq!(
        briggs::dft(&least, &mut []),
        Err(SliceError::LengthMismatch { expected: 3, found: 0 })
    );
}
