//! The search for the cheapest fit, over symmetries and degrees.

use crate::fit::Fit;
use crate::fold::Fold;
use crate::index::Index;
use crate::machine::{Machine, Shape};
use crate::problem::{Bounds, FAR, Problem, TOO_LARGE};
use crate::target::Target;
use crate::trial::Trial;

/// The most targets that [`search`] takes.
pub const MOST_ARGUMENTS: usize = 1 << 24;

/// Two take a sine down to a quarter wave.
const MOST_FOLDS: usize = 2;

/// The one with the fewest segments comes first, as a cheap fit lets the search pass over others.
const DEGREES: [usize; 4] = [3, 2, 1, 0];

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
    let whole = Problem::new(targets, |limit| machine.can_clamp(limit));
    let (mut problems, mut folds) = (vec![whole], Vec::new());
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
            if let Some(fit) = Trial::new(&problem, machine, folds, degree, limits).run(best.cost())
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
    limits: Bounds,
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
