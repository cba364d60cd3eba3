//! `sigmoid` and `tanh`, which are both made of q = 1 / (1 + e^-|a|).

use super::builder::Builder;
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::octaves::{self, Exponent};
use super::value::{Addend, Value};
use super::{cordic, quotient, scale};
use crate::program::Logic;
use crate::real::Real;

/// q, rounded down to `frac` fraction bits and a guard bit; its error before that; and the sign of a.
///
/// Where t = e^-|a| is under a quarter of the output's last place it is taken as 0. That moves
/// either result by under half a last place, onto the value that it rounds to.
fn logistic(b: &mut Builder, a: Value, frac: i32) -> (Value, Ledger, Logic) {
    let octaves = octaves::reduce(b, a, Exponent::Falling, 0);
    let [(x, grown)] = cordic::exponentials(b, octaves.residual, octaves.unit, [Real::SQRT_2]);
    let [t] = scale::scale_down(b, [x.scaled(-1)], &octaves.shift, x.frac);

    b.step("prepare", "Make the divisor 1 + x");
    let counts = !b.test("negligible", octaves.under);
    let x = b.set(t.within(t.size() + 1.0), [t.term().only_if(counts), Addend::power_of_two(0)]);
    let y = b.load("y", 0, 1.0, Addend::power_of_two(0));
    let q = quotient::long_division(b, y, x, 1, frac).value;

    // Before its shift the exponential is at least 1, so its error e is also a relative one, and
    // moves ln t by at most e / (1 - e). The slope of q is at most 1/4 in ln t, and at most 1 in t,
    // from which the shift drops under an ulp.
    // Second order: rounding in the reduction can leave the exponential just under 1. Its eight steps
    // at most add half an ulp each to the residual's bound and to its drift, and its start under 4.
    let in_logarithm = grown * (1.0 - grown.total()).max(0.01).recip();
    (q, in_logarithm * 0.25 + Ledger::vector(t.ulp()), octaves.negative)
}

/// Makes `value` into `value` + `offsets[0]`, or if `negative` into `offsets[1]` - `value`. Inverting
/// a number that was rounded down gives its negative rounded down, so that adds no error.
fn reflect(b: &mut Builder, value: Value, negative: Logic, offsets: [i128; 2]) -> Value {
    b.step("reflect", "Make the result of the quotient, by the sign of the argument");
    let negative = b.test("negative", negative);
    let offset = Addend::table(&[negative], |row| Real::ONE * offsets[row]);
    b.set(value.within(1.0 + value.ulp()), [value.term().minus_if(negative), offset])
}

/// q, or 1 - q below zero.
pub fn sigmoid(b: &mut Builder) -> Ending {
    let x = b.argument("x");
    let (q, error, negative) = logistic(b, x, b.output.frac() as i32);
    let value = if b.input.is_signed() { reflect(b, q, negative, [0, 1]) } else { q };
    Ending::of([Part::new("sigmoid", value, error)])
}

/// 2q - 1 with a = 2x, or 1 - 2q below zero.
pub fn tanh(b: &mut Builder) -> Ending {
    let x = b.argument("x");
    let (q, error, negative) = logistic(b, x.scaled(1), b.output.frac() as i32 + 1);
    Ending::of([Part::new("tanh", reflect(b, q.scaled(1), negative, [-1, 1]), error * 2.0)])
}
