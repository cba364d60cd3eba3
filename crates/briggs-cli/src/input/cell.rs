//! What a cell looks like, before anything tries to read it.

use briggs_formula::Format;

use crate::literal::Literal;
use crate::{complex, number};

/// What programs write in the place of a number that they lack.
const MISSING: [&str; 6] = ["nan", "inf", "infinity", "n/a", "null", "∞"];

/// The mark of a case outside the domain, in what `eval` writes.
pub const UNDEFINED: &str = "undefined";

/// What opens the unit after a name.
pub const BRACKETS: [char; 3] = ['(', '[', '（'];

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

/// Whether it is one number in digits, with a point or a decimal comma if any.
pub fn is_decimal(cell: &str) -> bool {
    !cell.ends_with(',')
        && cell.replacen(',', ".", 1).replace(number::MINUS, "-").parse::<f64>().is_ok()
}

/// Whether the text after a `#` is that of a failed cell, like `#N/A` or `#DIV/0!`.
pub fn is_failure(rest: &str) -> bool {
    let name = rest.split([' ', '\t', ',', ';', '"']).next().unwrap_or(rest);
    let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    is_capitals && (name.ends_with(['!', '?']) || name.starts_with("N/") || name == "NV")
}

pub fn is_hex(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether it is likelier a word of `format` in hex, like `abcd` or `c0_00`, than a name, like `a`,
/// `dB` or `adc_0`.
pub fn is_hex_word(cell: &str, format: Format) -> bool {
    let digits = cell.replace('_', "");
    let letters = cell.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_name = HEX_LIKE_NAMES.iter().any(|name| letters.eq_ignore_ascii_case(name));
    let is_full = digits.len() == number::hex_digits(format).max(2);
    is_hex(&digits)
        && !(cell.contains(char::is_lowercase) && cell.contains(char::is_uppercase))
        && if digits == cell { is_full || cell.len() >= 3 && !is_name } else { is_full && !is_name }
}
