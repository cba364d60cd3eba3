//! Quotients and square roots: a seed from a table, then corrections by its residual.
//!
//! A machine word takes the binomial series of the residual, whose products can overlap. A wider
//! word finds half its bits in the next narrower one, and doubles them with one step of Newton's.
//! An ulp here stands for [`Word::SLOP`] of them.

use briggs_word::Word;

use super::generated::{RECIPROCAL_SEEDS, RSQRT_SEEDS};

/// The cell of m in [1, 2), and a seed s with |ms - 1| ≤ 2^-8.
#[inline(always)]
pub fn reciprocal_seed<W: Word>(m: W) -> (usize, W) {
    let index = (m.limb(0) >> 54) as usize % 128;
    (index, W::ulps(RECIPROCAL_SEEDS[index].into()) << (W::FRAC - 16))
}

/// ab within 4 ulps, for |a| < 2.
#[inline(always)]
fn product<W: Word>(a: W, b: W) -> W {
    (a << 1).mul_rough(b) << 2
}

/// 1 - ab within 2 ulps, for |a|, |b| < 2 and a product near 1. Every bit of it is fraction.
#[inline(always)]
pub fn residual<W: Word>(a: W, b: W) -> W {
    ((W::ONE >> 1) - (a << 1).mul_rough(b << 1)) << 4
}

/// a / b within 2^-`bits` + 12 ulps, for |a| ≤ 2 and 1 ≤ b < 2. Those are 4 from the product, 4 from
/// the residual, and one for each correction.
#[inline(always)]
pub fn divide<W: Word>(a: W, b: W, bits: u32) -> W {
    if const { W::BITS > 64 } {
        // With y = (1 - e) / b, the result is (1 - e²) a / b, and e² is about 2^-(bits + 2).
        let y: W = divide::<W::Narrow>(Word::ONE, b.resize(), half(bits)).resize();
        let q = product(y, a);
        return q + q.mul_rough(residual(b, y));
    }
    // 1 / (1 - e) = (1 + e)(1 + e²)(1 + e⁴)…, and each factor doubles the 8 bits of the seed.
    let (_, y) = reciprocal_seed(b);
    let (mut q, mut e) = (product(y, a), residual(b, y));
    for _ in 0..(bits + 1).div_ceil(8).next_power_of_two().ilog2() {
        (q, e) = (q + q.mul_rough(e), e.mul_rough(e));
    }
    q
}

/// √m within 2^-`bits` + 8 ulps, for 1/2 ≤ m < 2.
#[inline(always)]
pub fn sqrt<W: Word>(m: W, bits: u32) -> W {
    let [root, _] = roots(m, bits);
    root
}

/// √m within 2^-25, for 1/2 ≤ m < 2, by products that fit one word.
#[inline(always)]
pub fn short_sqrt(m: i64) -> i64 {
    // m is under 2^-8 past a node n ≥ 1/2, and y = 1 / √n. The tangent there, (m + n) y / 2, is within
    // 2^-17.5 of the root. A step along that same slope leaves 2^-8 of that, and the cuts add under 2^-36.
    let y = i64::from(RSQRT_SEEDS[rsqrt_cell(m)]);
    let tangent = (((m >> 31) + (m >> 53 << 22)) * y) >> 32;
    let remainder = (m >> 1) - tangent * tangent;
    (tangent << 31) + (((remainder >> 13) * y) >> 18)
}

/// √m and 1 / √m, each within 2^-`bits` + 8 ulps. The correction halves the product's 4, which
/// the reciprocal may double; the residual and the last product add under 3.
#[inline(always)]
fn roots<W: Word>(m: W, bits: u32) -> [W; 2] {
    if const { W::BITS > 64 } {
        // From errors of δ, a step leaves at most 2.2 δ² in the root and 3.2 δ² in its reciprocal.
        let [root, y] = roots::<W::Narrow>(m.resize(), half(bits + 1));
        let (root, y): (W, W) = (root.resize(), y.resize());
        let remainder = (m << 1) - ((root << 1).mul_rough(root << 1) << 2);
        return [
            root + y.mul_rough(remainder << 1),
            y + y.mul_rough(residual(product(m, y), y) >> 1),
        ];
    }
    // With e = 1 - my², they are my and y times (1 - e)^(-1/2) = 1 + e/2 + 3e²/8 + 5e³/16 + …
    // As |e| < 2^-16.4, the last two terms stay below 2^-33 and 2^-50, even times √2.
    let y = rsqrt_seed(m);
    let root = product(m, y);
    let e = residual(root, y);
    let square = if bits > 33 { e.mul_rough(e) } else { W::ZERO };
    let cube = if bits > 50 { e.mul_rough(square) } else { W::ZERO };
    let excess = (e >> 1) + ((square + (square << 1)) >> 3) + ((cube + (cube << 2)) >> 4);
    [root + root.mul_rough(excess), y + y.mul_rough(excess)]
}

/// 1 / √m along a chord of width h = 2^-8. Its relative error is under 3h² / 32m² + 2^-23 < 2^-17.4.
#[inline(always)]
fn rsqrt_seed<W: Word>(m: W) -> W {
    let index = rsqrt_cell(m);
    let (left, right) = (u64::from(RSQRT_SEEDS[index]), u64::from(RSQRT_SEEDS[index + 1]));
    let offset = m.limb(0) >> 23 & ((1 << 30) - 1);
    W::from_limbs(|i| if i == 0 { (left << 30) - (left - right) * offset } else { 0 })
}

#[inline(always)]
fn rsqrt_cell<W: Word>(m: W) -> usize {
    ((m.limb(0) >> 53) as usize).wrapping_sub(128).min(383)
}

#[inline(always)]
fn half(bits: u32) -> u32 {
    (bits + 3) / 2
}
