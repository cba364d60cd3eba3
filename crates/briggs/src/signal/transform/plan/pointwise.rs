//! Products, element by element, in block floating point. Each returns the exponent of its result.

use briggs_word::Word;
use num_complex::Complex;

use crate::lanes::{Work, vectorised};
use crate::signal::sample::{Sample, Sum};
use crate::signal::transform::rotor::{Rotor, Table};
use crate::signal::transform::scaling::{guard, guarded, narrow, rounded, shift_to_fit, zero};

/// Multiplies each element by minus the conjugate of its entry, as a [`Table`] does.
pub fn turn<T: Sample>(data: &mut [Complex<T>], entries: &[Complex<T>]) -> i32 {
    vectorised(Turn(data, entries))
}

/// Multiplies by a `factor` that has every bit but the sign as fraction.
pub fn scale<T: Sample>(data: &mut [Complex<T>], factor: Sum<T>) -> i32 {
    vectorised(Scale(data, factor))
}

struct Turn<'a, T>(&'a mut [Complex<T>], &'a [Complex<T>]);

impl<T: Sample> Work for Turn<'_, T> {
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        let entries = &self.1[..self.0.len()];
        replace(
            self.0,
            guard::<T>(),
            #[inline(always)]
            |i, z| Table::turn(z, &entries[i]),
        )
    }
}

struct Scale<'a, T: Sample>(&'a mut [Complex<T>], Sum<T>);

impl<T: Sample> Work for Scale<'_, T> {
    type Output = i32;

    #[inline(always)]
    fn scalar(self) -> i32 {
        let Self(data, factor) = self;
        replace(
            data,
            guard::<T>() - 1,
            #[inline(always)]
            |_, z| Complex::new(guarded(z).re.mul_high(factor), guarded(z).im.mul_high(factor)),
        )
    }
}

/// Replaces each element with its `product`, which has `point` guard bits. There is nowhere to keep
/// the products, so they are found once for their scale and again to round.
#[inline(always)]
fn replace<T: Sample>(
    data: &mut [Complex<T>],
    point: u32,
    product: impl Fn(usize, Complex<T>) -> Complex<Sum<T>>,
) -> i32 {
    let (mut least, mut most) = (Sum::<T>::ZERO, Sum::<T>::ZERO);
    for (i, &z) in data.iter().enumerate() {
        let Complex { re, im } = product(i, z);
        (least, most) = (least.min(re.min(im)), most.max(re.max(im)));
    }
    if least == most {
        data.fill(zero());
        return 0;
    }
    let shift = shift_to_fit::<T, _>(Complex::new(least, most), 1);
    for (i, z) in data.iter_mut().enumerate() {
        *z = narrow(rounded(product(i, *z), shift));
    }
    shift as i32 - point as i32
}
