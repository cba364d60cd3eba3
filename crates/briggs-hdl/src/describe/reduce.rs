//! Range reduction by shifts and adds, and the shifts that undo it.

use std::f64::consts::{LN_2, TAU};

use super::builder::{Builder, magnitude};
use super::ledger::Ledger;
use super::value::{Addend, Value, under};
use crate::program::{Condition, Logic};
use crate::real::{self, Real, two_to};

/// The unit of an angle.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Radians,
    Turns,
}

impl Unit {
    pub fn per_radian(self) -> Real {
        if self == Self::Turns { Real::FRAC_1_TAU } else { Real::ONE }
    }

    pub fn radians(self) -> f64 {
        if self == Self::Turns { TAU } else { 1.0 }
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
        Self { value, limit: (value.bound * two_to(value.frac)).ceil() as i128, drift }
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
        self.value = b.add(value, self.limit as f64 * value.ulp(), addend);
        negative
    }

    /// The error of taking it for zero: its bound plus its drift. Up to one drift of that bound is
    /// itself due to rounding.
    pub fn error(self) -> Ledger {
        let steps = (self.value.bound - self.drift).max(0.0);
        Ledger::steps(steps) + Ledger::angle(self.value.bound + self.drift - steps)
    }
}

/// An argument as (k + 1/2) · interval + residual, with the residual within half an interval.
pub struct Reduced {
    pub residual: Residual,
    /// The two's-complement bits of k, the lowest first.
    bits: Vec<Logic>,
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
fn divide(b: &mut Builder, mut residual: Residual, period: (Real, &str), finer: i32) -> Reduced {
    let periods = residual.value.bound / period.0.to_num::<f64>();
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
    // In turns k is some of the bits, and adding half a sector to the rest flips just the top one.
    let (half, frac) = (-3 - finer, b.precision.angle.max(4 + finer));
    let z = b.fresh(name, frac, under(half));
    b.set(z, [angle.term(), Addend::power_of_two(half)]);
    let bit = |place| b.remember(&format!("sector{place}"), angle.bit(half + 1 + place));
    let residual = Residual { value: z, limit: 1 << (frac + half), drift: angle.loss(frac) };
    Reduced { residual, bits: (0..2 + finer).map(bit).collect() }
}

/// e^x as 2^(`top` - 1 - s) · √2 e^r, with s ≥ 0 and |r| ≤ ln 2 / 2.
pub struct Octaves {
    pub residual: Residual,
    pub top: i32,
    /// The bits of s, the lowest first.
    pub shift: Vec<Logic>,
    /// e^x reaches 2^`top`. Then s means nothing, but r is still in range.
    pub over: Logic,
    /// e^x is under a quarter of the last place of the output. Then too s means nothing.
    pub under: Logic,
    /// The sign of the argument.
    pub negative: Logic,
}

/// Reduces x, or its size if `absolute`. Results of 2^`ceiling` and more need not be told apart.
pub fn octaves(b: &mut Builder, name: &str, x: Value, ceiling: i32, absolute: bool) -> Octaves {
    let frac = b.precision.angle;
    // The margin keeps the drift from carrying the greatest argument past the top.
    let top = ceiling.min((x.bound / LN_2 + 0.05).min(1e3) as i32 + 1);
    let needed = f64::from(top.max(b.request.output.frac() as i32 + 2)) * LN_2;
    let kept = (needed.log2().ceil() as i32).min(magnitude(b.request.input));
    let (huge, negative) = b.beside(0, |b| {
        let huge = b.remember("huge", x.reaches(kept) | x.falls_below(kept));
        (huge, b.remember("negative", b.sign_of(x)))
    });
    let z = b.load(name, frac, under(kept), x.term());

    b.step(
        "offset",
        &format!("Take {top} * ln 2 from {name}, so that every later shift is to the right"),
    );
    let (offset, size) = (Real::LN_2 * i128::from(top), f64::from(top.abs()) * LN_2);
    let mirror = b.test("mirrored", negative.clone() & Logic::Constant(absolute));
    let bound = if absolute { size.max(z.bound - size) } else { z.bound + size } + 2.0 * z.ulp();
    let z = b.set(Value { bound, ..z }, [z.term().minus_if(mirror), Addend::constant(-offset)]);
    let drift = x.loss(frac) + (real::rounding_error(offset, frac) + f64::from(absolute)) * z.ulp();

    // k = -1 - s, whose bits are those of s inverted.
    let Reduced { residual, mut bits } =
        divide(b, Residual::new(z, drift), (Real::LN_2, "ln 2"), 0);
    let reached = !bits.pop().expect("k has a sign");
    let under = huge.clone() & negative.clone() & Logic::Constant(!absolute);
    let over = !under.clone() & (huge | reached) & Logic::Constant(top == ceiling);
    let shift = bits.into_iter().map(|bit| !bit).collect();
    Octaves { residual, top, shift, over, under, negative }
}

/// Shifts `values` right by the number that `count` spells, keeping `frac` fraction bits at least.
pub fn scale_down<const N: usize>(
    b: &mut Builder,
    mut values: [Value; N],
    count: &[Logic],
    frac: i32,
) -> [Value; N] {
    let names = values.map(|value| b.name(value.register));
    for (place, bit) in count.iter().enumerate() {
        let distance = 1 << place;
        b.step(
            "scale",
            &format!("Shift {} right by {distance} or not at all", names.join(" and ")),
        );
        let far = b.test(&format!("{}_shifted", names[0]), bit.clone());
        values = values.map(|value| {
            let target = Value { frac: value.frac.max(frac), ..value };
            b.set(target, [Addend::choose(far, value.shifted(distance), value.term())])
        });
    }
    values
}

/// Sizes as 2^(`exponent` - `stride` · s) times `values`, of which the greatest is in
/// [2^-`stride`, 1) unless all are zero.
pub struct Normal<const N: usize> {
    pub values: [Value; N],
    pub exponent: i32,
    /// The bits of s, the lowest first.
    pub shift: Vec<Logic>,
    /// What each value lost at the end.
    pub loss: f64,
    pub zero: Logic,
    pub negative: [Logic; N],
}

impl<const N: usize> Normal<N> {
    /// The term ln 2^(`exponent` - s) + `offset`, within half an ulp, and its bound.
    pub fn logarithm(&self, b: &mut Builder, offset: Real) -> (Addend, f64) {
        let entry = |shift| Real::LN_2 * (i128::from(self.exponent) - shift as i128) + offset;
        let ends = [0, (1 << self.shift.len()) - 1].map(|row| entry(row).abs().to_num::<f64>());
        (Addend::table(&b.index("shift", &self.shift), entry), ends[0].max(ends[1]))
    }
}

/// Loads `arguments` into x and y, and shifts them left together in strides of 1 or 2 bits.
/// Unless `absolute`, negative arguments give nonsense.
pub fn normalise<const N: usize>(
    b: &mut Builder,
    arguments: [Value; N],
    absolute: bool,
    stride: i32,
) -> Normal<N> {
    let (format, names) = (b.request.input, ["x", "y"]);
    let absolute = absolute && format.is_signed();
    // The size of the least signed value needs one bit more than the others.
    let exponent = magnitude(format) + i32::from(absolute);
    let exponent = exponent + exponent.rem_euclid(stride);
    let bits = exponent + format.frac() as i32;
    let (last_frac, frac) = (b.precision.vector, b.precision.vector.max(bits));

    let zero = arguments.iter().fold(Logic::TRUE, |zero, argument| zero & argument.is_zero());
    let zero = b.remember("zero", zero);
    let negative: [_; N] = std::array::from_fn(|at| {
        b.remember(&format!("{}_was_negative", names[at]), b.sign_of(arguments[at]))
    });
    let mut values: [_; N] = std::array::from_fn(|at| {
        let argument = arguments[at].scaled(-exponent);
        b.load(names[at], if absolute { bits } else { frac }, under(0), argument.term())
    });
    if absolute {
        b.step("absolute", "Drop the signs");
        values = values.map(|value| {
            let negative =
                b.test(&format!("{}_negative", b.name(value.register)), value.negative());
            b.set(Value { frac, ..value }, [Addend::ZERO, value.term().minus_if(negative)])
        });
    }

    let (loss, mut shift) = (values[0].loss(last_frac), Vec::new());
    for place in (0..=((bits - 1) / stride).ilog2()).rev() {
        let distance = stride << place;
        b.step("normalise", &format!("Shift left by {distance} if there is room"));
        let room =
            values.iter().fold(Logic::TRUE, |room, value| room & value.all(-distance..0, false));
        shift.insert(0, b.remember(&format!("shift{place}"), room.clone()));
        let (room, frac) = (b.test("short", room), if place == 0 { last_frac } else { frac });
        values = values.map(|value| {
            let choice = Addend::choose(room, value.shifted(-distance), value.term());
            b.set(Value { frac, ..value }, [choice])
        });
    }
    Normal { values, exponent, shift, loss, zero, negative }
}
