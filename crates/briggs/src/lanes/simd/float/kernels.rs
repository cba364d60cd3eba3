//! exp2, ln, cis, atan2 and the scaled erfc in `f64` lanes, with no table to gather from.
//!
//! Each polynomial errs by at most k = 0.35 · 2^-`P::BITS`, for `BITS` up to 50. The roundings of doubles
//! add to that, each by at most u = 2^-53 of what it rounds:
//!
//! - A term of a power, a sine or a cosine meets at most 23 roundings between its series and the sum, and
//!   the sizes of the terms add up to under 2.6 times the result, or 2.6 for a cosine. The reduced argument
//!   adds 5u. That makes under 72u of a power or a sine, and 72u in all for a cosine.
//! - A logarithm's first term is 99% of its series. Its variable has 2 roundings, its coefficient 3, and
//!   the two sums one each. With the other terms and the factor ln 2, that is under 10u of the logarithm.
//! - An angle's series is as lopsided, and its variable has 3 roundings. The three constants that unfold
//!   it, and their sums, bring that to under 12u of the angle.

use briggs_word::constants;
use fearless_simd::Simd;

use super::economised::{Economised, float, power_of_two};
use super::scaled::{ExactDoubles, Scaled};
use super::two_vectors::{Bits, Doubles};
use crate::kernel::Precision;
use crate::kernel::fast::generated::{ATAN, COS, EXP2, SIN};
use crate::kernel::scaled_erfc::generated::CHEBYSHEV;
use crate::kernel::scaled_erfc::terms;

/// Adding 1.5 · 2^52 rounds to an integer, and leaves it in the low bits.
pub const WHOLE: f64 = (3_u64 << 51) as f64;

const LN_2: f64 = float(constants::LN_2);
const PI: f64 = float(constants::PI);

/// 2^t, within k + 72u of itself. Past ±200 the octave is clamped: no format can tell. |t| must be under 2^50.
#[inline(always)]
pub fn exp2<S: Simd, P: Precision>(t: Scaled<S>) -> Scaled<S> {
    let whole = t.raw.mul_add_precise(t.scale, WHOLE);
    let fraction = t.raw.mul_sub_precise(t.scale, whole - WHOLE);
    let (power, scale) =
        &const { Economised::from_series(EXP2, [-0.5, 0.5], 1.42, P::BITS).monic() };
    // Clamping an integer leaves the floating-point units to the polynomial.
    let octave = match (t.is_within(200.0), t.is_within(power_of_two(30))) {
        (true, _) => whole.to_bits(),
        (_, true) => whole.to_bits().low_clamped(200),
        _ => whole.max(WHOLE - 200.0).min(WHOLE + 200.0).to_bits(),
    };
    Scaled::new(shifted(power.at(fraction), octave), *scale)
}

/// `value` · 2^n, for an integer n in the low bits of `octave`.
#[inline(always)]
pub fn shifted<S: Simd>(value: Doubles<S>, octave: Bits<S>) -> Doubles<S> {
    (value.to_bits() + (octave << 52)).to_doubles()
}

/// ln x for a finite x, or NaN unless x is positive. Before its roundings it is within k, and within
/// 2.91k of itself.
#[inline(always)]
pub fn ln<S: Simd, P: Precision>(x: Scaled<S>) -> Scaled<S> {
    const EXPONENT: u64 = f64::INFINITY.to_bits();
    // The scale's power of two joins the octaves.
    let unit = x.scale.to_bits() & EXPONENT;
    let raw = x.counted_in(f64::from_bits(unit));
    // Split off the exponent so that the mantissa m lies in [181/256, 181/128), around 1.
    const LEAST: u64 = (181.0_f64 / 256.0).to_bits();
    let bits: Bits<S> = raw.to_bits();
    let above = bits + (1.0_f64.to_bits() - LEAST);
    let m: Doubles<S> = ((above & ((1_u64 << 52) - 1)) + LEAST).to_doubles();
    let octaves =
        (above >> 52 | WHOLE.to_bits()).to_doubles() - (WHOLE + (2046 - (unit >> 52)) as f64);
    // ln m = 2 atanh s, where |s| < 0.172.
    let s = (m - 1.0) / (m + 1.0);
    let series = const {
        Economised::from_series(ATAN, [-0.0296, 0.0], 0.344, P::BITS).mirrored().times(2.0 / LN_2)
    }
    .at(s * s);
    Scaled::new(series.mul_add_precise(s, octaves), LN_2).only_in(raw.simd_gt(0.0))
}

