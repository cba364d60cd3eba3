//! The inverse circular and hyperbolic functions, each the angle of a vector.
//!
//! Near ±1, asin and atanh hang on the small difference 1 - |x|. It is formed exactly and then
//! normalised, so they are as accurate there as anywhere.

use std::f64::consts::{LN_2, SQRT_2};

use super::bound::under;
use super::builder::Builder;
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::reduce::Unit;
use super::scale::{self, Normal};
use super::value::{Addend, Value};
use super::{cordic, polar, root};
use crate::program::Logic;
use crate::real::Real;

/// The angle of (1, |x|), with the sign of x.
pub fn atan(b: &mut Builder) -> Ending {
    let argument = b.argument("x");
    let negative = b.remember("negative", b.sign_of(argument));
    // Both parts are scaled under 1. The first is a power of two, which limits the shift back.
    let exponent = (b.input.magnitude() + i32::from(b.input.is_signed())).max(1);
    let frac = b.precision.vector.max(exponent + argument.frac);
    let x = b.load("x", frac, under(0), Addend::power_of_two(-exponent));
    let y = b.load("y", frac, under(0), argument.shifted(exponent));
    let [y] = scale::drop_signs(b, [y], frac);
    let normal = scale::shift_left(b, [x, y], exponent - 1, 1);
    let (end, _) = polar::measure(b, &normal, polar::NORMAL, Unit::Radians, false);
    Ending::of([odd(b, end.z, end.z_error, &negative)])
}

/// The result of an odd function, from that at |x|.
fn odd(b: &mut Builder, value: Value, error: Ledger, negative: &Logic) -> Part {
    let name = b.request.function.name();
    let inverted = Ledger::angle(if b.input.is_signed() { value.ulp() } else { 0.0 });
    Part::new(name, scale::give_sign(b, name, value, negative), error + inverted)
}

/// The vector (q + p, q - p), where q = (1 + |x|) / 2, and p is (1 - |x|) / 2 normalised. Its
/// hyperbolic length is 2 √(pq) and its hyperbolic angle is ln(q/p) / 2.
struct Factors {
    vector: [Value; 2],
    /// How p was normalised and what it lost. Its zero is |x| = 1, where the vector means nothing.
    normal: Normal<1>,
    /// What q lost. It is still at least 1/2.
    q_loss: f64,
    size: Value,
    negative: Logic,
    outside: Logic,
}

/// Normalises p in strides of 1 or 2 bits, and leaves the last step open for more.
fn factors(b: &mut Builder, stride: i32) -> Factors {
    let argument = b.argument("x");
    let past_one = argument.reaches(0) & !argument.all(-argument.frac..0, false);
    let outside = b.remember("outside", argument.falls_below(0) | past_one | argument.reaches(1));
    let negative = b.remember("negative", b.sign_of(argument));
    let size = b.load("size", argument.frac, under((argument.top() + 1).min(1)), argument.term());
    let [size] = scale::drop_signs(b, [size], size.frac);

    b.step("factor", "Make x and y the halves of 1 - size and 1 + size");
    let (frac, half) = (b.precision.vector, Addend::power_of_two(-1));
    let zero = b.remember("at_an_end", size.bit(0) & Logic::Constant(size.top() > 0));
    let (p, q) = (b.fresh("x", frac.max(size.frac + 1), under(0)), b.fresh("y", frac, 1.0));
    let p = b.set(p, [half.clone(), size.shifted(1).minus()]);
    let q = b.set(q, [half, size.shifted(1)]);
    // p is at least half the last place of x, and at least 1/4 if no x passes 1/2.
    let furthest = if argument.top() < 0 { 1 } else { size.frac };
    let normal = Normal { zero, ..scale::shift_left(b, [p], furthest, stride) };

    b.step("prepare", "Start from (y + x, y - x)");
    let [p] = normal.values;
    let vector = [b.add(p, under(1), q.term()), b.add(q, 0.75, p.term().minus())];
    Factors { vector, normal, q_loss: size.scaled(-1).loss(frac), size, negative, outside }
}

/// atanh |x| is the hyperbolic angle of the factors, plus ln 2 / 2 for each place that p was shifted.
pub fn atanh(b: &mut Builder) -> Ending {
    let Factors { vector, normal, q_loss, negative, outside, .. } = factors(b, 1);
    let start = normal.logarithm(b, Real::ZERO, -Real::ONE / 2);
    // p and q are both from 1/2 to 1, and there the slope of the angle in each is at most 1.
    let (u, error) = polar::hyperbolic_angle(b, vector, start, Real::ONE, [1.0, 2.0, LN_2 / 2.0]);
    let error = error + Ledger::vector(normal.loss + q_loss) + Ledger::angle(u.ulp() / 2.0);
    let part = odd(b, u, error, &negative);
    let (too_high, too_low) = (normal.zero.clone() & !negative.clone(), normal.zero & negative);
    Ending { undefined: outside, ..Ending::of([Part { too_high, too_low, ..part }]) }
}

/// asin |x| as the angle of (√(1 - x²), |x|), with its error and the factors that it came from.
fn arcsine(b: &mut Builder) -> (Value, Ledger, Factors) {
    let factors = factors(b, 2);
    let Factors { vector, ref normal, q_loss, size, .. } = factors;
    // p is from 1/4 to 1 and q from 1/2 to 1, so the slope of 2 √(pq) is at most 2 in p and √2 in q.
    let (end, gain) = root::hyperbolic_length(b, vector, [SQRT_2 / 2.0, 2.0]);
    let error = end.x_error + Ledger::vector(2.0 * normal.loss + SQRT_2 * q_loss);
    let ([x], error) = cordic::remove_gain(b, [end.x], gain, error);
    let [x] = scale::scale_down(b, [x], &normal.shift, x.frac);

    b.step("prepare", "Start from (x, size), whose length is 1");
    let inside = !b.test("at_an_end", normal.zero.clone());
    let values = [
        b.set(x.within(1.0 + error.total()), [x.term().only_if(inside)]),
        b.set(Value { frac: x.frac, ..vector[1].within(1.0) }, [size.term()]),
    ];
    // The shift drops under an ulp from x, and so may the copy into y.
    let dropped = Ledger::vector(x.ulp() + size.loss(x.frac));
    let moved = (error + dropped).total();
    let lengths = [(1.0 - moved).max(0.01), 1.0 + moved];
    let (end, _) = polar::measure(b, &Normal::already(values), lengths, Unit::Radians, false);
    // The vector turns by at most how far it moves across itself, over its least length. That is half
    // of the root's error at most: either y ≤ 1/2, or p was shifted and the root has been halved.
    (end.z, end.z_error + (error * 0.5 + dropped) * lengths[0].recip(), factors)
}

pub fn asin(b: &mut Builder) -> Ending {
    let (z, error, Factors { negative, outside, .. }) = arcsine(b);
    Ending { undefined: outside, ..Ending::of([odd(b, z, error, &negative)]) }
}

/// π/2 - asin x.
pub fn acos(b: &mut Builder) -> Ending {
    let (z, error, Factors { negative, outside, .. }) = arcsine(b);
    b.step("complement", "Take the arcsine from pi/2");
    let positive = !b.test("negative", negative);
    // Inverting costs an ulp, and the constant half of one.
    let error = error + Ledger::angle(1.5 * z.ulp());
    let target = z.within(std::f64::consts::PI + error.total());
    let value = b.set(target, [z.term().minus_if(positive), Addend::constant(Real::FRAC_PI_2)]);
    Ending { undefined: outside, ..Ending::of([Part::new("acos", value, error)]) }
}
