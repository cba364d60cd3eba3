//! The search with one set of folds and one degree: over shapes and depths of index.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::fit::Fit;
use crate::fold::Fold;
use crate::index::{self, MOST_BLOCK_BITS, Size, Span};
use crate::machine::{Machine, Outline, Shape, bits_of};
use crate::problem::Problem;
use crate::segment::{Coefficients, Fitter};

/// A function that needs more is all but noise, and to go on would take minutes and gigabytes.
const MOST_SEGMENTS: usize = 1 << 18;

/// Spans that each have a polynomial, and leave no argument out.
#[derive(Default)]
struct Cover {
    spans: Vec<Span>,
    /// The least and the greatest of each coefficient.
    extremes: [Coefficients; 2],
}

/// A shape, with its cover and the best depth of index for that.
struct Plan {
    cost: u64,
    shape: Shape,
    levels: usize,
    spans: Vec<Span>,
}

impl Plan {
    /// Of two that cost the same, the one with more room to spare is likelier to keep its cost.
    fn rank(&self) -> (u64, usize, Reverse<u32>) {
        (self.cost, self.spans.len(), Reverse(self.shape.guard_bits))
    }
}

/// Finds the coefficients of a span in a shape, if it has any.
type Method<'a> = fn(&mut Fitter<'a>, Span, Shape) -> Option<Coefficients>;

pub struct Trial<'a> {
    fitter: Fitter<'a>,
    machine: &'a dyn Machine,
    whole: Span,
    folds: &'a [Fold],
    degree: usize,
    /// The number of sides on which the result may have to be clamped.
    limits: usize,
}

