//! The coefficients of one segment: floats propose them, and the integer model accepts them.

use std::collections::HashMap;

use crate::index::Span;
use crate::machine::{Machine, Shape};
use crate::minimax::{self, MOST_DEGREE, Point, Polynomial};
use crate::problem::{Bounds, FAR, Problem};

/// From the constant up.
pub type Coefficients = [i64; MOST_DEGREE + 1];

/// Narrower spans are quick to fit again, and too many to remember.
const LEAST_REMEMBERED_BITS: u32 = 4;

/// Fits the spans of one problem with polynomials of one degree.
pub struct Fitter<'a> {
    problem: &'a Problem<'a>,
    machine: &'a dyn Machine,
    degree: usize,
    /// Every shape starts from the same real polynomials.
    remembered: HashMap<(Span, usize), Option<Polynomial>>,
}

impl<'a> Fitter<'a> {
    pub fn new(problem: &'a Problem<'a>, machine: &'a dyn Machine, degree: usize) -> Self {
        Self { problem, machine, degree, remembered: HashMap::new() }
    }

    /// The whole parts of real coefficients that fit `span`. No shape does better than these.
    pub fn ideal(&mut self, span: Span, _: Shape) -> Option<Coefficients> {
        let mut coefficients = self.real(span, self.degree)?.map(|coefficient| coefficient as i64);
        coefficients[0] = self.origin(span);
        Some(coefficients)
    }

    /// Coefficients with which the machine meets every target of `span`.
    pub fn integer(&mut self, span: Span, shape: Shape) -> Option<Coefficients> {
        let lowest = if self.machine.tries_lower_degrees() { 0 } else { self.degree };
        for degree in (lowest..=self.degree).rev() {
            let real = self.real(span, degree)?;
            if let Some(coefficients) = self.rounded(span, shape, real, degree) {
                return Some(coefficients);
            }
        }
        None
    }

    /// Such coefficients near those of `real`, which has `degree`.
    fn rounded(
        &self,
        span: Span,
        shape: Shape,
        real: Polynomial,
        degree: usize,
    ) -> Option<Coefficients> {
        let unit = (1_u64 << shape.guard_bits) as f64;
        // A product that is rounded down loses half a unit on average, which the next sum makes up.
        let mut coefficients: Coefficients = std::array::from_fn(|power| {
            (real[power] * unit + if power < degree { 0.5 } else { 0.0 }).round() as i64
        });
        let origin = self.origin(span).checked_mul(1 << shape.guard_bits)?;
        coefficients[0] = shape.hold(coefficients[0].checked_add(origin)?)?;
        let bounds = self.problem.bounds(span.arguments());
        let nudges: &[i64] = if self.degree == 0 { &[0] } else { &[0, -1, 1] };
        nudges.iter().find_map(|&nudge| {
            let mut nudged = coefficients;
            nudged[1] = nudged[1].checked_add(nudge)?;
            nudged[0] = self.constant(span, shape, &nudged, &bounds, 0)?;
            Some(nudged)
        })
    }

    /// [`integer`](Self::integer) coefficients that end in many zeros, if the machine prefers such.
    pub fn cheapest(&mut self, span: Span, shape: Shape) -> Option<Coefficients> {
        let found = self.integer(span, shape)?;
        if shape.degree == 0 || !self.machine.prefers_round_coefficients() {
            return Some(found);
        }
        // A bit costs nothing only if it is clear in every segment, so the lowest are cleared first.
        let (bounds, mut best) = (self.problem.bounds(span.arguments()), found);
        for zeros in 1..=shape.guard_bits + 2 {
            let choices = (0..1 << shape.degree).map(|sides: usize| {
                let mut round = found;
                for (power, coefficient) in round[1..=shape.degree].iter_mut().enumerate() {
                    *coefficient = multiples(*coefficient, zeros)[sides >> power & 1];
                }
                round[0] = self.constant(span, shape, &round, &bounds, zeros)?;
                Some(round)
            });
            let ending = |it: &Coefficients| it[0].trailing_zeros().min(zeros);
            let choice = choices.flatten().max_by_key(ending);
            match choice.filter(|choice| ending(choice) >= ending(&best).min(zeros - 1)) {
                Some(choice) => best = choice,
                None => break,
            }
        }
        Some(best)
    }

