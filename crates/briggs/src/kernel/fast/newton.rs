//! Quotients and square roots: an 8-bit seed, Newton's iteration to half the bits, and one
//! correction by the remainder. Each half of the bits is found in the narrowest word that holds it.

use briggs_word::Word;

use super::generated::{RECIPROCAL_SEEDS, RSQRT_SEEDS};

/// The cell of m in [1, 2), and a seed s with |ms - 1| ≤ 2^-8.
#[inline(always)]
pub fn reciprocal_seed<W: Word>(m: W) -> (usize, W) {
    let index = (m.limb(0) >> 54) as usize % 128;
    (index, W::ulps(RECIPROCAL_SEEDS[index].into()) << (W::FRAC - 16))
}

/// a / b within 2^-`bits` + 4 ulps, for |a| ≤ 2 and 1 ≤ b < 2.
#[inline(always)]
pub fn divide<W: Word>(a: W, b: W, bits: u32) -> W {
    // With y = (1 - ε) / b, the corrected quotient is (1 - ε²) a / b, and ε² ≤ 2^-(bits + 2).
    // The correction cancels the first floor and adds two.
    let y: W = reciprocal::<W::Narrow>(b.resize(), half(bits)).resize();
    let q = a.mul_q(y);
    q + y.mul_high((a - b.mul_q(q)) << 3)
}

/// √m within 2^-`bits` + 4 ulps, for 1/2 ≤ m < 2.
#[inline(always)]
pub fn sqrt<W: Word>(m: W, bits: u32) -> W {
    // With y = (1 - ε) / √m, the corrected root errs by 1.5 ε² √m, and ε² ≤ 2^-(bits + 2).
    let y: W = rsqrt::<W::Narrow>(m.resize(), half(bits)).resize();
    let root = m.mul_q(y);
    root + y.mul_high((m - root.mul_q(root)) << 2)
}

#[inline(always)]
fn half(bits: u32) -> u32 {
    (bits + 3) / 2
}

/// 1 / b with a relative error of 2^-`bits` and a few ulps. A round squares the error.
#[inline(always)]
fn reciprocal<W: Word>(b: W, bits: u32) -> W {
    let refine = |y: W| y + y.mul_high((W::ONE - b.mul_q(y)) << 3);
    if const { W::BITS > 64 } {
        return refine(reciprocal::<W::Narrow>(b.resize(), half(bits)).resize());
    }
    let seed = reciprocal_seed(b).1;
    match bits {
        ..=8 => seed,
        9..=16 => refine(seed),
        17..=32 => refine(refine(seed)),
        _ => refine(refine(refine(seed))),
    }
}

/// 1 / √m with a relative error of 2^-`bits` and a few ulps. A round takes ε to 1.5 ε².
#[inline(always)]
fn rsqrt<W: Word>(m: W, bits: u32) -> W {
    let refine = |y: W| y + y.mul_high((W::ONE - m.mul_q(y).mul_q(y)) << 2);
    if const { W::BITS > 64 } {
        return refine(rsqrt::<W::Narrow>(m.resize(), half(bits)).resize());
    }
    let index = ((m.limb(0) >> 54) as usize).wrapping_sub(64).min(191);
    let seed = W::ulps(RSQRT_SEEDS[index].into()) << (W::FRAC - 15);
    match bits {
        ..=8 => seed,
        9..=15 => refine(seed),
        16..=30 => refine(refine(seed)),
        _ => refine(refine(refine(seed))),
    }
}