impl<'a> Trial<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        machine: &'a dyn Machine,
        folds: &'a [Fold],
        degree: usize,
        limits: usize,
    ) -> Self {
        let whole = Span::whole(problem.targets.len());
        Self {
            fitter: Fitter::new(problem, machine, degree),
            machine,
            whole,
            folds,
            degree,
            limits,
        }
    }

    /// A fit, unless it would clearly cost more than `budget`.
    pub fn run(mut self, mut budget: u64) -> Option<Fit> {
        let mut best = None;
        // The widest word is the surest to succeed, and then bounds the work on the others.
        for &word in self.machine.words().iter().rev() {
            let bare = Shape { degree: self.degree, offset_bits: 0, guard_bits: 0, word };
            if self.plan(bare, Fitter::ideal, budget).is_some_and(|ideal| ideal.cost < budget)
                && let Some(plan) = self.climb(bare, budget).filter(|plan| plan.cost < budget)
            {
                budget = plan.cost;
                best = Some(plan);
            }
        }
        self.realise(best?)
    }

    /// The best plan on a coarse grid of shapes, and then of its neighbours until none is cheaper.
    ///
    /// The bits of the offset, the guard bits and the rise of a segment all share one word.
    fn climb(&mut self, bare: Shape, budget: u64) -> Option<Plan> {
        if self.degree == 0 {
            return self.plan(bare, Fitter::integer, budget);
        }
        let guards = (3..bare.word.min(48) / 2).step_by(4).rev();
        let mut next =
            Vec::from_iter(guards.flat_map(|guard| [16, 12, 8].map(|bits| (bits, guard))));
        let (mut best, mut tried) = (None::<Plan>, HashSet::new());
        loop {
            let before = best.as_ref().map(|best| best.cost);
            for (offset_bits, guard_bits) in next.into_iter().filter(|&shape| tried.insert(shape)) {
                // A shape somewhat over the budget may have a neighbour within it.
                let budget = best.as_ref().map_or(budget.saturating_mul(2), |best| best.cost);
                let plan =
                    self.plan(Shape { offset_bits, guard_bits, ..bare }, Fitter::integer, budget);
                best = best.into_iter().chain(plan).min_by_key(Plan::rank);
            }
            let Plan { cost, shape: Shape { offset_bits: bits, guard_bits: guard, .. }, .. } =
                *best.as_ref()?;
            if before == Some(cost) {
                return best;
            }
            let steps =
                [(0, 1), (0, -1), (0, -2), (1, 0), (-1, 0), (1, -1), (-1, 1), (2, -2), (-2, 2)];
            let moved = |(a, b)| Some((bits.checked_add_signed(a)?, guard.checked_add_signed(b)?));
            next = steps.into_iter().filter_map(moved).collect();
            next.retain(|&(bits, guard)| bits <= MOST_BLOCK_BITS && guard < bare.word.min(48));
        }
    }

    fn plan(&mut self, shape: Shape, method: Method<'a>, budget: u64) -> Option<Plan> {
        let cover = self.cover(&[self.whole], shape, method, budget)?;
        let sizes = index::sizes(self.whole, &cover.spans).into_iter().enumerate();
        let price = |(levels, size)| Some((self.cost(&cover, shape, levels, size)?, levels));
        let (cost, levels) = sizes.filter_map(price).min()?;
        Some(Plan { cost, shape, levels, spans: cover.spans })
    }

    /// Halves `spans` until each has coefficients. It gives up once they are as many as a plain
    /// table would hold, or too many, or cost more than `budget` even with no index.
    fn cover(
        &mut self,
        spans: &[Span],
        shape: Shape,
        method: Method<'a>,
        budget: u64,
    ) -> Option<Cover> {
        let most = MOST_SEGMENTS.min(self.whole.arguments().len() / (self.degree + 1).max(2));
        let (mut cover, mut open) = (Cover::default(), Vec::from_iter(spans.iter().rev().copied()));
        while let Some(span) = open.pop() {
            let found =
                (span.bits <= MOST_BLOCK_BITS).then(|| method(&mut self.fitter, span, shape));
            let Some(coefficients) = found.flatten() else {
                open.extend(span.parts(span.bits.checked_sub(1)?).rev());
                continue;
            };
            for (power, coefficient) in coefficients.into_iter().enumerate() {
                cover.extremes[0][power] = cover.extremes[0][power].min(coefficient);
                cover.extremes[1][power] = cover.extremes[1][power].max(coefficient);
            }
            cover.spans.push(span);
            let size = Size { segments: cover.spans.len(), entries: 0 };
            if size.segments > most || self.cost(&cover, shape, 0, size) > Some(budget) {
                return None;
            }
        }
        Some(cover)
    }

    fn cost(&self, cover: &Cover, shape: Shape, levels: usize, size: Size) -> Option<u64> {
        let bits = |power: usize| bits_of(cover.extremes.iter().map(|extreme| extreme[power]));
        self.machine.cost(&Outline {
            folds: self.folds.to_vec(),
            levels,
            entries: size.entries,
            segments: size.segments,
            shape,
            coefficient_bits: (0..=self.degree).map(bits).collect(),
            limits: self.limits,
        })
    }

    /// Builds the index and fits its segments. The plan took any part of a span to fit, which in
    /// integers a few do not. Those are halved, and the index is built again.
    fn realise(&mut self, Plan { shape, levels, mut spans, .. }: Plan) -> Option<Fit> {
        loop {
            let (index, segments) = index::build(self.whole, &spans, levels);
            let shape = Shape { offset_bits: shape.offset_bits.min(index.block_bits), ..shape };
            let rows = segments.iter().map(|&segment| self.fitter.cheapest(segment, shape));
            if let Some(rows) = rows.collect::<Option<Vec<_>>>() {
                let column = |power| rows.iter().map(|row: &Coefficients| row[power]).collect();
                let (folds, coefficients) = (self.folds.to_vec(), (0..=self.degree).map(column));
                let coefficients = coefficients.collect();
                return Some(Fit {
                    folds,
                    index,
                    shape,
                    coefficients,
                    least: None,
                    greatest: None,
                });
            }
            spans = self.cover(&segments, shape, Fitter::integer, u64::MAX)?.spans;
        }
    }
}
