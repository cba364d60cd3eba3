//! The functions that are made of e^x.

use std::f64::consts::SQRT_2;

use briggs::dynamic::Function;
use cordic_core::Coordinates::Circular;

use super::bkm;
use super::builder::Builder;
use super::cordic::{self, Vector};
use super::finish::{Ending, Part};
use super::ledger::Ledger;
use super::octaves::{self, Exponent};
use super::reduce::{self, Reduced, Residual, Unit};
use super::scale;
use super::value::{Addend, Value};
use crate::format::PortFormat;
use crate::program::Logic;
use crate::real::{self, Real, two_to};
use crate::request::Engine;

pub fn exp(b: &mut Builder, exponent: Exponent) -> Ending {
    let (argument, output) = (b.argument("x"), b.output);
    let octaves = octaves::reduce(b, argument, exponent, output.magnitude());
    let [(x, error)] = if b.request.engine == Engine::Cordic {
        cordic::exponentials(b, octaves.residual, octaves.unit, [Real::SQRT_2])
    } else {
        let x = b.load("x", b.precision.vector, 1.5, Addend::constant(Real::SQRT_2));
        let ([x], error) = bkm::exponential(b, [x], SQRT_2, [octaves.residual]);
        [(x, error)]
    };
    let (exponent, frac) = (octaves.top - 1, output.frac() as i32 + 1);
    let [value] = scale::scale_down(b, [x.scaled(exponent)], &octaves.shift, frac);
    let part = Part::new(b.request.function.name(), value, error * two_to(exponent));
    Ending::of([Part { too_high: octaves.over, zero: octaves.under, ..part }])
}

/// The difference and the sum of e^|x| / 2 and e^-|x| / 2.
pub fn sinh_cosh(b: &mut Builder) -> Ending {
    let (argument, output) = (b.argument("x"), b.output);
    // Once e^x is four times the limit, and 2 or more, sinh x is past the limit.
    let octaves = octaves::reduce(b, argument, Exponent::Rising, (output.magnitude() + 2).max(1));
    let starts = [Real::SQRT_2, Real::FRAC_1_SQRT_2];
    let [(rising, rising_error), (falling, falling_error)] =
        cordic::exponentials(b, octaves.residual, octaves.unit, starts);

    // s is at most `top`, so it has this many bits. The falling half is scaled by 2^(s - top),
    // which is a shift right by the inverse of s from 2^(2^bits - 1 - top).
    let (top, bits) = (octaves.top, octaves.top.ilog2() as usize + 1);
    let shift = octaves.shift.into_iter().chain(std::iter::repeat(Logic::FALSE)).take(bits);
    let (shift, inverse): (Vec<_>, Vec<_>) = shift.map(|bit| (bit.clone(), !bit)).unzip();
    let (rising, falling) = (rising.scaled(top - 2), falling.scaled((1 << bits) - 1 - top));
    let (grown, frac) = (b.now(), rising.frac);
    let [x] = scale::scale_down(b, [rising], &shift, frac);
    let [y] = b.beside(grown, |b| scale::scale_down(b, [falling], &inverse, frac));

    b.step("combine", "Add and subtract the two halves");
    // Scaling drops under an ulp from each half, and inverting in place of negating one more.
    let error = rising_error * two_to(top - 2) + falling_error + Ledger::vector(3.0 * x.ulp());
    let bound = x.size() + 1.0 + error.total();
    let cosh = b.add(x, bound, y.term());
    let sinh = b.set(Value { frac, ..y.within(bound) }, [x.term(), y.term().minus()]);
    let sinh = scale::give_sign(b, "sinh", sinh, &octaves.negative);
    let (over, negative) = (octaves.over, octaves.negative);
    let (too_high, too_low) = (over.clone() & !negative.clone(), over.clone() & negative);
    Ending::of([
        Part { too_high, too_low, ..Part::new("sinh", sinh, error) },
        Part { too_high: over, ..Part::new("cosh", cosh, error) },
    ])
}

