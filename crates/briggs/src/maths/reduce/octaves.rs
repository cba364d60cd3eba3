//! Exponents: t = whole + fraction, so that 2^t is 2^fraction shifted.

use briggs_word::Word;
use briggs_word::cpu::CPU;

use crate::kernel::{Estimate, Kernel};
use crate::number::ball::{Ball, top_zeros};
use crate::number::exact::Exact;
use crate::number::rarely;
use crate::number::stack_frame::own_frame_if_wide;

/// The integer bits that an exponent has beyond a word's, which lets it reach ±4096.
const HEADROOM: u32 = 10;

/// An exponent of 2, with -1/2 ≤ `fraction` < 1/2.
#[derive(Clone, Copy)]
pub struct Octaves<L> {
    pub whole: i32,
    pub fraction: L,
    /// Bounds the error of the exponent. It is at most 1/32, and there the slope of 2^±f is below
    /// 1, so it bounds the error of either power too.
    pub radius: L,
}

impl<L: Word> Octaves<L> {
    /// The exponent of base^x, given log₂ of the base within 2 ulps.
    #[inline(always)]
    pub fn of(x: Exact<L>, log2_base: L) -> Self {
        own_frame_if_wide!({
            // Past ±256 every result is settled: it overflows or vanishes, even after the smallest
            // cosine that `cexp` can multiply it by.
            let limit = x.one().raw << 8;
            let aligned = clamped(x.raw, limit) << (L::BITS - HEADROOM - x.frac);
            // `aligned` is at most 2^BITS / 4, so the constant costs half a unit, besides the product's slop.
            // The wide pass links the full product anyway, and has no flash for another.
            let t = if L::BITS > 128 {
                aligned.mul_high(log2_base)
            } else {
                aligned.mul_rough(log2_base)
            };
            Self::split(t, L::ulps(L::SLOP as i32 + 1))
        })
    }

    /// The exponent `t`, unless it is too vague to use.
    #[inline(always)]
    pub fn of_ball(t: Ball<L>) -> Option<Self> {
        own_frame_if_wide!({
            let size = t.mid.magnitude();
            // Rescale so that the far end of the ball lies in [1/2, 1).
            let shift = top_zeros(size + t.radius).saturating_sub(3);
            let t = Ball::new(t.mid << shift, t.radius << shift, t.exponent - shift as i32);
            if t.exponent > HEADROOM as i32 {
                // The far end is past 1024, so with this radius the near end is past 256.
                let limit = (L::ONE >> 2).negate_if(t.mid.sign_mask());
                return (t.radius <= t.mid.magnitude() >> 1).then(|| Self::split(limit, L::ZERO));
            }
            let t = t.aligned(HEADROOM as i32);
            (t.radius <= L::ONE >> (HEADROOM + 5)).then(|| Self::split(t.mid, t.radius))
        })
    }

    /// Splits an exponent that has `HEADROOM` fewer fraction bits than a word.
    #[inline(always)]
    fn split(t: L, radius: L) -> Self {
        let point = L::FRAC - HEADROOM;
        let whole = (t + (L::ULP << (point - 1))) >> point;
        // The two are equal. From the second, the compiler reads a table's index straight out of `t`.
        let fraction = match CPU.is_small {
            true => t << (HEADROOM + 3) >> 3,
            false => (t << HEADROOM).wrapping_add(-whole << L::FRAC),
        };
        Self { whole: whole.low_i128() as i32, fraction, radius: radius << HEADROOM }
    }

    /// 2 to this power.
    #[inline(always)]
    pub fn power(self, kernel: &(impl Kernel<L> + ?Sized)) -> Ball<L> {
        let Estimate { value: [power], error } = kernel.exp2(self.fraction);
        Ball::new(power, error + self.radius, self.whole)
    }
}

/// `raw` held within ±`limit`, a power of two. A desktop tests first, which takes the clamp off its chain of results.
#[inline(always)]
fn clamped<L: Word>(raw: L, limit: L) -> L {
    if !CPU.is_small {
        if (raw + limit) & (-limit << 1) == L::ZERO {
            return raw;
        }
        rarely();
    }
    raw.max(-limit).min(limit)
}
