//! The error function, which the oracle's arithmetic lacks.

use dashu_float::ops::Abs;
use dashu_int::IBig;

use crate::oracle::Real;

/// erfc t, within 2^-`precision`. Far out it is only near its first asymptotic term, which stops at
/// t = 30 so that even the oracle's last look can tell it from 0.
pub fn erfc(t: &Real, precision: usize) -> Real {
    let long = |value: Real| value.with_precision(precision + 64).value();
    let size = long(t.clone().abs().min(Real::from(30)));
    let (square, root_pi) = (size.sqr(), Real::pi(precision + 64).sqrt());
    // e^(t²) is below 2^this.
    let growth = (square.to_f64().value() * std::f64::consts::LOG2_E) as usize + 1;
    let tail = if growth > precision + 1 {
        (-square).exp() / (size * root_pi)
    } else {
        // Maclaurin's series, Σ (-1)^n t^(2n+1) / (n! (2n + 1)), in whole numbers with room for its cancellation.
        let bits = precision + growth + 32;
        let mut power = (size << bits as isize).floor().to_int().value();
        let (square, mut sum, mut n) = ((&power * &power) >> bits, IBig::ZERO, 0_u32);
        while !power.is_zero() {
            sum += &power / (2 * n + 1);
            n += 1;
            power = -((power * &square) >> bits) / n;
        }
        Real::ONE - long(Real::from_parts(sum, 1 - bits as isize)) / root_pi
    };
    if *t < Real::ZERO { Real::from(2) - long(tail) } else { long(tail) }
}
