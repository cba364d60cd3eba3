//! What the arguments of each function are called, and what they measure.

use briggs::dynamic::{Format, Function};

use crate::argument::Unit;

/// The ways in which people name the arguments, in order, with our own way first.
pub fn spellings(function: Function) -> &'static [&'static [&'static str]] {
    match function.name() {
        _ if function.arguments() == 1 => &[&["x"]],
        "pow" => &[&["base", "exponent"]],
        "powi" => &[&["x", "n"], &["base", "exponent"]],
        "log" => &[&["x", "base"]],
        "div" => &[&["a", "b"], &["numerator", "denominator"], &["dividend", "divisor"]],
        "mul" => &[&["a", "b"]],
        "cdiv" | "cmul" => &[&["a_re", "a_im", "b_re", "b_im"]],
        "hypot" => &[&["x", "y"], &["re", "im"], &["real", "imag"], &["i", "q"]],
        "atan2" | "atan2_turns" | "atan2_degrees" | "phase" => {
            &[&["y", "x"], &["im", "re"], &["imag", "real"], &["q", "i"], &["sin", "cos"]]
        }
        "cexp" | "cln" | "csqrt" | "to_polar" => {
            &[&["re", "im"], &["real", "imag"], &["x", "y"], &["i", "q"]]
        }
        "rotate" => &[
            &["re", "im", "angle"],
            &["real", "imag", "angle"],
            &["x", "y", "angle"],
            &["x", "y", "theta"],
            &["i", "q", "angle"],
        ],
        "from_polar" => &[&["radius", "angle"], &["r", "theta"], &["magnitude", "phase"]],
        _ => &[],
    }
}

/// Whether the order of the arguments makes no difference.
pub fn is_symmetric(function: Function) -> bool {
    matches!(function.name(), "hypot" | "mul")
}

/// The format and the unit of the argument at `index`, where the user asked for `format`.
pub fn argument(function: Function, index: usize, format: Format) -> (Format, Unit) {
    match (function.name(), index) {
        ("powi", 1) => (Format::of::<briggs::fixed::types::I32F0>(), Unit::Whole),
        ("sin_cos_degrees" | "to_radians", _) => (format, Unit::Degrees),
        ("sin_cos_turns", _) => (format, Unit::Turns),
        _ => (format, Unit::Plain),
    }
}

/// Says that `function` does not take `found` values, and what it does take.
pub fn miscount(function: Function, found: usize) -> String {
    let (name, count) = (function.name(), function.arguments());
    match spellings(function).first() {
        Some(names) if count > 1 => {
            format!("{name} takes {count} values, not {found} (it wants {})", names.join(", "))
        }
        _ => {
            format!("{name} takes {count} value{}, not {found}", if count == 1 { "" } else { "s" })
        }
    }
}
