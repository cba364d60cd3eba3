//! The functions that measure a vector: its length, its angle and their logarithm.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use cordic_core::Coordinates::{Circular, Hyperbolic};

use super::bkm;
use super::builder::Builder;
use super::cordic::{self, Vectored, Vectoring};
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::reduce::Unit;
use super::scale::{self, Normal};
use super::value::{Addend, Value};
use crate::format::PortFormat;
use crate::program::Logic;
use crate::real::{self, Real, two_to};
use crate::request::Engine;

/// The least and the greatest length of a normalised vector.
pub const NORMAL: [f64; 2] = [0.5, SQRT_2];

/// Vectoring in the first quadrant, from a length that is within two bounds. Also gives the gain.
///
/// After shift i, x is within 4^-i / 2 of the length and y/x within 8^-i / 3 of the angle left. So
/// half of the steps turn if the length is wanted, and otherwise a third.
pub fn measure(
    b: &mut Builder,
    normal: &Normal<2>,
    [shortest, longest]: [f64; 2],
    unit: Unit,
    length: bool,
) -> (Vectored, Real) {
    let (steps, [x, y]) = (b.precision.steps, normal.values);
    let turns = cordic::shifts(Circular, 0, if length { (steps + 1) / 2 } else { steps / 3 + 1 });
    let gain = real::gain(Circular, &turns);
    let z = b.load("z", b.precision.angle, 0.0, Addend::ZERO);
    let (widest, scale) = (FRAC_PI_2, unit.per_radian());
    let run = Vectoring { system: Circular, x, y, z, scale, shortest, longest, widest, turns };
    let mut end = run.run(b);
    let loss = Ledger::vector(SQRT_2 * normal.loss);
    end.x_error = end.x_error + loss * gain.to_num::<f64>();
    end.z_error = end.z_error + loss * (1.0 / shortest / unit.radians());
    (end, gain)
}

/// Takes an angle of the first quadrant to that of the arguments. The zero vector has angle 0.
fn unfold(
    b: &mut Builder,
    name: &'static str,
    normal: &Normal<2>,
    z: Value,
    error: Ledger,
    unit: Unit,
) -> Part {
    let [left, low] = normal.negative.clone();
    let mut part = Part { zero: normal.zero.clone(), ..Part::new(name, z, error) };
    if b.input.is_signed() {
        b.step("unfold", "Move the angle to the quadrant of the arguments");
        let half_turn = Real::PI * unit.per_radian();
        let mirrored = b.test("mirrored", left.clone() ^ low.clone());
        let (left, low) = (b.test("left", left), b.test("low", low));
        let offset = Addend::table(&[left, low], |row| half_turn * [0, 1, 0, -1][row]);
        // Inverting z is an ulp short of negating it.
        part.error =
            error + Ledger::angle(z.ulp() * (1.0 + real::rounding_error(half_turn, z.frac)));
        let bound = half_turn.to_num::<f64>() + part.error.total() + z.ulp();
        part.value = b.set(z.within(bound), [z.term().minus_if(mirrored), offset]);
    }
    part
}

/// Removes the gain from a length of at least 1/2, and undoes the normalisation.
pub fn restore(
    b: &mut Builder,
    name: &'static str,
    end: &Vectored,
    gain: Real,
    exponent: i32,
    shift: &[Logic],
) -> Part {
    let ([x], error) = cordic::remove_gain(b, [end.x], gain, end.x_error);
    // One guard bit is enough to round by; telling a near tie takes them all.
    let frac = b.output.frac() as i32 + 1;
    // Above this scale even a length of 1/2 saturates.
    let scale = exponent.min(b.output.magnitude() + 1);
    let frac = if b.request.needs_exceptions() { frac.max(x.frac - scale) } else { frac };
    let [length] = scale::scale_down(b, [x.scaled(exponent)], shift, frac);
    Part::new(name, length, error * two_to(scale))
}

fn normalise(b: &mut Builder, names: [&str; 2]) -> Normal<2> {
    let arguments = names.map(|name| b.argument(name));
    scale::normalise(b, arguments, true, 1)
}

/// A length such as that of (x, 0) is exact, and may be half of a coarser last place.
fn with_ties(b: &Builder, ending: Ending) -> Ending {
    Ending { many_ties: b.output.frac() < b.input.frac(), ..ending }
}

/// The axes and diagonals are eighths of a turn, which may be half of an angle's last place.
fn has_ties(unit: Unit, format: PortFormat) -> bool {
    unit == Unit::Turns && format.frac() < 3
}

