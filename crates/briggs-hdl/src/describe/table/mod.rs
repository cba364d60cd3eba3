//! Cores from fitted tables. Each function here wraps its own reduction round the steps of a fit.

mod integers;
mod polynomial;
mod segments;

mod circle;

use briggs_fit::Fit;
pub use circle::{MIXER_ERROR, MIXER_TOLERANCE, mixer, octants};
use integers::column;
use polynomial::{Bounded, Count, evaluate};
pub use polynomial::{TERMS, product_of_rows};

use super::bound::under;
use super::builder::Builder;
use super::finish::{self, Part};
use super::ledger::{Ledger, Precision};
use super::scale;
use super::value::Value;
use crate::program::{Logic, Program};
use crate::request::Request;

/// The bits below the result's last place that the two terms of [`octaves`] have.
pub const OCTAVE_GUARD_BITS: u32 = 2;

fn start(request: &Request) -> Builder<'_> {
    // Only the shifter of `octaves` asks for a precision, and it keeps every bit.
    let vector = (request.input.bits() - u32::from(request.input.is_signed())) as i32;
    let mut b = Builder::new(request, Precision { steps: 0, vector, angle: 0 });
    b.program.has_memories = request.has_memories();
    b
}

fn end(b: Builder, parts: &[Part], undefined: Logic) -> Program {
    let mut program = finish::saturate(b, parts, undefined);
    if program.steps[0].sums.is_empty() && program.steps[0].flags.is_empty() {
        program.steps.remove(0);
    }
    program
}

/// A result. Unless it `saturates` somewhere, no gates are spent on asking whether it does.
fn part(b: &Builder, name: &'static str, value: Value, saturates: bool) -> Part {
    let top = if saturates { value.top() } else { value.top().min(b.output.magnitude()) };
    Part::new(name, value.within(under(top)), Ledger::default())
}

/// The one argument, counted from its least value.
fn argument(b: &mut Builder) -> Count {
    let name = if b.request.result_names() == ["sin", "cos"] { "angle" } else { "x" };
    let value = b.argument(name).scaled(b.input.frac() as i32);
    Count { value, bias: -b.input.raw_limits().0 as i64, total: 1 << b.input.bits() }
}

/// Each result from a fit of its own, over every argument. `undefined` has an entry for each of those.
pub fn whole(request: &Request, fits: &[Fit], undefined: &[bool], saturates: bool) -> Program {
    let mut b = start(request);
    let (count, frac) = (argument(&mut b), b.output.frac() as i32);
    let parts = Vec::from_iter(request.result_names().iter().zip(fits).map(|(name, fit)| {
        let result = b.beside(0, |b| evaluate(b, name, count, fit, frac));
        part(&b, name, result.value, saturates)
    }));
    let mut bits = integers::bits(count.value, 0..b.input.bits() as i32);
    let top = bits.pop().expect("a format has bits");
    bits.push(top ^ Logic::Constant(b.input.is_signed()));
    let undefined = b.beside(1, |b| b.remember("outside", listed(&bits, undefined)));
    end(b, &parts, undefined)
}

/// The entry whose number is `bits`, the lowest first, as a tree of gates.
fn listed(bits: &[Logic], entries: &[bool]) -> Logic {
    match bits.split_last() {
        Some((top, rest)) if entries.contains(&!entries[0]) => {
            let (low, high) = entries.split_at(entries.len() / 2);
            match (listed(rest, high), listed(rest, low)) {
                (high, low) if high == low => high,
                (Logic::TRUE, low) => top.clone() | low,
                (high, Logic::TRUE) => !top.clone() | high,
                (high, low) => top.clone().choose(high, low),
            }
        }
        _ => Logic::Constant(entries[0]),
    }
}

/// f(x) = f(-|x|) + max(x, 0), as for GELU. The fit has f(-|x|) for each |x|.
pub fn ramp(request: &Request, fit: &Fit, saturates: bool) -> Program {
    let mut b = start(request);
    let (x, frac) = (argument(&mut b), b.output.frac() as i32);
    let (size, negative) = x.folded(&mut b, "x", x.total as u32);
    let curve = evaluate(&mut b, "y", size, fit, frac);

    b.step("ramp", "Add the argument, if it is positive");
    let ramp = x.value.scaled(-(b.input.frac() as i32)).term();
    let addends = [curve.value.term(), ramp.bypassed_unless(b.test("positive", !negative))];
    let ((low, high), highest) =
        (curve.extremes_at(frac), x.bias << (frac - b.input.frac() as i32));
    let y = integers::sum(&mut b, "total", frac, (low, high + highest), addends);
    let parts = [part(&b, "y", y, saturates)];
    end(b, &parts, Logic::FALSE)
}

/// What a logarithm gives at 0.
#[derive(Clone, Copy)]
pub enum AtZero {
    Undefined,
    TooLow,
    TooHigh,
}

/// f(2^-s · m) = `levels`\[s\] + fit(m), as for a logarithm, where m is in the highest octave of the format.
pub fn octaves(request: &Request, fit: &Fit, levels: &[i64], at_zero: AtZero) -> Program {
    let mut b = start(request);
    let (x, length) = (b.argument("x"), b.precision.vector);
    let negative = b.sign_of(x);
    let negative = b.remember("negative", negative);
    let m = b.load("m", length, under(0), x.scaled(-b.input.magnitude()).term());
    let normal = scale::shift_left(&mut b, [m], length - 1, 1);
    let (m, shifted, half) = (normal.values[0], b.now(), 1 << (length - 1));
    let count = Count { value: m.scaled(length), bias: -half, total: half as usize };
    let frac = (b.output.frac() + OCTAVE_GUARD_BITS) as i32;
    let curve = evaluate(&mut b, "y", count, fit, frac);
    let zero = b.beside(shifted + 1, |b| b.remember("zero", !m.bit(-1)));

    b.step("octave", "Add what the shift stands for");
    let addends = [curve.value.term(), column(&b.index("shift", &normal.shift), levels)];
    let (least, greatest) = integers::extremes(levels.iter().copied());
    let (low, high) = curve.extremes_at(frac);
    let y = Bounded::sum(&mut b, "total", frac, (least + low, greatest + high), addends);
    let (mut part, mut undefined) = (part(&b, "y", y.value, true), negative);
    match at_zero {
        AtZero::Undefined => undefined = undefined | zero,
        AtZero::TooLow => part.too_low = zero,
        AtZero::TooHigh => part.too_high = zero,
    }
    end(b, &[part], undefined)
}
