//! Answers from `f64`, for formats of up to 32 bits, where no midpoint is near enough to doubt them.

use std::f64::consts::{PI, SQRT_2, TAU};

use briggs::Error;
use briggs::dynamic::{Format, Function};

use crate::{Answer, Case};

/// The error allowed to `f64`, relative to the result plus the size of what it was summed from.
/// That is 32 half-ulps; the maths libraries stay within 4, and no formula below has over 7 roundings.
const MARGIN: f64 = 1.0 / (1_u64 << 48) as f64;

/// 2^`frac` for a format.
#[inline]
fn scale(format: Format) -> f64 {
    f64::from_bits(u64::from(1023 + format.frac()) << 52)
}

/// The correctly rounded result, or `None` for a close call or a wide format.
#[inline]
pub fn answer(case: &Case) -> Option<Answer> {
    answer_beyond(case, 0.0)
}

/// [`answer`], but also `None` within `doubt` units of a midpoint.
#[inline(always)]
pub fn answer_beyond(case: &Case, doubt: f64) -> Option<Answer> {
    if case.input.bits().max(case.output.bits()) > 32 {
        return None;
    }
    let ([first, second], size) = values(case.function, arguments(case))?;
    if case.function == Function::Phase {
        return Some(Ok(([round_and_wrap(first, doubt, case.output)?, 0], false)));
    }
    if first.is_nan() {
        return Some(Err(Error::Domain));
    }
    let (first, second) =
        (round(first, size, doubt, case.output)?, round(second, size, doubt, case.output)?);
    Some(Ok(([first.0, second.0], first.1 | second.1)))
}

#[inline(always)]
fn arguments(case: &Case) -> [f64; 4] {
    let unit = 1.0 / scale(case.input);
    let mut arguments = case.raw.map(|raw| raw as i64 as f64 * unit);
    if case.function == Function::Powi {
        arguments[1] = case.raw[1] as i64 as f64;
    }
    arguments
}

/// The nearest raw value and whether it saturated, if `value` settles that.
#[inline(always)]
fn round(value: f64, size: f64, doubt: f64, format: Format) -> Option<(i128, bool)> {
    // Beyond 2^33 every result saturates.
    let scaled = (value * scale(format)).clamp(-1e10, 1e10);
    let doubt = MARGIN * (scaled.abs() + size * scale(format)) + doubt;
    let above = (1_i64 << (format.bits() - u32::from(format.is_signed()))) as f64;
    let (least, greatest) = (if format.is_signed() { -above } else { 0.0 }, above - 1.0);
    let scaled = scaled.clamp(least - 2.0, greatest + 2.0);
    // Adding 1.5 · 2^52 rounds to an integer.
    const WHOLE: f64 = (3_u64 << 51) as f64;
    let nearest = scaled + WHOLE - WHOLE;
    let fitted = nearest.clamp(least, greatest);
    ((scaled - nearest).abs() < 0.5 - doubt).then_some(((fitted as i64).into(), fitted != nearest))
}

/// As [`round`], for turns, which are then brought into the one turn that the format's sign asks for.
fn round_and_wrap(turns: f64, doubt: f64, format: Format) -> Option<i128> {
    let roomy = Format::new(true, format.frac() + 2, format.frac())?;
    let turn = 1 << format.frac();
    let raw = round(turns, 0.0, doubt, roomy)?.0.rem_euclid(turn);
    Some(if format.is_signed() && 2 * raw >= turn { raw - turn } else { raw })
}

