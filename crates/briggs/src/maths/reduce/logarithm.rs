//! Logarithms: ln(m · 2^e) = e ln 2 + ln m.

use briggs_word::Word;
use briggs_word::constants::{LN_2, LOG2_E};

use crate::kernel::{Estimate, Kernel};
use crate::number::ball::Ball;
use crate::number::stack_frame::own_frame_if_wide;

/// No logarithm of an argument reaches 2 · 2^`EXPONENT`, in base e or 2.
const EXPONENT: u32 = 7;

/// The natural logarithm `octaves` · ln 2 + `rest`, with |`rest`| < 1. An argument has 28 bits fewer than
/// `L`, and no function adds more than two octaves to it, so |`octaves`| < `L::BITS` - 24.
#[derive(Clone, Copy)]
pub struct Logarithm<L> {
    pub octaves: i32,
    pub rest: L,
    /// Bounds the error of `rest`.
    pub radius: L,
}

impl<L: Word> Logarithm<L> {
    /// The logarithm of a positive number, unless the ball is too wide to have one.
    #[inline(always)]
    pub fn of(kernel: &(impl Kernel<L> + ?Sized), x: Ball<L>) -> Option<Self> {
        let m = x.normalised()?;
        let Estimate { value: [rest], error } = kernel.ln(m.mid);
        // The true mantissa is at least 15/16, so the slope of ln is below 9/8.
        Some(Self {
            octaves: m.exponent,
            rest,
            radius: error + m.radius + (m.radius >> 3) + L::ULP,
        })
    }

    #[inline(always)]
    pub fn natural(self) -> Ball<L> {
        own_frame_if_wide!({
            // The constant is rounded, so it errs by half an ulp for each octave.
            let ln_2 = (LN_2.resize::<L>() + L::ulps(1 << (EXPONENT - 1))) >> EXPONENT;
            let whole = L::ulps(self.octaves).mul_halves(ln_2).0;
            let rest = Ball::new(self.rest, self.radius, 0).aligned(EXPONENT as i32);
            Ball::new(
                whole + rest.mid,
                rest.radius + L::ulps((L::BITS as i32 - 24) / 2),
                rest.exponent,
            )
        })
    }

    #[inline(always)]
    pub fn binary(self) -> Ball<L> {
        own_frame_if_wide!({
            // log₂ e is below 3/2; its own error and the floor add 2 ulps.
            let radius = self.radius + (self.radius >> 1) + L::ulps(3);
            let rest =
                Ball::new(self.rest.mul_q(LOG2_E.resize()), radius, 0).aligned(EXPONENT as i32);
            Ball { mid: (L::ulps(self.octaves) << (L::FRAC - EXPONENT)) + rest.mid, ..rest }
        })
    }
}
