//! From a converter's raw samples to a spectrum in dB, which shows two tones 60 dB apart.
//!
//! Given the name of an SVG file, it draws the spectrum there too.

mod chart;

use std::error::Error;

use briggs::fixed::types::{I1F15, I1F31, I16F16};
use briggs::{Oscillator, RealFft, Symmetry, Window};

const N: usize = 1024;
const RATE: u64 = 48_000;

static FFT: RealFft<I1F31, N> = RealFft::new();
/// Neither tone lies on a bin. A flat top gives their levels all the same.
static WINDOW: [I1F15; N] = Window::FlatTop.table(Symmetry::Periodic);

/// Tones of half and 1/2000 of full scale, as 16-bit integers.
fn capture() -> Result<[i16; N], briggs::Error> {
    let mut loud = Oscillator::from_frequency(3_020, RATE)?;
    let mut quiet = Oscillator::from_frequency(7_510, RATE)?;
    Ok([(); N].map(|()| {
        let sum = loud.sample::<I16F16>().re / 2 + quiet.sample::<I16F16>().re / 2000;
        briggs::rescale::<_, I1F15>(sum, 0).to_bits()
    }))
}

fn main() -> Result<(), Box<dyn Error>> {
    // Products of two Q15 numbers fit Q31, so however quiet the samples are, the window rounds none.
    let mut data = [I1F31::ZERO; N];
    briggs::apply_window_into(briggs::as_samples::<I1F15>(&capture()?), &WINDOW, &mut data)?;
    let exponent = FFT.forward(&mut data);

    // The first bin holds both 0 and Nyquist. Each of the others has half of a real tone.
    let mut levels = [I16F16::ZERO; N / 2 - 1];
    briggs::decibels(&RealFft::bins(&data)[1..], exponent + 1, &mut levels)?;
    let full_scale: I16F16 = briggs::window_gain_db(&WINDOW);
    let spectrum: Vec<(u64, I16F16)> = (1..)
        .zip(levels)
        .map(|(k, level)| (k * RATE / N as u64, level.saturating_sub(full_scale)))
        .collect();

    // A tone is about nine bins wide at its foot.
    let is_peak = |near: &&[(u64, I16F16)]| near.iter().all(|bin| bin.1 <= near[4].1);
    let peaks = spectrum.windows(9).filter(is_peak).map(|near| near[4]);
    let tones: Vec<_> = peaks.filter(|&(_, level)| level > -75).collect();
    for (hertz, level) in &tones {
        println!("{hertz:>5} Hz  {level:.1} dB");
    }
    assert_eq!(tones.len(), 2);
    for ((hertz, level), expected) in tones.into_iter().zip([(3_020, -6.02), (7_510, -66.02)]) {
        assert!(hertz.abs_diff(expected.0) < 60 && level.dist(I16F16::from_num(expected.1)) < 0.5);
    }

    std::env::args().nth(1).map_or(Ok(()), |file| chart::draw(&file, &spectrum))
}
