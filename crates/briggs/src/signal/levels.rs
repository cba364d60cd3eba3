//! The magnitudes and decibels of a spectrum.

use briggs_word::constants::{LN_2, LOG10_E};
use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;
use fixed::types::{I8F24, I9F55, I9F119, U32F0, U64F0, U128F0};
use num_complex::Complex;

use super::element::check_lengths;
use super::rescale::{raw_shift, shifted};
use super::sample::{Sample, Sum, width};
use crate::evaluate::Evaluate;
use crate::kernel::engine::Fast;
use crate::lanes::SliceError;
use crate::maths::markers::Log2;
use crate::number::avr::{refuse_long_on_avr, refuse_on_avr_unless};
use crate::number::digits::PartialRoot;
use crate::number::format::{from_raw, to_raw};

/// Writes |bin| · 2^`exponent` for each bin, correctly rounded. It saturates.
///
/// # Errors
/// If the lengths differ. Nothing is then written.
///
/// ```
/// use briggs::{Complex, fixed::types::{I1F15, U16F16}};
///
/// let bins = [Complex::new(I1F15::lit("0.375"), I1F15::lit("-0.5"))];
/// let mut lengths = [U16F16::ZERO];
/// briggs::magnitudes(&bins, 3, &mut lengths)?;
/// assert_eq!(lengths, [5]);
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn magnitudes<T: Sample, O: Fixed>(
    bins: &[Complex<T>],
    exponent: i32,
    output: &mut [O],
) -> Result<(), SliceError> {
    check_lengths(bins, output)?;
    const { refuse_long_on_avr::<T>() };
    const { refuse_long_on_avr::<O>() };
    let up = raw_shift::<T, O>(exponent);
    for (length, &bin) in output.iter_mut().zip(bins) {
        *length = if const { width::<O>() <= 16 } {
            root::<_, i32, O>(power(bin), up)
        } else if const { width::<O>() <= 32 } {
            root::<_, i64, O>(power(bin), up)
        } else {
            root::<_, Wide<3>, O>(power(bin), up)
        };
    }
    Ok(())
}

/// Writes 20 log10(|bin| · 2^`exponent`) for each bin, within 0.52 ULP. It saturates, so an empty bin
/// gives `MIN`.
///
/// # Errors
/// If the lengths differ. Nothing is then written.
///
/// ```
/// use briggs::{Complex, fixed::types::{I1F15, I16F16}};
///
/// let bins = [Complex::new(I1F15::lit("0.375"), I1F15::lit("-0.5")), Complex::default()];
/// let mut levels = [I16F16::ZERO; 2];
/// briggs::decibels(&bins, 4, &mut levels)?;
/// assert_eq!(levels, [I16F16::lit("20"), I16F16::MIN]);
/// # Ok::<(), briggs::slice::SliceError>(())
/// ```
pub fn decibels<T: Sample, O: Sample>(
    bins: &[Complex<T>],
    exponent: i32,
    output: &mut [O],
) -> Result<(), SliceError> {
    check_lengths(bins, output)?;
    const { refuse_on_avr_unless(width::<T>() <= 16 && O::FRAC_NBITS <= 16 && width::<O>() <= 32) };
    let octaves = 2 * (i64::from(exponent) - i64::from(T::FRAC_NBITS));
    for (level, &bin) in output.iter_mut().zip(bins) {
        let power = power(bin).low_i128();
        *level = if const { width::<T>() <= 16 } {
            in_decibels::<U32F0, O>(from_raw(power), octaves, 0)
        } else if const { width::<T>() <= 32 } {
            in_decibels::<U64F0, O>(from_raw(power), octaves, 0)
        } else {
            in_decibels::<U128F0, O>(from_raw(power), octaves, 0)
        };
    }
    Ok(())
}

