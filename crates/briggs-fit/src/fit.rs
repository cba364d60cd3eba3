//! A fitted function, and the integer model that every copy of it must follow.

use crate::fold::Fold;
use crate::index::Index;
use crate::machine::{Machine, Outline, Shape, bits_of};
use crate::problem::Bounds;
use crate::target::Target;

/// A function as a table of coefficients and a polynomial. Its arguments are counted from 0.
///
/// 1. Each fold replaces the argument with its distance from a centre.
/// 2. The index gives its segment, and the offset: how far along the segment it lies.
/// 3. Horner's rule gives c0 + (c1 + c2 · offset) · offset or its like, and the guard bits are dropped.
/// 4. From the last fold to the first, an odd one takes the result from its sum, if the argument
///    lay below its centre.
/// 5. The result is clamped to the limits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// The symmetries, in the order in which an argument meets them.
    pub folds: Vec<Fold>,
    /// The way to the segments.
    pub index: Index,
    /// The arithmetic of the polynomial.
    pub shape: Shape,
    /// For each power from 0 up, its coefficient in each segment.
    pub coefficients: Vec<Vec<i64>>,
    /// The least result, if the polynomial ever goes below it.
    pub least: Option<i64>,
    /// The greatest result, if the polynomial ever goes above it.
    pub greatest: Option<i64>,
}

impl Fit {
    /// The result for `argument`. There is one for every argument that was fitted on `machine`.
    ///
    /// # Panics
    /// It may, for an argument beyond the last.
    ///
    /// ```
    /// # use briggs_fit::{Processor, Target, search};
    /// let fit = search(&[3, 1, 4].map(Target::exactly), &Processor::NARROW, &mut |_| ()).unwrap();
    /// assert_eq!(fit.evaluate(&Processor::NARROW, 2), Some(4));
    /// ```
    pub fn evaluate(&self, machine: &dyn Machine, argument: u32) -> Option<i64> {
        let result = self.unfolded(machine, &self.folds, argument)?;
        Some(result.clamp(self.least.unwrap_or(i64::MIN), self.greatest.unwrap_or(i64::MAX)))
    }

    /// The number of the segment that serves `argument`.
    ///
    /// # Panics
    /// It may, for an argument beyond the last.
    ///
    /// ```
    /// # use briggs_fit::{Processor, Target, search};
    /// let fit = search(&[3, 1, 4].map(Target::exactly), &Processor::NARROW, &mut |_| ()).unwrap();
    /// assert_eq!(fit.segment(2), 2);
    /// ```
    pub fn segment(&self, argument: u32) -> usize {
        let folded = self.folds.iter().fold(argument, |argument, fold| fold.distance(argument).0);
        self.index.locate(folded).0
    }

    /// What its cost depends on.
    ///
    /// ```
    /// # use briggs_fit::{Processor, Target, search};
    /// let fit = search(&[3, 1, 4].map(Target::exactly), &Processor::NARROW, &mut |_| ()).unwrap();
    /// assert_eq!((fit.outline().segments, fit.outline().coefficient_bits), (3, vec![3]));
    /// ```
    pub fn outline(&self) -> Outline {
        let bits = |column: &Vec<i64>| bits_of(column.iter().copied());
        Outline {
            folds: self.folds.clone(),
            levels: self.index.levels.len(),
            entries: self.index.levels.iter().map(|level| level.splits.len()).sum(),
            segments: self.coefficients[0].len(),
            shape: self.shape,
            coefficient_bits: self.coefficients.iter().map(bits).collect(),
            limits: self.least.iter().chain(&self.greatest).count(),
        }
    }

    /// The result before the limits, for an argument that has yet to meet `folds`.
    fn unfolded(&self, machine: &dyn Machine, folds: &[Fold], argument: u32) -> Option<i64> {
        let shape = self.shape;
        if let Some((fold, rest)) = folds.split_first() {
            let (distance, is_below) = fold.distance(argument);
            let result = self.unfolded(machine, rest, distance)?;
            return match fold.sum {
                Some(sum) if is_below => shape.hold(shape.hold(sum)?.checked_sub(result)?),
                _ => Some(result),
            };
        }
        let (segment, place) = self.index.locate(argument);
        let offset = place >> (self.index.block_bits - shape.offset_bits);
        let higher = self.coefficients[1..].iter().rev().map(|column| column[segment]);
        let rise = shape.rise(machine, higher, offset.into())?;
        let constant = shape.hold(self.coefficients[0][segment])?;
        Some(shape.hold(constant.checked_add(rise)?)? >> shape.guard_bits)
    }

    /// The fit with those of `limits` that it needs, if it then meets every target.
    pub(crate) fn checked(
        mut self,
        machine: &dyn Machine,
        targets: &[Target],
        limits: Bounds,
    ) -> Option<Self> {
        let mut previous = None;
        for (argument, target) in (0..).zip(targets) {
            let unlimited = self.unfolded(machine, &self.folds, argument)?;
            if unlimited < limits.0 {
                self.least = Some(self.shape.hold(limits.0)?);
            } else if unlimited > limits.1 {
                self.greatest = Some(self.shape.hold(limits.1)?);
            }
            let (result, (least, greatest)) =
                (unlimited.clamp(limits.0, limits.1), target.allowed());
            let steps_well = previous.is_none_or(|previous| target.allows_step(previous, result));
            if !(least..=greatest).contains(&result) || !steps_well {
                return None;
            }
            previous = Some(result);
        }
        Some(self)
    }
}