pub fn atan2(b: &mut Builder, unit: Unit) -> Ending {
    let (y, x) = (b.argument("y"), b.argument("x"));
    let normal = scale::normalise(b, [x, y], true, 1);
    let (end, _) = measure(b, &normal, NORMAL, unit, false);
    let many_ties = has_ties(unit, b.output);
    Ending { many_ties, ..Ending::of([unfold(b, "angle", &normal, end.z, end.z_error, unit)]) }
}

/// `atan2` in turns, with a result that wraps.
pub fn phase(b: &mut Builder) -> Ending {
    let mut ending = atan2(b, Unit::Turns);
    ending.parts[0].wraps = true;
    ending
}

pub fn hypot(b: &mut Builder) -> Ending {
    let normal = normalise(b, ["x", "y"]);
    let (end, gain) = measure(b, &normal, NORMAL, Unit::Radians, true);
    let length = restore(b, "length", &end, gain, normal.exponent, &normal.shift);
    with_ties(b, Ending::of([length]))
}

/// In turns the angle is a phase, which wraps.
pub fn to_polar(b: &mut Builder, unit: Unit) -> Ending {
    let normal = normalise(b, ["re", "im"]);
    let (end, gain) = measure(b, &normal, NORMAL, unit, true);
    let measured = b.now();
    let length = restore(b, "length", &end, gain, normal.exponent, &normal.shift);
    let angle = b.beside(measured, |b| unfold(b, "angle", &normal, end.z, end.z_error, unit));
    let mut ending =
        with_ties(b, Ending::of([length, Part { wraps: unit == Unit::Turns, ..angle }]));
    ending.many_ties |= has_ties(unit, b.request.result_formats()[1]);
    ending
}

/// The logarithm of the size that `normal` stands for, from v = `gain` times its scaled size:
/// ln v = 2 atanh((v - 1) / (v + 1)), for v in `range` within [1/2, 3]. `error` is that of v.
fn hyperbolic_ln<const N: usize>(
    b: &mut Builder,
    normal: &Normal<N>,
    [v, spare]: [Value; 2],
    range: [f64; 2],
    gain: Real,
    error: Ledger,
    unit: Unit,
) -> (Value, Ledger) {
    b.step("prepare", "Start from (x + 1, x - 1), and the logarithm of the scale");
    let (least, greatest) = ((range[0] - error.total()).max(0.25), range[1] + error.total());
    let x = b.add(v, greatest + 1.0, Addend::constant(Real::ONE));
    let y = spare.within((greatest - 1.0).max(1.0 - least));
    let y = b.set(y, [v.term(), Addend::constant(-Real::ONE)]);
    let start = normal.logarithm(b, -real::ln(gain), unit.per_radian());
    let (shortest, longest) = (2.0 * least.sqrt(), 2.0 * greatest.sqrt());
    let (widest, scale) = (greatest.ln().max(-least.ln()) / 2.0, unit.per_radian() * 2);
    let (u, run_error) = hyperbolic_angle(b, [x, y], start, scale, [shortest, longest, widest]);
    (u, run_error + error * (least.recip() / unit.radians()) + Ledger::angle(u.ulp() / 2.0))
}

/// A new register u, which is given `start` in the present step and then gains `scale` · atanh(y/x).
/// The hyperbolic length and angle are within the last three bounds, and the angle within 0.56.
pub fn hyperbolic_angle(
    b: &mut Builder,
    [x, y]: [Value; 2],
    start: (Addend, f64),
    scale: Real,
    [shortest, longest, widest]: [f64; 3],
) -> (Value, Ledger) {
    let z = start_u(b, start);
    let turns = cordic::shifts(Hyperbolic, 2, b.precision.steps / 3 + 2);
    let run = Vectoring { system: Hyperbolic, x, y, z, scale, shortest, longest, widest, turns };
    let end = run.run(b);
    (end.z, end.z_error)
}

fn start_u(b: &mut Builder, (start, bound): (Addend, f64)) -> Value {
    let u = b.fresh("u", b.precision.angle, bound + two_to(-b.precision.angle));
    b.set(u, [start])
}

/// The logarithm in `unit`. BKM offers only the natural one.
pub fn ln(b: &mut Builder, unit: Unit) -> Ending {
    let argument = b.argument("x");
    let normal = scale::normalise(b, [argument], false, 1);
    let ([x], loss) = (normal.values, Ledger::vector(normal.loss));
    let (value, error) = if b.request.engine == Engine::Cordic {
        let y = b.fresh("y", x.frac, 0.0);
        hyperbolic_ln(b, &normal, [x, y], [0.5, 1.0], Real::ONE, loss, unit)
    } else {
        let u = start_logarithm(b, &normal);
        let ([u], error) = bkm::logarithm(b, [x], [u]);
        (u, error + loss * 2.0 + Ledger::angle(u.ulp() / 2.0))
    };
    let ([undefined], too_low) = (normal.negative, normal.zero);
    let part = Part::new(b.request.function.name(), value, error);
    Ending { undefined, ..Ending::of([Part { too_low, ..part }]) }
}

