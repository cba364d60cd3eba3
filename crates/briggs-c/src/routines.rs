//! The C functions that take an array as a whole: twiddle tables, the FFT, and what follows it.

use core::slice;

use briggs::fixed::traits::Fixed;
use briggs::{Complex, Engine, Sample};

use crate::declaration::{Declaration, export};
use crate::engine::TargetEngine;
use crate::fft::{self, Direction, Transformed};
use crate::formats::{i1f15, i1f31, i8f24, i16f16, i32f32};
use crate::memory::{self, Extent};
use crate::status::Status;

/// A function that is not in the catalogue.
#[derive(Debug)]
pub struct Routine {
    /// Its name, without the prefix and the format.
    pub name: &'static str,
    /// The lines of its comment in the header.
    pub doc: &'static [&'static str],
    /// One for each format.
    pub declarations: &'static [Declaration],
}

/// A [`Routine`] that hands its arguments to `$work`, with `T` as each of the formats.
macro_rules! routine {
    ($(#[doc = $doc:expr])* $name:ident $parameters:tt by $work:path, in $($format:ident),*) => {
        Routine {
            name: stringify!($name),
            doc: &[$($doc),*],
            declarations: &[$(routine!(@ $name $parameters $work, $format)),*],
        }
    };
    (@ $name:ident($($parameter:ident: $type:ty),*) $work:path, $format:ident) => {{
        type T = $format;
        export!(DECLARATION = [stringify!($name), "_", stringify!($format)]
            fn exported($($parameter: $type),*) -> Status {
                // SAFETY: each function below needs only what the header asks of every caller.
                Status::of(|| unsafe { $work($($parameter),*) })
            }
        );
        DECLARATION
    }};
}

/// Every one of them.
pub static ROUTINES: &[Routine] = &[
    routine! {
        /// Sets table[k] to exp(-2πi k/length), each part the nearest value. +1 saturates where it
        /// does not fit. The length is at least 1.
        fill_twiddles(table: *mut Complex<T>, length: usize)
        by fill_twiddles, in i1f15, i1f31, i16f16, i8f24, i32f32
    },
    routine! {
        /// Fills a table for transforms of up to `length` points, a power of two from 2 to 65,536.
        /// Its entries are in an order of their own, so it is not a table of `fill_twiddles`.
        fill_fft_table(table: *mut Complex<T>, length: usize)
        by fill_fft_table, in i1f15, i1f31
    },
    routine! {
        /// X[k] = Σ x[n] exp(-2πi kn/length), in place, with natural order in and out. The true
        /// result is the data times 2^exponent, so it never overflows. `length` is a power of two up
        /// to `table_length`, which is what `fill_fft_table` was given; any other table gets
        /// BRIGGS_BAD_TABLE. Nothing may overlap.
        fft(table: *const Complex<T>, table_length: usize, data: *mut Complex<T>, length: usize, exponent: *mut i32)
        by transform::<T, FORWARD>, in i1f15, i1f31
    },
    routine! {
        /// x[n] = Σ X[k] exp(2πi kn/length) / length. The rest is as for `fft`, with the same table.
        inverse_fft(table: *const Complex<T>, table_length: usize, data: *mut Complex<T>, length: usize, exponent: *mut i32)
        by transform::<T, INVERSE>, in i1f15, i1f31
    },
    routine! {
        /// Multiplies the data by 2^exponent in place, to nearest with ties to even. It saturates.
        rescale(data: *mut Complex<T>, exponent: i32, length: usize)
        by rescale, in i1f15, i1f31
    },
    routine! {
        /// Writes |z| · 2^exponent for each z, correctly rounded. It saturates. Nothing may overlap.
        magnitudes(data: *const Complex<T>, exponent: i32, result: *mut T, length: usize)
        by magnitudes, in i1f15, i1f31
    },
];

// The functions from here on are unsafe for one reason: each trusts that a pointer which is not null
// leads to as many elements as it is told, as `export!` describes.

unsafe fn fill_twiddles<T: Fixed>(table: *mut Complex<T>, length: usize) -> Result<(), Status> {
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

unsafe fn fill_fft_table<T: Transformed>(
    table: *mut Complex<T>,
    length: usize,
) -> Result<(), Status> {
    fft::check_table_length(length)?;
    // SAFETY: the caller promises `length` entries, and they are integers.
    fft::fill_table(unsafe { memory::written(table, length) }?);
    Ok(())
}

const FORWARD: bool = false;
const INVERSE: bool = true;

unsafe fn transform<T: Sample, const IS_INVERSE: bool>(
    table: *const Complex<T>,
    table_length: usize,
    data: *mut Complex<T>,
    length: usize,
    exponent: *mut i32,
) -> Result<(), Status> {
    let (entries, samples) = (Extent::of(table, table_length)?, Extent::of(data, length)?);
    let scale = Extent::of(exponent, 1)?;
    entries.apart_from(samples)?;
    scale.apart_from(entries)?;
    scale.apart_from(samples)?;
    let direction = if IS_INVERSE { Direction::Inverse } else { Direction::Forward };
    // SAFETY: none of the three is null or overlaps another, and the caller promises their lengths.
    unsafe {
        let table = slice::from_raw_parts(table, table_length);
        exponent.write(fft::transform(direction, table, slice::from_raw_parts_mut(data, length))?);
    }
    Ok(())
}

unsafe fn rescale<T: Fixed>(
    data: *mut Complex<T>,
    exponent: i32,
    length: usize,
) -> Result<(), Status> {
    // SAFETY: the caller promises `length` elements.
    briggs::rescale_in_place::<T, _>(unsafe { memory::changed(data, length) }?, exponent);
    Ok(())
}

unsafe fn magnitudes<T: Sample>(
    data: *const Complex<T>,
    exponent: i32,
    result: *mut T,
    length: usize,
) -> Result<(), Status> {
    Extent::of(data, length)?.apart_from(Extent::of(result, length)?)?;
    // SAFETY: neither is null, they do not overlap, and the caller promises `length` elements of each.
    let (data, result) =
        unsafe { (slice::from_raw_parts(data, length), memory::written(result, length)?) };
    briggs::magnitudes(data, exponent, result).map_err(|_| Status::BadLength)
}
