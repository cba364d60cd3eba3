//! Logarithms.

use briggs_word::Word;
use briggs_word::constants::{LN_2, LOG2_E, LOG10_E};
use briggs_word::cpu::{multiple, normalised};

use crate::kernel::Estimate;
use crate::kernel::small::product::{TIMES_ERROR, times};
use crate::kernel::small::{Effort, LOG_FRAC, SignAndSize, SmallKernel};
use crate::maths::function::{OUTSIDE_DOMAIN, Stop};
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
    effort: Effort,
) -> Result<Logarithm, Stop> {
    if x.negative {
        return Err(OUTSIDE_DOMAIN);
    }
    if x.size == 0 {
        return Err(Stop::MinusInfinity);
    }
    let (zeros, top) = normalised(x.size);
    Ok(Logarithm { top: 31 - x.frac as i32, zeros, rest: kernel.ln(i64::from(top) << 30, effort) })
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
