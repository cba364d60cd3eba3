//! Symmetry, which is found from the values alone and halves the table.

use crate::problem::{Bounds, FAR, Problem, common};
use crate::target::Target;

/// A symmetry of the function, by which an argument is replaced with its distance from a centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// Twice the centre: arguments that add up to this are mirror images.
    pub mirror: u32,
    /// For an odd function, what the results of mirror images add up to. An even one has none.
    pub sum: Option<i64>,
}

impl Fold {
    /// The arguments at distance 0, below the centre and above it. They may be the same.
    pub(crate) fn centre(self) -> (u32, u32) {
        (self.mirror / 2, self.mirror.div_ceil(2))
    }

    /// The distance of `argument`, and whether it lies below the centre.
    pub(crate) fn distance(self, argument: u32) -> (u32, bool) {
        let (lower, upper) = self.centre();
        if argument < upper { (lower - argument, true) } else { (argument - upper, false) }
    }

    /// The results above the centre that stand for these below it.
    fn reflect(self, (least, greatest): Bounds) -> Bounds {
        self.sum.map_or((least, greatest), |sum| (sum - greatest, sum - least))
    }

    /// The symmetry whose centre is nearest the middle, among those that save a quarter or more.
    pub(crate) fn find(problem: &Problem) -> Option<Self> {
        let count = problem.targets.len();
        // A few pairs refute most centres. Where the function is flat they do not, and a limit on
        // the pairs keeps the time linear.
        let mut pairs_left = 32 * count;
        let mirrors = (0..count / 2).flat_map(|step| [count + step, count - 1 - step]);
        for mirror in mirrors {
            let first = mirror.saturating_sub(count - 1);
            let lower = first..mirror.div_ceil(2);
            let (mut is_even, mut sums) = (true, (-FAR, FAR));
            let strides = [lower.len() / 8, lower.len() / 256, 1].map(|stride| stride | 1);
            let mut arguments = strides.iter().flat_map(|&stride| lower.clone().step_by(stride));
            let holds = arguments.all(|argument| {
                pairs_left = pairs_left.saturating_sub(1);
                let [a, b] = [argument, mirror - argument].map(|at| nearest(problem, at));
                is_even &= a.0 <= b.1 && b.0 <= a.1;
                sums = common(sums, (a.0 + b.0, a.1 + b.1));
                is_even || sums.0 <= sums.1
            });
            if holds && !lower.is_empty() {
                let sum = (!is_even).then(|| 0.clamp(sums.0, sums.1));
                return Some(Self { mirror: mirror as u32, sum });
            } else if pairs_left == 0 {
                break;
            }
        }
        None
    }

    /// The problem in which each distance allows only what both of its arguments do.
    pub(crate) fn apply(self, problem: &Problem) -> Problem<'static> {
        let (lower, upper) = (self.centre().0 as usize, self.centre().1 as usize);
        let (old, everything) = (&*problem.targets, (-FAR, FAR));
        let mut targets: Vec<Target> = Vec::with_capacity((old.len() - upper).max(lower + 1));
        for distance in 0..(old.len() - upper).max(lower + 1) {
            let (mut best, mut allowed) = (everything, everything);
            let (mut may_rise, mut may_fall, mut widest) = (true, true, 1);
            if let Some(target) = old.get(upper + distance) {
                best = nearest(problem, upper + distance);
                allowed = problem.before_limits(target.allowed());
                (may_rise, may_fall) = (target.may_rise, target.may_fall);
                widest = widest.max(target.below).max(target.above);
            }
            if let Some(at) = lower.checked_sub(distance).filter(|&at| at < upper) {
                best = common(best, self.reflect(nearest(problem, at)));
                allowed = common(allowed, self.reflect(problem.before_limits(old[at].allowed())));
                widest = widest.max(old[at].below).max(old[at].above);
                // Here the step is taken backwards, and in an odd function also upside down.
                let (step, is_odd) = (old[at + 1], self.sum.is_some());
                may_rise &= if is_odd { step.may_rise } else { step.may_fall };
                may_fall &= if is_odd { step.may_fall } else { step.may_rise };
            }
            let nearest = if best.0 > -FAR / 2 { best.0 } else { best.1 };
            // No segment sees the step across the centre of an odd function, so it is left no choice.
            let is_free = distance > 1 || self.sum.is_none();
            let room = |gap: i64| if is_free { gap.clamp(0, widest.into()) as u8 } else { 0 };
            let previous = targets.last().map_or(nearest, |target| target.nearest);
            targets.push(Target {
                nearest,
                below: room(nearest - allowed.0),
                above: room(allowed.1 - nearest),
                may_rise: may_rise || nearest > previous,
                may_fall: may_fall || nearest < previous,
            });
        }
        let (own, reflected) = (problem.limits, self.reflect(problem.limits));
        let limits = (own.0.min(reflected.0).max(-FAR), own.1.max(reflected.1).min(FAR));
        Problem { targets: targets.into(), limits }
    }
}

/// The values that the limits turn into the nearest result. A sine in Q15 is odd only by these, as
/// its results stop at -32768 and 32767.
fn nearest(problem: &Problem, argument: usize) -> Bounds {
    let nearest = problem.targets[argument].nearest;
    problem.before_limits((nearest, nearest))
}
