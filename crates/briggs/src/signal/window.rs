//! Tables of windows, and applying them.

use core::slice;

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;

use super::element::{Element, check_lengths, parts, parts_mut};
use super::rescale::{raw_shift, shifted};
use super::sample::{Sample, width};
use super::twiddle::compile_time::{FRAC, Walk, times, with_raw};
use crate::forms::window::{BILLION, Symmetry, Window, fraction};
use crate::lanes::SliceError;
use crate::number::avr::refuse_long_on_avr;
use crate::number::format::{Format, to_raw};

impl Window {
    /// The window of `N` points, for a `static` or a `const`. A value that does not fit saturates.
    ///
    /// In formats of up to 64 bits, any `N` up to 65,536 compiles as it is. Longer or wider tables may
    /// need `#[allow(long_running_const_eval)]`.
    ///
    /// ```
    /// use briggs::{Symmetry, Window, fixed::types::I1F15};
    ///
    /// static HANN: [I1F15; 1024] = Window::Hann.table(Symmetry::Periodic);
    /// assert_eq!([HANN[0], HANN[256], HANN[512]], [I1F15::ZERO, I1F15::lit("0.5"), I1F15::MAX]);
    /// ```
    #[must_use]
    pub const fn table<T: Fixed, const N: usize>(self, symmetry: Symmetry) -> [T; N] {
        let mut table = [T::ZERO; N];
        self.fill(symmetry, &mut table);
        table
    }

    /// Sets `table` to the window of its length. A value that does not fit saturates.
    ///
    /// ```
    /// use briggs::{Symmetry, Window, fixed::types::U1F15};
    ///
    /// let mut table = [U1F15::ZERO; 5];
    /// Window::Hann.fill(Symmetry::Symmetric, &mut table);
    /// assert_eq!(table, [0.0, 0.5, 1.0, 0.5, 0.0]);
    /// ```
    pub const fn fill<T: Fixed>(self, symmetry: Symmetry, table: &mut [T]) {
        const { refuse_long_on_avr::<T>() };
        let (n, format) = (table.len(), Format::describing::<T>());
        let period = symmetry.period(n as u64) as usize;
        let (mut walk, polynomial, mut k) = (Walk::new(period), self.walking_polynomial(), 0);
        while k <= period / 2 && k < n {
            let raw = match walked(&polynomial, walk.cos, k, format) {
                // A period below 3 takes no step.
                Some(raw) if period >= 3 => raw,
                _ => self.nearest(k as u64, period as u64, format).0,
            };
            table[k] = with_raw(raw);
            if period - k < n {
                table[period - k] = table[k];
            }
            walk.advance();
            k += 1;
        }
    }

    const fn walking_polynomial(self) -> [i128; 5] {
        let (billionths, mut polynomial, mut power) = (self.polynomial(), [0; 5], 0);
        while power < 5 {
            polynomial[power] = fraction::<3>(billionths[power] as i128, BILLION).nearest(FRAC);
            power += 1;
        }
        polynomial
    }
}

/// The raw value from the cosine of step `k` of a walk, unless its rounding is in doubt.
const fn walked(&polynomial: &[i128; 5], cos: i128, k: usize, format: Format) -> Option<i128> {
    if format.frac >= FRAC {
        return None;
    }
    // A step errs by 2^7 units, which the polynomial's slope makes 308. Its own rounding adds 11.
    let (error, point) = ((308 * k as u64 + 11) as i128, FRAC - format.frac);
    let most = (u128::MAX >> (128 - format.bits + format.signed as u32)) as i128;
    let terms = (polynomial, cos, [1 << (point - 1), error, most]);
    // The compiler for AVR adds and compares 128-bit constants wrongly, so there it must not see these.
    #[cfg(target_arch = "avr")]
    let terms = core::hint::black_box(terms);
    let ([p0, p1, p2, p3, p4], cos, [half, error, most]) = terms;
    let raised = half + p0 + times(cos, p1 + times(cos, p2 + times(cos, p3 + times(cos, p4))));
    let raw = (raised - error) >> point;
    if raw != (raised + error) >> point {
        None
    } else if raw < 0 {
        Some(if format.signed { raw } else { 0 })
    } else {
        Some(if raw as u128 > most as u128 { most } else { raw })
    }
}

