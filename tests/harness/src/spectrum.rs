//! Transforms in `f64`, and signal to noise against them.

use std::f64::consts::TAU;

use briggs::dynamic::Format;
use briggs::{Complex, Fft, FftPlan, Sample};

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

/// The discrete Fourier transform, good to about 290 dB. It splits by the least prime factor, so a
/// prime length takes time n².
pub fn dft(signal: &[Complex<f64>]) -> Signal {
    let root = |k: usize| {
        let (sin, cos) = (-TAU * k as f64 / signal.len() as f64).sin_cos();
        Complex::new(cos, sin)
    };
    strided_dft(signal, 1, &(0..signal.len()).map(root).collect::<Signal>())
}

/// The transform of every `stride`-th element, where `roots` are those of the whole signal.
fn strided_dft(signal: &[Complex<f64>], stride: usize, roots: &[Complex<f64>]) -> Signal {
    let n = roots.len() / stride;
    let Some(radix) = (2..=n).find(|&factor| n.is_multiple_of(factor)) else {
        return signal[..n].to_vec();
    };
    let mut bins = vec![Complex::default(); n];
    for leg in 0..radix {
        let part = strided_dft(&signal[leg * stride..], stride * radix, roots);
        for (k, bin) in bins.iter_mut().enumerate() {
            *bin += part[k % part.len()] * roots[leg * k % n * stride];
        }
    }
    bins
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

/// `n` points of seeded uniform noise at 1/`divisor` of full scale.
pub fn noise_of_length<T: Sample>(n: usize, seed: usize, divisor: i128) -> Vec<Complex<T>> {
    let mut rng = rng(&format!("noise {seed}"));
    let mut draw = || number(uniform(&mut rng, Format::of::<T>()) / divisor);
    (0..n).map(|_| Complex::new(draw(), draw())).collect()
}

/// [`noise_of_length`] as an array.
pub fn noise<T: Sample, const N: usize>(seed: usize, divisor: i128) -> Box<[Complex<T>; N]> {
    noise_of_length(N, seed, divisor).try_into().unwrap()
}

/// The signal to noise of `plan` on `data`: forward, and after a round trip.
pub fn plan_snr<T: Sample>(plan: &mut FftPlan<T>, mut data: Vec<Complex<T>>) -> [f64; 2] {
    let signal = values(&data, 0);
    let exponent = plan.forward(&mut data);
    let forward = snr(&values(&data, exponent), &dft(&signal));
    let exponent = exponent + plan.inverse(&mut data);
    [forward, snr(&values(&data, exponent), &signal)]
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
