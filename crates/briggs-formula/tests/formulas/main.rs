//! Formulas through the public interface. Expected values are from mpmath, or worked by hand.

mod syntax;
mod tables;
mod values;

use briggs_formula::{Error, Format, Formula, Rounded, Rounding};

const MODES: [(&str, Rounding); 6] = [
    ("nearest", Rounding::Nearest),
    ("half-up", Rounding::HalfUp),
    ("half-away", Rounding::HalfAway),
    ("down", Rounding::Down),
    ("up", Rounding::Up),
    ("toward-zero", Rounding::TowardZero),
];

fn signed(bits: u32, frac: i32) -> Format {
    Format::new(true, bits, frac).unwrap()
}

#[track_caller]
fn formula(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The value of a formula with no variables, as a 64-bit integer.
#[track_caller]
fn whole(text: &str, rounding: Rounding) -> Result<Rounded, Error> {
    formula(text).evaluate(&[], signed(64, 0), rounding)
}

/// Its floor and its ceiling, which must both be certain.
#[track_caller]
fn floor_and_ceiling(text: &str) -> [i128; 2] {
    [Rounding::Down, Rounding::Up].map(|rounding| {
        let rounded = whole(text, rounding).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(!rounded.undecided && !rounded.saturated, "{text}: {rounded:?}");
        rounded.raw
    })
}
