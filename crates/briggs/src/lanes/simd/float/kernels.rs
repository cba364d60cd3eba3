//! exp, ln, cis and atan2 in `f64` lanes, with no table to gather from.
//!
//! Each errs by at most 2^-`P::BITS` / 2, for `BITS` up to 43; callers use up the other half. The
//! polynomial takes 0.35 · 2^-BITS of that. Rounding, fused or not, adds under 2^-46.

use briggs_word::constants;
use fearless_simd::{Simd, f64x8, prelude::*, u64x8};

use super::economised::{Economised, float};
use crate::kernel::Precision;
use crate::kernel::fast::generated::{ATAN, COS, EXP2, SIN};

/// Adding 1.5 · 2^52 rounds to an integer, and leaves it in the low bits.
pub const WHOLE: f64 = (3_u64 << 51) as f64;

pub const LN_2: f64 = float(constants::LN_2);
pub const LOG2_E: f64 = float(constants::LOG2_E);
pub const LOG2_10: f64 = float(constants::LOG2_10);
pub const LOG10_E: f64 = float(constants::LOG10_E);
pub const QUARTERS_PER_RADIAN: f64 = float(constants::FRAC_4_PI) / 2.0;
const PI: f64 = float(constants::PI);

/// 2^(t + `shift`), with a relative error. Past ±100, t is clamped: no format can tell.
#[inline(always)]
pub fn exp2<S: Simd, P: Precision>(t: f64x8<S>, shift: i64) -> f64x8<S> {
    let t = t.max(-100.0).min(100.0);
    let whole = t + (WHOLE + shift as f64);
    let fraction = t - (whole - (WHOLE + shift as f64));
    let power =
        const { Economised::from_series(EXP2, [-0.5, 0.5], 1.42, P::BITS) }.at(fraction, 1.0);
    (power.bitcast::<u64x8<S>>() + (whole.bitcast::<u64x8<S>>() << 52)).bitcast()
}

/// `scale` · ln(`raw` · 2^-`frac`), or NaN unless `raw` is positive.
#[inline(always)]
pub fn ln<S: Simd, P: Precision>(raw: f64x8<S>, frac: u32, scale: f64) -> f64x8<S> {
    // Split off the exponent so that the mantissa m lies in [181/256, 181/128), around 1.
    const LEAST: u64 = (181.0_f64 / 256.0).to_bits();
    let bits: u64x8<S> = raw.bitcast();
    let octaves = (bits - LEAST) >> 52;
    let m: f64x8<S> = (bits - (octaves << 52)).bitcast();
    let octaves = (octaves + WHOLE.to_bits()).bitcast::<f64x8<S>>() - (WHOLE + f64::from(frac));
    // ln m = 2 atanh s, where |s| < 0.172.
    let s = (m - 1.0) / (m + 1.0);
    let series = const { Economised::from_series(ATAN, [-0.0296, 0.0], 0.344, P::BITS) }
        .at(-s * s, 2.0 * scale);
    let log = series.mul_add(s, octaves * (LN_2 * scale));
    raw.simd_gt(0.0).select(log, f64x8::splat(raw.simd, f64::NAN))
}

/// `scale` times the cosine and the sine of an angle in quarter turns.
#[inline(always)]
pub fn cis<S: Simd, P: Precision>(quarters: f64x8<S>, scale: f64) -> [f64x8<S>; 2] {
    let whole = quarters + WHOLE;
    let r = quarters - (whole - WHOLE);
    let cos = const { Economised::from_series(COS, [0.0, 0.25], 1.0, P::BITS) }.at(r * r, scale);
    let sin =
        const { Economised::from_series(SIN, [0.0, 0.25], 0.5, P::BITS) }.at(r * r, scale) * r;
    let quadrant: u64x8<S> = whole.bitcast();
    let odd = (quadrant & 1).simd_eq(1);
    let (x, y): (u64x8<S>, u64x8<S>) =
        (odd.select(sin, cos).bitcast(), odd.select(cos, sin).bitcast());
    const SIGN: u64 = 1 << 63;
    [(x ^ (((quadrant + 1) << 62) & SIGN)).bitcast(), (y ^ ((quadrant << 62) & SIGN)).bitcast()]
}

/// The angle of (x, y), or NaN for the zero vector. A zero y must be +0.
#[inline(always)]
pub fn atan2<S: Simd, P: Precision>(y: f64x8<S>, x: f64x8<S>) -> f64x8<S> {
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    // Measure from the axis or from the diagonal, whichever keeps the tangent within 0.415.
    let diagonal = short.simd_gt(long * (53.0 / 128.0));
    let t = diagonal.select(short - long, short) / diagonal.select(short + long, long);
    let angle =
        const { Economised::from_series(ATAN, [0.0, 0.1723], 0.415, P::BITS) }.at(t * t, 1.0) * t;
    let angle = diagonal.select(angle + PI / 4.0, angle);
    let angle = y.abs().simd_gt(x.abs()).select(-angle + PI / 2.0, angle);
    x.simd_lt(0.0).select(-angle + PI, angle).copysign(y)
}

#[cfg(test)]
mod tests {
    extern crate std;

    use fearless_simd::{Level, dispatch};

    use super::super::economised::power_of_two;
    use super::*;

    struct Bits<const BITS: u32>;

    impl<const BITS: u32> Precision for Bits<BITS> {
        type Word = i64;
        const BITS: u32 = BITS;
    }

    /// The standard library's functions are the reference: they err a hundred times less.
    fn check<S: Simd, P: Precision>(simd: S) {
        let mut worst = [0.0_f64; 5];
        for step in -40_000..=40_000 {
            let x = f64::from(step) / 4096.0;
            let lanes = |value: f64| f64x8::splat(simd, value);
            let raw = (x * x * 4e7).round() + 1.0;
            let [cos, sin] = cis::<S, P>(lanes(x), 1.0);
            let errors = [
                exp2::<S, P>(lanes(x), 0)[0] / x.exp2() - 1.0,
                ln::<S, P>(lanes(raw), 16, 1.0)[0] - (raw / 65536.0).ln(),
                cos[0] - (x * PI / 2.0).cos(),
                sin[0] - (x * PI / 2.0).sin(),
                atan2::<S, P>(lanes(x.sin()), lanes(x.cos()))[0] - x.sin().atan2(x.cos()),
            ];
            worst = core::array::from_fn(|i| worst[i].max(errors[i].abs()));
        }
        let shares = worst.map(|error| error * power_of_two(P::BITS + 1));
        assert!(shares.iter().all(|&share| share > 0.0 && share <= 1.0), "{}: {shares:?}", P::BITS);
    }

    #[test]
    fn kernels_keep_their_bounds() {
        dispatch!(Level::new(), simd => {
            check::<_, Bits<11>>(simd);
            check::<_, Bits<26>>(simd);
            check::<_, Bits<27>>(simd);
            check::<_, Bits<42>>(simd);
            check::<_, Bits<43>>(simd);
        });
    }
}
