//! The prototypes of the C functions that are not in the catalogue.
#![forbid(unsafe_code)]

use briggs::Complex;

use crate::declaration::{Entry, Takes, form};
use crate::direction::{self, Direction};
use crate::{spectra, transforms, vectors};

/// An [`Entry`], from its comment, its name, the formats that it takes, and its forms.
macro_rules! entry {
    ($(#[doc = $doc:expr])* $name:ident in $takes:ident: $($kind:ident $parameters:tt $(-> $returns:ty,)? by $work:path;)+) => {
        Entry {
            name: stringify!($name),
            doc: &[$($doc),*],
            takes: Takes::$takes,
            forms: &[$(form!($kind $parameters $(-> $returns,)? by {
                // Only an archive calls the work, so this shows that its prototype is right.
                const _: () = {
                    type I = briggs::fixed::types::I1F31;
                    #[allow(dead_code, reason = "some have no result of another format")]
                    type O = I;
                    let _: entry!(@ $parameters) = $work;
                };
                stringify!($work)
            })),+],
        }
    };
    (@ ($($parameter:ident: $type:ty),*)) => { unsafe fn($($type),*) -> _ };
}

/// The entry of a transform, whose data is of `$element`s.
macro_rules! transform {
    ($(#[doc = $doc:expr])* $name:ident in $takes:ident: $element:ty, by $work:path) => {
        entry! {
            $(#[doc = $doc])* $name in $takes:
            Plain(table: *const Complex<I>, table_length: usize, data: *mut $element, length: usize, exponent: *mut i32) by $work;
        }
    };
}

/// Every one of them.
pub static ROUTINES: &[Entry] = &[
    entry! {
        /// a · b, rounded in a direction.
        directed_mul in Any:
        Plain(a: I, b: I, direction: Direction) -> I, by direction::directed_mul::plain;
        Checked(a: I, b: I, direction: Direction, result: *mut I) by direction::directed_mul::checked;
    },
    entry! {
        /// a / b for b ≠ 0, rounded in a direction.
        directed_div in Any:
        Plain(a: I, b: I, direction: Direction) -> I, by direction::directed_div::plain;
        Checked(a: I, b: I, direction: Direction, result: *mut I) by direction::directed_div::checked;
    },
    entry! {
        /// a · b / c for c ≠ 0, rounded once in a direction. The product need not fit.
        directed_mul_div in Any:
        Plain(a: I, b: I, c: I, direction: Direction) -> I, by direction::directed_mul_div::plain;
        Checked(a: I, b: I, c: I, direction: Direction, result: *mut I) by direction::directed_mul_div::checked;
    },
    entry! {
        /// √x for x ≥ 0, rounded in a direction.
        directed_sqrt in Any:
        Plain(x: I, direction: Direction) -> I, by direction::directed_sqrt::plain;
        Checked(x: I, direction: Direction, result: *mut I) by direction::directed_sqrt::checked;
    },
    entry! {
        /// Σ a[i] · b[i], summed exactly and rounded once. It saturates, or from try_ is BRIGGS_OVERFLOW.
        /// The result may not lie in a vector.
        dot in Any:
        Plain(a: *const I, b: *const I, length: usize, result: *mut O) by vectors::dot::plain;
        Checked(a: *const I, b: *const I, length: usize, result: *mut O) by vectors::dot::checked;
    },
    entry! {
        /// √Σx², correctly rounded. The squares need not fit. The rest is as for `dot`.
        norm in Any:
        Plain(x: *const I, length: usize, result: *mut O) by vectors::norm::plain;
        Checked(x: *const I, length: usize, result: *mut O) by vectors::norm::checked;
    },
    entry! {
        /// √(Σx² / length), correctly rounded, and 0 for no elements. The rest is as for `dot`.
        rms in Any:
        Plain(x: *const I, length: usize, result: *mut O) by vectors::rms::plain;
        Checked(x: *const I, length: usize, result: *mut O) by vectors::rms::checked;
    },
    entry! {
        /// Scales a vector to length 1. Each part is correctly rounded, and saturates. A vector of zeros
        /// gets BRIGGS_DIVIDE_BY_ZERO. The result may be the vector, as in an array form.
        normalize in Any:
        Plain(x: *const I, result: *mut O, length: usize) by vectors::normalize;
    },
    entry! {
        /// e^x / Σe^x for each x, within 1 ULP for up to 32,768 elements. No e^x need fit, and a
        /// result saturates. The result may be the vector, as in an array form.
        softmax in Any:
        Plain(x: *const I, result: *mut O, length: usize) by vectors::softmax;
    },
    entry! {
        /// Sets table[k] to exp(-2πi k/length), each part the nearest value. +1 saturates where it
        /// does not fit. The length is at least 1.
        fill_twiddles in Any:
        Plain(table: *mut Complex<I>, length: usize) by transforms::fill_twiddles;
    },
    entry! {
        /// Fills a table for transforms of up to `length` points, a power of two from 2 to 65,536.
        /// Its entries are in an order of their own, so it is not a table of `fill_twiddles`.
        /// `briggs twiddles LENGTH --order fft` writes the same table as const data.
        fill_fft_table in Q15OrQ31:
        Plain(table: *mut Complex<I>, length: usize) by transforms::fill_fft_table;
    },
    transform! {
        /// X[k] = Σ x[n] exp(-2πi kn/length), in place, with natural order in and out. The true
        /// result is the data times 2^exponent, so it never overflows. `length` is a power of two up
        /// to `table_length`, which is what `fill_fft_table` was given; any other table gets
        /// BRIGGS_BAD_TABLE. Nothing may overlap.
        fft in Q15OrQ31: Complex<I>, by transforms::forward
    },
    transform! {
        /// x[n] = Σ X[k] exp(2πi kn/length) / length. The rest is as for `fft`, with the same table.
        inverse_fft in Q15OrQ31: Complex<I>, by transforms::inverse
    },
    transform! {
        /// `fft` of `length` real samples, at least 2, with the same table. They become the length / 2
        /// complex bins below the Nyquist frequency. Those at 0 and at Nyquist are real, and share
        /// the first: data[1] is Nyquist.
        real_fft in Q15OrQ31: I, by transforms::forward_real
    },
    transform! {
        /// From the bins of `real_fft` to their `length` real samples. The exponent counts the 1 / length.
        inverse_real_fft in Q15OrQ31: I, by transforms::inverse_real
    },
    transform! {
        /// `fft` in the same time on every input. It scales each pass by a fixed amount, so the result
        /// need not fill the word, and has more noise.
        steady_fft in Q31: Complex<I>, by transforms::forward_steady
    },
    transform! {
        /// `inverse_fft`, scaled as `steady_fft` is.
        inverse_steady_fft in Q31: Complex<I>, by transforms::inverse_steady
    },
    transform! {
        /// `real_fft`, scaled as `steady_fft` is.
        steady_real_fft in Q31: I, by transforms::forward_real_steady
    },
    entry! {
        /// Shifts the numbers left until the largest fills the word, and writes the exponent that undoes
        /// that. Complex samples count as two numbers each. Nothing may overlap.
        shift_up in Signed:
        Plain(data: *mut I, length: usize, exponent: *mut i32) by spectra::shift_up;
    },
    entry! {
        /// Writes each sample times its weight, rounded once to nearest. It saturates. The result may be
        /// an argument, as in an array form.
        apply_window in SignedInput:
        Plain(samples: *const I, window: *const I, result: *mut O, length: usize) by spectra::apply_window;
    },
    entry! {
        /// `apply_window` for complex samples.
        apply_window_complex in SignedInput:
        Plain(samples: *const Complex<I>, window: *const I, result: *mut Complex<O>, length: usize) by spectra::apply_window;
    },
    entry! {
        /// Multiplies the data by 2^exponent in place, to nearest with ties to even. It saturates.
        rescale in Any:
        Plain(data: *mut Complex<I>, exponent: i32, length: usize) by spectra::rescale;
    },
    entry! {
        /// Writes |z| · 2^exponent for each z, correctly rounded. It saturates. Nothing may overlap.
        magnitudes in SignedInput:
        Plain(data: *const Complex<I>, exponent: i32, result: *mut O, length: usize) by spectra::magnitudes;
    },
    entry! {
        /// Writes 20 log10(|z| · 2^exponent) for each z, within 0.52 ULP. It saturates, so 0 gives the
        /// format's least. Nothing may overlap.
        decibels in Signed:
        Plain(data: *const Complex<I>, exponent: i32, result: *mut O, length: usize) by spectra::decibels;
    },
];
