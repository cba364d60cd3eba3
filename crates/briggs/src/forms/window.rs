//! The cosine-sum windows, and the exact rounding of one value.
//!
//! With θ = 2πk/period, a window is a₀ - a₁ cos θ + a₂ cos 2θ - …, which is a polynomial of degree 4 at
//! most in cos θ, with decimal coefficients. Where cos θ is 0, ±1/2 or ±1 the value is a known
//! fraction, and may be a tie. Everywhere else it is irrational, and so is no tie. If k/period in lowest
//! terms has a denominator past 30, the degree of cos θ is above the polynomial's. For the denominators
//! up to 30, a test shows that the value differs from one of its conjugates.
//!
//! All of this is `const`, so that a table built by the compiler comes from the same code.

use briggs_word::constants::PI;
use briggs_word::{Wide, Word};

use crate::number::format::Format;

/// A window, to taper samples before a transform. Each value is correctly rounded.
///
/// | Window | Coefficients | Highest side lobe | For |
/// |---|---|---|---|
/// | `Hann` | 0.5, 0.5 | -31 dB | general use, and overlap-add |
/// | `Hamming` | 0.54, 0.46 | -43 dB | tones that lie close |
/// | `Blackman` | 0.42, 0.5, 0.08 | -58 dB | tones of unlike levels |
/// | `BlackmanHarris` | 0.35875, 0.48829, 0.14128, 0.01168 | -92 dB | a weak tone beside a strong one |
/// | `FlatTop` | 0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368 | -93 dB | the level of a tone between bins |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Window {
    /// The raised cosine.
    Hann,
    /// The raised cosine on a pedestal of 0.08.
    Hamming,
    /// Blackman's three terms, at their usual two digits.
    Blackman,
    /// The four terms of Blackman and Harris.
    BlackmanHarris,
    /// Five terms. It dips below zero, and peaks at 1.000000003.
    FlatTop,
}

/// Where a window of n points ends. A window of one point is 1 either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Symmetry {
    /// The period is n, so the next point would repeat the first. This is the one for spectra.
    Periodic,
    /// The period is n - 1, so the last point repeats the first. This is the one for filter design.
    Symmetric,
}

impl Symmetry {
    /// The period of a window of `n` points, or 0 for the lone point.
    pub(crate) const fn period(self, n: u64) -> u64 {
        match self {
            Self::Periodic if n > 1 => n,
            _ => n.saturating_sub(1),
        }
    }
}

pub(crate) const BILLION: u64 = 1_000_000_000;

/// A raw value, and whether it saturated.
pub(crate) type Nearest = (i128, bool);

impl Window {
    /// Every window.
    pub const ALL: &[Self] =
        &[Self::Hann, Self::Hamming, Self::Blackman, Self::BlackmanHarris, Self::FlatTop];

    /// The polynomial in cos θ, in rising powers and in billionths. Its slope is under 2.4.
    pub(crate) const fn polynomial(self) -> [i64; 5] {
        let [a0, a1, a2, a3, a4] = match self {
            Self::Hann => [500_000_000, 500_000_000, 0, 0, 0],
            Self::Hamming => [540_000_000, 460_000_000, 0, 0, 0],
            Self::Blackman => [420_000_000, 500_000_000, 80_000_000, 0, 0],
            Self::BlackmanHarris => [358_750_000, 488_290_000, 141_280_000, 11_680_000, 0],
            Self::FlatTop => [215_578_950, 416_631_580, 277_263_158, 83_578_947, 6_947_368],
        };
        [a0 - a2 + a4, 3 * a3 - a1, 2 * a2 - 8 * a4, -4 * a3, 8 * a4]
    }

    /// The value at `k` ≤ `period`, to nearest with ties to even.
    pub(crate) const fn nearest(self, k: u64, period: u64, format: Format) -> Nearest {
        if period == 0 {
            return half_up(Wide::<3>::ONE, format);
        }
        let k = if k > period - k { period - k } else { k };
        if let Some(twice_cos) = rational_cosine(k, period) {
            return self.nearest_to_fraction(twice_cos, format);
        }
        if let Some(nearest) = decided(self.approximate::<3>(k, period), format) {
            return nearest;
        }
        // The value is no tie, so it lies to one side. To be misjudged here, it would have to follow a
        // tie for 430 bits past the last of any format, and there are under 2^140 cases.
        half_up(self.approximate::<9>(k, period), format)
    }

