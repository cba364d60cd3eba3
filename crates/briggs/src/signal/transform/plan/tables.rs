//! Tables made at run time.

use alloc::vec::Vec;

use num_complex::Complex;

use crate::signal::error::LengthError;
use crate::signal::sample::Sample;
use crate::signal::transform::by_table;
use crate::signal::transform::rotor::MULTIPLES;
use crate::signal::transform::scaling::zero;
use crate::signal::twiddle::twiddle;

/// An empty vector that takes `count` elements without growing.
pub fn with_room<E>(count: usize) -> Result<Vec<E>, LengthError> {
    let mut elements = Vec::new();
    elements.try_reserve_exact(count).map_err(|_| LengthError::OutOfMemory)?;
    Ok(elements)
}

pub fn tabulate<E>(count: usize, element: impl FnMut(usize) -> E) -> Result<Vec<E>, LengthError> {
    let mut elements = with_room(count)?;
    elements.extend((0..count).map(element));
    Ok(elements)
}

pub fn zeros<T: Sample>(count: usize) -> Result<Vec<Complex<T>>, LengthError> {
    tabulate(count, |_| zero())
}

/// The entry of a table that turns back by k/n of a turn, for k < n. `T` is a unit format.
#[inline(never)]
pub fn entry<T: Sample>(k: usize, n: usize) -> Complex<T> {
    twiddle((3 * n - 2 * k) as u64, 2 * n as u64)
}

/// The table of an [`Fft`](crate::Fft).
#[derive(Clone)]
pub struct PowerOfTwo<T>(Vec<Complex<T>>);

impl<T: Sample> PowerOfTwo<T> {
    pub fn new(points: usize) -> Result<Self, LengthError> {
        let mut table = zeros(points)?;
        let mut span = points / 4;
        while span > 0 {
            for (i, twiddle) in table.iter_mut().enumerate().take(4 * span).skip(span) {
                *twiddle = entry(MULTIPLES[i / span] * (i % span), 4 * span);
            }
            span /= 4;
        }
        Ok(Self(table))
    }

    pub fn forward(&self, data: &mut [Complex<T>]) -> i32 {
        by_table(&self.0, self.0.len(), data)
    }
}
