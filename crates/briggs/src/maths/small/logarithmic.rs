//! Logarithms, and the inverse hyperbolic sine and cosine.

use briggs_word::Word;
use briggs_word::constants::{LN_2, LOG2_E, LOG10_E};
use briggs_word::instructions::{multiple, normalised, unsigned_product};

use super::roots;
use crate::kernel::Estimate;
use crate::kernel::small::product::{TIMES_ERROR, times};
use crate::kernel::small::{Goal, LOG_FRAC, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, One, Stop};
use crate::number::ball::Ball;

/// The exponent of a ball with [`LOG_FRAC`] fraction bits.
const EXPONENT: u32 = i64::FRAC - LOG_FRAC;

/// The natural logarithm (`top` - `zeros`) ln 2 + `rest`, with |`rest`| < 1. The counts are at most 32,
/// and `top` is a constant.
#[derive(Clone, Copy)]
pub struct Logarithm {
    pub top: i32,
    pub zeros: u32,
    pub rest: Estimate<i64>,
}

#[inline(always)]
pub fn of(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    goal: Goal,
) -> Result<Logarithm, Stop> {
    if x.negative {
        return Err(OUTSIDE_DOMAIN);
    }
    if x.size == 0 {
        return Err(Stop::MinusInfinity);
    }
    let (zeros, top) = normalised(x.size);
    Ok(Logarithm { top: 31 - x.frac as i32, zeros, rest: kernel.ln(i64::from(top) << 30, goal) })
}

/// ln(|x| + √(x² + 1)), with the sign of x. `frac` must be below 32.
#[inline(always)]
pub fn asinh(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> Ball<i64> {
    let log = of_size_and_root(kernel, x, u64::overflowing_add, goal);
    Ball { mid: x.with_sign(log.mid), ..log }
}

/// ln(x + √(x² - 1)). `frac` must be below 32.
#[inline(always)]
pub fn acosh(kernel: &(impl SmallKernel + ?Sized), x: SignAndSize, goal: Goal) -> One<i64> {
    if x.negative || x.size < x.one().size {
        return Err(OUTSIDE_DOMAIN);
    }
    Ok(of_size_and_root(kernel, x, u64::overflowing_sub, goal))
}

/// ln(|x| + √(x² ± 1)), where `join` gives the exact square and its carry.
#[inline(always)]
fn of_size_and_root(
    kernel: &(impl SmallKernel + ?Sized),
    x: SignAndSize,
    join: impl Fn(u64, u64) -> (u64, bool),
    goal: Goal,
) -> Ball<i64> {
    // Scale the larger of |x| and 1 into [1/2, 1). Half the sum then lies in [1/4, 5/4).
    let (zeros, _) = normalised(x.size | x.one().size);
    let (size, one) = (x.size << zeros, x.one().size << zeros);
    let (square, carry) = join(unsigned_product(size, size), unsigned_product(one, one));
    let root = roots::of_whole(kernel, carry.into(), square, Goal::of(goal.most + 3)).aligned(33);
    let half = (root.mid + (i64::from(size) << 28)).max(i64::ONE >> 2);
    let (m, shift) = match half {
        _ if half >= i64::ONE => (half, 0),
        _ if half >= i64::ONE >> 1 => (half << 1, 1),
        _ => (half << 2, 2),
    };
    let Estimate { value, error } = kernel.ln(m, goal.all());
    // The slope in the half sum is at most 4, and a 33rd octave costs 16 ulps.
    let rest = Estimate::new(value, error + 4 * root.radius + 16);
    Logarithm { top: 33 - x.frac as i32, zeros: zeros + shift, rest }.natural()
}

impl Logarithm {
    #[inline(always)]
    pub fn natural(self) -> Ball<i64> {
        self.sum(const { LN_2.nearest(LOG_FRAC) as i64 }, self.rest.value[0], self.rest.error)
    }

    #[inline(always)]
    pub fn binary(self) -> Ball<i64> {
        let rest = times(self.rest.value[0] << 2, const { LOG2_E.nearest(62) as i64 });
        self.sum(1 << LOG_FRAC, rest, self.rest.error + (self.rest.error >> 1) + TIMES_ERROR)
    }

    #[inline(always)]
    pub fn decimal(self) -> Ball<i64> {
        let rest = times(self.rest.value[0] << 2, const { LOG10_E.nearest(62) as i64 });
        self.sum(
            const { LN_2.times(LOG10_E).nearest(LOG_FRAC) as i64 },
            rest,
            (self.rest.error >> 1) + TIMES_ERROR,
        )
    }

    /// The constant errs by half a unit for each of 32 octaves, and each floor by one.
    #[inline(always)]
    fn sum(self, octave: i64, rest: i64, error: i64) -> Ball<i64> {
        let whole = octave * i64::from(self.top) - multiple(octave, self.zeros as u16);
        Ball::new(whole + (rest >> EXPONENT), (error >> EXPONENT) + 18, EXPONENT as i32)
    }
}
