//! The targets of all arguments, and the freedom that saturation gives a polynomial.

use std::borrow::Cow;
use std::ops::Range;

use crate::target::Target;

/// Stands for infinity. Two of these and a result still fit an `i64`.
pub const FAR: i64 = 1 << 61;

/// Results of this size or more leave no room for arithmetic, and go in a plain table.
pub const TOO_LARGE: u64 = 1 << 57;

/// The least and the greatest of some integers.
pub type Bounds = (i64, i64);

pub struct Problem<'a> {
    pub targets: Cow<'a, [Target]>,
    /// Results are clamped to these after the polynomial. A side that has no limit is `FAR`.
    pub limits: Bounds,
}

impl<'a> Problem<'a> {
    /// Sets a limit where the function stays at its least or greatest value. A polynomial can then
    /// run on through the corner, which would otherwise take many short segments.
    pub fn new(targets: &'a [Target], can_clamp: impl Fn(i64) -> bool) -> Self {
        let values = targets.iter().map(|target| target.nearest);
        let (least, greatest) = (values.clone().min().unwrap_or(0), values.max().unwrap_or(0));
        let limit = |value: i64, none: i64| {
            let stays = |run: &[Target]| run.iter().all(|target| { target.nearest } == value);
            if least < greatest && can_clamp(value) && targets.windows(4).any(stays) {
                value
            } else {
                none
            }
        };
        Self { targets: targets.into(), limits: (limit(least, -FAR), limit(greatest, FAR)) }
    }

    /// The values that the limits bring within `bounds`.
    pub fn before_limits(&self, (least, greatest): Bounds) -> Bounds {
        (
            if least <= self.limits.0 { -FAR } else { least },
            if greatest >= self.limits.1 { FAR } else { greatest },
        )
    }

    /// What a polynomial may give for each argument of a segment.
    pub fn bounds(&self, segment: Range<usize>) -> Vec<Bounds> {
        let mut bounds: Vec<_> =
            self.targets[segment.clone()].iter().map(|target| target.allowed()).collect();
        let last = bounds.len() - 1;
        bounds[0] = common(bounds[0], self.seam(segment.start)[1]);
        bounds[last] = common(bounds[last], self.seam(segment.end)[0]);
        bounds.into_iter().map(|bounds| self.before_limits(bounds)).collect()
    }

    /// Bounds on the results just before `argument` and at it, which keep the step between them in
    /// the right direction. Both go by one threshold, so segments can be fitted one at a time.
    fn seam(&self, argument: usize) -> [Bounds; 2] {
        let (mut left, mut right) = ((-FAR, FAR), (-FAR, FAR));
        if argument > 0
            && let Some(&next) = self.targets.get(argument)
        {
            let (least, greatest) = self.targets[argument - 1].allowed();
            if !next.may_fall {
                let threshold = greatest.min(next.nearest);
                (left.1, right.0) = (threshold, threshold);
            }
            if !next.may_rise {
                let threshold = least.max(next.nearest);
                (left.0, right.1) = (threshold, threshold);
            }
        }
        [left, right]
    }
}

/// What lies within both. If nothing does, the least is above the greatest.
pub fn common(a: Bounds, b: Bounds) -> Bounds {
    (a.0.max(b.0), a.1.min(b.1))
}
