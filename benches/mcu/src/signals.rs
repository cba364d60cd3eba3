//! The fast transforms of the corpus, as one digest for each format.

use briggs::fixed::types::{I1F15, I1F31};
use briggs::{Complex, CordicFft, Fft, RealFft, Sample};

/// A multiplicative hash, which also serves as the source of inputs.
pub struct Mixer(pub u64);

impl Mixer {
    pub fn absorb(&mut self, value: i128) {
        for half in [value as u64, (value >> 64) as u64] {
            self.0 =
                (self.0.rotate_left(29) ^ half).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
        }
    }

    pub fn draw(&mut self) -> i128 {
        let high = self.0;
        self.absorb(1);
        i128::from(high) << 64 | i128::from(self.0)
    }

    pub fn signal<T: Sample, const N: usize>(&mut self) -> [Complex<T>; N] {
        let mut draw =
            || T::wrapping_from_num(briggs::fixed::types::I64F64::from_bits(self.draw()));
        core::array::from_fn(|_| Complex::new(draw(), draw()))
    }

    pub fn absorb_block<T: Sample>(&mut self, data: &[Complex<T>], exponent: i32) {
        let raw = |part: T| part.to_num::<briggs::fixed::types::I64F64>().to_bits();
        data.iter()
            .flat_map(|z| [raw(z.re), raw(z.im)])
            .chain([exponent.into()])
            .for_each(|value| self.absorb(value));
    }
}

fn transform_digest<T: Sample, const N: usize, const REAL: usize>(
    fft: &Fft<T, N>,
    real: &RealFft<T, REAL>,
) -> u64 {
    let (mut source, mut digest) = (Mixer(1), Mixer(0));
    let mut data = source.signal::<T, N>();
    for transform in [Fft::forward, Fft::inverse] {
        let exponent = transform(fft, &mut data);
        digest.absorb_block(&data, exponent);
    }
    let mut samples = source.signal::<T, REAL>().map(|z| z.re);
    for transform in [RealFft::forward, RealFft::inverse] {
        let exponent = transform(real, &mut samples);
        digest.absorb_block(RealFft::bins(&samples), exponent);
    }
    let mut data = source.signal::<T, 64>();
    let exponent = CordicFft::new().forward(&mut data);
    digest.absorb_block(&data, exponent);
    digest.0
}

pub fn in_q15() -> u64 {
    static TRANSFORMS: (Fft<I1F15, 512>, RealFft<I1F15, 256>) = (Fft::new(), RealFft::new());
    transform_digest(&TRANSFORMS.0, &TRANSFORMS.1)
}

/// These are shorter, to fit the memory of an AVR.
pub fn in_q31() -> u64 {
    static TRANSFORMS: (Fft<I1F31, 128>, RealFft<I1F31, 256>) = (Fft::new(), RealFft::new());
    transform_digest(&TRANSFORMS.0, &TRANSFORMS.1)
}
