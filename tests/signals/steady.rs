//! The steady transforms against `f64`. Run with `--nocapture` for the manual's figures.

use briggs::fixed::types::I1F31;
use briggs::{Complex, Fft, RealFft};
use briggs_harness::spectrum::{Signal, dft, noise_of_length, snr, values};

use crate::transforms::extremes_of_length;

type Samples = Vec<Complex<I1F31>>;

/// Runs one kind of transform, and gives what it found and the exact result.
type Transform = fn(Samples) -> [Signal; 2];

fn forward<const N: usize>(mut data: Samples) -> [Signal; 2] {
    let exact = dft(&values(&data, 0));
    let exponent = Fft::<_, N>::new().forward_steady(data.as_mut_slice().try_into().unwrap());
    [values(&data, exponent), exact]
}

fn inverse<const N: usize>(mut data: Samples) -> [Signal; 2] {
    let conjugate = |signal: Signal| Vec::from_iter(signal.iter().map(Complex::conj));
    let exact = conjugate(dft(&conjugate(values(&data, -(N.ilog2() as i32)))));
    let exponent = Fft::<_, N>::new().inverse_steady(data.as_mut_slice().try_into().unwrap());
    [values(&data, exponent), exact]
}

/// Of the real parts alone.
fn real<const N: usize>(data: Samples) -> [Signal; 2] {
    let mut exact = dft(&Vec::from_iter(values(&data, 0).iter().map(|z| Complex::from(z.re))));
    exact[0].im = exact[N / 2].re;
    exact.truncate(N / 2);
    let mut samples: [I1F31; N] = std::array::from_fn(|i| data[i].re);
    let exponent = RealFft::new().forward_steady(&mut samples);
    [values(RealFft::bins(&samples), exponent), exact]
}

/// The worst signal to noise on uniform noise whose peak is `numerator` / 2^`shift` of full scale.
fn worst_snr(transform: Transform, n: usize, seeds: usize, (numerator, shift): (i64, u32)) -> f64 {
    let scaled =
        |x: I1F31| I1F31::from_bits(((i64::from(x.to_bits()) * numerator) >> shift) as i32);
    let each = (0..seeds).map(|seed| {
        let noise = noise_of_length::<I1F31>(n, seed, 1);
        let [found, exact] =
            transform(noise.iter().map(|z| Complex::new(scaled(z.re), scaled(z.im))).collect());
        snr(&found, &exact)
    });
    each.fold(f64::INFINITY, f64::min)
}

/// Noise that only just passes a power of two has the least signal for the bits that it takes.
#[test]
fn noise_of_any_level() {
    let kinds: [(&str, Transform, usize, f64); 5] = [
        ("forward", forward::<256>, 256, 147.0),
        ("inverse", inverse::<256>, 256, 147.0),
        ("forward", forward::<1024>, 1024, 141.0),
        ("forward", forward::<4096>, 4096, 135.0),
        ("real", real::<512>, 512, 142.0),
    ];
    for (name, transform, n, floor) in kinds {
        let at = |level| worst_snr(transform, n, 16_384 / n, level);
        let levels = [(3, 2), (129, 8), (513, 10), (129, 16), (129, 26), (5, 30), (1, 31)];
        let (full, least) = (at((1, 0)), levels.map(at).into_iter().fold(f64::INFINITY, f64::min));
        println!("{name} {n}: {full:.1} dB at full scale, and {least:.1} at worst");
        assert!(full.min(least) >= floor, "{name} {n}");
    }
}

/// A sum that wrapped would ruin the result, if it did not panic first.
#[test]
fn no_input_overflows_at_any_length() {
    macro_rules! kinds {
        ($($n:literal)*) => { [$(($n, [forward::<$n> as Transform, inverse::<$n>, real::<$n>])),*] };
    }
    for (n, transforms) in kinds!(2 4 8 16 32 128 256) {
        let mut signals = extremes_of_length(n);
        signals.push(noise_of_length(n, 0, 1));
        for (signal, transform) in signals.iter().flat_map(|signal| transforms.map(|t| (signal, t)))
        {
            let [found, exact] = transform(signal.clone());
            assert!(snr(&found, &exact) > 130.0, "{n} points: {signal:?}");
        }
    }
}
