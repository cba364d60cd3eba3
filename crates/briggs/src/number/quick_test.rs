//! Cheap ways to see that a ball holds no midpoint. They give up on a few that the rounding test passes.

use briggs_word::Word;

use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::max;

/// The raw value nearest to every point of `ball`. It is cheapest where the compiler knows the exponent.
#[inline(always)]
pub fn off_midpoints<L: Word>(ball: Ball<L>, format: Format) -> Option<L> {
    let to_halves = (L::FRAC as i32 - 1 - format.frac as i32 - ball.exponent) as u32;
    if to_halves >= L::FRAC {
        return None;
    }
    // Adding half a unit moves the midpoints to whole ones.
    let high = (ball.mid + ball.radius).wrapping_add(L::ULP << to_halves);
    misses_multiples(high, ball.radius, to_halves + 1).then(|| high >> (to_halves + 1))
}

/// The same, for an exponent that follows the size of the result.
///
/// The midpoints of every octave of the format lie on the grid of the highest one's. So a ball that
/// misses that grid is rounded with one shift by its exponent, not one for each end.
#[inline(always)]
pub fn off_grid<L: Word>(ball: Ball<L>, format: Format) -> Option<L> {
    let (to_grid, octaves) =
        (L::FRAC - 1 - format.bits, (format.int() as i32 - ball.exponent) as u32);
    let high = ball.mid + ball.radius;
    (octaves < max(64, format.bits) && misses_multiples(high, ball.radius, to_grid))
        .then(|| ((high >> to_grid >> octaves) + L::ULP) >> 1)
}

/// Whether no multiple of 2^`bits` ulps lies in the ball that ends at `high`.
#[inline(always)]
fn misses_multiples<L: Word>(high: L, radius: L, bits: u32) -> bool {
    (high & ((L::ULP << bits) - L::ULP)) - radius > radius
}