/// One part of e^(x + iy) may fit where e^x is far too large, if y is near a multiple of π/2. So the
/// ceiling is raised until even the smallest sine or cosine saturates. Only sin 0 is smaller.
pub fn cexp(b: &mut Builder) -> Ending {
    let (re, im, output) = (b.argument("re"), b.argument("im"), b.output);
    let on_axis = b.remember("on_axis", im.is_zero());
    // The quarter more covers the error and the rounding, even in four bits.
    let headroom = (1.25 / nearest_to_an_axis(b.input).sin()).log2().ceil() as i32;
    let octaves = octaves::reduce(b, re, Exponent::Natural, output.magnitude() + 1 + headroom);
    let (w, error) = if b.request.engine == Engine::Cordic {
        let quadrant = b.beside(0, |b| reduce::sectors(b, "z", im, Unit::Radians, 0));
        cordic_cexp(b, octaves.residual, &quadrant)
    } else {
        let octant = b.beside(0, |b| reduce::sectors(b, "z", im, Unit::Radians, 1));
        bkm_cexp(b, octaves.residual, &octant)
    };
    // Past the ceiling nothing is shifted, and so each part saturates by its sign.
    let shift: Vec<_> = octaves.shift.into_iter().map(|bit| bit & !octaves.over.clone()).collect();
    let (exponent, frac) = (octaves.top - 1, output.frac() as i32 + 1);
    let [x, y] = scale::scale_down(b, w.map(|part| part.scaled(exponent)), &shift, frac);
    let error = error * two_to(exponent);
    Ending::of([
        Part { zero: octaves.under.clone(), ..Part::new("re", x, error) },
        Part { zero: octaves.under | on_axis, ..Part::new("im", y, error) },
    ])
}

/// A hyperbolic run for e^r, and then a circular one from e^r (1 + i), whose length has the √2.
fn cordic_cexp(b: &mut Builder, r: Residual, quadrant: &Reduced) -> ([Value; 2], Ledger) {
    let shifts = cordic::shifts(Circular, 1, b.precision.steps);
    let gain = real::gain(Circular, &shifts);
    let [(x, grown)] = cordic::exponentials(b, r, Unit::Radians, [Real::ONE / gain]);
    let mut vector = Vector::diagonal(b, x);
    let turned = vector.rotate(b, quadrant.residual, Unit::Radians, &shifts);
    vector.unfold(b, quadrant.bit(0), quadrant.bit(1));
    let grown = grown * (SQRT_2 * gain.to_num::<f64>());
    ([vector.x, vector.y], grown + turned * vector.length + Ledger::vector(vector.slip))
}

/// One E-mode run, from √2 at the middle of the octant.
fn bkm_cexp(b: &mut Builder, r: Residual, octant: &Reduced) -> ([Value; 2], Ledger) {
    b.step("start", "Start from the middle of the octant");
    let index = b.index("octant", &octant.low_bits(3));
    let w = [("x", 1), ("y", 0)].map(|(name, part)| {
        let middle = |row| real::tangent(4) * (2 * row as i128 + 1);
        let entry =
            |row| Real::SQRT_2 * real::evaluate(Function::SinCosTurns, &[middle(row)])[part];
        let target = b.fresh(name, b.precision.vector, 1.5);
        b.set(target, [Addend::table(&index, entry)])
    });
    bkm::exponential(b, w, SQRT_2, [r, octant.residual])
}

/// The least distance from a multiple of π/2 to a value of `format` other than zero.
///
/// Euclid's algorithm on π/2 and the last place gives, as its remainders, the record distances from
/// a multiple of the one to a multiple of the other.
fn nearest_to_an_axis(format: PortFormat) -> f64 {
    let most_quarters = (two_to(format.magnitude()) / std::f64::consts::FRAC_PI_2) as i128 + 1;
    let last_place = real::tangent(format.frac() as i32).to_bits();
    let (mut distance, mut next) = (last_place, Real::FRAC_PI_2.to_bits() % last_place);
    let (mut quarters, mut next_quarters) = (0, 1);
    while next_quarters <= most_quarters {
        (quarters, next_quarters) = (next_quarters, quarters + distance / next * next_quarters);
        (distance, next) = (next, distance % next);
    }
    Real::from_bits(distance).to_num()
}
