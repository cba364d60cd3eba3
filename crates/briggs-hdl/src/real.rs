//! The constants of a core, to 120 fraction bits, from the library's correctly rounded functions.

use std::cell::RefCell;
use std::collections::HashMap;

use briggs::dynamic::{Format, Function, Method};
use cordic_core::Coordinates;

pub type Real = briggs::fixed::types::I8F120;

/// 2^`exponent`, for error bounds. No constant of a core comes from an `f64`.
pub fn two_to(exponent: i32) -> f64 {
    2_f64.powi(exponent)
}

/// 2^-`shift`.
pub fn tangent(shift: i32) -> Real {
    Real::ONE.unbounded_shr(shift as u32)
}

/// The integer nearest to `value` · 2^`frac`.
pub fn raw(value: Real, frac: i32) -> i128 {
    assert!(frac < 120, "a constant needs {frac} fraction bits");
    ((value.to_bits() >> (119 - frac).min(127)) + 1) >> 1
}

/// How far [`raw`] moves `value`, in units of 2^-`frac`.
pub fn rounding_error(value: Real, frac: i32) -> f64 {
    let dropped = (120 - frac).min(127);
    let moved = value.to_bits().wrapping_sub(raw(value, frac) << dropped);
    // The 4 covers the error of the constant itself.
    (moved.unsigned_abs() as f64 + 4.0) * two_to(-dropped)
}

/// Sizing describes a core many times over, so each value is worked out once.
pub fn evaluate(function: Function, arguments: &[Real]) -> [Real; 2] {
    type Known = HashMap<(Function, Vec<Real>), [Real; 2]>;
    thread_local!(static KNOWN: RefCell<Known> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        *known.entry((function, arguments.to_vec())).or_insert_with(|| {
            let raw: Vec<_> = arguments.iter().map(|argument| argument.to_bits()).collect();
            let format = Format::of::<Real>();
            let output = function.evaluate(Method::Fast, &raw, format, format);
            let output = output.expect("constants lie within the domain");
            [0, output.parts().len() - 1].map(|part| Real::from_bits(output.parts()[part]))
        })
    })
}

pub fn ln(value: Real) -> Real {
    evaluate(Function::Ln, &[value])[0]
}

/// The angle of a CORDIC step, in radians.
pub fn angle(system: Coordinates, shift: i32) -> Real {
    match system {
        Coordinates::Circular => evaluate(Function::Atan, &[tangent(shift)])[0],
        Coordinates::Hyperbolic => evaluate(Function::Atanh, &[tangent(shift)])[0],
        _ => tangent(shift),
    }
}

/// The factor by which CORDIC steps with these shifts lengthen a vector.
pub fn gain(system: Coordinates, shifts: &[i32]) -> Real {
    let squared = shifts.iter().fold(Real::ONE, |squared, &shift| {
        let change = squared.unbounded_shr(2 * shift as u32);
        if system == Coordinates::Circular { squared + change } else { squared - change }
    });
    evaluate(Function::Sqrt, &[squared])[0]
}