/// 20 log10 |Σ `window`|, within 0.52 ULP. That is what [`decibels`] gives for a complex tone of
/// amplitude 1 at the centre of a bin, so subtracting it gives levels relative to such a tone. A real
/// tone puts half its amplitude in a bin, which adding 1 to the exponent makes up for.
///
/// ```
/// use briggs::{Symmetry, Window, fixed::types::{I2F14, I8F8}};
///
/// static HANN: [I2F14; 200] = Window::Hann.table(Symmetry::Periodic);
/// assert_eq!(briggs::window_gain_db::<_, I8F8>(&HANN), 40);
/// ```
#[must_use]
pub fn window_gain_db<W: Fixed, O: Sample>(window: &[W]) -> O {
    const { assert!(width::<W>() <= 64, "the weights must have 64 bits or fewer, for their sum to fit") };
    // The sum has 128 bits whatever the weights are, and no format is empty.
    const { refuse_on_avr_unless(width::<W>() == 0) };
    let sum = window.iter().map(|&weight| to_raw(weight)).sum::<i128>().abs();
    in_decibels::<U128F0, O>(from_raw(sum), -i64::from(W::FRAC_NBITS), 1)
}

/// The raw |z|², to be read as unsigned.
#[inline(always)]
fn power<T: Sample>(z: Complex<T>) -> Sum<T> {
    let (re, im) = (Sum::<T>::from_i128(to_raw(z.re)), Sum::<T>::from_i128(to_raw(z.im)));
    Word::wrapping_add(re * re, im * im)
}

/// The number whose raw value is nearest to √`power` · 2^`up`, found digit by digit. The remainder
/// settles the rounding exactly. `W` is at least six bits wider than `O`.
#[inline]
fn root<P: Word, W: Word, O: Fixed>(power: P, up: i32) -> O {
    if power == P::ZERO {
        return O::ZERO;
    }
    let whole_digits = (P::BITS - power.leading_zeros()).div_ceil(2);
    let digits = whole_digits as i32 + up;
    if digits > width::<O>() as i32 {
        return O::MAX;
    }
    let mut partial = PartialRoot::<W, P>::of(power << (P::BITS - 2 * whole_digits));
    // One digit more than the result has tells which half of a unit it lies in.
    for _ in 0..digits + 1 {
        partial = partial.next_bit();
    }
    let PartialRoot { root, rest, unread } = partial;
    let is_inexact = rest != W::ZERO || unread != P::ZERO;
    shifted(root << 1 | W::ulps(is_inexact.into()), -2)
}

/// 10 log10(`whole` · 2^`octaves`) · 2^`doublings`, through a logarithm with at least 8 more fraction
/// bits than `O`.
#[inline]
fn in_decibels<P: Fixed, O: Sample>(whole: P, octaves: i64, doublings: u32) -> O {
    if whole == P::ZERO {
        O::MIN
    } else if const { O::FRAC_NBITS <= 16 && width::<O>() <= 32 } {
        from_log2::<I8F24, i64, O>(log2(whole), octaves, doublings)
    } else if const { O::FRAC_NBITS <= 47 } {
        from_log2::<I9F55, Word128, O>(log2(whole), octaves, doublings)
    } else {
        from_log2::<I9F119, Wide<3>, O>(log2(whole), octaves, doublings)
    }
}

/// Of a positive number. `Fast::log2` would refuse a 64-bit power on AVR.
#[inline]
fn log2<P: Fixed, L: Fixed>(x: P) -> L {
    Fast::outcome::<Log2, P, P, L>([x, P::ZERO], [P::ZERO; 2]).map_or(L::MIN, |log| log.parts[0])
}

/// In units of `log2`'s last place: its own half unit grows to 3.02 at most, the product's floor adds
/// 1, and the constant's error 1/8. That is 4.2 parts in 256 of the result's unit, before it rounds.
#[inline(always)]
fn from_log2<L: Fixed, W: Word, O: Sample>(log2: L, octaves: i64, doublings: u32) -> O {
    const LOG10_2: Wide<3> = LN_2.times(LOG10_E).to_limbs();
    const PER_OCTAVE: Wide<3> = LOG10_2.shifted_left(3).plus(LOG10_2.shifted_left(1));
    let log2 = W::from_i128(to_raw(log2)) + (W::from_i128(octaves.into()) << L::FRAC_NBITS);
    shifted((log2 << doublings).mul_q(PER_OCTAVE.resize()), raw_shift::<L, O>(0))
}
