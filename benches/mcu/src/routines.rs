//! Digests of all the work beside the functions, each small enough for an AVR.
//! The host runs them too, to compare the bits.

use briggs::directed::{self, Direction};
use briggs::fixed::types::{I1F15, I1F31, I16F16};
use briggs::{Complex, Fft, Oscillator, RealFft, Sample, Symmetry, Window};

use super::signals::{self, Mixer};

/// A name, and the work.
type Digest = (&'static str, fn() -> u64);

pub const DIGESTS: [Digest; 16] = [
    ("fft_q15", signals::in_q15),
    ("fft_q31", signals::in_q31),
    ("twiddles_q15", twiddles::<I1F15>),
    ("twiddles_q31", twiddles::<I1F31>),
    ("tone_q15", oscillator::<I1F15, false>),
    ("tone_q31", oscillator::<I1F31, false>),
    ("mixer_q15", oscillator::<I1F15, true>),
    ("mixer_q31", oscillator::<I1F31, true>),
    ("windows_q15", windows::<I1F15>),
    ("windows_q31", windows::<I1F31>),
    ("levels_q15", levels),
    ("vectors_q15", vectors::<I1F15>),
    ("vectors_i16f16", vectors::<I16F16>),
    ("constants_i16f16", constants::<I16F16>),
    ("steady_fft", steady),
    ("directed_i16f16", rounded_down),
];

fn digest_of<T: Sample>(parts: &[T], exponent: i32) -> u64 {
    let mut digest = Mixer(0);
    parts.iter().for_each(|&part| digest.absorb_block(&[Complex::new(part, T::ZERO)], exponent));
    digest.0
}

fn digest_of_pairs<T: Sample>(data: &[Complex<T>], exponent: i32) -> u64 {
    let mut digest = Mixer(0);
    digest.absorb_block(data, exponent);
    digest.0
}

fn twiddles<T: Sample>() -> u64 {
    let mut table = [Complex::<T>::default(); 97];
    let (even, odd) = table.split_at_mut(60);
    briggs::fill_twiddles(even);
    briggs::fill_twiddles(odd);
    digest_of_pairs(&table, 0)
}

fn oscillator<T: Sample, const MIX: bool>() -> u64 {
    let mut data = Mixer(1).signal::<T, 48>();
    let ratios = core::hint::black_box([(7, 100), (-1_000, 48_000), (i64::MIN, u64::MAX)]);
    for ((cycles, samples), part) in ratios.into_iter().zip(data.chunks_mut(16)) {
        let Ok(mut oscillator) = Oscillator::from_frequency(cycles, samples) else { return 0 };
        if MIX { oscillator.mix(part) } else { oscillator.fill(part) }
    }
    digest_of_pairs(&data, 0)
}

fn windows<T: Sample>() -> u64 {
    let mut digest = 0;
    for &window in Window::ALL {
        for (symmetry, length) in
            [(Symmetry::Periodic, 12), (Symmetry::Symmetric, 18), (Symmetry::Periodic, 2)]
        {
            let (mut table, mut data) = ([T::ZERO; 18], Mixer(digest).signal::<T, 18>());
            window.fill(symmetry, &mut table[..length]);
            let exponent = briggs::apply_window(&mut data, &table).map_or(i32::MIN, |()| 0);
            digest = digest_of(&table, 0) ^ digest_of_pairs(&data, exponent);
        }
    }
    digest
}

fn levels() -> u64 {
    let (bins, mut results) = (Mixer(1).signal::<I1F15, 12>(), [[I16F16::ZERO; 12]; 2]);
    let [lengths, levels] = &mut results;
    let done = briggs::magnitudes(&bins, 3, lengths).and(briggs::decibels(&bins, 3, levels));
    digest_of(results.as_flattened(), done.is_ok().into())
}

fn vectors<T: Sample>() -> u64 {
    let mut values = Mixer(1).signal::<T, 12>().map(|z| z.re >> 2_u32);
    let sums =
        [briggs::norm(&values), briggs::rms(&values), briggs::dot(&values[..6], &values[6..])];
    briggs::normalize(&mut values[..6]);
    briggs::softmax(&mut values[6..]);
    digest_of(&values, 0) ^ digest_of(&sums, 0)
}

/// With a constant for an argument, the compiler sees sums that it otherwise would not.
fn constants<T: Sample>() -> u64 {
    let constant = T::from_num(I16F16::lit("48.37"));
    let results = Mixer(1).signal::<T, 4>().map(|Complex { re, im }| {
        let [x, y] = [re, im].map(|part| part >> (T::INT_NBITS - 8));
        let (z, w) = (Complex::new(x, y), Complex::new(constant, constant));
        [
            briggs::div(x, constant),
            briggs::div(constant, x),
            briggs::mul_div(x, y, constant),
            briggs::mul_div(constant, constant, x),
            briggs::mul_add(x, y, constant),
            briggs::hypot(x, constant),
            briggs::cmul(z, w).re,
        ]
    });
    digest_of(results.as_flattened(), 0)
}

fn steady() -> u64 {
    static TRANSFORMS: (Fft<I1F31, 64>, RealFft<I1F31, 64>) = (Fft::new(), RealFft::new());
    let mut data = Mixer(1).signal::<I1F31, 64>();
    let exponent = TRANSFORMS.0.inverse_steady(&mut data);
    let mut samples = data.map(|z| z.re);
    let exponent = exponent + TRANSFORMS.1.forward_steady(&mut samples);
    digest_of(&samples, exponent)
}

fn rounded_down() -> u64 {
    let results = Mixer(1).signal::<I16F16, 12>().map(|Complex { re: a, im: b }| {
        let (small, down) = (a >> 15_u32, Direction::Down);
        [
            directed::mul(small, b, down),
            directed::div(a, b, down),
            directed::mul_div(a, small, b, down),
            directed::sqrt(a.saturating_abs(), down),
        ]
    });
    digest_of(results.as_flattened(), 0)
}
