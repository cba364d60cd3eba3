//! The search for the cheapest fit, over symmetries, degrees, shapes and depths of index.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::fit::Fit;
use crate::fold::Fold;
use crate::index::{self, Index, MOST_BLOCK_BITS, Span};
use crate::machine::{Machine, Outline, Shape, bits_of};
use crate::problem::{FAR, Problem, TOO_LARGE};
use crate::segment::{Coefficients, Fitter};
use crate::target::Target;

/// The most targets that [`search`] takes.
pub const MOST_ARGUMENTS: usize = 1 << 24;

/// Two take a sine down to a quarter wave.
const MOST_FOLDS: usize = 2;

/// The likeliest comes first, as a good fit lets the search pass over much of the rest.
const DEGREES: [usize; 4] = [2, 1, 3, 0];

/// The cheapest fit that is found for `targets`, which has met every one of them on `machine`.
///
/// There is none only if the machine refuses even a plain table. `progress` is told what share of
/// the search is done.
///
/// # Panics
/// If there are no targets, or more than [`MOST_ARGUMENTS`].
///
/// ```
/// use briggs_fit::{Processor, Target, search};
///
/// let bowl: Vec<_> = (-2000_i64..2000).map(|x| Target::exactly(x.abs().isqrt())).collect();
/// let fit = search(&bowl, &Processor::NARROW, &mut |_| ()).unwrap();
/// assert_eq!(fit.evaluate(&Processor::NARROW, 2000 - 49), Some(7));
/// ```
pub fn search(
    targets: &[Target],
    machine: &dyn Machine,
    progress: &mut dyn FnMut(f64),
) -> Option<Fit> {
    assert!((1..=MOST_ARGUMENTS).contains(&targets.len()), "a fit has 1 to 2^24 arguments");
    if targets.iter().any(|target| target.nearest.unsigned_abs() >= TOO_LARGE) {
        let mut best = Best { targets, machine, limits: (i64::MIN, i64::MAX), found: None };
        best.offer_table(targets, &[]);
        return best.found.map(|(_, fit)| fit);
    }
    let (mut problems, mut folds) = (vec![Problem::new(targets)], Vec::new());
    while folds.len() < MOST_FOLDS
        && let Some(fold) = Fold::find(&problems[folds.len()])
    {
        problems.push(fold.apply(&problems[folds.len()]));
        folds.push(fold);
    }
    let mut best = Best { targets, machine, limits: problems[0].limits, found: None };
    let work: usize = problems.iter().map(|problem| DEGREES.len() * problem.targets.len()).sum();
    let mut done = 0;
    while let Some(problem) = problems.pop() {
        let folds = &folds[..problems.len()];
        let limits = [best.limits.0 > -FAR, best.limits.1 < FAR].map(usize::from).iter().sum();
        for degree in DEGREES {
            let whole = Span::whole(problem.targets.len());
            let fitter = Fitter::new(&problem, machine, degree);
            if let Some(fit) =
                (Trial { fitter, machine, whole, folds, degree, limits }).run(best.cost())
            {
                best.offer(fit);
            }
            done += problem.targets.len();
            progress(done as f64 / work as f64);
        }
        best.offer_table(&problem.targets, folds);
    }
    best.found.map(|(_, fit)| fit)
}

/// The cheapest fit so far. Nothing becomes it without meeting the caller's own targets.
struct Best<'a> {
    targets: &'a [Target],
    machine: &'a dyn Machine,
    limits: (i64, i64),
    found: Option<(u64, Fit)>,
}

impl Best<'_> {
    fn cost(&self) -> u64 {
        self.found.as_ref().map_or(u64::MAX, |(cost, _)| *cost)
    }

    fn offer(&mut self, fit: Fit) {
        let price = |fit: &Fit| self.machine.cost(&fit.outline()).filter(|&it| it < self.cost());
        // The check may add limits, and so raise the cost.
        if price(&fit).is_some()
            && let Some(fit) = fit.checked(self.machine, self.targets, self.limits)
            && let Some(cost) = price(&fit)
        {
            self.found = Some((cost, fit));
        }
    }

    /// Offers the nearest results of `targets` as a plain table.
    fn offer_table(&mut self, targets: &[Target], folds: &[Fold]) {
        for &word in self.machine.words() {
            self.offer(Fit {
                folds: folds.to_vec(),
                index: Index::default(),
                shape: Shape { degree: 0, offset_bits: 0, guard_bits: 0, word },
                coefficients: vec![targets.iter().map(|target| target.nearest).collect()],
                least: None,
                greatest: None,
            });
        }
    }
}

/// Spans that each have a polynomial, and leave no argument out.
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

/// The search with one set of folds and one degree.
struct Trial<'a> {
    fitter: Fitter<'a>,
    machine: &'a dyn Machine,
    whole: Span,
    folds: &'a [Fold],
    degree: usize,
    limits: usize,
}

