//! Transforms in `f64`, and signal to noise against them.

use std::f64::consts::TAU;

use briggs::dynamic::Format;
use briggs::{Complex, Fft, Sample};

use crate::inputs::{rng, uniform};
use crate::typed::number;

/// A signal or spectrum in `f64`.
pub type Signal = Vec<Complex<f64>>;

/// The true values of a block.
pub fn values<T: Sample>(data: &[Complex<T>], exponent: i32) -> Signal {
    data.iter()
        .map(|z| Complex::new(z.re.to_num::<f64>(), z.im.to_num()) * 2_f64.powi(exponent))
        .collect()
}

/// The discrete Fourier transform, good to about 290 dB. Even lengths split in two.
pub fn dft(signal: &[Complex<f64>]) -> Signal {
    let n = signal.len();
    let root = |k: usize| {
        let (sin, cos) = (-TAU * (k % n) as f64 / n as f64).sin_cos();
        Complex::new(cos, sin)
    };
    if n % 2 == 1 || n == 0 {
        return (0..n)
            .map(|k| signal.iter().zip(0..).map(|(x, j)| x * root(j * k)).sum())
            .collect();
    }
    let [even, odd] =
        [0, 1].map(|start| dft(&signal[start..].iter().step_by(2).copied().collect::<Signal>()));
    (0..n).map(|k| even[k % (n / 2)] + root(k) * odd[k % (n / 2)]).collect()
}

/// Signal to noise in dB.
pub fn snr(found: &[Complex<f64>], exact: &[Complex<f64>]) -> f64 {
    assert_eq!(found.len(), exact.len());
    let noise: f64 = found.iter().zip(exact).map(|(a, b)| (a - b).norm_sqr()).sum();
    let decibels = 10.0 * (exact.iter().map(Complex::norm_sqr).sum::<f64>() / noise).log10();
    // `f64::min` would pass over a NaN.
    assert!(!decibels.is_nan(), "there is no signal, or a value is not finite");
    decibels
}

/// Seeded uniform noise at 1/`divisor` of full scale.
pub fn noise<T: Sample, const N: usize>(seed: usize, divisor: i128) -> Box<[Complex<T>; N]> {
    let mut rng = rng(&format!("noise {seed}"));
    let mut draw = || number(uniform(&mut rng, Format::of::<T>()) / divisor);
    (0..N).map(|_| Complex::new(draw(), draw())).collect::<Vec<_>>().try_into().unwrap()
}

/// The worst signal to noise of `fft` over `signals` noises: forward, and after a round trip.
pub fn worst_snr<T: Sample, const N: usize>(
    fft: &Fft<T, N>,
    signals: usize,
    divisor: i128,
) -> [f64; 2] {
    assert!(signals > 0);
    (0..signals).fold([f64::INFINITY; 2], |[forward, round_trip], seed| {
        let mut data = noise::<T, N>(seed, divisor);
        let signal = values(&data[..], 0);
        let exponent = fft.forward(&mut data);
        let forward = forward.min(snr(&values(&data[..], exponent), &dft(&signal)));
        let exponent = exponent + fft.inverse(&mut data);
        [forward, round_trip.min(snr(&values(&data[..], exponent), &signal))]
    })
}
