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
mod two_vectors;

use core::marker::PhantomData;

use fearless_simd::Simd;

use self::plan::LanePlan;
use self::round::{Target, Tested, encoded};
use self::scaled::{ExactDoubles, Scaled};
use self::two_vectors::{Doubles, LANES};
use super::detect::{Vectorised, dispatch};
use crate::kernel::engine::Fast;
use crate::lanes::error::SliceError;
use crate::lanes::rows::{Overflow, Rows, store_or_recompute};
use crate::maths::catalogue::Id;
use crate::maths::function::Function;

/// The groups of rows that are computed before any is rounded.
const GROUPS: usize = 8;

/// Whether the lanes take `F` on these rows.
pub const fn has_lanes<F: Function, R: Rows>() -> bool {
    LanePlan::<F, R>::IN_DOUBLES || LanePlan::<F, R>::IN_PAIRS
}

#[inline]
pub fn leading_rows<F: Function, R: Rows>(
    rows: &mut R,
    overflow: Overflow,
) -> Result<usize, SliceError> {
    if const { has_lanes::<F, R>() } {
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

    /// Rounding is a loop of its own: two short chains of results overlap better than one long one.
    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let parts = const {
            if LanePlan::<F, R>::IN_PAIRS || matches!(F::ID, Id::Mul) {
                2
            } else {
                F::FACTS.results
            }
        };
        let zeros = Doubles::from_fn(simd, |_| 0.0);
        let (mut groups, mut done) = ([[zeros; 2]; GROUPS], 0);
        loop {
            // Every group has the same scales. Kept out of memory, they stay constants.
            let (mut count, mut scales) = (0, None);
            while count < GROUPS
                && let Some([a, b]) = self.computed(simd, done + count * LANES)
            {
                groups[count][..parts].copy_from_slice(&[a.raw, b.raw][..parts]);
                (count, scales) = (count + 1, Some([a.scale, b.scale]));
            }
            let Some(scales) = scales else { return Ok(done) };
            for &[a, b] in &groups[..count] {
                self.store(done, [Scaled::new(a, scales[0]), Scaled::new(b, scales[1])])?;
                done += LANES;
            }
        }
    }
}

impl<F: Function, R: Rows> Float<'_, F, R> {
    /// For the group from `start`: its results, the two parts of its one result, or the factors of that.
    #[inline(always)]
    fn computed<S: Simd>(&self, simd: S, start: usize) -> Option<[Scaled<S>; 2]> {
        let row = self.rows.load::<LANES>(start)?;
        let a = ExactDoubles::decode(simd, |i| row(i).0[0]);
        let b = ExactDoubles::decode(simd, |i| row(i).1[0]);
        Some(if const { matches!(F::ID, Id::Mul) } {
            [a.near, b.near]
        } else if const { !LanePlan::<F, R>::IN_PAIRS } {
            functions::results::<S, F, LanePlan<F, R>>(a, b)
        } else if let Some(octaves) = LanePlan::<F, R>::OCTAVES_PER_UNIT {
            pairs::exp2(a, octaves, LanePlan::<F, R>::OUTPUT.frac)
        } else {
            pairs::sqrt(a)
        })
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, start: usize, [a, b]: [Scaled<S>; 2]) -> Result<(), SliceError> {
        let target = Target {
            output: LanePlan::<F, R>::OUTPUT,
            range: LanePlan::<F, R>::RANGE,
            guard: LanePlan::<F, R>::GUARD,
            overflow: self.overflow,
        };
        let first: Tested<S> = if const { matches!(F::ID, Id::Mul) } {
            target.product(a, b)
        } else if const { LanePlan::<F, R>::IN_PAIRS } {
            target.pair(a, b)
        } else if const { F::FACTS.wraps } {
            target.turns(a)
        } else {
            target.single(a)
        };
        let second = if const { F::FACTS.results == 2 } { target.single(b) } else { first };
        match target.doubts(first, second) {
            None => self.rows.store(start, encoded(first, second)),
            Some(doubts) => {
                store_or_recompute::<Fast, F, R, LANES>(
                    self.rows,
                    start,
                    encoded(first, second),
                    doubts,
                    self.overflow,
                )?;
            }
        }
        Ok(())
    }
}
