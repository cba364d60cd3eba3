//! Sines and arctangents. A cell is 1/512 of a turn, so the rest r is at most ρ = 2^-7.35 radians.

use briggs_word::constants::{FRAC_4_PI, PI};
use briggs_word::instructions::{multiple, signed_product, unsigned_product};
use briggs_word::{Wide, Word};

use super::newton;
use crate::kernel::Estimate;
use crate::kernel::fast::generated::RECIPROCAL_SEEDS;
use crate::kernel::fast::tables::{Arctangents, Sines, lookup};
use crate::kernel::small::product::{GRAIN, high, times, top};
use crate::kernel::small::{Angle, Octant};

const RHO_SQUARED: Wide<9> = PI.shifted_right(9).times(PI.shifted_right(9));

/// The fraction of a turn in Q64: within 2^-47, or within 2^-31 unless `is_long`.
#[inline(always)]
fn phase(angle: Angle, is_long: bool) -> u64 {
    let x = match angle {
        Angle::Radians(x) => x,
        Angle::Turns(turns) => return u64::from(turns) << 32,
    };
    // The turns in one unit of the argument, in Q96. Whole turns wrap away.
    let unit = const { FRAC_4_PI.nearest(93) as u128 } >> x.frac;
    let [upper, middle, lower] = [(unit >> 64) as u32, (unit >> 32) as u32, unit as u32];
    let last = if is_long { (x.size >> 16) * (lower >> 16) } else { 0 };
    let rest = unsigned_product(x.size, middle) + u64::from(last);
    let turns = rest.wrapping_add(u64::from(x.size.wrapping_mul(upper)) << 32);
    let turns = if is_long { turns } else { turns >> 32 << 32 };
    if x.negative { turns.wrapping_neg() } else { turns }
}

/// A phase's cell, mirrored into the first quadrant. Each mask is all ones where it negates, by ones' complement.
struct Cell {
    cos: i64,
    sin: i64,
    /// For the rest r, the cosine and the sine.
    masks: [i32; 3],
}

impl Cell {
    #[inline(always)]
    fn of(phase: u32) -> Self {
        let (odd, south) = ((phase << 1) as i32 >> 31, phase as i32 >> 31);
        let index = (phase >> 23 ^ odd as u32) as usize;
        Self {
            cos: lookup::<Sines, _>(!index),
            sin: lookup::<Sines, _>(index),
            masks: [odd, odd ^ south, south],
        }
    }
}

/// Turns the centre by r, with sin r taken for the line that strays least from it, by ρ³/24.
///
/// In units of 2^-29 that is 5.2. The table costs 1, the cuts in the three products 1.6, 0.3 and 0.6,
/// the versine 1.1, the last floor 1, the sign 1, and a phase from radians 1.6.
#[inline(always)]
pub fn short_cis(angle: Angle) -> Estimate<i64, 2> {
    const SLOPE: Wide<9> = PI.minus(PI.times(RHO_SQUARED.shifted_right(3)));
    let phase = (phase(angle, false) >> 32) as u32;
    let Cell { cos, sin, masks: [odd, west, south] } = Cell::of(phase);
    let (cos, sin) = (top(cos), top(sin)); // Q29
    let r = high((phase << 9 ^ 1 << 31) as i32, const { SLOPE.nearest(29) as i32 }) ^ odd; // Q37
    let (upper, lower) = (r >> 20, (r << 12).cast_unsigned() >> 15); // Q17 and Q34
    let versine = ((r >> 15) * (r >> 15)) >> 14; // Q31
    // Each sum is in Q38.
    let along = |part: i32| (part >> 8) * upper + (((part >> 15) * lower.cast_signed()) >> 10);
    let lost = |part: i32| ((part >> 15) * versine) >> 7;
    let (x, y) = (cos - ((lost(cos) + along(sin)) >> 9), sin + ((along(cos) - lost(sin)) >> 9));
    let error = if matches!(angle, Angle::Turns(_)) { 12 } else { 14 };
    Estimate::new([(x ^ west).resize(), (y ^ south).resize()], error.resize())
}