/// A level of which 2^`shift` decibels are one [`Unit::Level`].
pub fn decibels(b: &mut Builder, shift: i32) -> Ending {
    let mut ending = ln(b, Unit::Level);
    let level = &mut ending.parts[0];
    (level.value, level.error) = (level.value.scaled(shift), level.error * two_to(shift));
    ending
}

/// A new register u, with the logarithm of the scale less the 1 that L-mode adds.
fn start_logarithm<const N: usize>(b: &mut Builder, normal: &Normal<N>) -> Value {
    b.step("prepare", "Start u from the logarithm of the scale, less 1");
    let start = normal.logarithm(b, -Real::ONE, Real::ONE);
    start_u(b, start)
}

pub fn cln(b: &mut Builder) -> Ending {
    let normal = normalise(b, ["re", "im"]);
    let (size, size_error, angle) = if b.request.engine == Engine::Cordic {
        let (end, gain) = measure(b, &normal, NORMAL, Unit::Radians, true);
        let (measured, range) = (b.now(), NORMAL.map(|length| length * gain.to_num::<f64>()));
        let (size, error) = hyperbolic_ln(
            b,
            &normal,
            [end.x, normal.values[1]],
            range,
            gain,
            end.x_error,
            Unit::Radians,
        );
        let angle =
            b.beside(measured, |b| unfold(b, "im", &normal, end.z, end.z_error, Unit::Radians));
        (size, error, angle)
    } else {
        let (w, u, reduced) = into_trapezium(b, &normal);
        let ([size, angle], error) = bkm::logarithm(b, w, u);
        (size, error + reduced, unfold(b, "im", &normal, angle, error + reduced, Unit::Radians))
    };
    Ending::of([Part { too_low: normal.zero, ..Part::new("re", size, size_error) }, angle])
}

/// Multiplies w by 1, 1 - i or -i, and perhaps by 1/2, so that 1/2 ≤ x < 1 and |y| ≤ x/2. Returns
/// w, the u that makes up for it, and the error so far.
///
/// 1 serves up to y/x = 1/2, and 1 - i from 1/3 to 3. They overlap, so three bits of each part decide.
fn into_trapezium(b: &mut Builder, normal: &Normal<2>) -> ([Value; 2], [Value; 2], Ledger) {
    let ([x, y], normalised) = (normal.values, b.now());
    let slight = |part: Value, other: Value| {
        let under_3_8 = !part.window_reaches(-3..0, 3) & other.window_reaches(-2..0, 3);
        part.all(-2..0, false) | under_3_8
    };
    b.step("sector", "Multiply by 1, 1 - i or -i, whichever comes near the real axis");
    let (flat, steep) = (slight(y, x), slight(x, y));
    let sector = [b.remember("flat", flat.clone()), b.remember("steep", steep.clone())];
    let (along, across) = (!b.test("steep", steep), !b.test("flat", flat));
    let wide = x.within(x.bound.scaled(1));
    let (x, y) = (
        b.set(wide, [x.term().only_if(along), y.term().only_if(across)]),
        b.set(y, [y.term().only_if(along), x.term().only_if(across).minus()]),
    );
    let size = b.beside(normalised, |b| start_logarithm(b, normal));

    b.step("halve", "Halve if x is 1 or more, and make up for both steps in u and z");
    let long = b.test("long", x.bit(0));
    let w = [x, y].map(|part| b.set(part, [Addend::choose(long, part.shifted(1), part.term())]));
    let [flat, steep] = sector;
    let diagonal = b.test("diagonal", !flat & !steep.clone());
    let steep = b.test("steep", steep);
    let octaves = Addend::table(&[diagonal, long], |row| Real::LN_2 / 2 * [0, -1, 2, 1][row]);
    let size = b.add(size, size.size() + 0.7 + size.ulp(), octaves);
    let angle = b.fresh("z", size.frac, FRAC_PI_2 + size.ulp());
    let angle = b
        .set(angle, [Addend::table(&[diagonal, steep], |row| Real::FRAC_PI_4 * [0, 1, 2, 0][row])]);
    // Normalising and halving each drop under an ulp from both parts of a w of 1/2 or more.
    // Second order: that is a share e of w, under 6 ulps, which moves ln w by up to e / (1 - e).
    let dropped = 2.0 * SQRT_2 * (normal.loss + x.ulp());
    (w, [size, angle], Ledger::vector(dropped) + Ledger::angle(size.ulp()))
}
