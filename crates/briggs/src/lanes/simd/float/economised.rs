//! Polynomials for `f64` lanes, made by the compiler from the generated power series.

use briggs_word::{Entry, Wide};
use fearless_simd::{Simd, f64x8, prelude::*};

pub const fn power_of_two(exponent: u32) -> f64 {
    f64::from_bits((1023 + exponent as u64) << 52)
}

pub const fn float<const N: usize>(value: Wide<N>) -> f64 {
    value.nearest(124) as f64 / power_of_two(124)
}

/// Twenty terms of any series here leave under 2^-55.
const TERMS: usize = 20;

/// A polynomial, in rising powers.
pub struct Economised {
    coefficients: [f64; TERMS],
    count: usize,
}

impl Economised {
    /// The shortest economisation of a power series on [`low`, `high`] that errs by 0.35 · 2^-`bits`
    /// at most, once multiplied by `weight`.
    ///
    /// Subtracting a multiple of the interval's monic Chebyshev polynomial of degree n removes the
    /// term of degree n, and changes the value by at most 2 ((high - low) / 4)^n times its coefficient.
    pub const fn from_series(
        rows: &[[Entry; 1]],
        [low, high]: [f64; 2],
        weight: f64,
        bits: u32,
    ) -> Self {
        let (centre, quarter) = ((high + low) / 2.0, (high - low) / 4.0);
        let mut series = Self { coefficients: [0.0; TERMS], count: TERMS };
        let (mut chebyshev, mut height) = ([[0.0; TERMS]; TERMS], [2.0; TERMS]);
        // The recurrence holds from degree 2 on if degree 0 is taken as 2.
        (chebyshev[0][0], chebyshev[1][0], chebyshev[1][1]) = (2.0, -centre, 1.0);
        let mut n = 0;
        while n < TERMS {
            series.coefficients[n] = float(rows[n][0]);
            height[n] = if n > 0 { height[n - 1] * quarter } else { 2.0 };
            let mut k = 0;
            while n >= 2 && k <= n {
                let raised = if k > 0 { chebyshev[n - 1][k - 1] } else { 0.0 };
                chebyshev[n][k] =
                    raised - centre * chebyshev[n - 1][k] - quarter * quarter * chebyshev[n - 2][k];
                k += 1;
            }
            n += 1;
        }
        let mut budget = 0.35 / power_of_two(bits) / weight;
        while series.count > 1 {
            let n = series.count - 1;
            budget -= series.coefficients[n].abs() * height[n];
            if budget < 0.0 {
                break;
            }
            let mut k = 0;
            while k < n {
                series.coefficients[k] -= series.coefficients[n] * chebyshev[n][k];
                k += 1;
            }
            series.count = n;
        }
        series
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, x: f64x8<S>, scale: f64) -> f64x8<S> {
        // Horner's rule on pairs of terms halves the chain of dependent operations.
        let term = |k: usize| f64x8::splat(x.simd, self.coefficients[k] * scale);
        let mut k = (self.count - 1) / 2 * 2;
        let mut sum = if k + 1 < self.count { term(k + 1).mul_add(x, term(k)) } else { term(k) };
        while k > 0 {
            k -= 2;
            sum = sum.mul_add(x * x, term(k + 1).mul_add(x, term(k)));
        }
        sum
    }
}
