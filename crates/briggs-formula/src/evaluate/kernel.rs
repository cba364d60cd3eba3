//! Four increasing functions of a small argument, in fixed point with any number of fraction bits.
//!
//! Where the argument fits 128 bits the library gives the value. Beyond that a series does.

use briggs::dynamic::{Format, Function, Method};
use dashu_int::IBig;

use crate::number::float::Float;
use crate::number::interval::Interval;

/// The integer bits that the library's words need here: arguments and results are at most 2.
pub const INTEGER_BITS: usize = 4;

/// The bits that a series carries below the last place.
const GUARD: usize = 32;

/// A value errs by less than this many units in the last place. The library's errs by at most 1/2.
/// A series' errs by under 2^-13, as `sum` shows, and by under 1 more when its guard bits are cut.
const ERROR: u8 = 2;

/// No kernel rises faster than this. The steepest is e^x, with e^(1/2) < 1.65.
const SLOPE: u8 = 2;

#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    /// For |x| ≤ 1/2.
    Exp,
    /// For 3/4 ≤ x ≤ 2.
    Ln,
    /// For |x| ≤ 1.
    Sin,
    /// For |x| ≤ 1.
    Atan,
}

impl Kernel {
    /// Encloses the function on a narrow interval, from its value at or just below the lower end.
    pub fn enclose(self, x: &Interval, bits: usize) -> Interval {
        let start = x.low.floor(bits as i64);
        let width = x.high.floor(bits as i64) + 1 - &start;
        let value = self.by_library(&start, bits).unwrap_or_else(|| self.by_series(start, bits));
        let end = |mantissa| Float { mantissa, exponent: -(bits as i64) };
        Interval { low: end(&value - ERROR), high: end(value + ERROR + width * SLOPE) }
    }

    fn by_library(self, x: &IBig, bits: usize) -> Option<IBig> {
        let format = Format::new(true, (bits + INTEGER_BITS) as u32, bits as u32)?;
        let function = match self {
            Self::Exp => Function::Exp,
            Self::Ln => Function::Ln,
            Self::Sin => Function::Sin,
            Self::Atan => Function::Atan,
        };
        let value = function.evaluate(Method::Fast, &[x.try_into().ok()?], format, format).ok()?;
        Some(value.parts()[0].into())
    }

    fn by_series(self, x: IBig, bits: usize) -> IBig {
        let (x, bits) = (x << GUARD, bits + GUARD);
        let one = IBig::ONE << bits;
        let square = |x: &IBig| (x * x) >> bits;
        let value = match self {
            // e^x = 1 + x + x²/2! + …
            Self::Exp => sum(one, &x, |k| (1, k), bits),
            // sin x = x - x³/3! + …
            Self::Sin => sum(x.clone(), &-square(&x), |k| (1, 2 * k * (2 * k + 1)), bits),
            // ln x = 2 (z + z³/3 + …), where z = (x - 1) / (x + 1) is at most 1/3.
            Self::Ln => {
                let z = ((&x - &one) << bits) / (x + one);
                sum(z.clone(), &square(&z), |k| (2 * k - 1, 2 * k + 1), bits) << 1
            }
            // Euler's atan x = x / (1 + x²) · (1 + (2/3) y + (2·4)/(3·5) y² + …), where
            // y = x² / (1 + x²) is at most 1/2.
            Self::Atan => {
                let first = (&x << (2 * bits)) / (&x * &x + (one << bits));
                let y = (&first * x) >> bits;
                sum(first, &y, |k| (2 * k, 2 * k + 1), bits)
            }
        };
        value >> GUARD
    }
}

/// The series whose k-th term is the one before times `y` p / q, where (p, q) is `ratio(k)`.
///
/// Here |first| ≤ 1, p ≤ q and |y| p / q ≤ 1/2. In units of 2^-bits, `first` errs by under 1 and `y`
/// by under 2. A term then inherits half the error of the one before, under 2 from `y`, and under 1
/// from each of the shift and the division: so under 8. The first term to vanish is thus truly under
/// 8, and with all that follow it under 16. As the terms halve there are under bits + 8 of them, and
/// up to 32,000 bits the sum errs by under 8 (bits + 8) + 16 < 2^18. Doubled, that is 2^-13 · 2^GUARD.
fn sum(first: IBig, y: &IBig, ratio: fn(u32) -> (u32, u32), bits: usize) -> IBig {
    let (mut total, mut term) = (IBig::ZERO, first);
    for k in 1..bits as u32 + 8 {
        if term.is_zero() {
            break;
        }
        total += &term;
        let (p, q) = ratio(k);
        term = ((term * y) >> bits) * p / q;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evaluate::precision::PRECISIONS;
    use crate::limits::{BOUNDARY_BITS, MOST_BITS};

    #[test]
    fn every_kernel_errs_by_less_than_its_bound() {
        let lines = include_str!("../../tests/kernels.tsv").lines();
        let mut count = 0;
        for line in lines.filter(|line| !line.starts_with('#')) {
            let [name, x, value] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let all = [Kernel::Exp, Kernel::Ln, Kernel::Sin, Kernel::Atan];
            let kernel = all.into_iter().find(|kernel| format!("{kernel:?}") == name).unwrap();
            let [x, truth] = [(x, -56), (value, -16448)].map(|(digits, exponent)| Float {
                mantissa: IBig::from_str_radix(digits, 16).unwrap(),
                exponent,
            });
            // The longest series are slow, and take only the first argument of each kernel.
            let most = if count % 4 == 0 { MOST_BITS } else { BOUNDARY_BITS };
            for bits in
                PRECISIONS.iter().map(|precision| precision.bits).filter(|&bits| bits <= most)
            {
                // The argument lies at the top of an interval, so the slope is held to its bound too.
                let below = Float { mantissa: x.floor(bits as i64) - 16, exponent: -(bits as i64) };
                for (low, width) in [(x.clone(), 3), (below, 6)] {
                    let found = kernel.enclose(&Interval { low, high: x.clone() }, bits);
                    assert_eq!(found.compare(&Interval::point(truth.clone())), None, "{line}");
                    assert!(found.is_narrower_than(width - bits as i64), "{line}");
                }
            }
            count += 1;
        }
        assert_eq!(count, 16);
    }
}
