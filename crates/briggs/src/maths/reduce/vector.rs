//! Vectors, scaled and folded into the first octant.

use briggs_word::Word;
use briggs_word::constants::PI;

use super::{Logarithm, Phase};
use crate::kernel::{Estimate, Kernel};
use crate::number::ball::{Ball, top_zeros};
use crate::number::exact::Exact;
use crate::number::stack_frame::own_frame_if_wide;

/// The vector (`x`, `y`) · 2^`exponent`. Its larger part lies in [1/2, 1) in magnitude.
#[derive(Clone, Copy)]
pub struct PlaneVector<L> {
    x: L,
    y: L,
    /// How far the errors of the parts can move the length, its logarithm or the angle.
    radius: L,
    exponent: i32,
}

impl<L: Word> PlaneVector<L> {
    /// `None` for the zero vector. Both parts have the same `frac`.
    #[inline(always)]
    pub fn of(x: Exact<L>, y: Exact<L>) -> Option<Self> {
        own_frame_if_wide!({ Self::normalising(x.raw, y.raw, L::ZERO, x.unscaled().exponent) })
    }

    /// A vector whose length is about 1, from balls whose exponents are at most 2.
    #[inline(always)]
    pub fn of_unit(x: Ball<L>, y: Ball<L>) -> Option<Self> {
        own_frame_if_wide!({
            // The parts move the point by at most the sum of their radii, and the length is about
            // 1/2 or more once scaled: a factor of 2 and a little.
            let (x, y) = (x.aligned(2), y.aligned(2));
            let moved = x.radius + y.radius;
            Self::normalising(x.mid, y.mid, (moved << 1) + (moved >> 1), 2)
        })
    }

    #[inline(always)]
    fn normalising(x: L, y: L, radius: L, exponent: i32) -> Option<Self> {
        let size = x.magnitude() | y.magnitude();
        (size != L::ZERO).then(
            #[inline(always)]
            || {
                let shift = top_zeros(size) - 3;
                Self {
                    x: x << shift,
                    y: y << shift,
                    radius: radius << shift,
                    exponent: exponent - shift as i32,
                }
            },
        )
    }

    #[inline(always)]
    pub fn length(self, kernel: &(impl Kernel<L> + ?Sized)) -> Ball<L> {
        let (x, y) = self.folded();
        let Estimate { value: [length], error } = kernel.length(x, y);
        self.ball(length, error)
    }

    /// The principal angle, in (-π, π].
    #[inline(always)]
    pub fn angle(self, kernel: &(impl Kernel<L> + ?Sized)) -> Ball<L> {
        let (x, y) = self.folded();
        let Estimate { value: [angle], error } = kernel.angle(x, y);
        self.unfolded(angle, error)
    }

    /// The length and the principal angle.
    #[inline(always)]
    pub fn polar(self, kernel: &(impl Kernel<L> + ?Sized)) -> [Ball<L>; 2] {
        let (x, y) = self.folded();
        let Estimate { value: [length, angle], error } = kernel.polar(x, y);
        [self.ball(length, error), self.unfolded(angle, error)]
    }

    /// The logarithm of the length, and the principal angle.
    #[inline(always)]
    pub fn ln(self, kernel: &(impl Kernel<L> + ?Sized)) -> [Ball<L>; 2] {
        let (x, y) = self.folded();
        let Estimate { value: [rest, angle], error } = kernel.cln(x, y);
        let log = Logarithm { octaves: self.exponent, rest, radius: error + self.radius };
        [log.natural(), self.unfolded(angle, error)]
    }

    #[inline(always)]
    pub fn rotate(self, kernel: &(impl Kernel<L> + ?Sized), phase: Phase<L>) -> [Ball<L>; 2] {
        let Estimate { value: [x, y], error } = kernel.rotate(self.x, self.y, phase.turns);
        [self.ball(x, error + phase.radius), self.ball(y, error + phase.radius)]
    }

    #[inline(always)]
    fn ball(self, mid: L, error: L) -> Ball<L> {
        Ball::new(mid, error + self.radius, self.exponent)
    }

    /// All ones if the vector is nearer the y axis than the x axis.
    #[inline(always)]
    fn steep(self) -> L {
        (self.x.magnitude() - self.y.magnitude()).sign_mask()
    }

    #[inline(always)]
    fn folded(self) -> (L, L) {
        own_frame_if_wide!({
            let (x, y) = (self.x.magnitude(), self.y.magnitude());
            (x.replace_if(self.steep(), y), y.replace_if(self.steep(), x))
        })
    }

    /// Undoes the fold on an angle. A y of zero counts as above the axis.
    #[inline(always)]
    fn unfolded(self, angle: L, error: L) -> Ball<L> {
        own_frame_if_wide!({
            let (pi, steep, west): (L, L, L) = (PI.resize(), self.steep(), self.x.sign_mask());
            let angle = ((pi >> 1) & steep) + angle.negate_if(steep);
            let angle = (pi & west) + angle.negate_if(west);
            // Each constant errs by an ulp. π exceeds 2, so the ball needs an exponent.
            Ball::new(angle, error + self.radius + L::ulps(2), 0)
                .aligned(1)
                .negate_if(self.y.sign_mask())
        })
    }
}