/// The cosine and the sine of x times `quarters`, plus `lead`, quarter turns. |x| is at most 2^40.
///
/// The angle errs by 2^-(`BITS` + 2) at most. If `lead` is given it errs by 2^-102 x, and the sine is
/// within k + 72u of itself.
#[inline(always)]
pub fn cis<S: Simd, P: Precision>(
    x: ExactDoubles<S>,
    quarters: [f64; 2],
    lead: Option<f64>,
) -> [Scaled<S>; 2] {
    // Take away whole half turns, which leaves |r| ≤ 1 and the count's parity in the last bit.
    let (factor, shift) = (quarters[0] * x.near.scale, 2.0 * WHOLE);
    let (whole, taken) = match lead {
        Some(lead) => {
            let whole = x.near.raw.mul_add_precise(factor, lead) + shift;
            (whole, whole - shift - lead)
        }
        None => {
            let whole = x.near.raw.mul_add_precise(factor, shift);
            (whole, whole - shift)
        }
    };
    let mut r = x.near.raw.mul_sub_precise(factor, taken);
    // One double holds the factor within 2^-53 of itself.
    let is_near = quarters[1] == 0.0 || x.near.is_within(power_of_two(51 - P::BITS));
    if lead.is_some() || x.rest.is_some() || !is_near {
        r = r + x.shortfall(quarters);
    }
    const SQUARES: [f64; 2] = [0.0, 1.001];
    let (cos, cos_scale) = &const { Economised::from_series(COS, SQUARES, 1.0, P::BITS).monic() };
    let (sin, sin_scale) = &const { Economised::from_series(SIN, SQUARES, 1.001, P::BITS).monic() };
    let signs = whole.to_bits() << 63;
    [
        Scaled::new(cos.at(r * r), *cos_scale).negated_by(signs),
        Scaled::new(sin.at(r * r) * r, *sin_scale).negated_by(signs),
    ]
}

/// The angle of (x, y), within k before its roundings, or NaN for the zero vector. Neither may be NaN, and
/// a zero y must be +0.
#[inline(always)]
pub fn atan2<S: Simd, P: Precision>(y: Scaled<S>, x: Scaled<S>) -> Scaled<S> {
    let (y, x) = (y.counted_in(y.scale.abs()), x.counted_in(y.scale.abs()));
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    // Measure from the axis or from the diagonal, whichever keeps the tangent within 0.415.
    let diagonal = short.simd_gt(long * (53.0 / 128.0));
    let t = diagonal.select(short - long, short) / diagonal.select(short + long, long);
    let base = diagonal.select(x.filled(PI / 4.0), x.filled(0.0));
    let angle = const { Economised::from_series(ATAN, [0.0, 0.1723], 0.415, P::BITS) }
        .at(t * t)
        .mul_add_precise(t, base);
    let angle = y.abs().simd_gt(x.abs()).select(-angle + PI / 2.0, angle);
    Scaled::new(x.simd_lt(0.0).select(-angle + PI, angle), 1.0).negated_by(y.to_bits())
}

/// e^(t²) erfc t for 0 ≤ t ≤ 10, within k + 120u, by the series of the scalar kernels.
///
/// The variable errs by 20u, where the slope is below 1.65. Each of up to 20 steps rounds three numbers below 1.4,
/// and acts as a change in its coefficient.
#[inline(always)]
pub fn scaled_erfc<S: Simd, P: Precision>(t: Scaled<S>) -> Scaled<S> {
    const COEFFICIENTS: [f64; 20] = {
        let (mut all, mut k) = ([0.0; 20], 0);
        while k < all.len() {
            (all[k], k) = (float(CHEBYSHEV[k][0]), k + 1);
        }
        all
    };
    let count = const { terms(P::BITS + 2) };
    let twice = ((t / (t + 4.0)) * 5.5 - 2.0).counted_in(1.0);
    let (mut sum, mut previous) = (twice.filled(COEFFICIENTS[count - 1]), twice.filled(0.0));
    for k in (1..count - 1).rev() {
        (sum, previous) = (twice.mul_sub_precise(sum, previous - COEFFICIENTS[k]), sum);
    }
    Scaled::new((twice * 0.5).mul_sub_precise(sum, previous - COEFFICIENTS[0]), 1.0)
}
