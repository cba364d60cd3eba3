//! The sine and cosine of a phase of up to 16 bits, in Q15.
//!
//! There are only 65,536 such phases. So the generator fits parabolas to the values that round rightly, and tries
//! each phase. That needs no error bound and no rounding test, and every argument takes the same steps.

use briggs_word::instructions::low_product;

use super::generated::{GUARD_BITS, PARABOLAS, SEGMENT_BITS};
use crate::number::format::Formats;
use crate::number::round::Rounded;

const QUARTER: i32 = 1 << 14;

/// Whether [`sin_cos`] serves these formats.
#[inline(always)]
pub const fn serves(Formats { first: input, output, .. }: Formats) -> bool {
    input.frac <= 16 && output.signed && output.bits == 16 && output.frac == 15
}

/// Of `raw` turns, with `frac` fraction bits.
#[inline(always)]
pub fn sin_cos(raw: i128, frac: u32) -> Rounded<i32> {
    // The sine is odd and the cosine even. In size, both mirror about a quarter turn.
    let phase = i32::from(((raw as u32) << (16 - frac)) as i16);
    let from_quarter = phase.abs() - QUARTER;
    let (sin, cos) = (rising(QUARTER - from_quarter.abs()), rising(from_quarter.abs()));
    let (sin, cos) =
        (if phase < 0 { -sin } else { sin }, if from_quarter > 0 { -cos } else { cos });
    // Only 1 does not fit.
    let excess = |part: i32| (part + (1 << 15)) >> 16;
    Rounded {
        parts: [sin - excess(sin), cos - excess(cos)],
        overflow: excess(sin) | excess(cos) != 0,
    }
}

/// The sine of a phase from 0 to a quarter turn.
#[inline(always)]
fn rising(phase: i32) -> i32 {
    let [constant, linear, square] =
        PARABOLAS.get(phase as usize >> SEGMENT_BITS).unwrap_or(&[0; 3]);
    let t = phase & ((1 << SEGMENT_BITS) - 1);
    let slope = linear + (low_product(*square, t) >> SEGMENT_BITS);
    (constant + (low_product(slope, t) >> SEGMENT_BITS)) >> GUARD_BITS
}