/// The results, NaN outside the domain, and the size of the terms that they were summed from.
/// `None` where `f64` has nothing sound to say.
#[inline(always)]
fn values(function: Function, [x, y, c, d]: [f64; 4]) -> Option<([f64; 2], f64)> {
    use Function::*;
    let from_polar = |radius: f64, angle: f64| [radius * angle.cos(), radius * angle.sin()];
    // e^±100 is far outside these formats, whatever it is multiplied by.
    let tame = x.clamp(-100.0, 100.0);
    let single = match function {
        Div if y == 0.0 => return None,
        Recip if x == 0.0 => return None,
        Cdiv if c == 0.0 && d == 0.0 => return None,
        Exp => tame.exp(),
        Exp2 => x.exp2(),
        Exp10 => 10_f64.powf(x),
        ExpM1 => x.exp_m1(),
        Pow | Powi => x.powf(y),
        Ln if x < 0.0 => f64::NAN,
        Ln => x.ln(),
        Log2 => x.log2(),
        Log10 => x.log10(),
        Ln1p => x.ln_1p(),
        Div => x / y,
        Recip => 1.0 / x,
        Sqrt => x.sqrt(),
        Rsqrt => 1.0 / x.sqrt(),
        Hypot => x.hypot(y),
        Sinh => tame.sinh(),
        Cosh => tame.cosh(),
        Tanh => x.tanh(),
        // The standard library's own formulas for these three lose bits near their edges.
        Asinh => libm::asinh(x),
        Acosh if x < 1.0 => f64::NAN,
        Acosh => libm::acosh(x),
        Atanh => libm::atanh(x),
        Sin => x.sin(),
        Cos => x.cos(),
        Tan => x.tan(),
        Asin => x.asin(),
        Acos => x.acos(),
        Atan => x.atan(),
        Atan2 => x.atan2(y),
        Atan2Turns | Phase => x.atan2(y) / TAU,
        Cbrt => x.cbrt(),
        Sigmoid => 1.0 / (1.0 + (-tame).exp()),
        Softplus => x.max(0.0) + (-x.abs()).exp().ln_1p(),
        Logit => 2.0 * libm::atanh(2.0 * x - 1.0),
        ToDegrees => x.to_degrees(),
        ToRadians => x.to_radians(),
        Atan2Degrees => x.atan2(y).to_degrees(),
        AmplitudeToDb => 20.0 * x.log10(),
        PowerToDb => 10.0 * x.log10(),
        DbToAmplitude => from_decibels(x, 20.0),
        DbToPower => from_decibels(x, 10.0),
        Mul => x * y,
        MulAdd => return Some(([x * y + c, 0.0], (x * y).abs())),
        MulDiv if c != 0.0 => x * y / c,
        Log if y <= 0.0 || y == 1.0 => f64::NAN,
        Log => x.ln() / y.ln(),
        SinCosDegrees => return Some((less_whole(x, 360.0).to_radians().sin_cos().into(), 2.0)),
        Cmul => return Some(([x * c - y * d, x * d + y * c], x.hypot(y) * c.hypot(d))),
        SinhCosh => return Some(([x.sinh(), x.cosh()], 0.0)),
        SinCos => return Some((x.sin_cos().into(), 0.0)),
        SinCosTurns => return Some((((x - x.round()) * TAU).sin_cos().into(), 1.0)),
        Cexp => return Some((from_polar(tame.exp(), y), 0.0)),
        Cln => return Some(([x.hypot(y).ln(), y.atan2(x)], 1.0)),
        Cdiv => {
            let norm = c * c + d * d;
            return Some((
                [(x * c + y * d) / norm, (y * c - x * d) / norm],
                x.hypot(y) / norm.sqrt(),
            ));
        }
        Csqrt => return Some((from_polar(x.hypot(y).sqrt(), y.atan2(x) / 2.0), x.hypot(y).sqrt())),
        Erf => libm::erf(x),
        Erfc => libm::erfc(x),
        Silu => x / (1.0 + (-tame).exp()),
        NormalCdf => return Some(([libm::erfc(-x / SQRT_2) / 2.0, 0.0], 1.0)),
        Gelu => return Some(([x * libm::erfc(-x / SQRT_2) / 2.0, 0.0], 1.0)),
        Sinc if x == 0.0 => 1.0,
        Sinc => return Some(([(PI * less_whole(x, 2.0)).sin() / (PI * x), 0.0], 1.0)),
        Rotate | RotateTurns => {
            let c = if function == Rotate { c } else { (c - c.round()) * TAU };
            return Some(([x * c.cos() - y * c.sin(), y * c.cos() + x * c.sin()], x.hypot(y)));
        }
        ToPolar => return Some(([x.hypot(y), y.atan2(x)], 0.0)),
        FromPolar => return Some((from_polar(x, y), 0.0)),
        _ => return None,
    };
    Some(([single, 0.0], 0.0))
}

/// x less a whole number of `period`s, to within one of them. For 32 bits that is exact, and quicker than `%`.
#[inline(always)]
fn less_whole(x: f64, period: f64) -> f64 {
    x - (x / period) as i64 as f64 * period
}

/// 10^(x / `decade`). Whole decades are taken out exactly, so that no rounding is magnified.
fn from_decibels(x: f64, decade: f64) -> f64 {
    let rest = x % decade;
    10_f64.powf((x - rest) / decade) * 10_f64.powf(rest / decade)
}

/// The results in units of the output format, unrounded. NaN where there are none.
#[inline]
pub fn in_ulps(case: &Case) -> [f64; 2] {
    let found = values(case.function, arguments(case));
    found.map_or([f64::NAN; 2], |(parts, _)| parts.map(|part| part * scale(case.output)))
}
