//! The functions that a remainder can round exactly.

use std::f64::consts::LN_2;

use cordic_core::Coordinates::Hyperbolic;

use super::builder::{Builder, magnitude};
use super::cordic::{self, Vectoring};
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::value::{Addend, Value, under};
use super::{polar, reduce};
use crate::program::Logic;
use crate::real::{self, Real};
use crate::request::Rounding;

/// The hyperbolic length of (v + 1/4, v - 1/4) is √v.
pub fn sqrt(b: &mut Builder) -> Ending {
    let argument = b.argument("x");
    let normal = reduce::normalise(b, [argument], false, 2);
    let [v] = normal.values;
    b.step("prepare", "Start from (x + 1/4, x - 1/4)");
    let (x, y) = (b.add(v, 1.25, Addend::power_of_two(-2)), b.fresh("y", v.frac, 0.75));
    let y = b.set(y, [v.term(), Addend::power_of_two(-2).minus()]);

    let turns = cordic::shifts(Hyperbolic, 1, (b.precision.steps + 1) / 2);
    let (gain, z) = (real::gain(Hyperbolic, &turns), b.fresh("angle", b.precision.angle, 0.0));
    let (shortest, longest, widest, scale) = (0.5, 1.0, LN_2, Real::ONE);
    let run = Vectoring { system: Hyperbolic, x, y, z, scale, shortest, longest, widest, turns };
    let mut end = run.run(b);
    // From v = 1/4 on, the slope of √v is at most 1.
    end.x_error = end.x_error + Ledger::vector(normal.loss);
    let mut part = polar::restore(b, "root", &end, gain, normal.exponent / 2, &normal.shift);
    if b.request.rounding == Rounding::Nearest {
        settle_root(b, &mut part, argument, y);
    }
    let [undefined] = normal.negative;
    Ending { undefined, ..Ending::of([Part { zero: normal.zero, ..part }]) }
}

/// With q the root rounded down, the sign of a - (q + 1/2)² = a - 1/4 - q (q + 1) says how it rounds.
/// That is under 2q + 2 in size, so only its low bits are worked out. The unit is the output's ulp.
fn settle_root(b: &mut Builder, root: &mut Part, argument: Value, spare: Value) {
    let frac = b.request.output.frac() as i32;
    let (q, a) = (root.value.scaled(frac), argument.scaled(2 * frac));
    let bits = q.top().clamp(1, magnitude(b.request.output) + frac);
    let top = bits + 2;
    let a = b.load("z", a.frac.max(2), under(top), a.term());

    let mut square = Value { frac: 0, ..spare };
    for place in (0..bits).rev() {
        b.step("square", &format!("Square the root: bit {place}"));
        let doubled = if place == bits - 1 { Addend::ZERO } else { square.shifted(-1) };
        let copy = q.term().only_if(b.test("set", q.bit(place)));
        square = b.set(Value { bound: under(top - place), ..square }, [doubled, copy]);
    }
    b.step("square", "Make it the square of the point halfway to the next output");
    let square = b.add(square, square.bound, q.term());
    let a = b.add(a, a.bound, Addend::power_of_two(-2).minus());
    b.step("remainder", "Take that from the argument");
    let remainder = b.add(a, a.bound, square.term().minus());
    (root.tie, root.above_half) = (remainder.is_zero(), Some(!remainder.bit(top)));
}

/// Linear vectoring, with y doubled at each step in place of x halved. So nothing is dropped, and y
/// ends as the remainder. A bit of the quotient is set when its step leaves y ≥ 0.
pub fn div(b: &mut Builder) -> Ending {
    let (dividend, divisor) = (b.argument("a"), b.argument("b"));
    let (input, output) = (b.request.input, b.request.output);
    let (bits, frac) = (input.bits() as i32, output.frac() as i32);
    // A quotient of 2^top cannot fit, or cannot be.
    let top = (magnitude(output) + i32::from(output.is_signed())).min(bits);
    let undefined = b.remember("by_zero", divisor.is_zero());
    let negative = b.remember("negative", b.sign_of(dividend) ^ b.sign_of(divisor));
    let [mut y, mut x] = [("y", dividend), ("x", divisor)].map(|(name, argument)| {
        b.load(name, 0, under(bits), argument.scaled(argument.frac).term())
    });
    if input.is_signed() {
        b.step("absolute", "Drop the signs");
        [x, y] = [x, y].map(|value| {
            let negative =
                b.test(&format!("{}_negative", b.name(value.register)), value.negative());
            b.set(value, [Addend::ZERO, value.term().minus_if(negative)])
        });
    }

    b.step("divide", &format!("Try a quotient of 2^{top}"));
    y = b.add(y, under(bits + top), x.shifted(-top).minus());
    let (mut z, mut over) = (b.load("z", 0, 0.0, Addend::ZERO), Logic::FALSE);
    for weight in (-frac - 2..top).rev() {
        b.step("divide", &format!("Note the bit worth 2^{}, and try the next", weight + 1));
        let fitted = !b.test("y_negative", y.negative());
        if weight == top - 1 {
            over = b.remember("over", !y.negative());
        } else {
            let bit = Addend::power_of_two(0).only_if(fitted);
            z = b.set(Value { bound: under(top - 1 - weight), ..z }, [z.shifted(-1), bit]);
        }
        if weight > -frac - 2 {
            y = b.set(y, [y.shifted(-1), x.shifted(-top).minus_if(fitted)]);
        }
    }
    let tie = y.is_zero() & Logic::Constant(b.request.rounding == Rounding::Nearest);
    let (tie, mut quotient) = (b.remember("tie", tie), z.scaled(-frac - 1));
    if input.is_signed() {
        b.step("sign", "Give the quotient its sign");
        let minus = b.test("negative", negative.clone());
        quotient = b.set(quotient, [quotient.term().minus_if(minus)]);
    }
    // The quotient is rounded down with one guard bit, which is all that rounding to nearest reads.
    let part = Part::new("quotient", quotient, Ledger::EXACT);
    let (too_high, too_low) = (over.clone() & !negative.clone(), over & negative);
    Ending { undefined, ..Ending::of([Part { too_high, too_low, tie, ..part }]) }
}
