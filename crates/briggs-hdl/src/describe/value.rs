//! Registers read as real numbers, and the terms that are made of them.

use std::ops::Range;

use super::bound::Bound;
use crate::program::{Condition, Logic, Operand, Register, Tail, Term};
use crate::real::{self, Real, two_to};

/// What a register holds at one point of the program.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub register: Register,
    pub frac: i32,
    pub bound: Bound,
}

impl Value {
    pub fn width(self) -> u32 {
        (self.bound.top() + self.frac + 1).max(2) as u32
    }

    pub fn size(self) -> f64 {
        self.bound.size()
    }

    /// The same register and point, with another bound.
    pub fn within(self, bound: impl Into<Bound>) -> Self {
        Self { bound: bound.into(), ..self }
    }

    /// The value lies in [-2^this, 2^this).
    pub fn top(self) -> i32 {
        self.width() as i32 - 1 - self.frac
    }

    pub fn ulp(self) -> f64 {
        two_to(-self.frac)
    }

    /// What is lost when it is cut to `frac` fraction bits.
    pub fn loss(self, frac: i32) -> f64 {
        if frac < self.frac { two_to(-frac) } else { 0.0 }
    }

    /// The same bits with the point moved: the value times 2^`exponent`.
    pub fn scaled(self, exponent: i32) -> Self {
        Self { frac: self.frac - exponent, bound: self.bound.scaled(exponent), ..self }
    }

    pub fn negative(self) -> Logic {
        Logic::Negative(self.register)
    }

    /// The bit worth 2^`weight`.
    pub fn bit(self, weight: i32) -> Logic {
        u32::try_from(weight + self.frac).map_or(Logic::FALSE, |at| Logic::Bit(self.register, at))
    }

    /// Whether every bit with a weight in this range is `set`. Below the last place they are clear.
    pub fn all(self, weights: Range<i32>, set: bool) -> Logic {
        if set && !weights.is_empty() && weights.start < -self.frac {
            return Logic::FALSE;
        }
        let places = (weights.start + self.frac).max(0)..weights.end + self.frac;
        match places.len() {
            0 => Logic::TRUE,
            1 => Logic::Bit(self.register, places.start as u32) ^ Logic::Constant(!set),
            _ => Logic::All(self.register, places.start as u32..places.end as u32, set),
        }
    }

    pub fn is_zero(self) -> Logic {
        self.all(-self.frac..self.top() + 1, false)
    }

    /// Whether it is 2^`exponent` or more.
    pub fn reaches(self, exponent: i32) -> Logic {
        !self.negative() & !self.all(exponent..self.top(), false)
    }

    /// Whether it is less than -2^`exponent`.
    pub fn falls_below(self, exponent: i32) -> Logic {
        self.negative() & !self.all(exponent..self.top(), true)
    }

    /// Whether the bits from weight `weights.start` to a sign at `weights.end` make at least
    /// `threshold`. A few gates do this faster than a carry chain.
    pub fn window_reaches(self, weights: Range<i32>, threshold: i32) -> Logic {
        let (low, sign) = (weights.start, self.bit(weights.end));
        let rest =
            weights.fold(Logic::TRUE, |lower, weight| match threshold >> (weight - low) & 1 {
                1 => self.bit(weight) & lower,
                _ => self.bit(weight) | lower,
            });
        if threshold < 0 { !sign | rest } else { !sign & rest }
    }

    pub fn term(self) -> Addend {
        Addend::of(Source::Value(self))
    }

    /// The term `self` · 2^-`shift`.
    pub fn shifted(self, shift: i32) -> Addend {
        self.scaled(-shift).term()
    }
}

#[derive(Clone)]
enum Source {
    Value(Value),
    /// Times a power of two.
    Constant(Real, i32),
    Table(Vec<Condition>, Vec<Real>),
    Raw(Operand),
}

/// A [`Term`] whose binary point is not yet fixed.
#[derive(Clone)]
pub struct Addend {
    options: Vec<(Condition, Source)>,
    minus: Condition,
    /// For a whole number.
    tail: Option<Tail>,
    is_bypassed: bool,
}

impl Addend {
    pub const ZERO: Self =
        Self { options: Vec::new(), minus: Condition::Never, tail: None, is_bypassed: false };

    fn of(source: Source) -> Self {
        Self { options: vec![(Condition::Always, source)], ..Self::ZERO }
    }

    /// An integer, in the last places of whichever sum it joins.
    pub fn raw(operand: Operand) -> Self {
        Self::of(Source::Raw(operand))
    }

    pub fn constant(value: Real) -> Self {
        Self::scaled_constant(value, 0)
    }

    pub fn scaled_constant(value: Real, exponent: i32) -> Self {
        Self::of(Source::Constant(value, exponent))
    }

    pub fn power_of_two(exponent: i32) -> Self {
        Self::scaled_constant(Real::ONE, exponent)
    }

    /// The conditions are the bits of the row's number, the first lowest.
    pub fn table(index: &[Condition], entry: impl Fn(usize) -> Real) -> Self {
        match index {
            [] => Self::constant(entry(0)),
            _ => {
                Self::of(Source::Table(index.to_vec(), (0..1 << index.len()).map(entry).collect()))
            }
        }
    }

    /// Zero unless `condition` holds.
    pub fn only_if(mut self, condition: Condition) -> Self {
        self.options.iter_mut().for_each(|option| option.0 = condition);
        self.options.retain(|option| option.0 != Condition::Never);
        self
    }

    /// [`only_if`](Self::only_if) for a row of a product: see [`Term::is_bypassed`].
    pub fn bypassed_unless(self, condition: Condition) -> Self {
        Self { is_bypassed: true, ..self.only_if(condition) }
    }

    /// `other` where this is switched off.
    pub fn or(mut self, other: Self) -> Self {
        self.options.extend(other.options);
        self
    }

    pub fn choose(condition: Condition, yes: Self, no: Self) -> Self {
        yes.only_if(condition).or(no.only_if(!condition))
    }

    /// As the first term of a sum, this leaves the negative one ulp short.
    pub fn minus_if(self, minus: Condition) -> Self {
        Self { minus, ..self }
    }

    pub fn minus(self) -> Self {
        self.minus_if(Condition::Always)
    }

    /// For a whole number whose low `bits` are clear: makes them `value`, whichever its sign.
    pub fn with_tail(self, bits: u32, value: i128) -> Self {
        Self { tail: Some(Tail { bits, value }), ..self }
    }

    /// Values round down to `frac` fraction bits, and constants to nearest.
    pub fn at(self, frac: i32) -> Term {
        let operand = |source| match source {
            Source::Value(value) => Operand::Shifted(value.register, value.frac - frac),
            Source::Constant(value, exponent) => {
                Operand::Constant(real::raw(value, frac + exponent))
            }
            Source::Table(index, entries) => {
                Operand::Table(index, entries.iter().map(|&entry| real::raw(entry, frac)).collect())
            }
            Source::Raw(operand) => operand,
        };
        let options = self.options.into_iter().map(|(when, source)| (when, operand(source)));
        let tail = |Tail { bits, value }| Tail { bits: bits + frac as u32, value: value << frac };
        let Self { minus, is_bypassed, .. } = self;
        Term { options: options.collect(), minus, tail: self.tail.map(tail), is_bypassed }
    }
}
