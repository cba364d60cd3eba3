//! 2^f by two table steps, for cores with room for the tables.
//!
//! As in BKM, each step's factor is short, and a table holds what its logarithm falls short by. So the
//! product T of the two factors is exact in one limb, and 2^f = T + T (2^r - 1) with |r| near 2^-15.
//! That second term is so small that a narrower word can often hold all of it that matters.

use core::marker::PhantomData;

use briggs_word::Word;

use super::generated::SHORT_POWERS;
use super::polynomial::horner;
use super::tables::{Growth, Shortfalls};
use crate::kernel::{Estimate, Precision};

/// 2^f, for -1/2 ≤ f < 1/2, in a word of at least 64 bits.
#[inline(always)]
pub fn exp2<P: Precision>(f: P::Word) -> Estimate<P::Word> {
    // In `i64` the second term is good to 2^-74, which still leaves a 64-bit result ten guard bits.
    if const { P::BITS < 80 } { steps::<P, i64>(f) } else { steps::<P, P::Word>(f) }
}

/// The second term is worked out in `V`, whose ulp stands below for [`Word::SLOP`] of them.
#[inline(always)]
fn steps<P: Precision, V: Word>(f: P::Word) -> Estimate<P::Word> {
    let (coarse, fine) = ((f.limb(0) >> 54) as usize % 128, (f.limb(0) >> 47) as usize % 128);
    let twice_t = (u64::from(SHORT_POWERS[coarse]) * u64::from(SHORT_POWERS[128..][fine])) as i64;
    let shortfalls = V::rows::<Shortfalls, 1, 256>();
    // This is 2^16 r, below 2.001. The cut and the two entries make 2 ulps.
    let shortfall = shortfalls[coarse][0] + shortfalls[128..][fine][0];
    let rest = ((f << 16).resize::<V>() & !(V::ONE << 2)) + shortfall;
    // 2^14 Tr is below 0.71 and errs by 1.71 ulps. The growth is below 2.78 and errs by 2.
    let linear = twice_t.resize::<V>().mul_rough(rest);
    let growth = horner::<Growth, Lifted<P, V>>(rest >> 13);
    // So this is 2^13 T (2^r - 1) within 0.78 ulps, and 0.86 · 2^(13 - BITS) for the terms left out.
    let excess = linear.resize::<P::Word>().mul_rough(growth.resize());
    let noise = V::ulps(V::SLOP as i32).resize::<P::Word>() >> 13;
    // Each shift floors, and the last product's slop is shifted away.
    Estimate::new([(twice_t.resize::<P::Word>() >> 1) + (excess >> 13)], P::error(3) + noise)
}

/// The precision of a polynomial that is then multiplied by Tr / 4, which is below 2^-16.49.
struct Lifted<P, V>(PhantomData<(P, V)>);

impl<P: Precision, V: Word> Precision for Lifted<P, V> {
    type Word = V;
    const BITS: u32 = P::BITS.saturating_sub(17);
}
