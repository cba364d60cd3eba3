//! Bluestein's method, for lengths with a large prime factor.
//!
//! As 2jk = j² + k² - (k - j)², with the chirp c\[j\] = exp(-πi j²/n) the transform is
//! X\[k\] = c\[k\] Σ (x\[j\] c\[j\]) conj c\[k - j\]. That sum is a convolution, which two transforms of
//! a power of two carry out. A chirp's spectrum is nearly flat, so it suits block floating point.

use alloc::vec::Vec;

use num_complex::Complex;

use super::pointwise;
use super::tables::{PowerOfTwo, entry, tabulate, zeros};
use crate::signal::error::LengthError;
use crate::signal::rescale::shift_up;
use crate::signal::sample::Sample;
use crate::signal::transform::scaling::zero;

#[derive(Clone)]
pub struct Chirp<T> {
    /// The entries that multiply by c.
    chirp: Vec<Complex<T>>,
    /// The entries that multiply by the spectrum of conj c, over its length, with their exponent.
    filter: Vec<Complex<T>>,
    filter_exponent: i32,
    fft: PowerOfTwo<T>,
    padded: Vec<Complex<T>>,
}

impl<T: Sample> Chirp<T> {
    pub fn new(n: usize) -> Result<Self, LengthError> {
        // k - j runs from 1 - n to n - 1, and c is even, so the two ends can share a place.
        let length = (2 * n - 2).next_power_of_two();
        let chirp = tabulate(n, |j| entry(((j as u64).pow(2) % (2 * n as u64)) as usize, 2 * n))?;
        let fft = PowerOfTwo::new(length)?;

        // An entry is minus the conjugate of its factor. So `chirp` holds -conj c, and the entries
        // for the spectrum of conj c are the conjugate of its transform.
        let mut filter = tabulate(length, |j| *chirp.get(j.min(length - j)).unwrap_or(&zero()))?;
        let filter_exponent = fft.forward(&mut filter) - length.ilog2() as i32;
        for z in &mut filter {
            // This leaves no entry with both parts at `MIN`, the one whose product could overflow.
            z.im = T::saturating_neg(z.im);
        }
        Ok(Self { chirp, filter, filter_exponent, fft, padded: zeros(length)? })
    }

    pub fn forward(&mut self, data: &mut [Complex<T>]) -> i32 {
        if data.iter().all(|&z| z == zero()) {
            return 0;
        }
        let mut exponent = shift_up::<T, _>(data) + pointwise::turn(data, &self.chirp);
        let (signal, padding) = self.padded.split_at_mut(data.len());
        signal.copy_from_slice(data);
        padding.fill(zero());

        exponent += self.fft.forward(&mut self.padded);
        exponent += pointwise::turn(&mut self.padded, &self.filter) + self.filter_exponent;
        exponent += self.fft.forward(&mut self.padded);

        // A second forward transform inverts the first, but for reversing time.
        data[0] = self.padded[0];
        data[1..].iter_mut().zip(self.padded.iter().rev()).for_each(|(bin, &z)| *bin = z);
        exponent + pointwise::turn(data, &self.chirp)
    }
}
