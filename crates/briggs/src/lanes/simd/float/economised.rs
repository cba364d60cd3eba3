//! Polynomials for `f64` lanes, made by the compiler from the generated power series.

use briggs_word::{Entry, Wide};
use fearless_simd::Simd;

use super::two_vectors::Doubles;
pub const fn power_of_two(exponent: u32) -> f64 {
    f64::from_bits((1023 + exponent as u64) << 52)
}

pub const fn float<const N: usize>(value: Wide<N>) -> f64 {
    floats(value, 0)[0]
}

/// `value` · 2^`exponent` as the sum of two doubles, within 2^-106 of itself.
pub const fn floats<const N: usize>(value: Wide<N>, exponent: i32) -> [f64; 2] {
    let whole = value.nearest(124);
    let unit = f64::from_bits(((1023 - 124 + exponent) as u64) << 52);
    [whole as f64 * unit, (whole - whole as f64 as i128) as f64 * unit]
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

    /// The polynomial in -x.
    pub const fn mirrored(mut self) -> Self {
        let mut k = 1;
        while k < TERMS {
            self.coefficients[k] = -self.coefficients[k];
            k += 2;
        }
        self
    }

    pub const fn times(mut self, factor: f64) -> Self {
        let mut k = 0;
        while k < TERMS {
            self.coefficients[k] *= factor;
            k += 1;
        }
        self
    }

    /// The polynomial over its leading coefficient, which turns its first product into a sum, and that coefficient.
    pub const fn monic(self) -> (Self, f64) {
        let (last, leading) = (self.count - 1, self.coefficients[self.count - 1]);
        let mut monic = self.times(1.0 / leading);
        monic.coefficients[last] = 1.0;
        (monic, leading)
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, x: Doubles<S>) -> Doubles<S> {
        if self.count < 9 {
            return self.horner(x, 0, 1);
        }
        // Summing the odd and the even terms apart halves the chain of dependent operations.
        self.horner(x * x, 1, 2).mul_add_precise(x, self.horner(x * x, 0, 2))
    }

    /// Horner's rule on every `step`th coefficient from the `first`.
    #[inline(always)]
    fn horner<S: Simd>(&self, x: Doubles<S>, first: usize, step: usize) -> Doubles<S> {
        let mut k = first + (self.count - 1 - first) / step * step;
        let mut sum = x.filled(self.coefficients[k]);
        while k > first {
            k -= step;
            sum = sum.mul_add_precise(x, self.coefficients[k]);
        }
        sum
    }
}
