//! The scaled complementary error function, f(t) = e^(t²) erfc t, for 0 ≤ t ≤ 10.
//!
//! It falls from 1 about as 1/t does, so it is nearly a straight line in w = t / (t + 4). An engine finds
//! that quotient by its own method. The series of Chebyshev polynomials in v = 11w/4 - 1 is shared.

pub mod generated;

use briggs_word::{Entry, Table, Word};

/// The slope of f in w is below this, by over 0.4. In v it is at most Σk²|cₖ| < 1.65, for the coefficients cₖ.
pub const SLOPE: u32 = 5;

struct Coefficients;

impl Table<1> for Coefficients {
    const ROWS: &'static [[Entry; 1]] = generated::CHEBYSHEV;
}

/// How many terms leave out less than 2^-`bits`. No Chebyshev polynomial exceeds 1, so what is left out
/// is at most the sum of the later coefficients.
#[inline(always)]
pub const fn terms(bits: u32) -> usize {
    if bits < 27 { 11 } else { (3 * bits as usize + 9) / 8 }
}

/// The ulps by which [`sum`] may round, when each product errs by up to `slop`.
///
/// An error in one step acts as a change in that step's coefficient, which is itself within half an ulp.
/// The floor in v, and the last halving, add under 3.
#[inline(always)]
pub const fn noise(count: usize, slop: u32) -> u32 {
    (count as u32 * (2 * slop + 1)).div_ceil(2) + 3
}

/// The first `count` terms at `w`, by Clenshaw's recurrence. `high` is a product divided by 2^`BITS`.
#[inline(always)]
pub fn sum<W: Word>(w: W, count: usize, high: impl Fn(W, W) -> W) -> W {
    finished(variable(w), [coefficient(count - 1), W::ZERO], count - 1, high)
}

/// [`sum`] of the [`terms`] for `bits`, with the small ones added up in a narrower word, on a scale of their own.
///
/// From `head` on no sum exceeds Σ(k - `head` + 1)|cₖ| < 2^-`scale`, so the narrow word holds each. A step
/// there errs by its product's slop, and by an ulp each for cutting the coefficient and v. That is under
/// 800 of its ulps in all, or 0.4 · 2^-`bits`.
#[inline(always)]
pub fn sum_in_two_words<W: Word>(w: W, bits: u32) -> W {
    const { assert!(terms(W::FRAC) * (W::Narrow::SLOP as usize + 2) < 800) };
    let (v, scale) = (variable(w), bits.saturating_sub(W::Narrow::FRAC - 11));
    let head = terms(scale + 1);
    let [mut sum, mut previous] = [W::Narrow::ZERO; 2];
    for k in (head..terms(bits)).rev() {
        let term: W::Narrow = (coefficient::<W>(k) << scale).resize();
        (sum, previous) = (term - previous + v.resize::<W::Narrow>().mul_rough(sum << 2), sum);
    }
    // Each floor acts as one more ulp in a coefficient. Two narrow steps leave that much of the noise unused.
    debug_assert!(terms(bits) >= head + 2);
    finished(v, [sum.resize::<W>() >> scale, previous.resize::<W>() >> scale], head, W::mul_rough)
}

#[inline(always)]
fn coefficient<W: Word>(k: usize) -> W {
    let rows: &[[W; 1]] = match const { W::BITS } {
        32 => W::rows::<Coefficients, 1, { terms(i32::FRAC) }>(),
        64 => W::rows::<Coefficients, 1, { terms(i64::FRAC) }>(),
        128 => W::rows::<Coefficients, 1, { terms(i128::FRAC) }>(),
        _ => W::rows::<Coefficients, 1, { generated::CHEBYSHEV.len() }>(),
    };
    rows.get(k).map_or(W::ZERO, |row| row[0])
}

/// 4v. No sum exceeds Σk|cₖ| < 0.91, so it has room for two more bits too. Their product is then 2v·sum.
#[inline(always)]
fn variable<W: Word>(w: W) -> W {
    // A quotient of 0 may have come out just below it.
    let w = w.max(W::ZERO);
    ((w << 1) + w - (w >> 2) - W::ONE) << 2
}

/// Takes the recurrence through the first `count` terms, from the two sums that the later ones left.
#[inline(always)]
fn finished<W: Word>(v: W, sums: [W; 2], count: usize, high: impl Fn(W, W) -> W) -> W {
    let [mut sum, mut previous] = sums;
    for k in (1..count).rev() {
        (sum, previous) = (coefficient::<W>(k) - previous + high(v, sum << 2), sum);
    }
    coefficient::<W>(0) - previous + (high(v, sum << 2) >> 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_terms_left_out_are_within_their_bound() {
        let size = |k: usize| generated::CHEBYSHEV[k][0].magnitude();
        let sum = |from: usize, weight: &dyn Fn(usize) -> usize| {
            let weighted = |k| size(k).mul_halves(Entry::ulps(weight(k) as i32)).0;
            (from..generated::CHEBYSHEV.len()).fold(Entry::ZERO, |sum, k| sum + weighted(k))
        };
        for bits in 0..=Entry::FRAC {
            assert!(sum(terms(bits), &|_| 1) < Entry::ONE >> bits, "for {bits} bits");
            let head = terms(bits + 1);
            assert!(sum(head, &|k| k - head + 1) < Entry::ONE >> bits, "on a scale of {bits}");
        }
        let hundredths = |count: i32| Entry::ONE.over(100, 3).mul_halves(Entry::ulps(count)).0;
        assert!(sum(0, &|k| k) < hundredths(91) && sum(0, &|k| k * k) < hundredths(165));
    }

    #[test]
    fn two_words_give_the_sum_of_one() {
        for (i, bits) in (0..2000_i128).zip((46..=108).cycle()) {
            let w = (i.wrapping_mul(0x61c8_8646_80b5_83ea_0c63_3f9f_a312_37cb) & (i128::ONE - 1))
                / 7
                * 5;
            let whole = sum(w.resize::<Entry>(), terms(bits), Entry::mul_rough).resize::<i128>();
            let bound = (i128::ONE >> bits) / 5 * 2 + i128::from(noise(terms(bits), i128::SLOP));
            assert!((sum_in_two_words(w, bits) - whole).abs() <= bound, "{w} for {bits} bits");
        }
    }
}
