//! The functions that turn a vector by an angle.

use std::f64::consts::SQRT_2;

use briggs::dynamic::Function;
use cordic_core::Coordinates::Circular;

use super::bkm;
use super::bound::under;
use super::builder::Builder;
use super::cordic::{self, Vector};
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::reduce::{self, Residual, Unit};
use super::value::{Addend, Value};
use crate::angle::Angle;
use crate::program::Condition;
use crate::real::{self, Real, two_to};
use crate::request::Engine;

/// Starts from the middle of a sector of the first quadrant, short by any gain to come.
///
/// Where each step has a stage of its own, a table of sectors is smaller than the steps it saves.
/// Where one stage runs them all it is not, and the whole quadrant is one sector.
pub fn sin_cos(b: &mut Builder, unit: Unit) -> Ending {
    let (angle, last, frac) = (b.argument("angle"), b.precision.steps, b.precision.vector);
    let finer = match last {
        _ if b.request.architecture.is_folded() => 0,
        14.. => 5,
        _ => (last - 1).min(4),
    };
    let sector = reduce::sectors(b, "z", angle, unit, finer);
    // Half a sector is 0.79 · 2^-finer, and the shifts from finer + 1 on reach 0.95 · 2^-finer.
    let shifts = cordic::shifts(Circular, finer + 1, last);
    let on_bkm = b.request.engine == Engine::Bkm;
    let length = if on_bkm { Real::ONE } else { Real::ONE / real::gain(Circular, &shifts) };
    let start = |b: &mut Builder, index: &[Condition]| {
        [("x", 1), ("y", 0)].map(|(name, part)| {
            let middle = |row| real::tangent(finer + 3) * (2 * row as i128 + 1);
            let entry = |row| length * real::evaluate(Function::SinCosTurns, &[middle(row)])[part];
            let target = b.fresh(name, frac, length.to_num::<f64>() + two_to(-frac));
            b.set(target, [Addend::table(index, entry)])
        })
    };
    let [x, y] = if finer == 0 {
        b.beside(0, |b| start(b, &[]))
    } else {
        let divided = if on_bkm { "" } else { ", divided by the gain to come" };
        b.step("start", &format!("Look up the middle of the sector{divided}"));
        let index = b.index("sector", &sector.low_bits(finer as usize));
        start(b, &index)
    };
    let mut vector = Vector { x, y, length: length.to_num(), slip: x.ulp() / SQRT_2 };
    let turned = match on_bkm {
        true => bkm::rotate(b, &mut vector, sector.residual, finer + 1),
        false => vector.rotate(b, sector.residual, unit, &shifts),
    };
    vector.unfold(b, sector.bit(finer as usize), sector.bit(finer as usize + 1));

    let error = turned + Ledger::vector(vector.slip);
    let parts = [Part::new("sin", vector.y, error), Part::new("cos", vector.x, error)];
    let mirrors = (3..=b.input.bits() as i32).contains(&angle.frac);
    let quadrant_bits = (unit == Unit::Turns && mirrors).then(|| angle.frac as u32 - 2);
    Ending { quadrant_bits, ..Ending::of(parts) }
}

/// The first two arguments, scaled into [-1, 1).
fn load_vector(b: &mut Builder) -> Vector {
    let (exponent, frac) = (b.input.magnitude(), b.precision.vector);
    let arguments = ["re", "im"].map(|name| b.argument(name).scaled(-exponent));
    let x = b.load("x", frac, under(0), arguments[0].term());
    let y = b.load("y", frac, under(0), arguments[1].term());
    Vector { x, y, length: SQRT_2, slip: SQRT_2 * arguments[0].loss(frac) }
}

/// Undoes the gain of `shifts` and [`load_vector`]. `turned` is the error of the angle.
fn unload_vector(b: &mut Builder, vector: Vector, shifts: &[i32], turned: Ledger) -> Ending {
    let gain = real::gain(Circular, shifts);
    let error = turned * vector.length + Ledger::vector(vector.slip);
    let (parts, error) = cordic::remove_gain(b, [vector.x, vector.y], gain, error);
    at_the_scale_of_the_input(b, parts, error)
}

fn at_the_scale_of_the_input(b: &Builder, [x, y]: [Value; 2], error: Ledger) -> Ending {
    let exponent = b.input.magnitude();
    let part =
        |name, value: Value| Part::new(name, value.scaled(exponent), error * two_to(exponent));
    // A turn by 0 or by 30° can leave a part that is exact, and half of a last place.
    let many_ties = b.output.frac() < b.input.frac() + u32::from(b.request.angle.is_some());
    Ending { many_ties, ..Ending::of([part("re", x), part("im", y)]) }
}

