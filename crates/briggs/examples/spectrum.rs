//! Finds two tones, 40 dB apart, in the spectrum of real Q15 samples.

use briggs::fixed::types::{I1F15, I16F16};
use briggs::{Engine, Fast, Oscillator, RealFft};

const N: usize = 1024;
static FFT: RealFft<I1F15, N> = RealFft::new();

fn main() -> Result<(), briggs::Error> {
    let mut loud = Oscillator::<Fast>::from_ratio(3_000, 48_000)?;
    let mut quiet = Oscillator::<Fast>::from_ratio(7_500, 48_000)?;
    let mut data =
        [(); N].map(|()| loud.sample::<I1F15>().re / 2 + quiet.sample::<I1F15>().re / 200);

    // A cosine of amplitude A gives a bin of A N / 2.
    let scale = FFT.forward(&mut data) - (N / 2).ilog2() as i32;
    let mut tones = Vec::new();
    for (k, bin) in RealFft::bins(&data).iter().enumerate().skip(1) {
        let length: I16F16 = Fast::hypot(bin.re, bin.im);
        let decibels =
            20 * (briggs::log10(length).max(I16F16::from_num(-10)) + I16F16::LOG10_2 * scale);
        if decibels > -70 {
            println!("{:>5} Hz  {decibels:.1} dB", k * 48_000 / N);
            tones.push((k * 48_000 / N, decibels.round().to_num::<i32>()));
        }
    }
    assert_eq!(tones, [(3_000, -6), (7_500, -46)]);
    Ok(())
}