/// In units of 2^-44, the versine errs by 1.3. Its product is short by up to 1.6, half of which is put
/// back. The sine of r takes 7ρ²r³/8 for r⁵, which costs 0.17, and its product adds 0.35. A phase from
/// radians costs 0.8.
#[inline(always)]
pub fn long_cis(angle: Angle) -> Estimate<i64, 2> {
    #[inline(never)]
    fn of_phase(phase: u64) -> [i64; 2] {
        let Cell { cos, sin, masks: [odd, west, south] } = Cell::of((phase >> 32) as u32);
        // The offset times π/4 is r in Q70. That factor has room only as 1 + (π/4 - 1).
        let offset = (phase << 9 ^ 1 << 63) as i64;
        let r = (offset + times(offset, PI.resize::<i64>() << 1)) ^ i64::from(odd);
        let square = high(top(r), top(r)); // Q44
        let sixth = high(
            square,
            (u32::MAX / 6) as i32 - const { (RHO_SQUARED.nearest(32) * 7 / 8 / 120) as i32 },
        );
        let versine = square - (((square >> 15) * (sixth >> 15)) >> 15); // Q45
        // What r in Q32 lacks of its sine, in Q50.
        let rest = ((r >> 20) as i32 & ((1 << 18) - 1)) - high(sixth, top(r));
        // These are in Q46.
        let lost = |part: i64| (high(top(part) << 2, versine) << 2) + 3;
        let along = |part: i64| {
            (high(top(part) << 2, rest) + (((part as u32 >> 17) as i32 * (top(r) >> 16)) >> 17))
                >> 3
        };
        let main = |part: i32| signed_product(part, top(r) >> 6);
        let x = cos + main(-top(sin)) - (i64::from(lost(cos) + along(sin)) << 15);
        let y = sin + main(top(cos)) + (i64::from(along(cos) - lost(sin)) << 15);
        [x ^ i64::from(west), y ^ i64::from(south)]
    }
    Estimate::new(of_phase(phase(angle, true)), 7 * GRAIN / 2)
}

/// Turning back by atan(j/64) leaves a tangent q of at most 2^-7 + 2^-8 + 2^-15.
#[inline(always)]
fn sector(Octant { x, y }: Octant) -> (u32, i64) {
    let seed = u32::from(RECIPROCAL_SEEDS[(x >> 24) as usize % 128]);
    let j = (((y >> 16) * seed + (1 << 24)) >> 25).min(64);
    (j, i64::rows::<Arctangents, 1, 65>()[j as usize][0])
}

/// In units of 2^-29, the reciprocal costs 4.6 once it is centred, the turned vector 0.5, the cube 0.3,
/// the rest of the series 0.1, and the table and the last floor 1 each.
#[inline(always)]
pub fn short_angle(vector: Octant) -> Estimate<i64> {
    #[inline]
    fn of_vector(vector @ Octant { x, y }: Octant) -> i32 {
        let (j, base) = sector(vector);
        // These are in Q31 and Q37.
        let (x, y) =
            ((x >> 1) + j * (y >> 7), (y << 5).wrapping_sub(j.wrapping_mul(x >> 1)) as i32);
        let short = x >> 31 ^ 1;
        let q = high(y, ((newton::reciprocal(x << short) >> 1) + (3 << 8)) as i32) << short; // Q36
        let third = (((q >> 15) * (q >> 15)) >> 15) * ((1 << 16) / 3); // q²/3 in Q43
        top(base) + ((q - (((third >> 13) * (q >> 15)) >> 15)) >> 7)
    }
    Estimate::new([of_vector(vector).resize()], 8.resize())
}

/// The angle within 2^-44. In units of 2^-47, the quotient errs by 0.5, the terms in q³ and q⁵ by 1.9,
/// and the rest of the series is 0.7.
#[inline]
pub fn long_angle(Octant { x, y }: Octant) -> i64 {
    let (j, base) = sector(Octant { x, y });
    let (x, y) = (i64::from(x), i64::from(y));
    let (x, y) = ((x << 6) + multiple(y, j as u16), (y << 6) - multiple(x, j as u16));
    let (x, y) = if x >> 38 == 0 { (x << 1, y << 1) } else { (x, y) };
    let q = newton::divide(y << 29, x << 23); // Q67
    let short = top(q << 2);
    let square = high(short, short); // Q42
    let inner = (u32::MAX / 3) as i32 - (((square >> 13) * ((1 << 16) / 5)) >> 13); // 1/3 - q²/5
    let tail = high(high(square, short), inner); // Q47
    base + (q >> 6) - (i64::from(tail) << 14)
}