pub fn rotate(b: &mut Builder, unit: Unit) -> Ending {
    if b.request.engine == Engine::Bkm {
        return rotate_on_bkm(b);
    }
    let (mut vector, angle) = (load_vector(b), b.argument("angle"));
    let quadrant = reduce::sectors(b, "z", angle, unit, 0);
    b.beside(0, |b| {
        b.step("rotate", "Turn to the middle of the first quadrant");
        vector.turn(b, 0, Condition::Never);
    });
    let shifts = cordic::shifts(Circular, 0, b.precision.steps);
    let turned = vector.rotate(b, quadrant.residual, unit, &shifts[1..]);
    vector.unfold(b, quadrant.bit(0), quadrant.bit(1));
    unload_vector(b, vector, &shifts, turned)
}

/// With no gain to hide a factor of √2 in, the turn starts from the nearest axis. What is left of
/// an angle in turns is then its low bits, read with a sign.
fn rotate_on_bkm(b: &mut Builder) -> Ending {
    let (mut vector, angle) = (load_vector(b), b.argument("angle"));
    let [eighth, quarter, half] = [-3, -2, -1].map(|weight| angle.bit(weight));
    let odd = b.remember("quadrant0", quarter.clone() ^ eighth.clone());
    let half = b.remember("quadrant1", half ^ (quarter & eighth));
    let z = b.load("z", b.precision.angle.max(4), under(-3), angle.term());
    let turned = bkm::rotate(b, &mut vector, Residual::new(z, angle.loss(z.frac)), 1);
    vector.unfold(b, odd, half);
    let error = turned * vector.length + Ledger::vector(vector.slip);
    at_the_scale_of_the_input(b, [vector.x, vector.y], error)
}

/// The gain is taken out of the radius r first, which is one number where the result is two. The
/// first turn, by 45°, then takes (r, 0) to (r, r).
pub fn from_polar(b: &mut Builder) -> Ending {
    let (radius, frac) = (b.argument("radius").scaled(-b.input.magnitude()), b.precision.vector);
    let (angle, shifts) = (b.argument("angle"), cordic::shifts(Circular, 0, b.precision.steps));
    let quadrant = reduce::sectors(b, "z", angle, Unit::Radians, 0);
    let (gain, loaded) = (real::gain(Circular, &shifts), Ledger::vector(radius.loss(frac)));
    let x = b.load("x", frac, under(0), radius.term());
    let ([x], shortened) = b.beside(0, |b| cordic::remove_gain(b, [x], gain, loaded));

    let mut vector = Vector::diagonal(b, x);
    let turned = vector.rotate(b, quadrant.residual, Unit::Radians, &shifts[1..]);
    vector.unfold(b, quadrant.bit(0), quadrant.bit(1));
    let error =
        shortened * gain.to_num::<f64>() + turned * vector.length + Ledger::vector(vector.slip);
    at_the_scale_of_the_input(b, [vector.x, vector.y], error)
}

/// The directions are worked out here, so there is no z, and a step that would not help is left out.
pub fn rotate_by(b: &mut Builder, angle: Angle) -> Ending {
    let mut vector = load_vector(b);
    let ([mut sin, mut cos], mut quadrant) = (angle.sin_cos(), 0);
    while cos < sin.abs() {
        (cos, sin, quadrant) = (sin, -cos, quadrant + 1);
    }
    if quadrant != 0 {
        b.step("quarter", &format!("Turn by {} degrees", 90 * quadrant));
        let Vector { x, y, .. } = vector;
        let (from_x, from_y) = if quadrant == 2 { (x, y) } else { (y, x) };
        let mut set = |target: Value, source: Value, negate: bool| {
            let addends = if negate {
                vec![Addend::ZERO, source.term().minus()]
            } else {
                vec![source.term()]
            };
            b.set(target.within(1.0), addends)
        };
        (vector.x, vector.y) = (set(x, from_x, quadrant < 3), set(y, from_y, quadrant > 1));
    }

    let (mut left, mut shifts) = (real::evaluate(Function::Atan2, &[sin, cos])[0], Vec::new());
    while left.abs() > real::tangent(b.precision.steps) {
        let miss = |&shift: &i32| (left.abs() - real::angle(Circular, shift)).abs();
        let near = -left.abs().int_log2();
        let shift = (near - 1..=near).min_by_key(miss).expect("the range is not empty");
        let (way, clockwise) = match left.is_negative() {
            true => ("clockwise", Condition::Always),
            false => ("anticlockwise", Condition::Never),
        };
        b.step("rotate", &format!("Turn {way} by atan 2^-{shift}"));
        vector.turn(b, shift, clockwise);
        left -= real::angle(Circular, shift) * left.signum();
        shifts.push(shift);
    }
    unload_vector(b, vector, &shifts, Ledger::steps(left.abs().to_num()))
}