    /// The fraction is exact in 189 bits if it is dyadic. If not, it is 2^-150 or more from any tie.
    const fn nearest_to_fraction(self, twice_cos: i64, format: Format) -> Nearest {
        let ([p0, p1, p2, p3, p4], h) = (self.polynomial(), twice_cos);
        let sixteen_times = 16 * p0 + h * (8 * p1 + h * (4 * p2 + h * (2 * p3 + h * p4)));
        let value = fraction::<3>(sixteen_times as i128, 16 * BILLION);
        let up = half_up(value, format);
        if up.0 & 1 == 0 || up.1 { up } else { half_up(value.minus(Wide::ULP), format) }
    }

    /// The value at `k` < `period` / 2, within [`ERROR`] ulps.
    const fn approximate<const N: usize>(self, k: u64, period: u64) -> Wide<N> {
        // Half of θ is under π/2, and errs by 5 ulps. Its square errs by 17, which costs its cosine 9.
        let half = PI.to_limbs().times(fraction(k as i128, period));
        let square = half.times(half);
        // Under 64 terms err by 2 each, and those left out by 3 in all: 140 so far.
        let (mut cos, mut term, mut j) = (Wide::ONE, Wide::ONE, 2);
        while !term.minus(Wide::ULP).is_negative() {
            term = term.times(square).over(j * (j - 1), N);
            cos = if j % 4 == 0 { cos.plus(term) } else { cos.minus(term) };
            j += 2;
        }
        // Doubling the angle makes that 562, the polynomial's slope 1,349, and its rounding 1,358.
        let cos = cos.times(cos).shifted_left(1).minus(Wide::ONE);
        let (polynomial, mut sum, mut power) = (self.polynomial(), Wide::ZERO, 5);
        while power > 0 {
            power -= 1;
            sum = sum.times(cos).plus(fraction(polynomial[power] as i128, BILLION));
        }
        sum
    }
}

/// A bound on the error of `approximate`, in ulps.
const ERROR: u64 = 1358;

/// Twice the cosine of `k`/`period` turns, up to half a turn, if it is rational.
const fn rational_cosine(k: u64, period: u64) -> Option<i64> {
    let (twelve_k, period) = (12 * k as u128, period as u128);
    match (twelve_k / period, twelve_k % period) {
        (0, 0) => Some(2),
        (2, 0) => Some(1),
        (3, 0) => Some(0),
        (4, 0) => Some(-1),
        (6, 0) => Some(-2),
        _ => None,
    }
}

/// A fraction under 4, rounded towards zero.
pub(crate) const fn fraction<const N: usize>(numerator: i128, denominator: u64) -> Wide<N> {
    let (mut limbs, mut dividend, mut i) = ([0; N], numerator.unsigned_abs() << 61, 0);
    while i < N {
        limbs[i] = (dividend / denominator as u128) as u64;
        dividend = (dividend % denominator as u128) << 64;
        i += 1;
    }
    if numerator < 0 { Wide::ZERO.minus(Wide::new(limbs)) } else { Wide::new(limbs) }
}

/// The rounding of an approximation, unless its error leaves that in doubt.
const fn decided(value: Wide<3>, format: Format) -> Option<Nearest> {
    let error = Wide::new([0, 0, ERROR]);
    let (low, high) = (half_up(value.minus(error), format), half_up(value.plus(error), format));
    if low.0 == high.0 && low.1 == high.1 { Some(low) } else { None }
}

/// The nearest raw value, with ties upwards. `value` lies between -1/2 and 3/2.
const fn half_up<const N: usize>(value: Wide<N>, format: Format) -> Nearest {
    let raised = value.plus(Wide::ONE.shifted_right(format.frac + 1));
    let sign_bits = format.signed as u32;
    if !format.signed && raised.is_negative() {
        (0, true)
    } else if format.int() <= sign_bits
        && !raised.minus(Wide::ONE.shifted_right(sign_bits - format.int())).is_negative()
    {
        ((u128::MAX >> (128 - format.bits + sign_bits)) as i128, true)
    } else {
        (value.nearest(format.frac), false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_keeps_its_bound() {
        for (&window, period) in Window::ALL.iter().zip([7, 1000, 1023, 44_100, u64::MAX]) {
            for k in (0..200).map(|step| (u128::from(period - 1) * step / 398) as u64) {
                let finer = window.approximate::<9>(k, period).to_limbs();
                let error = (window.approximate::<3>(k, period) - finer).magnitude();
                assert!(error < Wide::new([0, 0, ERROR]), "{window:?} at {k}/{period}");
            }
        }
    }

    #[test]
    fn a_value_within_its_error_of_a_tie_is_left_undecided() {
        let (whole, half) = (Format { signed: true, bits: 8, frac: 0 }, Wide::<3>::ONE >> 1);
        assert_eq!(decided(half + Wide::ulps(1000), whole), None);
        assert_eq!(decided(half + Wide::ulps(2000), whole), Some((1, false)));
    }
}