/// Multiplies each element of `data`, real or complex, by its weight. The product is rounded to
/// nearest with ties to even, and saturates.
///
/// # Errors
/// If the lengths differ. Nothing is then written.
///
/// ```
/// use briggs::{Symmetry, Window, fixed::types::{I1F15, I8F8}};
///
/// static HANN: [I1F15; 4] = Window::Hann.table(Symmetry::Periodic);
/// let mut samples = [I8F8::lit("3"); 4];
/// briggs::apply_window(&mut samples, &HANN)?;
/// assert_eq!(samples, [0.0, 1.5, 3.0, 1.5]);
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn apply_window<T: Sample, W: Fixed, E: Element<T>>(
    data: &mut [E],
    window: &[W],
) -> Result<(), SliceError> {
    check_lengths(data, window)?;
    for (element, &weight) in data.iter_mut().zip(window) {
        for part in parts_mut(slice::from_mut(element)) {
            *part = weighted(*part, weight);
        }
    }
    Ok(())
}

/// Writes each element of `samples`, real or complex, times its weight to `output`. The product is
/// rounded once, to nearest with ties to even, and saturates. Q15 by Q15 into Q31 loses no bit.
///
/// # Errors
/// If the lengths differ. Nothing is then written.
///
/// ```
/// use briggs::{Symmetry, Window, fixed::types::{I1F15, I1F31}};
///
/// static HANN: [I1F15; 4] = Window::Hann.table(Symmetry::Periodic);
/// let mut tapered = [I1F31::ZERO; 4];
/// briggs::apply_window_into(&[I1F15::DELTA; 4], &HANN, &mut tapered)?;
/// assert_eq!(tapered[1], I1F31::DELTA << 15); // half a unit of Q15
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn apply_window_into<T: Sample, W: Fixed, O: Fixed, E: Element<T>>(
    samples: &[E],
    window: &[W],
    output: &mut [E::In<O>],
) -> Result<(), SliceError> {
    check_lengths(samples, window)?;
    check_lengths(samples, output)?;
    for ((element, &weight), result) in samples.iter().zip(window).zip(output) {
        let results: &mut [O] = bytemuck::must_cast_slice_mut(slice::from_mut(result));
        for (result, &part) in results.iter_mut().zip(parts(slice::from_ref(element))) {
            *result = weighted(part, weight);
        }
    }
    Ok(())
}

/// The value nearest to the product, worked out in the narrowest words that will do.
#[inline(always)]
fn weighted<T: Sample, W: Fixed, O: Fixed>(part: T, weight: W) -> O {
    const { refuse_long_on_avr::<T>() };
    const { refuse_long_on_avr::<W>() };
    const { refuse_long_on_avr::<O>() };
    let up = raw_shift::<T, O>(-(W::FRAC_NBITS as i32));
    if const { width::<T>() + width::<W>() <= 32 && width::<O>() <= 16 } {
        shifted(product::<i32, T, W>(part, weight), up)
    } else if const { width::<T>() + width::<W>() <= 32 && width::<O>() <= 32 } {
        shifted(i64::from(product::<i32, T, W>(part, weight)), up)
    } else if const { width::<T>() + width::<W>() <= 64 && width::<O>() <= 32 } {
        shifted(product::<i64, T, W>(part, weight), up)
    } else {
        shifted(product::<Wide<3>, T, W>(part, weight), up)
    }
}

/// The raw product, which `P` must hold.
#[inline(always)]
fn product<P: Word, T: Sample, W: Fixed>(part: T, weight: W) -> P {
    P::from_i128(to_raw(part)).mul_halves(Format::describing::<W>().widen(to_raw(weight))).0
}
