//! Raw values as text, exactly.

use std::fmt::{self, Display};

use briggs::dynamic;
use briggs_formula::Format;
use dashu_int::UBig;

/// U+2212, which documents and spreadsheets use for `-`.
pub const MINUS: &str = "−";

/// The size of a number, if it has a minus sign.
pub fn negated(text: &str) -> Option<&str> {
    text.strip_prefix('-').or(text.strip_prefix(MINUS))
}

/// The longest number or line, in bytes.
pub const LONGEST: usize = 4096;

/// Numbers with up to this many digits fit `u64`, which keeps long streams quick.
pub const U64_DIGITS: usize = 19;

/// Text cut to what fits a message, with nothing that could drive a terminal.
pub fn shown(text: &str) -> String {
    let start: String =
        text.chars().take(48).map(|c| if c.is_control() { '?' } else { c }).collect();
    start.replace(MINUS, "-") + if text.chars().nth(48).is_some() { "…" } else { "" }
}

pub fn range(format: Format) -> String {
    let (least, greatest) = format.word().raw_limits();
    format!("{} to {}", decimal(least, format), decimal(greatest, format))
}

fn sign_and_size(raw: i128, format: Format) -> (&'static str, u128) {
    if format.word().is_signed() && raw < 0 { ("-", raw.unsigned_abs()) } else { ("", raw as u128) }
}

/// The exact value. Every fixed-point number has a finite decimal form.
pub fn decimal(raw: i128, format: Format) -> impl Display {
    fmt::from_fn(move |f| {
        let (sign, size) = sign_and_size(raw, format);
        let Ok(frac) = u32::try_from(format.frac()) else {
            return write!(
                f,
                "{sign}{}",
                UBig::from(size) << format.frac().unsigned_abs() as usize
            );
        };
        let whole = size.unbounded_shr(frac);
        write!(f, "{sign}{whole}")?;
        // n / 2^k = 5^k n / 10^k
        let fraction = size - whole.unbounded_shl(frac);
        if fraction == 0 {
            return Ok(());
        }
        let places = (frac - fraction.trailing_zeros()) as usize;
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
    raw as u128 & u128::MAX >> (128 - format.word().bits())
}

pub fn hex_digits(format: Format) -> usize {
    format.word().bits().div_ceil(4) as usize
}

pub fn hex(raw: i128, format: Format) -> impl Display {
    fmt::from_fn(move |f| write!(f, "{:01$x}", pattern(raw, format), hex_digits(format)))
}

/// The bits, with a point among them.
pub fn binary(raw: i128, format: dynamic::Format) -> String {
    let mut bits = format!("{:01$b}", pattern(raw, format.into()), format.bits() as usize);
    bits.insert((format.bits() - format.frac()) as usize, '.');
    bits
}

/// The value, roughly, for drawing and for warnings.
pub fn approximate(raw: i128, format: Format) -> f64 {
    let integer = if format.word().is_signed() { raw as f64 } else { raw as u128 as f64 };
    integer * 0.5_f64.powi(format.frac())
}

/// The value to a number of decimal places.
pub fn rounded(raw: i128, format: dynamic::Format, places: usize) -> String {
    let (sign, size) = sign_and_size(raw, format.into());
    let halves =
        (UBig::from(2_u8) * size * UBig::from(10_u8).pow(places)) >> format.frac() as usize;
    let mut digits = format!("{:01$}", (halves + 1_u8) >> 1, places + 1);
    digits.insert(digits.len() - places, '.');
    format!("{sign}{digits}")
}
