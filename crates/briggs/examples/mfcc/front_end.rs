//! From a frame of Q15 samples to mel-frequency cepstral coefficients, with no float and no allocation.

use core::array::from_fn;

use briggs::fixed::types::{I1F15, I1F31, I2F30, I8F24, I16F48};
use briggs::slice::SliceError;
use briggs::{Engine, Fast, RealFft, Symmetry, Window};

pub const RATE: i32 = 16_000;
pub const FRAME: usize = 512;
pub const BANDS: usize = 26;
pub const COEFFICIENTS: usize = 13;
/// The least that a band counts for, so that silence has a logarithm.
pub const FLOOR: I16F48 = I16F48::lit("0.000001");

/// The rounding of a window in Q15 would be as loud as that of the samples.
static HANN: [I1F31; FRAME] = Window::Hann.table(Symmetry::Periodic);
static FFT: RealFft<I1F31, FRAME> = RealFft::new();

pub struct FrontEnd {
    /// Each bin's place on the mel scale. Band m is a triangle from m to m + 2.
    places: [I8F24; FRAME / 2],
    /// The first rows of the orthonormal DCT-II.
    cosines: [[I8F24; BANDS]; COEFFICIENTS],
}

impl FrontEnd {
    pub fn new() -> Self {
        let mel = |bin: usize| {
            briggs::ln_1p(I16F48::from_num(bin) / FRAME as i64 * i64::from(RATE) / 700)
        };
        let place = |bin| Fast::div(mel(bin) * (BANDS as i64 + 1), mel(FRAME / 2));
        let cosine = |k: usize, m: usize| {
            let scale = briggs::sqrt(I16F48::from_num(if k == 0 { 1 } else { 2 }) / BANDS as i64);
            Fast::mul(scale, briggs::twiddle((k * (2 * m + 1)) as u64, 4 * BANDS as u64).re)
        };
        Self { places: from_fn(place), cosines: from_fn(|k| from_fn(|m| cosine(k, m))) }
    }

    /// For each band, the natural logarithm of its weighted sum of the spectrum's magnitudes.
    pub fn log_mel(&self, frame: &[I1F15; FRAME]) -> Result<[I8F24; BANDS], SliceError> {
        // Rounded to Q15, these products would lose most of a quiet frame.
        let mut data = [I1F31::ZERO; FRAME];
        briggs::apply_window_into(frame, &HANN, &mut data)?;
        let exponent = FFT.forward(&mut data);

        // The first bin holds both 0 and Nyquist, and no band gives it any weight.
        let mut lengths = [I2F30::ZERO; FRAME / 2];
        briggs::magnitudes(RealFft::bins(&data), 0, &mut lengths)?;
        Ok(from_fn(|band| {
            let peak = I8F24::from_num(band + 1);
            let weight = |place: I8F24| (I8F24::ONE - place.dist(peak)).max(I8F24::ZERO).to_num();
            let sum: I16F48 = Fast::dot(&lengths, &self.places.map(weight));
            Fast::ln(briggs::rescale::<_, I16F48>(sum, exponent).max(FLOOR))
        }))
    }

    pub fn cepstrum(&self, log_mel: &[I8F24; BANDS]) -> [I8F24; COEFFICIENTS] {
        self.cosines.map(|row| briggs::dot(&row, log_mel))
    }
}
