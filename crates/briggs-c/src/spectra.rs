//! The steps before a transform and after it.
//!
//! These functions are unsafe for one reason: each trusts that a pointer which is not null leads to as many
//! elements as it is told.

use core::slice;

use briggs::fixed::traits::Fixed;
use briggs::{Complex, Sample};

use crate::memory::{self, Extent};
use crate::parts::Parts;
use crate::status::Status;

#[inline(always)]
pub unsafe fn shift_up<T: Sample>(
    data: *mut T,
    length: usize,
    exponent: *mut i32,
) -> Result<(), Status> {
    Extent::of(data, length)?.apart_from(Extent::of(exponent, 1)?)?;
    // SAFETY: neither is null, they do not overlap, and the caller promises their lengths.
    unsafe { exponent.write(briggs::shift_up::<T, T>(memory::changed(data, length)?)) };
    Ok(())
}

/// For real or complex samples. The second part of a real one is zero, and the compiler drops it.
#[inline(always)]
pub unsafe fn apply_window<S: Parts<Number: Sample>, R: Parts>(
    samples: *const S,
    window: *const S::Number,
    result: *mut R,
    length: usize,
) -> Result<(), Status> {
    let results = Extent::of(result, length)?;
    Extent::of(samples, length)?.same_or_apart(results)?;
    Extent::of(window, length)?.same_or_apart(results)?;
    for i in 0..length {
        // SAFETY: no pointer is null, so the caller has promised `length` elements at each.
        let (parts, weight) = unsafe { (samples.add(i).read().split(), window.add(i).read()) };
        let mut products = [R::Number::ZERO; 2];
        for (product, part) in products.iter_mut().zip(parts) {
            let product = slice::from_mut(product);
            briggs::apply_window_into::<_, _, R::Number, S::Number>(&[part], &[weight], product)
                .or(Err(Status::BadLength))?;
        }
        // SAFETY: likewise. No reference was made, so the result may be one of the arguments.
        unsafe { result.add(i).write(R::join(products)) };
    }
    Ok(())
}

#[inline(always)]
pub unsafe fn rescale<T: Fixed>(
    data: *mut Complex<T>,
    exponent: i32,
    length: usize,
) -> Result<(), Status> {
    // SAFETY: the caller promises `length` elements.
    briggs::rescale_in_place::<T, _>(unsafe { memory::changed(data, length) }?, exponent);
    Ok(())
}

macro_rules! levels {
    ($($name:ident: $bound:ident),*) => {$(
        #[inline(always)]
        pub unsafe fn $name<T: Sample, O: $bound>(
            data: *const Complex<T>,
            exponent: i32,
            result: *mut O,
            length: usize,
        ) -> Result<(), Status> {
            Extent::of(data, length)?.apart_from(Extent::of(result, length)?)?;
            // SAFETY: neither is null, they do not overlap, and the caller promises `length` elements of each.
            unsafe { briggs::$name(slice::from_raw_parts(data, length), exponent, memory::written(result, length)?) }
                .or(Err(Status::BadLength))
        }
    )*};
}

levels!(magnitudes: Fixed, decibels: Sample);
