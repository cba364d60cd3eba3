//! Raw values to and from text, exactly.

use std::fmt::{self, Display};

use anyhow::{anyhow, bail, ensure};
use briggs::dynamic::Format;
use dashu_int::UBig;
use dashu_int::ops::DivRem;

/// U+2212, which documents and spreadsheets use for `-`.
pub const MINUS: &str = "−";

/// The longest number or line, in bytes.
pub const LONGEST: usize = 4096;

/// Numbers with up to this many digits fit `u64`, which keeps long streams quick.
const U64_DIGITS: usize = 19;

/// The raw value of a decimal, rounded to nearest with ties to even, or of a `0x` bit pattern.
pub fn parse(text: &str, format: Format) -> anyhow::Result<i128> {
    ensure!(text.len() <= LONGEST, "a number has at most {LONGEST} characters");
    let negative = text.strip_prefix('-').or(text.strip_prefix(MINUS));
    let body = negative.or(text.strip_prefix('+')).unwrap_or(text);
    let hex = body.strip_prefix("0x").or(body.strip_prefix("0X"));
    let size = match hex {
        Some(digits) => whole(digits, 16),
        None => scaled_decimal(body, format.frac()),
    };
    let Some(size) = size else {
        ensure!(
            !text.contains(','),
            "'{}' has a comma, which may be a decimal comma or mark thousands; write it like 1234.5",
            shown(text)
        );
        bail!(
            "'{}' is not a number; write a decimal like -1.5 or 2e-3, or raw bits like 0x18000",
            shown(text)
        );
    };
    let (least, greatest) = format.raw_limits();
    let limit = match (negative, hex) {
        (Some(_), _) => least.unsigned_abs(),
        (None, Some(_)) => u128::MAX >> (128 - format.bits()),
        (None, None) => greatest as u128,
    };
    let size = u128::try_from(size).ok().filter(|&size| size <= limit);
    let size = size.ok_or_else(|| {
        anyhow!("{} does not fit {format}, whose range is {}", shown(text), range(format))
    })? as i128;
    Ok(format.wrap(if negative.is_some() { size.wrapping_neg() } else { size }))
}

/// Text cut to what fits a message, with nothing that could drive a terminal.
pub fn shown(text: &str) -> String {
    let start: String =
        text.chars().take(48).map(|c| if c.is_control() { '?' } else { c }).collect();
    start.replace(MINUS, "-") + if text.chars().nth(48).is_some() { "…" } else { "" }
}

fn whole(digits: &str, radix: u32) -> Option<UBig> {
    digits.chars().all(|c| c.is_digit(radix)).then(|| UBig::from_str_radix(digits, radix).ok())?
}

/// The digits of both parts, as one integer.
fn joined(int: &str, fraction: &str) -> Option<UBig> {
    if !(1..=U64_DIGITS).contains(&(int.len() + fraction.len())) {
        return whole(&[int, fraction].concat(), 10);
    }
    let append = |sum: u64, digit: char| Some(10 * sum + u64::from(digit.to_digit(10)?));
    int.chars().chain(fraction.chars()).try_fold(0, append).map(UBig::from)
}

/// An unsigned decimal times 2^`frac`, to the nearest integer.
fn scaled_decimal(text: &str, frac: u32) -> Option<UBig> {
    let (digits, exponent) = match text.split_once(['e', 'E']) {
        Some((digits, exponent)) => (digits, exponent.parse::<i64>().ok()?),
        None => (text, 0),
    };
    let (int, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let scaled = joined(int, fraction)? << frac as usize;
    // Beyond these exponents the value vanishes, or overflows, in every format.
    let exponent =
        exponent.saturating_sub(fraction.len() as i64).clamp(-(digits.len() as i64) - 40, 40);
    let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
    if exponent >= 0 {
        return Some(scaled * power);
    }
    let (quotient, remainder) = scaled.div_rem(&power);
    let up = (remainder << 1) + (&quotient & 1_u8) > power;
    Some(quotient + u8::from(up))
}

pub fn range(format: Format) -> String {
    let (least, greatest) = format.raw_limits();
    format!("{} to {}", decimal(least, format), decimal(greatest, format))
}

fn sign_and_size(raw: i128, format: Format) -> (&'static str, u128) {
    if format.is_signed() && raw < 0 { ("-", raw.unsigned_abs()) } else { ("", raw as u128) }
}

/// The exact value. Every fixed-point number has a finite decimal form.
pub fn decimal(raw: i128, format: Format) -> impl Display {
    fmt::from_fn(move |f| {
        let (sign, size) = sign_and_size(raw, format);
        write!(f, "{sign}{}", size.unbounded_shr(format.frac()))?;
        // n / 2^k = 5^k n / 10^k
        let fraction = size.unbounded_shl(128 - format.frac());
        if fraction == 0 {
            return Ok(());
        }
        let places = 128 - fraction.trailing_zeros() as usize;
        let odd = fraction >> fraction.trailing_zeros();
        if places <= U64_DIGITS {
            return write!(f, ".{:0places$}", odd as u64 * 5_u64.pow(places as u32));
        }
        write!(f, ".{:0places$}", UBig::from(odd) * UBig::from(5_u8).pow(places))
    })
}

/// The raw integer.
pub fn integer(raw: i128, format: Format) -> impl Display {
    let (sign, size) = sign_and_size(raw, format);
    fmt::from_fn(move |f| write!(f, "{sign}{size}"))
}

/// The word as an unsigned number.
pub fn pattern(raw: i128, format: Format) -> u128 {
    raw as u128 & u128::MAX >> (128 - format.bits())
}

pub fn hex(raw: i128, format: Format) -> impl Display {
    fmt::from_fn(move |f| {
        write!(f, "{:01$x}", pattern(raw, format), format.bits().div_ceil(4) as usize)
    })
}

/// The bits, with a point among them.
pub fn binary(raw: i128, format: Format) -> String {
    let mut bits = format!("{:01$b}", pattern(raw, format), format.bits() as usize);
    bits.insert((format.bits() - format.frac()) as usize, '.');
    bits
}

/// The value, roughly, for drawing and for warnings.
pub fn approximate(raw: i128, format: Format) -> f64 {
    raw as f64 * 0.5_f64.powi(format.frac() as i32)
}

/// The value to a number of decimal places.
pub fn rounded(raw: i128, format: Format, places: usize) -> String {
    let (sign, size) = sign_and_size(raw, format);
    let halves =
        (UBig::from(2_u8) * size * UBig::from(10_u8).pow(places)) >> format.frac() as usize;
    let mut digits = format!("{:01$}", (halves + 1_u8) >> 1, places + 1);
    digits.insert(digits.len() - places, '.');
    format!("{sign}{digits}")
}
