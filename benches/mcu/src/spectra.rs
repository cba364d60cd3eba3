//! The transforms that `bin/fft.rs` counts. The host runs them too, to compare the bits.

use core::fmt::{Result, Write};

use briggs::fixed::types::{I1F15, I1F31, I9F7};
use briggs::{Complex, Fft, RealFft, Sample, Symmetry, Window};

/// Scaling depends on the signal, so a count is the mean of many.
const SIGNALS: u32 = 64;

/// The rows that have a budget.
pub const BUDGETED: [&str; 2] = ["Q31, 256 points, steady", "the same, 20 bits below full scale"];

/// Runs some work, and returns the instructions that it took.
pub type Counter = fn(&mut dyn FnMut()) -> u32;

/// Writes the name, a digest of the results, and the mean count on uniform noise that is `quiet` bits
/// below full scale.
fn row<T: Sample, const PARTS: usize>(
    out: &mut impl Write,
    count: Counter,
    (name, quiet): (&str, u32),
    transform: fn(&mut [T; PARTS]) -> i32,
) -> Result {
    let next = |state: u64| state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
    let (mut state, mut digest, mut total) = (1_u64, 0_u64, 0);
    for _ in 0..SIGNALS {
        let mut exponent = 0;
        let mut data = [(); PARTS].map(|()| {
            state = next(state);
            T::from_num(I1F31::from_bits((state >> 32) as i32) >> quiet)
        });
        total += count(&mut || exponent = transform(&mut data));
        let parts = data.iter().map(|part| part.to_num::<I1F31>().to_bits());
        digest = parts.chain([exponent]).fold(digest, |digest, raw| next(digest ^ raw as u64));
    }
    writeln!(out, "{name}\t{digest:016x}\t{}", total / SIGNALS)
}

fn complex<T: Sample, const N: usize>(fft: &Fft<T, N>, parts: &mut [T]) -> i32 {
    briggs::as_complex_mut(parts).and_then(|data| fft.forward_slice(data)).unwrap_or(i32::MIN)
}

fn pairs(parts: &mut [I1F31; 512]) -> &mut [Complex<I1F31>; 256] {
    RealFft::bins_mut(parts).try_into().expect("there are half as many")
}

/// Leaves the raw levels in the first half of `samples`.
fn levels(fft: &RealFft<I1F15, 512>, samples: &mut [I1F15; 512]) -> Option<i32> {
    static HANN: [I1F15; 512] = Window::Hann.table(Symmetry::Periodic);
    let shift = briggs::shift_up(samples);
    briggs::apply_window(samples, &HANN).ok()?;
    let (exponent, mut levels) = (shift + fft.forward(samples), [I9F7::ZERO; 256]);
    briggs::decibels(RealFft::bins(samples), exponent, &mut levels).ok()?;
    briggs::rescale_into(&levels, -8, &mut samples[..256]).ok()?;
    Some(exponent)
}

pub fn run(out: &mut impl Write, count: Counter) -> Result {
    static Q15: Fft<I1F15, 256> = Fft::new();
    static Q31: Fft<I1F31, 256> = Fft::new();
    static LONG: Fft<I1F15, 1024> = Fft::new();
    static REAL_Q31: RealFft<I1F31, 512> = RealFft::new();
    static REAL: RealFft<I1F15, 512> = RealFft::new();
    row::<_, 512>(out, count, ("Q15, 256 points", 0), |data| complex(&Q15, data))?;
    row::<_, 512>(out, count, ("Q31, 256 points", 0), |data| complex(&Q31, data))?;
    row::<_, 512>(out, count, ("Q15, 256 points, 4 bits below full scale", 4), |data| {
        complex(&Q15, data)
    })?;
    row::<_, 2048>(out, count, ("Q15, 1,024 points", 0), |data| complex(&LONG, data))?;
    row::<_, 1024>(out, count, ("Q15, 512 points from the table for 1,024", 0), |data| {
        complex(&LONG, data)
    })?;
    row::<_, 512>(out, count, (BUDGETED[0], 0), |data| Q31.forward_steady(pairs(data)))?;
    row::<_, 512>(out, count, (BUDGETED[1], 20), |data| Q31.forward_steady(pairs(data)))?;
    row::<_, 512>(out, count, ("Q31, 256 points, steady inverse", 0), |data| {
        Q31.inverse_steady(pairs(data))
    })?;
    row(out, count, ("Q31, 512 real samples", 0), |data| REAL_Q31.forward(data))?;
    row(out, count, ("Q31, 512 real samples, steady", 0), |data| REAL_Q31.forward_steady(data))?;
    row(out, count, ("Q15, 512 real samples", 0), |data| REAL.forward(data))?;
    row(out, count, ("the same with `shift_up` and a window, and to decibels", 0), |data| {
        levels(&REAL, data).unwrap_or(i32::MIN)
    })
}
