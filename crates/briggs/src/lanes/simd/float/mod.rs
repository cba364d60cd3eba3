//! `Fast` in `f64` lanes, which hold a 32-bit format exactly and leave 20 bits to spare.
//!
//! Where its error bound leaves no doubt about the rounding, a lane holds the scalar call's bits. Any
//! other row goes to the scalar call.

pub mod carrier;
mod economised;
mod functions;
mod kernels;
mod pairs;
mod plan;
mod round;
mod scaled;
#[cfg(test)]
mod tests;
mod twin;

use core::array::from_fn;
use core::marker::PhantomData;

use fearless_simd::Simd;

use self::plan::Plan;
use self::round::{Target, Tested};
use self::scaled::{Argument, Scaled};
use self::twin::LANES;
use super::detect::{Vectorised, dispatch};
use crate::evaluate::Fast;
use crate::lanes::error::SliceError;
use crate::lanes::rows::{Overflow, Rows, store_but};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;

#[inline]
pub fn leading_rows<F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<usize, SliceError> {
    if const { Plan::<F, R>::IN_DOUBLES || Plan::<F, R>::IN_PAIRS } {
        return dispatch(Float { rows, overflow, function: PhantomData::<F> }).unwrap_or(Ok(0));
    }
    Ok(0)
}

struct Float<'a, F, R> {
    rows: &'a mut R,
    overflow: Overflow,
    function: PhantomData<F>,
}

impl<F: Function, R: Rows> Vectorised for Float<'_, F, R> {
    type Output = Result<usize, SliceError>;

    /// Each turn computes one group and rounds the one before, so that rounding never waits for a result.
    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let (mut start, mut pending) = (0, None);
        loop {
            let next = self.computed(simd, start);
            if let Some(found) = pending {
                self.store(start - LANES, found)?;
            }
            if next.is_none() {
                return Ok(start);
            }
            (start, pending) = (start + LANES, next);
        }
    }
}

impl<F: Function, R: Rows> Float<'_, F, R> {
    /// For the group from `start`: its results, the two parts of its one result, or the factors of that.
    #[inline(always)]
    fn computed<S: Simd>(&self, simd: S, start: usize) -> Option<[Scaled<S>; 2]> {
        let row = self.rows.load::<LANES>(start)?;
        let a = Argument::decode(simd, |i| row(i).0[0]);
        let b = Argument::decode(simd, |i| row(i).1[0]);
        Some(if const { matches!(F::ID, Id::Mul) } {
            [a.near, b.near]
        } else if const { !Plan::<F, R>::IN_PAIRS } {
            functions::results::<S, F, Plan<F, R>>(a, b)
        } else if let Some(octaves) = Plan::<F, R>::OCTAVES_PER_UNIT {
            pairs::exp2(simd, a, octaves)
        } else {
            pairs::sqrt(a)
        })
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, start: usize, [a, b]: [Scaled<S>; 2]) -> Result<(), SliceError> {
        let target = Target {
            output: Plan::<F, R>::OUTPUT,
            range: Plan::<F, R>::RANGE,
            guard: Plan::<F, R>::GUARD,
            overflow: self.overflow,
        };
        let first: Tested<S> = if const { matches!(F::ID, Id::Mul) } {
            target.product(a, b)
        } else if const { Plan::<F, R>::IN_PAIRS } {
            target.pair(a, b)
        } else if const { F::WRAPS } {
            target.turns(a)
        } else {
            target.single(a)
        };
        let second = if const { F::RESULTS == 2 } { target.single(b) } else { first };
        let parts = [first.raw.encode(), second.raw.encode()];
        let row = |i: usize| [parts[0][i], parts[1][i]];
        // Only the least margin needs testing.
        let margin = first.margin.least_quarters(second.margin);
        if target.in_doubt(margin.least_quarters(margin.swapped())).any() {
            let doubts = target.in_doubt(margin).to_bitmask();
            return store_but::<Fast, F, R, LANES>(
                self.rows,
                start,
                from_fn(row),
                doubts,
                self.overflow,
            );
        }
        self.rows.store::<LANES>(start, from_fn(row));
        Ok(())
    }
}
