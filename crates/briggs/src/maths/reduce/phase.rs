//! Angles as wrapping fractions of a turn.

use briggs_word::Word;
use briggs_word::reduce::phase_of_radians;

use crate::kernel::{Estimate, Kernel};
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::stack_frame::own_frame_if_wide;

#[derive(Clone, Copy)]
pub struct Phase<L> {
    /// Every bit is fraction. One unit is 2π/8 ulps of angle.
    pub turns: L,
    /// How far the error of the angle can move a vector of length √2.
    pub radius: L,
}

impl<L: Word> Phase<L> {
    #[inline(always)]
    pub fn of_radians(x: Exact<L>) -> Self {
        own_frame_if_wide!({
            // Two units of phase are 1.6 ulps of angle.
            Self { turns: phase_of_radians(x.raw, x.frac), radius: L::ulps(3) }
        })
    }

    #[inline(always)]
    pub fn of_turns(x: Exact<L>) -> Self {
        Self { turns: x.raw << 1 << (L::BITS - 1 - x.frac), radius: L::ZERO }
    }

    /// The phase of a ball of turns whose exponent is at most 1.
    #[inline(always)]
    pub fn of_ball(turns: Ball<L>) -> Self {
        // An ulp of the aligned ball is 4π ulps of angle; 18 covers that and the length.
        let Ball { mid, radius, .. } = turns.aligned(1);
        Self { turns: mid << 4, radius: (radius << 4) + (radius << 1) }
    }

    /// The cosine and the sine.
    #[inline(always)]
    pub fn cis(self, kernel: &(impl Kernel<L> + ?Sized)) -> [Ball<L>; 2] {
        let Estimate { value: [cos, sin], error } = kernel.cis(self.turns);
        [Ball::new(cos, error + self.radius, 0), Ball::new(sin, error + self.radius, 0)]
    }
}
