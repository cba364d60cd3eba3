//! The comments that say what the bits of a register or a constant stand for.

use crate::program::{Operand, Sum};
use crate::real::two_to;

pub const LEGEND: &str = "In the notes, s22.20 is a signed number of 22 bits with 20 below the point, \
    and u16.16 an unsigned one. After \"with\" come the values of the constants in a sum.";

pub fn point(is_signed: bool, width: u32, frac: i32) -> String {
    format!("{}{width}.{frac}", if is_signed { 's' } else { 'u' })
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

/// The point of a sum and the values of the constants in it.
pub fn on_sum(sum: &Sum, is_signed: bool) -> String {
    let options = sum.terms.iter().flat_map(|term| &term.options);
    let values: Vec<_> = options.flat_map(|(_, operand)| constants(operand, sum.frac)).collect();
    let point = point(is_signed, sum.width, sum.frac);
    if values.is_empty() { point } else { format!("{point}, with {}", values.join(" and ")) }
}
