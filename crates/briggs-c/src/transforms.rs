//! Twiddle tables, and the transforms for a length that is known only at run time.
//!
//! These functions are unsafe for one reason: each trusts that a pointer which is not null leads to as many
//! elements as it is told.

use core::slice;

use briggs::fixed::traits::Fixed;
use briggs::fixed::types::I1F31;
use briggs::for_c::on_table;
use briggs::{Complex, Engine, Sample};

use crate::engine::TargetEngine;
use crate::fft_table::{self, Transformed};
use crate::memory::{self, Extent};
use crate::status::Status;

#[inline(always)]
pub unsafe fn fill_twiddles<T: Fixed>(table: *mut Complex<T>, length: usize) -> Result<(), Status> {
    if length == 0 {
        return Err(Status::BadLength);
    }
    // SAFETY: the caller promises `length` entries, and they are integers.
    let table = unsafe { memory::written(table, length) }?;
    // `briggs::fill_twiddles` mirrors entries by their indices, which could link a panic.
    for (k, entry) in table.iter_mut().enumerate() {
        *entry = TargetEngine::try_twiddle(k as u64, length as u64)?;
    }
    Ok(())
}

#[inline(always)]
pub unsafe fn fill_fft_table<T: Transformed>(
    table: *mut Complex<T>,
    length: usize,
) -> Result<(), Status> {
    fft_table::check_length(length)?;
    // SAFETY: the caller promises `length` entries, and they are integers.
    fft_table::fill(unsafe { memory::written(table, length) }?);
    Ok(())
}

/// Checks a call, and then has `work` transform the data as complex points. An `E` is a point, or half of one.
#[inline(always)]
unsafe fn transform<T: Sample, E>(
    (table, table_length): (*const Complex<T>, usize),
    (data, length): (*mut E, usize),
    exponent: *mut i32,
    work: impl FnOnce(&[Complex<T>], &mut [Complex<T>]) -> i32,
) -> Result<(), Status> {
    let (entries, samples) = (Extent::of(table, table_length)?, Extent::of(data, length)?);
    let scale = Extent::of(exponent, 1)?;
    entries.apart_from(samples)?;
    scale.apart_from(entries)?;
    scale.apart_from(samples)?;
    fft_table::check_length(table_length)?;
    let points = length / (size_of::<Complex<T>>() / size_of::<E>());
    if !length.is_power_of_two() || length > table_length || points == 0 {
        return Err(Status::BadLength);
    }
    // SAFETY: none of the three is null or overlaps another, and the caller promises their lengths.
    // A point is aligned as its parts are.
    unsafe {
        let table = slice::from_raw_parts(table, table_length);
        fft_table::check_entries(table)?;
        exponent.write(work(table, slice::from_raw_parts_mut(data.cast(), points)));
    }
    Ok(())
}

macro_rules! transforms {
    ($($name:ident$(<$generic:ident>)?($number:ty, $element:ty);)*) => {$(
        #[inline(always)]
        pub unsafe fn $name$(<$generic: Sample>)?(
            table: *const Complex<$number>,
            table_length: usize,
            data: *mut $element,
            length: usize,
            exponent: *mut i32,
        ) -> Result<(), Status> {
            // SAFETY: it asks no more than the caller promises.
            unsafe { transform((table, table_length), (data, length), exponent, on_table::$name) }
        }
    )*};
}

transforms! {
    forward<T>(T, Complex<T>);
    inverse<T>(T, Complex<T>);
    forward_real<T>(T, T);
    inverse_real<T>(T, T);
    forward_steady(I1F31, Complex<I1F31>);
    inverse_steady(I1F31, Complex<I1F31>);
    forward_real_steady(I1F31, I1F31);
}
