//! The comments that say what the bits of a register or a constant stand for.

use crate::program::{Operand, Sum};
use crate::real::two_to;

pub const LEGEND: &str =
    "A note such as s22.20 means a signed number of 22 bits, of which 20 are below the point.";

pub fn point(width: u32, frac: i32) -> String {
    format!("s{width}.{frac}")
}

/// The value of a raw constant, to ten digits.
pub fn value(raw: i128, frac: i32) -> String {
    let (size, sign) = (raw.unsigned_abs(), if raw < 0 { "-" } else { "" });
    let digits = format!("{:.9e}", raw as f64 * two_to(-frac));
    match (size.max(1).ilog2() as i32 - frac, digits.parse::<f64>()) {
        _ if raw == 0 => "0".into(),
        (exponent @ ..-2, _) if size.is_power_of_two() => format!("{sign}2^{exponent}"),
        (-16..32, Ok(number)) => number.to_string(),
        _ => digits,
    }
}

/// The values of the constants in `operand`. Those of a longer table stand beside its rows.
pub fn constants(operand: &Operand, frac: i32) -> Vec<String> {
    let raws = match operand {
        Operand::Constant(raw) => std::slice::from_ref(raw),
        Operand::Table(index, entries) if index.iter().filter(|bit| bit.varies()).count() < 2 => {
            entries
        }
        _ => &[],
    };
    raws.iter().filter(|&&raw| raw != 0).map(|&raw| value(raw, frac)).collect()
}

/// The point of a sum and the values of its constants.
pub fn on_sum(sum: &Sum) -> String {
    let options = sum.terms.iter().flat_map(|term| &term.options);
    let values: Vec<_> = options.flat_map(|(_, operand)| constants(operand, sum.frac)).collect();
    let point = point(sum.width, sum.frac);
    if values.is_empty() { point } else { format!("{point}, with {}", values.join(" and ")) }
}
