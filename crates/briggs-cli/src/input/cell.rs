//! What a cell looks like, before anything tries to read it.

use briggs_formula::Format;

use crate::literal::Literal;
use crate::{complex, number};

/// What programs write in the place of a number that they lack.
const MISSING: [&str; 6] = ["nan", "inf", "infinity", "n/a", "null", "∞"];

/// The mark of a case outside the domain, in what `eval` writes.
pub const UNDEFINED: &str = "undefined";

/// Common names that happen to be all hex digits, with or without a number after them.
const HEX_LIKE_NAMES: [&str; 5] = ["adc", "dac", "acc", "dec", "add"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Empty,
    /// A name, a unit or a title.
    Word,
    /// A date or a time of day.
    Stamp,
    /// It is meant as a value, whether or not it can be read.
    Number,
}

pub fn kind(cell: &str) -> Kind {
    let body = cell.trim_start_matches(|c| "-−–+.,(<>~=$€£'".contains(c));
    let is_reciprocal_unit =
        || body.strip_prefix("1/").is_some_and(|unit| unit.starts_with(char::is_alphabetic));
    let is_stamp = || {
        body.contains(':') || ['-', '/', '.'].iter().any(|&mark| body.matches(mark).count() == 2)
    };
    match body.chars().next() {
        _ if cell.is_empty() => Kind::Empty,
        _ if complex::is_complex(cell) => Kind::Number,
        Some(c) if c.is_numeric() && is_reciprocal_unit() => Kind::Word,
        Some(c) if c.is_numeric() && is_stamp() => Kind::Stamp,
        Some(c) if c.is_numeric() || c == '#' => Kind::Number,
        _ if body == "NA" || MISSING.iter().any(|word| body.eq_ignore_ascii_case(word)) => {
            Kind::Number
        }
        // A column headed PI holds the output of a controller.
        _ if body != "PI" && Literal::multiple_of_pi(body).is_some() => Kind::Number,
        _ => Kind::Word,
    }
}

pub fn is_hex(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether it is likelier hex in groups, like `c0_00`, than a name, like `adc_0`.
pub fn is_grouped_hex(cell: &str, format: Format) -> bool {
    let Some((first, _)) = cell.split_once('_') else { return false };
    let digits = cell.replace('_', "");
    is_hex(&digits)
        && (cell.starts_with(|c: char| c.is_ascii_digit())
            || is_hex(first)
                && !is_hex_like_name(first)
                && digits.len() == number::hex_digits(format))
}

fn is_hex_like_name(cell: &str) -> bool {
    let letters = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    HEX_LIKE_NAMES.iter().any(|name| letters.eq_ignore_ascii_case(name))
}

/// Whether it is likelier a word of `format` in hex, like `abcd`, than a name, like `a`, `dB` or `adc`.
pub fn is_bare_hex(cell: &str, format: Format) -> bool {
    is_hex(cell)
        && !(cell.contains(char::is_lowercase) && cell.contains(char::is_uppercase))
        && (cell.len() == number::hex_digits(format).max(2)
            || cell.len() >= 3 && !is_hex_like_name(cell))
}
