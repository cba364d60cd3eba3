//! Square roots: by hyperbolic vectoring, and digit by digit.

use std::f64::consts::LN_2;

use cordic_core::Coordinates::Hyperbolic;

use super::bound::under;
use super::builder::Builder;
use super::cordic::{self, Vectored, Vectoring};
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::scale::{self, Normal};
use super::value::{Addend, Value};
use super::{polar, quotient};
use crate::program::Logic;
use crate::real::{self, Real, two_to};
use crate::request::Rounding;

/// Makes x the gain times √(x² - y²), which is from `shortest` to `longest`, for |y/x| ≤ 0.6. Also
/// gives the gain.
pub fn hyperbolic_length(
    b: &mut Builder,
    [x, y]: [Value; 2],
    [shortest, longest]: [f64; 2],
) -> (Vectored, Real) {
    let turns = cordic::shifts(Hyperbolic, 1, (b.precision.steps + 1) / 2);
    let (gain, z) = (real::gain(Hyperbolic, &turns), b.fresh("angle", b.precision.angle, 0.0));
    let (widest, scale) = (LN_2, Real::ONE);
    let run = Vectoring { system: Hyperbolic, x, y, z, scale, shortest, longest, widest, turns };
    (run.run(b), gain)
}

/// The root of the argument scaled into [1/4, 1), times a gain.
struct ScaledRoot {
    normal: Normal<1>,
    end: Vectored,
    gain: Real,
    /// A register that is free again.
    spare: Value,
}

/// The hyperbolic length of (v + 1/4, v - 1/4) is √v.
fn scaled_root(b: &mut Builder, argument: Value) -> ScaledRoot {
    let normal = scale::normalise(b, [argument], false, 2);
    let [v] = normal.values;
    b.step("prepare", "Start from (x + 1/4, x - 1/4)");
    let (x, y) = (b.add(v, 1.25, Addend::power_of_two(-2)), b.fresh("y", v.frac, 0.75));
    let y = b.set(y, [v.term(), Addend::power_of_two(-2).minus()]);
    let (mut end, gain) = hyperbolic_length(b, [x, y], [0.5, 1.0]);
    // From v = 1/4 on, the slope of √v is at most 1.
    end.x_error = end.x_error + Ledger::vector(normal.loss);
    ScaledRoot { normal, end, gain, spare: y }
}

pub fn sqrt(b: &mut Builder) -> Ending {
    let argument = b.argument("x");
    let ScaledRoot { normal, end, gain, spare } = scaled_root(b, argument);
    let mut part = polar::restore(b, "root", &end, gain, normal.exponent / 2, &normal.shift);
    if b.request.rounding == Rounding::Nearest {
        settle_root(b, &mut part, argument, spare);
    }
    let [undefined] = normal.negative;
    Ending { undefined, ..Ending::of([Part { zero: normal.zero, ..part }]) }
}

/// With q the root rounded down, the sign of a - (q + 1/2)² = a - 1/4 - q (q + 1) says how it rounds.
/// That is under 2q + 2 in size, so only its low bits are worked out. The unit is the output's ulp.
fn settle_root(b: &mut Builder, root: &mut Part, argument: Value, spare: Value) {
    let frac = b.output.frac() as i32;
    let (q, a) = (root.value.scaled(frac), argument.scaled(2 * frac));
    let bits = q.top().clamp(1, b.output.magnitude() + frac);
    let top = bits + 2;
    let a = b.load("z", a.frac.max(2), under(top), a.term());

    let mut square = Value { frac: 0, ..spare };
    for place in (0..bits).rev() {
        b.step("square", &format!("Square the root: bit {place}"));
        let doubled = if place == bits - 1 { Addend::ZERO } else { square.shifted(-1) };
        let copy = q.term().only_if(b.test("set", q.bit(place)));
        square = b.set(square.within(under(top - place)), [doubled, copy]);
    }
    b.step("square", "Make it the square of the point halfway to the next output");
    let square = b.add(square, square.bound, q.term());
    let a = b.add(a, a.bound, Addend::power_of_two(-2).minus());
    b.step("remainder", "Take that from the argument");
    let remainder = b.add(a, a.bound, square.term().minus());
    (root.tie, root.above_half) = (remainder.is_zero(), Some(!remainder.bit(top)));
}

