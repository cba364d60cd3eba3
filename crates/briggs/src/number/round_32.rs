//! Rounding a ball of 64 bits in two halves, for a 32-bit core and a format of up to 32 bits.
//!
//! Every shift is of one half. Where the exponent is a constant, only the upper half is left.

use briggs_word::Word;

use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::rarely;

/// With this many bits below the last place, a value under 2 rounds to 0.
const VANISHING: i32 = 63;

/// A raw value, saturated, and whether it overflowed.
pub type Part = (i64, bool);

/// The part that all of `ball` rounds to, if there is one.
#[inline(always)]
pub fn certain(ball: Ball<i64>, format: Format) -> Option<Part> {
    let (least, greatest) = format.limits::<i64>();
    let (below, width) = (bits_below(ball, format), 2 * ball.radius);
    if below >= VANISHING {
        return Some((0, false));
    }
    // The lower end is short of the upper by the width.
    split(
        ball.mid + ball.radius,
        below,
        #[inline(always)]
        |nearest, past_midpoint| {
            if fits(nearest, format) {
                return (below > 0 && past_midpoint > width).then_some((nearest, false));
            }
            rarely();
            if nearest < least {
                return Some((least, true));
            }
            (past_midpoint > width || is_beyond(ball.mid - ball.radius, below, greatest))
                .then_some((greatest, true))
        },
    )
}

/// The part that the middle of `ball` rounds to. It has overflowed only if all within `radius` of it has.
#[inline(always)]
pub fn middle(ball: Ball<i64>, radius: i64, format: Format) -> Part {
    let ((least, greatest), below) = (format.limits::<i64>(), bits_below(ball, format));
    if below >= VANISHING {
        return (0, false);
    }
    split(
        ball.mid,
        below,
        #[inline(always)]
        |nearest, _| {
            if fits(nearest, format) {
                (nearest, false)
            } else if nearest < least {
                (least, radius == 0 || !is_beyond(ball.mid + radius, below, least - 1))
            } else {
                (greatest, radius == 0 || is_beyond(ball.mid - radius, below, greatest))
            }
        },
    )
}

/// One comparison of both halves is cheaper than two, and two of one half take fewer registers.
#[inline(always)]
fn fits(raw: i64, format: Format) -> bool {
    let (least, greatest) = format.limits::<i64>();
    if format.bits == 32 { (raw - least) >> 32 == 0 } else { (least..=greatest).contains(&raw) }
}

#[inline(always)]
fn bits_below(ball: Ball<i64>, format: Format) -> i32 {
    i64::FRAC as i32 - format.frac as i32 - ball.exponent
}

/// Whether `value` rounds to more than `raw`.
#[inline(always)]
fn is_beyond(value: i64, below: i32, raw: i64) -> bool {
    value >> (below.max(1) - 1) > 2 * raw
}

/// Hands `then` the whole number nearest to `value`, and how far `value` is past the midpoint under that.
///
/// A value with no bits `below` the last place is read as if it had one. That understates its magnitude,
/// so one that then overflows does overflow.
#[inline(always)]
fn split<R>(value: i64, below: i32, then: impl FnOnce(i64, i64) -> R) -> R {
    if below > 32 {
        let spare = below as u32 - 32;
        let upper = (value >> 32) as i32 + (1 << (spare - 1));
        let nearest = upper >> spare;
        then(nearest.into(), i64::from(upper - (nearest << spare)) << 32 | i64::from(value as u32))
    } else {
        let halves = below.max(1) as u32 - 1;
        let lifted = value + i64::from(1_u32 << halves);
        let (upper, lower) = ((lifted >> 32) as i32, lifted as u32);
        let nearest = i64::from(upper >> 1 >> halves) << 32
            | i64::from((upper as u32) << (31 - halves) | lower >> 1 >> halves);
        then(nearest, (lower & u32::MAX >> (31 - halves)).into())
    }
}
