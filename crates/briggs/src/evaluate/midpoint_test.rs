//! Rounds by what is known of midpoints: the true ties, and the sides of algebraic results.

use core::cmp::Ordering;

use briggs_word::Word;

use crate::maths::midpoints::Side;
use crate::number::ball::Ball;
use crate::number::exact::{Arguments, Exact};
use crate::number::format::Format;
use crate::number::long::Long;
use crate::number::round::nearest_on_any_scale;

/// Tells on which side of a midpoint the result of one call lies. All functions share this code.
#[derive(Clone, Copy)]
pub struct MidpointTest<'a, L> {
    pub side: Side<L>,
    pub arguments: &'a Arguments<L>,
    pub output: Format,
}

impl<'a, L: Long> MidpointTest<'a, L> {
    /// The raw value of one `part` of the result, which lies in `ball`. It may be one beyond a limit.
    /// If it cannot be told, the error is the value nearest to the middle of the ball.
    #[inline(never)]
    pub fn round<V: Word>(&self, part: usize, ball: &Ball<V>) -> Result<L, L> {
        // A tie at either end goes outwards.
        let low = self.nearest(&(ball.mid - ball.radius - V::ULP), ball.exponent);
        let high = self.nearest(&(ball.mid + ball.radius), ball.exponent);
        let known = if high - low == L::ULP {
            self.side_of(part, low).map(|side| beside(low, side))
        } else {
            None
        };
        known.or((low == high).then_some(low)).ok_or_else(|| self.nearest(&ball.mid, ball.exponent))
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

    /// The raw value of one `part` of an algebraic result, or one beyond a limit, by bisection. It looks
    /// first beside `guess`, which is nearly always right or one too high.
    #[inline(never)]
    pub fn search(&self, part: usize, guess: L) -> L {
        let (least, greatest) = self.output.limits::<L>();
        let (mut low, mut high) = (least - L::ULP, greatest + L::ULP);
        for _ in 0..L::BITS {
            if low == high {
                break;
            }
            let mut hints = [1, 0, 2].iter().map(|&less| guess - L::ulps(less));
            let below = hints.find(|hint| (low..high).contains(hint)).unwrap_or((low + high) >> 1);
            match self.side_of(part, below) {
                Some(Ordering::Less) => high = below,
                Some(Ordering::Greater) => low = below + L::ULP,
                _ => return beside(below, Ordering::Equal),
            }
        }
        low
    }

    /// How a part compares with the midpoint above the raw value `below`.
    fn side_of(&self, part: usize, below: L) -> Option<Ordering> {
        (self.side)(
            self.arguments,
            part,
            Exact { raw: below << 1 | L::ULP, frac: self.output.frac + 1 },
        )
    }
}

/// The raw value for a result on this `side` of the midpoint above `below`.
pub fn beside<L: Word>(below: L, side: Ordering) -> L {
    match side {
        Ordering::Less => below,
        Ordering::Equal => below + (below & L::ULP),
        Ordering::Greater => below + L::ULP,
    }
}