    /// The result from which those of `span` are measured, so that a float holds them exactly.
    fn origin(&self, span: Span) -> i64 {
        self.problem.targets[span.arguments().start].nearest
    }

    /// A real polynomial in the offset, whose floor and the origin add up to an allowed result.
    fn real(&mut self, span: Span, degree: usize) -> Option<Polynomial> {
        if let Some(&known) = self.remembered.get(&(span, degree)) {
            return known;
        }
        let (origin, step) = (self.origin(span), 1.0 / f64::from(1 << span.bits));
        let point = |(place, (least, greatest)): (usize, Bounds)| Point {
            x: place as f64 * step,
            low: if least == -FAR { f64::NEG_INFINITY } else { (least - origin) as f64 },
            high: if greatest == FAR { f64::INFINITY } else { (greatest + 1 - origin) as f64 },
        };
        let bounds = self.problem.bounds(span.arguments());
        let points: Vec<_> = bounds.into_iter().enumerate().map(point).collect();
        // The last span may stop far short of its end, where high powers would get huge coefficients.
        let lowest = if points.len() < 1 << span.bits >> 1 { 0 } else { degree };
        let polynomial = (lowest..=degree).find_map(|degree| minimax::fit(&points, degree));
        if span.bits >= LEAST_REMEMBERED_BITS {
            self.remembered.insert((span, degree), polynomial);
        }
        polynomial
    }

    /// A constant term that suits the other coefficients, and is near the one that they come with.
    /// It ends in as many zeros as it can, up to `zeros`.
    fn constant(
        &self,
        span: Span,
        shape: Shape,
        coefficients: &Coefficients,
        bounds: &[Bounds],
        zeros: u32,
    ) -> Option<i64> {
        // Each argument allows an interval of constants: those with which the sum fits the word
        // and has the right whole part.
        let (top, guard) = (i64::MAX >> (64 - shape.word.min(62)), shape.guard_bits);
        let whole = |result: i64| result.clamp(!top >> guard, (top >> guard) + 1) << guard;
        let (mut least, mut greatest) = (!top, top);
        let mut rises = Vec::with_capacity(bounds.len());
        for (place, &(low, high)) in (0_i64..).zip(bounds) {
            let higher = coefficients[1..=self.degree].iter().rev().copied();
            let rise = shape.rise(self.machine, higher, place << shape.offset_bits >> span.bits)?;
            least = least.max(whole(low).checked_sub(rise)?);
            greatest = greatest.min((whole(high + 1) - 1).checked_sub(rise)?);
            if least > greatest {
                return None;
            }
            rises.push(rise);
        }
        // Rounded products can make a slow function flicker, though not with every constant.
        let (targets, limits) = (&self.problem.targets[span.arguments()], self.problem.limits);
        let proposed = coefficients[0].clamp(least, greatest);
        let round = (1..=zeros).rev().flat_map(|zeros| multiples(proposed, zeros));
        let near = round.chain([proposed, proposed - 1, proposed + 1]);
        near.filter(|constant| (least..=greatest).contains(constant)).find(|constant| {
            let result = |rise: i64| ((constant + rise) >> guard).clamp(limits.0, limits.1);
            let mut steps = rises.windows(2).zip(&targets[1..]);
            steps.all(|(pair, target)| target.allows_step(result(pair[0]), result(pair[1])))
        })
    }
}

/// The multiples of 2^`zeros` on either side of `value`.
fn multiples(value: i64, zeros: u32) -> [i64; 2] {
    [value >> zeros << zeros, -(-value >> zeros << zeros)]
}
