//! The scaled complementary error function, f(t) = e^(t²) erfc t, for 0 ≤ t ≤ 10.
//!
//! It falls from 1 about as 1/t does, so it is nearly a straight line in w = t / (t + 4). An engine finds
//! that quotient by its own method. The series of Chebyshev polynomials in v = 11w/4 - 1 is shared.

pub mod generated;

use briggs_word::{Entry, Table, Word};

/// The slope of f in w is below this. In v it is at most Σk²|cₖ| < 1.65, for the coefficients cₖ.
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
    let rows: &[[W; 1]] = match const { W::BITS } {
        32 => W::rows::<Coefficients, 1, { terms(i32::FRAC) }>(),
        64 => W::rows::<Coefficients, 1, { terms(i64::FRAC) }>(),
        128 => W::rows::<Coefficients, 1, { terms(i128::FRAC) }>(),
        _ => W::rows::<Coefficients, 1, { generated::CHEBYSHEV.len() }>(),
    };
    let coefficient = |k: usize| rows.get(k).map_or(W::ZERO, |row| row[0]);
    // A quotient of 0 may have come out just below it.
    let w = w.max(W::ZERO);
    // No sum exceeds Σk|cₖ| < 0.91, so both factors have room for two more bits. The product is then 2v·sum.
    let v = ((w << 1) + w - (w >> 2) - W::ONE) << 2;
    let (mut sum, mut previous) = (coefficient(count - 1), W::ZERO);
    for k in (1..count - 1).rev() {
        (sum, previous) = (coefficient(k) - previous + high(v, sum << 2), sum);
    }
    coefficient(0) - previous + (high(v, sum << 2) >> 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_terms_left_out_are_within_their_bound() {
        let size = |k: usize| generated::CHEBYSHEV[k][0].magnitude();
        let sum = |from: usize, weight: fn(usize) -> usize| {
            let weighted = |k| size(k).mul_halves(Entry::ulps(weight(k) as i32)).0;
            (from..generated::CHEBYSHEV.len()).fold(Entry::ZERO, |sum, k| sum + weighted(k))
        };
        for bits in 0..=Entry::FRAC {
            assert!(sum(terms(bits), |_| 1) < Entry::ONE >> bits, "for {bits} bits");
        }
        let hundredths = |count: i32| Entry::ONE.over(100, 3).mul_halves(Entry::ulps(count)).0;
        assert!(sum(0, |k| k) < hundredths(91) && sum(0, |k| k * k) < hundredths(165));
    }
}
