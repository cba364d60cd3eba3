//! From data and its exponent to a scale and format of the caller's choice.

use briggs_word::{Wide, Word};
use fixed::traits::Fixed;

use super::element::{Element, check_lengths, parts, parts_mut};
use super::sample::{Sample, width};
use crate::lanes::SliceError;
use crate::number::avr::refuse_long_on_avr;
use crate::number::format::{Format, from_raw, to_raw};

/// `value` · 2^`exponent` in the format `O`, to nearest with ties to even. It saturates.
///
/// ```
/// use briggs::{fixed::types::{I1F15, I16F16}, rescale};
///
/// assert_eq!(rescale::<_, I16F16>(I1F15::lit("0.75"), 9), 384);
/// assert_eq!(rescale::<_, I1F15>(I1F15::lit("0.75"), -1), 0.375);
/// assert_eq!(rescale::<_, I1F15>(I1F15::lit("0.75"), 1), I1F15::MAX);
/// ```
#[inline]
#[must_use]
pub fn rescale<I: Fixed, O: Fixed>(value: I, exponent: i32) -> O {
    const { refuse_long_on_avr::<I>() };
    const { refuse_long_on_avr::<O>() };
    let (raw, from) = (to_raw(value), Format::describing::<I>());
    let up = raw_shift::<I, O>(exponent);
    if const { width::<I>() <= 16 && width::<O>() <= 16 } {
        shifted::<i32, O>(from.widen(raw), up)
    } else if const { width::<I>() <= 32 && width::<O>() <= 32 } {
        shifted::<i64, O>(from.widen(raw), up)
    } else {
        shifted::<Wide<3>, O>(from.widen(raw), up)
    }
}

/// Writes each element of `data`, real or complex, times 2^`exponent` to `output`, as [`rescale`] does.
///
/// # Errors
/// If the lengths differ. Nothing is then written.
///
/// ```
/// use briggs::{Complex, fixed::types::{I1F15, I16F16}};
///
/// let bins = [Complex::new(I1F15::lit("0.5"), I1F15::lit("-0.25"))];
/// let mut values = [Complex::<I16F16>::default()];
/// briggs::rescale_into(&bins, 4, &mut values)?;
/// assert!(values[0].re == 8 && values[0].im == -4);
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn rescale_into<I: Fixed, O: Fixed, E: Element<I>>(
    data: &[E],
    exponent: i32,
    output: &mut [E::In<O>],
) -> Result<(), SliceError> {
    check_lengths(data, output)?;
    let results: &mut [O] = bytemuck::must_cast_slice_mut(output);
    for (result, &part) in results.iter_mut().zip(parts(data)) {
        *result = rescale(part, exponent);
    }
    Ok(())
}

/// Multiplies each element of `data`, real or complex, by 2^`exponent`, as [`rescale`] does. To give
/// data the exponent `wanted`, pass its own less that.
///
/// ```
/// use briggs::{Complex, Fft, fixed::types::I1F15};
///
/// // The spectrum over N, as a transform with fixed scaling gives it.
/// let mut data = [Complex::new(I1F15::lit("0.125"), I1F15::ZERO); 64];
/// let exponent = Fft::new().forward(&mut data);
/// briggs::rescale_in_place(&mut data, exponent - 6);
/// assert_eq!(data[0].re, 0.125);
/// ```
pub fn rescale_in_place<T: Fixed, E: Element<T>>(data: &mut [E], exponent: i32) {
    for part in parts_mut(data) {
        *part = rescale(*part, exponent);
    }
}

/// Shifts real or complex samples left until the largest fills the word, and returns the exponent that
/// undoes that. It loses nothing. Call it before a step that rounds, such as a window, to keep the
/// precision of quiet samples. Silence stays as it is, with an exponent of 0.
///
/// ```
/// use briggs::fixed::types::I1F15;
///
/// let mut samples = [3, -5].map(I1F15::from_bits);
/// assert_eq!(briggs::shift_up(&mut samples), -12);
/// assert_eq!(samples, [0.375, -0.625]);
/// ```
#[inline(always)]
#[must_use = "the data means nothing without its exponent"]
pub fn shift_up<T: Sample, E: Element<T>>(data: &mut [E]) -> i32 {
    const { refuse_long_on_avr::<T>() };
    let parts = parts_mut(data);
    let mut all_changes = T::ZERO;
    for run in parts.chunks(if usize::BITS < 64 { 8 } else { 64 }) {
        for &part in run {
            all_changes |= changes(part);
        }
        if all_changes.is_negative() {
            return 0;
        }
    }
    let room = room(all_changes);
    for part in parts {
        *part <<= room;
    }
    -(room as i32)
}

/// A word with a bit set wherever `part` differs from its own next lower bit.
#[inline(always)]
pub(super) fn changes<T: Sample>(part: T) -> T {
    part ^ (part << 1_u32)
}

/// The places by which parts can move up, from the union of their [`changes`].
#[inline(always)]
pub(super) fn room<T: Sample>(changes: T) -> u32 {
    changes.leading_zeros() % width::<T>()
}

/// The places by which raw bits move up from `I` to `O`. Past any word's length, the count is cut short.
#[inline(always)]
pub(super) fn raw_shift<I: Fixed, O: Fixed>(exponent: i32) -> i32 {
    exponent.clamp(-1024, 1024) + O::FRAC_NBITS as i32 - I::FRAC_NBITS as i32
}

/// The number whose raw value is nearest to `raw` · 2^`up`, saturated. `W` is at least two bits wider
/// than `O`.
#[inline(always)]
pub(super) fn shifted<W: Word, O: Fixed>(raw: W, up: i32) -> O {
    let (least, most) = Format::describing::<O>().limits::<W>();
    let (whole, up) = if up < 0 {
        let down = up.unsigned_abs();
        let (whole, halves) = (raw.shr_any(down), raw.shr_any(down - 1));
        let is_past_half = halves << (down - 1).min(W::BITS - 1) != raw;
        (whole + (halves & (whole | W::ulps(is_past_half.into())) & W::ULP), 0)
    } else {
        // Moved up by a whole format and more, anything but zero saturates.
        (raw, (up as u32).min(width::<O>()))
    };
    let result = if whole > most >> up {
        most
    } else if whole < -(-least >> up) {
        least
    } else {
        whole << up
    };
    from_raw(result.low_i128())
}
