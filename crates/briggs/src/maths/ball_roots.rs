//! The operations on balls that need a kernel: quotients and roots.

use briggs_word::Word;

use crate::kernel::{Estimate, Kernel};
use crate::number::ball::Ball;

impl<L: Word> Ball<L> {
    /// The quotient. Its error is absolute on the scale of the dividend.
    #[inline(always)]
    pub fn divide(self, kernel: &(impl Kernel<L> + ?Sized), divisor: Self) -> Self {
        let Some(b) = divisor.normalised() else {
            return Self::UNKNOWN;
        };
        let Estimate { value: [q], error } = kernel.divide(self.mid, b.mid.magnitude());
        // With |a| < 2, b ≥ 1 and the true divisor at least 15/16, the radii move the quotient by
        // at most 16/15 (ra + 2 rb). Halving keeps it under 2, and costs 2 ulps with these floors.
        let spread = (self.radius >> 1) + b.radius;
        let radius = (error >> 1) + spread + (spread >> 3) + L::ulps(3);
        Self::new(q >> 1, radius, self.exponent - b.exponent + 1).negate_if(b.mid.sign_mask())
    }

    /// The square root of a number that is not negative.
    #[inline(always)]
    pub fn sqrt(self, kernel: &(impl Kernel<L> + ?Sized)) -> Self {
        let Some(m) = self.normalised() else {
            // Only the invariant is known: the value is below 2^(exponent + 1).
            return Self::new(L::ZERO, L::ONE, (self.exponent >> 1) + 1);
        };
        // Make the exponent even. That leaves m ≥ 15/32, where the slope of √m is below 1.
        let odd = m.exponent & 1;
        let Estimate { value: [root], error } = kernel.sqrt(m.mid >> odd as u32);
        Self::new(root, error + m.radius + L::ULP, (m.exponent + odd) >> 1)
    }
}
