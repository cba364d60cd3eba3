//! What CORDIC and BKM share: reduction by shift and subtract, and the steps of a loop.

use briggs_word::constants::{LN_2, PI};
use briggs_word::cpu::CPU;
use briggs_word::instructions::multiple;
use briggs_word::{Word, Word128};

use super::{Angle, Goal, LOG_FRAC, SignAndSize};
use crate::number::digits::{either, restoring};

/// Calls `$run` in the word that `$goal` picks.
macro_rules! by_word {
    ($goal:expr, $run:ident $(::<$($more:tt),*>)? ($($argument:expr),*)) => {
        if $goal.is_short() {
            $run::<i32 $($(, $more)*)?>($($argument),*)
        } else {
            $run::<i64 $($(, $more)*)?>($($argument),*)
        }
    };
}
pub(super) use by_word;

impl Goal {
    /// 2^-`bits`, and `noise` times 2^-29 if the word is short. The ledgers keep a sixteenth of
    /// 2^-`bits` in hand, and that covers the noise of an `i64`.
    #[inline(always)]
    pub(super) fn error(self, noise: u32) -> i64 {
        if self.is_short() {
            ((i32::ONE >> self.bits) + noise as i32).resize()
        } else {
            i64::ONE >> self.bits
        }
    }
}

/// The bits by which a table of angles is finer than a word. Its entries are below 1.
pub const fn finer<W: Word>() -> u32 {
    if W::BITS == 32 { 2 } else { 0 }
}

/// Takes one `step`, with a mask of all ones if `backwards`. Small cores branch more cheaply than
/// they negate by a mask, and each branch then knows its own.
#[inline(always)]
pub fn directed<W: Word, T>(backwards: bool, step: impl FnOnce(W) -> T) -> T {
    if !CPU.is_small {
        step(W::ulps(-i32::from(backwards)))
    } else if backwards {
        step(!W::ZERO)
    } else {
        step(W::ZERO)
    }
}

/// `word` >> `count`, for a `count` of at least 1. Cortex-M0 would otherwise make a call.
#[inline(always)]
pub fn shifted<W: Word>(word: W, count: u32) -> W {
    if W::BITS == 32 || !CPU.is_small {
        return word >> count;
    }
    let (high, low) = ((word.low_i128() >> 32) as i32, word.low_i128() as u32);
    let (high, low) = match count {
        ..32 => (high >> count, low >> count | (high as u32).wrapping_shl(32 - count)),
        _ => (high >> 31, high.wrapping_shr(count) as u32),
    };
    W::from_i128(i128::from(high) << 32 | i128::from(low))
}

/// Splits `rest` · 2^`doublings` into a count of `modulus`, wrapped, and a rest of at most half of it.
/// `rest` starts below `modulus`, and an error in either is doubled each time.
#[inline(never)]
fn nearest_multiple<W: Word>(mut rest: W, modulus: W, doublings: u32) -> (W, i32) {
    let mut count = 0_i32;
    for _ in 0..doublings {
        (rest, count) = restoring(rest << 1, modulus, count << 1);
    }
    let is_over = rest > modulus >> 1;
    (either(is_over, rest - modulus, rest), count.wrapping_add(is_over.into()))
}

/// Splits an exponent into octaves and a rest of at most ln 2 / 2, which errs by under 2^-54.
#[inline(always)]
pub fn octaves(x: i64) -> (i64, i32) {
    let size = x.magnitude();
    // Most exponents are small enough to save two steps. The two bits that the rest lose are below any goal.
    let (start, doublings) = if size < 16 << LOG_FRAC { (size, 5) } else { (size >> 2, 7) };
    let (rest, count) = nearest_multiple(start, LN_2.resize(), doublings);
    (either(x < 0, -rest, rest), either(x < 0, -count, count))
}

/// Splits an angle into quarter turns and a rest of at most π/4, within 2^-(`bits` + 4).
#[inline(always)]
pub fn quadrants(angle: Angle, bits: u32) -> (i64, u32) {
    #[inline(always)]
    fn of_radians<W: Word>(x: SignAndSize, int: u32) -> (i64, i32) {
        let start = W::from_i128(x.size.into()) << (W::FRAC - int - x.frac);
        let (rest, count) = nearest_multiple(start, PI.resize::<W>() >> 1, int);
        (rest.resize(), count)
    }
    match angle {
        Angle::Radians(x) => {
            // π/2 errs by under an ulp, and is taken away fewer than 2^int times.
            let (rest, count) = if x.int > 3 && x.size >> (x.frac + 3) == 0 {
                of_radians::<i64>(x, 3)
            } else if x.int + bits + 4 <= i64::FRAC {
                of_radians::<i64>(x, x.int)
            } else {
                of_radians::<Word128>(x, x.int)
            };
            if x.negative { (-rest, count.wrapping_neg() as u32) } else { (rest, count as u32) }
        }
        Angle::Turns(turns) => {
            // 2π (rest - 1/8) for a rest below 1/4. The constants have 45 bits and 61, so this errs by 2^-47.
            let ahead = turns.wrapping_add(1 << 29);
            let (upper, lower) = ((ahead << 2 >> 17) as u16, (ahead << 17 >> 17) as u16);
            let radians = multiple(const { PI.nearest(45) as i64 }, upper)
                + (multiple(const { PI.nearest(45) as i64 }, lower) >> 15);
            (radians - (PI.resize::<i64>() >> 2), ahead >> 30)
        }
    }
}
