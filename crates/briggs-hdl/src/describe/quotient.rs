//! Division, which a remainder can round exactly.

use super::bound::under;
use super::builder::Builder;
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::scale;
use super::value::{Addend, Value};
use crate::program::{Condition, Logic};
use crate::request::Rounding;

pub struct Quotient {
    /// Rounded down with one guard bit, which is all that rounding to nearest reads.
    pub value: Value,
    /// The quotient was too large to be found.
    pub over: Logic,
    /// Its guard bit is set and nothing remains. It holds only within the last step.
    tie: Logic,
}

/// Doubles the whole number z and adds a bit, after which it has `count` bits.
pub fn append_bit(b: &mut Builder, z: Value, count: i32, set: Condition) -> Value {
    b.set(z.within(under(count)), [z.shifted(-1), Addend::power_of_two(0).only_if(set)])
}

/// y / x to `frac` fraction bits in a new register z, for y ≥ 0, x > 0 and a quotient under 2^`top`.
///
/// This is linear vectoring, with y doubled at each step in place of x halved. So nothing is dropped,
/// and y ends as the remainder. A bit of the quotient is set when its step leaves y ≥ 0.
pub fn long_division(b: &mut Builder, y: Value, x: Value, top: i32, frac: i32) -> Quotient {
    b.step("divide", &format!("Try a quotient of 2^{top}"));
    let wide =
        Value { frac: y.frac.max(x.frac - top), ..y.within(under(y.top().max(x.top() + top))) };
    let mut y = b.set(wide, [y.term(), x.shifted(-top).minus()]);
    let (mut z, mut over) = (b.load("z", 0, 0.0, Addend::ZERO), Logic::FALSE);
    for weight in (-frac - 2..top).rev() {
        b.step("divide", &format!("Note the bit worth 2^{}, and try the next", weight + 1));
        let fitted = !b.test("y_negative", y.negative());
        if weight == top - 1 {
            over = b.remember("over", !y.negative());
        } else {
            z = append_bit(b, z, top - 1 - weight, fitted);
        }
        if weight > -frac - 2 {
            y = b.set(y, [y.shifted(-1), x.shifted(-top).minus_if(fitted)]);
        }
    }
    Quotient { value: z.scaled(-frac - 1), over, tie: y.is_zero() }
}

pub fn div(b: &mut Builder) -> Ending {
    let (dividend, divisor, bits) = (b.argument("a"), b.argument("b"), b.input.bits() as i32);
    let undefined = b.remember("by_zero", divisor.is_zero());
    let negative = b.remember("negative", b.sign_of(dividend) ^ b.sign_of(divisor));
    let [y, x] = [("y", dividend), ("x", divisor)].map(|(name, argument)| {
        b.load(name, 0, under(bits), argument.scaled(argument.frac).term())
    });
    let [x, y] = scale::drop_signs(b, [x, y], 0);
    Ending { undefined, ..Ending::of([signed_quotient(b, [y, x], bits, negative)]) }
}

pub fn recip(b: &mut Builder) -> Ending {
    let divisor = b.argument("x");
    let undefined = b.remember("by_zero", divisor.is_zero());
    let negative = b.remember("negative", b.sign_of(divisor));
    let y = b.load("y", 0, 1.0, Addend::power_of_two(0));
    let x = b.load("x", divisor.frac, under(b.input.bits() as i32 - divisor.frac), divisor.term());
    let [x] = scale::drop_signs(b, [x], x.frac);
    Ending { undefined, ..Ending::of([signed_quotient(b, [y, x], x.frac + 1, negative)]) }
}

/// The quotient of two sizes, which is under 2^`top`, with its sign.
fn signed_quotient(b: &mut Builder, [y, x]: [Value; 2], top: i32, negative: Logic) -> Part {
    // There is no need to find one that cannot fit.
    let top = top.min(b.output.magnitude() + i32::from(b.output.is_signed()));
    let Quotient { value, over, tie } = long_division(b, y, x, top, b.output.frac() as i32);
    let tie = b.remember("tie", tie & Logic::Constant(b.request.rounding == Rounding::Nearest));
    let value = scale::give_sign(b, "the quotient", value, &negative);
    let (too_high, too_low) = (over.clone() & !negative.clone(), over & negative);
    Part { too_high, too_low, tie, ..Part::new("quotient", value, Ledger::EXACT) }
}