/// Divides the gain K by K √v, so the gain needs no steps of its own. The quotient is in (1, 2].
pub fn rsqrt(b: &mut Builder) -> Ending {
    let argument = b.argument("x");
    let ScaledRoot { normal, end, gain, spare } = scaled_root(b, argument);
    b.step("prepare", "Make the gain the dividend");
    let dividend = b.set(spare.within(under(0)), [Addend::constant(gain)]);
    // The result is the quotient times 2^(s - e/2). The last place of the argument has the greatest
    // such scale, but at any above the output's magnitude even a quotient of 1/2 saturates.
    let (frac, half_exponent) = (b.output.frac() as i32, normal.exponent / 2);
    let greatest = (normal.exponent + argument.frac - 1) / 2 - half_exponent;
    let exponent = greatest.min(b.output.magnitude());
    let quotient = quotient::long_division(b, dividend, end.x, 2, (frac + exponent).max(2)).value;

    // The relative error is greatest at v = 1/4, where what the steps leave undone is halved, being
    // in proportion to the root. A divisor that is out by e there is at least K/2 - e, and so moves
    // the quotient by a share e / (K/2 - e). Half an ulp in the dividend is as a quarter in e.
    // Second order: the steps' entry is the sag times the length and its slip, and the slip does not
    // halve. After three turns it is under 6 ulps of the length, and after more half the sag is.
    let in_divisor = Ledger { steps: end.x_error.steps / 2.0, ..end.x_error };
    let least = (gain.to_num::<f64>() / 2.0 - in_divisor.total()).max(0.01);
    let relative = (in_divisor + Ledger::vector(dividend.ulp() / 4.0)) * least.recip();
    let error = relative * two_to((greatest + 1).min(b.output.magnitude()));

    // A shift left by s is a shift right by its inverse, from the greatest s that its bits can spell.
    let inverse: Vec<_> = normal.shift.iter().map(|bit| !bit.clone()).collect();
    let raised = quotient.scaled((1 << inverse.len()) - 1 - half_exponent);
    let [value] = scale::scale_down(b, [raised], &inverse, frac + 1);
    let part = Part { too_high: normal.zero, ..Part::new("rsqrt", value, error) };
    let [undefined] = normal.negative;
    Ending { undefined, ..Ending::of([part]) }
}

/// The non-restoring root, which drops no bit. The argument is scaled under 1, and each step brings
/// two more of its bits above the point. If those make the whole number n, and the root's bits so
/// far make p, the step leaves y = n - (2p + 1)², and the next bit is set if y ≥ 0.
///
/// The step after it takes 8p + 5 from 4y if that bit was set, and otherwise adds 8p + 3. As
/// -(8p + 5) = 8 (-p - 1) + 3, either way it adds p or its inverse, followed by the bits 011.
pub fn sqrt_by_digits(b: &mut Builder) -> Ending {
    let (argument, frac) = (b.argument("x"), b.output.frac() as i32);
    // A root of 2^top cannot be, or cannot fit.
    let top = ((b.input.magnitude() + 1) >> 1).clamp(1 - frac, b.output.magnitude());
    // The last bit is the one below the last place of the output.
    let (scaled, count) = (argument.scaled(-2 * top), top + frac + 1);
    let undefined = b.remember("negative", b.sign_of(argument));
    let too_high = b.remember("huge", scaled.reaches(0));
    // Lower bits of the argument than the steps reach can only spoil a tie. And a tie is an odd
    // square, which needs the lowest bit that they do reach.
    let may_tie = b.request.rounding == Rounding::Nearest && scaled.frac >= 2 * count;
    let unreached = scaled.all(-scaled.frac..-2 * count, false);
    let may_tie = b.remember("may_tie", unreached & Logic::Constant(may_tie));

    let mut y = b.load("y", scaled.frac.clamp(0, 2 * count), under(0), scaled.term());
    let mut z = b.load("z", 0, 0.0, Addend::ZERO);
    for found in 0..count {
        b.step("digit", &format!("Try the bit worth 2^{}", top - 1 - found));
        let mut trial = Addend::power_of_two(0).minus();
        if found > 0 {
            let fitted = !b.test("y_negative", y.negative());
            trial = z.shifted(-3).minus_if(fitted).with_tail(3, 0b011);
            z = quotient::append_bit(b, z, found, fitted);
        }
        // One stage that runs every step is smaller if the point stays put.
        let frac = if b.request.architecture.is_folded() { y.frac } else { (y.frac - 2).max(0) };
        // y is from -(4p + 1) to under 4p + 3, and p is under 2^found.
        y = b.set(Value { frac, ..y.within(under(found + 2)) }, [y.shifted(-2), trial]);
    }
    let (tie, above_half) = (may_tie & y.is_zero(), Some(!y.negative()));
    let root = Part::new("root", z.scaled(-frac), Ledger::EXACT);
    Ending { undefined, ..Ending::of([Part { too_high, tie, above_half, ..root }]) }
}