impl Trial<'_> {
    /// A fit, unless it would clearly cost `to_beat` or more.
    fn run(mut self, to_beat: u64) -> Option<Fit> {
        let ideal = self.cover(&[self.whole], None)?;
        let mut plans = Vec::new();
        for &word in self.machine.words() {
            let bare = Shape { degree: self.degree, offset_bits: 0, guard_bits: 0, word };
            if self.price(&ideal, bare).is_some_and(|(cost, _)| cost < to_beat) {
                plans.extend(self.climb(bare));
            }
        }
        self.realise(plans.into_iter().filter(|plan| plan.cost < to_beat).min_by_key(Plan::rank)?)
    }

    /// The best plan on a coarse grid of shapes, and then of its neighbours until none is better.
    ///
    /// The bits of the offset, the guard bits and the rise of a segment all share one word.
    fn climb(&mut self, bare: Shape) -> Option<Plan> {
        if self.degree == 0 {
            return self.plan(bare);
        }
        let guards = (3..=bare.word.min(46) / 2).step_by(4);
        let mut next: Vec<_> =
            guards.flat_map(|guard| [8, 12, 16].map(|bits| (bits, guard))).collect();
        let (mut best, mut tried) = (None::<Plan>, HashSet::new());
        while !next.is_empty() {
            for (offset_bits, guard_bits) in next {
                tried.insert((offset_bits, guard_bits));
                let plan = self.plan(Shape { offset_bits, guard_bits, ..bare });
                best = best.into_iter().chain(plan).min_by_key(Plan::rank);
            }
            let Shape { offset_bits: bits, guard_bits: guard, .. } = best.as_ref()?.shape;
            let steps = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, -1), (-1, 1)];
            let moved = |(a, b)| Some((bits.checked_add_signed(a)?, guard.checked_add_signed(b)?));
            next = steps.into_iter().filter_map(moved).collect();
            next.retain(|&(bits, guard)| {
                bits <= MOST_BLOCK_BITS
                    && guard < bare.word / 2 + 8
                    && !tried.contains(&(bits, guard))
            });
        }
        best
    }

    fn plan(&mut self, shape: Shape) -> Option<Plan> {
        let cover = self.cover(&[self.whole], Some(shape))?;
        let (cost, levels) = self.price(&cover, shape)?;
        Some(Plan { cost, shape, levels, spans: cover.spans })
    }

    /// Halves `spans` until each has coefficients in `shape`, or real ones if there is no shape.
    /// It gives up when they are as many as a plain table would hold.
    fn cover(&mut self, spans: &[Span], shape: Option<Shape>) -> Option<Cover> {
        let most = self.whole.arguments().len() / (self.degree + 1).max(2);
        let mut cover = Cover { spans: Vec::new(), extremes: Default::default() };
        let mut open: Vec<_> = spans.iter().rev().copied().collect();
        while let Some(span) = open.pop() {
            let coefficients = match shape {
                _ if span.bits > MOST_BLOCK_BITS => None,
                Some(shape) => self.fitter.integer(span, shape),
                None => self.fitter.ideal(span),
            };
            let Some(coefficients) = coefficients else {
                open.extend(span.parts(span.bits.checked_sub(1)?).rev());
                continue;
            };
            for (power, coefficient) in coefficients.into_iter().enumerate() {
                cover.extremes[0][power] = cover.extremes[0][power].min(coefficient);
                cover.extremes[1][power] = cover.extremes[1][power].max(coefficient);
            }
            cover.spans.push(span);
            if cover.spans.len() > most {
                return None;
            }
        }
        Some(cover)
    }

    /// The least cost of `cover`, and the levels of index that give it.
    fn price(&self, cover: &Cover, shape: Shape) -> Option<(u64, usize)> {
        let bits = |power: usize| bits_of(cover.extremes.iter().map(|extreme| extreme[power]));
        let price = |(levels, size): (usize, index::Size)| {
            let outline = Outline {
                folds: self.folds.to_vec(),
                levels,
                entries: size.entries,
                segments: size.segments,
                shape,
                coefficient_bits: (0..=self.degree).map(bits).collect(),
                limits: self.limits,
            };
            Some((self.machine.cost(&outline)?, levels))
        };
        index::sizes(self.whole, &cover.spans).into_iter().enumerate().filter_map(price).min()
    }

    /// Builds the index and fits its segments. The plan took any part of a span to fit, which in
    /// integers a few do not. Those are halved, and the index is built again.
    fn realise(&mut self, Plan { shape, levels, mut spans, .. }: Plan) -> Option<Fit> {
        loop {
            let (index, segments) = index::build(self.whole, &spans, levels);
            let shape = Shape { offset_bits: shape.offset_bits.min(index.block_bits), ..shape };
            let rows = segments.iter().map(|&segment| self.fitter.integer(segment, shape));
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
            spans = self.cover(&segments, Some(shape))?.spans;
        }
    }
}
