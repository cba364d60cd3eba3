//! Range reduction by shifts and adds.

use std::f64::consts::{LN_2, LN_10, TAU};

use super::bound::{Bound, under};
use super::builder::Builder;
use super::ledger::Ledger;
use super::value::{Addend, Value};
use crate::program::{Condition, Logic};
use crate::real::{self, Real};

/// The unit of an angle. A logarithm is a hyperbolic angle, and the natural one is in radians.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Radians,
    Turns,
    /// That of a logarithm to base 2.
    Octaves,
    /// That of a logarithm to base 10.
    Decades,
    /// 0.4 decades: 4 dB of power, or 8 dB of amplitude. So both levels are a shift away from it.
    Level,
}

impl Unit {
    pub fn per_radian(self) -> Real {
        match self {
            Self::Radians => Real::ONE,
            Self::Turns => Real::FRAC_1_TAU,
            Self::Octaves => Real::LOG2_E,
            Self::Decades => Real::LOG10_E,
            Self::Level => Real::LOG10_E * 5 / 2,
        }
    }

    pub fn radians(self) -> f64 {
        match self {
            Self::Radians => 1.0,
            Self::Turns => TAU,
            Self::Octaves => LN_2,
            Self::Decades => LN_10,
            Self::Level => 0.4 * LN_10,
        }
    }
}

/// A register that is being driven to zero.
#[derive(Clone, Copy)]
pub struct Residual {
    pub value: Value,
    /// The exact bound of the raw value.
    limit: i128,
    /// How far rounding has moved it from where exact constants would have it.
    pub drift: f64,
}

impl Residual {
    pub fn new(value: Value, drift: f64) -> Self {
        Self { value, limit: value.bound.raw_limit(value.frac), drift }
    }

    /// Moves towards zero by c = `size` · 2^`exponent`, which takes a bound B to max(B - c, c).
    /// The condition is that it was negative.
    pub fn approach(&mut self, b: &mut Builder, size: Real, exponent: i32) -> Condition {
        let (value, frac) = (self.value, self.value.frac + exponent);
        let negative = b.test(&format!("{}_negative", b.name(value.register)), value.negative());
        let raw = real::raw(size, frac);
        self.limit = raw.max(self.limit - raw);
        self.drift += real::rounding_error(size, frac) * value.ulp();
        let addend = Addend::scaled_constant(size, exponent).minus_if(!negative);
        self.value = b.add(value, Bound::of_raw(self.limit, value.frac), addend);
        negative
    }

    /// The error of taking it for zero: its bound plus its drift. Up to one drift of that bound is
    /// itself due to rounding.
    pub fn error(self) -> Ledger {
        let steps = (self.value.size() - self.drift).max(0.0);
        Ledger::steps(steps) + Ledger::angle(self.value.size() + self.drift - steps)
    }
}

/// An argument as (k + 1/2) · interval + residual, with the residual within half an interval.
pub struct Reduced {
    pub residual: Residual,
    /// The two's-complement bits of k, the lowest first.
    pub bits: Vec<Logic>,
}

impl Reduced {
    pub fn bit(&self, place: usize) -> Logic {
        self.bits[place.min(self.bits.len() - 1)].clone()
    }

    pub fn low_bits(&self, count: usize) -> Vec<Logic> {
        (0..count).map(|place| self.bit(place)).collect()
    }
}

/// Non-restoring division by the interval `period` · 2^-`finer`. The steps take ±2^j periods for
/// each j down to half an interval, so their directions are the bits of k with the top one inverted.
pub fn divide(
    b: &mut Builder,
    mut residual: Residual,
    period: (Real, &str),
    finer: i32,
) -> Reduced {
    let periods = residual.value.size() / period.0.to_num::<f64>();
    let top = (periods.log2().ceil() as i32).max(-finer);
    let (name, mut bits) = (b.name(residual.value.register), Vec::new());
    for exponent in (-finer - 1..top).rev() {
        b.step("reduce", &format!("Move {name} towards zero by 2^{exponent} * {}", period.1));
        let negative = residual.value.negative();
        let bit = if bits.is_empty() { negative } else { !negative };
        bits.insert(0, b.remember(&format!("{name}_count{}", exponent + finer + 1), bit));
        residual.approach(b, period.0, exponent);
    }
    Reduced { residual, bits }
}

/// Cuts the circle into 2^(2 + `finer`) sectors, and leaves the residual in a new register.
pub fn sectors(b: &mut Builder, name: &str, angle: Value, unit: Unit, finer: i32) -> Reduced {
    if unit == Unit::Radians {
        let frac = b.precision.angle;
        let z = b.load(name, frac, angle.bound, angle.term());
        return divide(b, Residual::new(z, angle.loss(frac)), (Real::FRAC_PI_2, "pi/2"), finer);
    }
    // In turns, k is some of the bits.
    let (z, interval) = (b.fresh(name, b.precision.angle.max(4 + finer), 0.0), -2 - finer);
    let residual = fraction(b, angle, interval, z);
    let bit = |place| b.remember(&format!("sector{place}"), angle.bit(interval + place));
    Reduced { residual, bits: (0..2 + finer).map(bit).collect() }
}

/// Loads `target` with the residual of an argument, for an interval of 2^`interval`. That is its low
/// bits with the top one flipped, as adding half an interval does once the sum has wrapped.
pub fn fraction(b: &mut Builder, argument: Value, interval: i32, target: Value) -> Residual {
    let (half, addends) =
        (under(interval - 1), [argument.term(), Addend::power_of_two(interval - 1)]);
    let rest = b.beside(0, |b| b.set(target.within(half), addends));
    Residual::new(rest, argument.loss(rest.frac))
}
