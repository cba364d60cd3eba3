//! The raw values that a result may still round to, narrowed down by what is known of midpoints.

use core::cmp::Ordering;

use briggs_word::Word;

use crate::maths::function::{Arguments, Function};
use crate::maths::midpoints::Midpoints;
use crate::number::ball::Ball;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::long::Long;
use crate::number::round::nearest_on_any_scale;

/// A function's [`Midpoints`] as a value, so that all functions share the code here.
#[derive(Clone, Copy)]
pub struct Judge<'a, L> {
    side: fn(&Arguments<L>, usize, Exact<L>) -> Option<Ordering>,
    is_algebraic: bool,
    pub arguments: &'a Arguments<L>,
    pub output: Format,
}

impl<'a, L: Long> Judge<'a, L> {
    #[inline(always)]
    pub fn of<F: Function>(arguments: &'a Arguments<L>, output: Format) -> Self {
        Self { side: F::Midpoints::side, is_algebraic: F::Midpoints::ALGEBRAIC, arguments, output }
    }

    /// The raw value of one `part` of the result, which lies in `ball`. It may be one beyond a limit.
    /// If it cannot be told, the error is the value nearest to the middle of the ball.
    #[inline(never)]
    pub fn round<V: Word>(&self, part: usize, ball: &Ball<V>) -> Result<L, L> {
        // A tie at either end goes outwards.
        let low = self.nearest(&(ball.mid - ball.radius - V::ULP), ball.exponent);
        let high = self.nearest(&(ball.mid + ball.radius), ball.exponent);
        self.bisect(part, low, high).ok_or_else(|| self.nearest(&ball.mid, ball.exponent))
    }

    #[inline(never)]
    fn nearest<V: Word>(&self, value: &V, exponent: i32) -> L {
        let raw = nearest_on_any_scale(*value, exponent, self.output);
        let spare = V::BITS - L::BITS;
        let raised = raw << spare;
        let (least, greatest) = self.output.limits::<L>();
        match raised >> spare == raw {
            true => raised.resize::<L>().max(least - L::ULP).min(greatest + L::ULP),
            false if raw < V::ZERO => least - L::ULP,
            false => greatest + L::ULP,
        }
    }

    fn bisect(&self, part: usize, mut low: L, mut high: L) -> Option<L> {
        if !self.is_algebraic && high - low > L::ULP {
            return None;
        }
        for _ in 0..L::BITS {
            if low == high {
                break;
            }
            let below = (low + high) >> 1;
            let midpoint = Exact { raw: below << 1 | L::ULP, frac: self.output.frac + 1 };
            match (self.side)(self.arguments, part, midpoint)? {
                Ordering::Less => high = below,
                Ordering::Equal => return Some(below + (below & L::ULP)),
                Ordering::Greater => low = below + L::ULP,
            }
        }
        Some(low)
    }
}
