//! Encloses the elementary functions at any float, by reducing it to the range of a kernel.
//!
//! The reductions are done in intervals, so they need no error analysis. A kernel's error is absolute.
//! Where that would swamp a tiny result, the first term of the series and a bound on the rest serve.

use std::sync::OnceLock;

use dashu_int::IBig;

use super::kernel::{INTEGER_BITS, Kernel};
use crate::limits::{BOUNDARY_BITS, MOST_BITS, WIDEST_EXPONENT};
use crate::number::float::Float;
use crate::number::interval::Interval;

/// The bits of each pass. The first two are the library's 64-bit and 128-bit words, and the third
/// settles nearly all results of 128 bits. The last two are for steps of an extreme size.
pub static PRECISIONS: [Precision; 8] = [
    Precision::new(64 - INTEGER_BITS),
    Precision::new(128 - INTEGER_BITS),
    Precision::new(192),
    Precision::new(384),
    Precision::new(1024),
    Precision::new(BOUNDARY_BITS),
    Precision::new(MOST_BITS / 2),
    Precision::new(MOST_BITS),
];

/// A number of bits, and the constants to that many.
pub struct Precision {
    pub bits: usize,
    pi: OnceLock<Interval>,
    ln_2: OnceLock<Interval>,
}

impl Precision {
    const fn new(bits: usize) -> Self {
        Self { bits, pi: OnceLock::new(), ln_2: OnceLock::new() }
    }

    pub fn pi(&self) -> &Interval {
        self.pi
            .get_or_init(|| self.times_two_to(&self.kernel(Kernel::Atan, &Interval::whole(1)), 2))
    }

    fn ln_2(&self) -> &Interval {
        self.ln_2.get_or_init(|| self.kernel(Kernel::Ln, &Interval::whole(2)))
    }

    fn kernel(&self, kernel: Kernel, x: &Interval) -> Interval {
        kernel.enclose(x, self.bits)
    }

    fn times_two_to(&self, x: &Interval, exponent: i64) -> Interval {
        x.mul(&Interval::point(Float::power_of_two(exponent)), self.bits)
    }

    fn plus(&self, x: &Interval, whole: i8) -> Interval {
        x.add(&Interval::whole(whole), self.bits)
    }

    /// Whether x² is below a kernel's last place.
    fn is_tiny(&self, x: &Interval) -> bool {
        2 * x.magnitude() < -(self.bits as i64)
    }

    /// Encloses x + θ `sign` x^`power` for every 0 < θ < 1. At x = 0 it is the point 0.
    fn with_remainder(&self, x: &Interval, sign: i8, power: u32) -> Interval {
        let theta = Interval::between(sign.min(0), sign.max(0));
        x.add(&x.power(power, self.bits).mul(&theta, self.bits), self.bits)
    }

    pub fn exp(&self, x: &Float) -> Interval {
        let point = Interval::point(x.clone());
        if self.is_tiny(&point) {
            return self.plus(&self.exp_m1(x), 1);
        } else if x.is_infinite() {
            return Interval::point(if x.is_negative() { Float::ZERO } else { Float::INFINITY });
        } else if x.magnitude() > i64::from(WIDEST_EXPONENT.ilog2()) {
            // |x| ≥ WIDEST_EXPONENT, and e > 2.
            return match x.is_negative() {
                true => Interval { low: Float::ZERO, high: Float::power_of_two(-WIDEST_EXPONENT) },
                false => {
                    Interval { low: Float::power_of_two(WIDEST_EXPONENT), high: Float::INFINITY }
                }
            };
        }
        // e^x = 2^k e^r, where r = x - k ln 2. With |k| < 2^41 and 60 bits or more, k and r err by
        // under 2^-14, so |r| < 0.35.
        let k = (point.div(self.ln_2(), self.bits).low.floor(1) + 1_u8) >> 1;
        let octaves = i64::try_from(&k).expect("x is under 2^40");
        let r = point.sub(&self.ln_2().mul(&Interval::whole(k), self.bits), self.bits);
        self.times_two_to(&self.kernel(Kernel::Exp, &r), octaves)
    }

    pub fn exp_m1(&self, x: &Float) -> Interval {
        match Interval::point(x.clone()) {
            // x < e^x - 1 < x + x²
            point if self.is_tiny(&point) => self.with_remainder(&point, 1, 2),
            _ => self.plus(&self.exp(x), -1),
        }
    }

    /// The series whose k-th term is the one before times `y` / `divisor(k)`. None is negative, and
    /// the divisors rise.
    ///
    /// Once a divisor is over 2y, each term is under half the one before, so all the rest add up to
    /// between one and two times the next. That may end the sum anywhere, and `bits` terms later it
    /// surely does, even if the terms are too small for their sizes to be told apart.
    fn series(&self, first: Interval, y: &Interval, divisor: fn(u64) -> u64) -> Interval {
        let (bits, twice) = (self.bits, self.times_two_to(y, 1).high);
        let halving = (1..).find(|&k| twice.compare(&IBig::from(divisor(k)).into()).is_lt());
        let halving = halving.expect("the callers bound y");
        let (mut sum, mut term) = (Interval::whole(0), first);
        for k in 1..halving + bits as u64 {
            if k >= halving && term.magnitude() < sum.magnitude() - bits as i64 {
                break;
            }
            sum = sum.add(&term, bits);
            term = term.mul(y, bits).div(&Interval::whole(divisor(k)), bits);
        }
        sum.add(&term.mul(&Interval::between(1, 2), bits), bits)
    }

    /// The modified Bessel function of order 0, for x ≥ 0.
    pub fn i0(&self, x: &Interval) -> Interval {
        if x.high.compare(&IBig::from(4 * self.bits).into()).is_lt() {
            // I0 x = Σ (x²/4)^k / k!²
            let y = self.times_two_to(&x.power(2, self.bits), -2);
            return self.series(Interval::whole(1), &y, |k| k * k);
        }
        // That would take about x terms. I0 x is the mean of e^(x cos t) for t from 0 to π, so it is
        // under e^x. As cos t > 1/2 on a third of that range, it is over e^(x/2) / 3.
        let half = self.exp(&self.times_two_to(x, -1).low);
        Interval { low: half.div(&Interval::whole(3), self.bits).low, high: self.exp(&x.high).high }
    }

    pub fn erf(&self, x: &Float) -> Interval {
        let (bits, point) = (self.bits, Interval::point(x.clone()));
        if x.is_negative() {
            return -&self.erf(&-x);
        } else if x.is_zero() || x.is_infinite() {
            return Interval::whole(u8::from(x.is_infinite()));
        }
        let square = point.mul(&point, bits);
        // 1 - erf x is below e^(-x²), which from here on is below the last place.
        if square.low.compare(&IBig::from(bits * 7 / 10 + 1).into()).is_ge() {
            let rest = self.times_two_to(&Interval::between(-1, 0), -(bits as i64));
            return self.plus(&rest, 1);
        }
        // erf x = 2/√π · e^(-x²) · Σ x (2x²)^n / (2n + 1)!!
        let sum = self.series(point, &self.times_two_to(&square, 1), |k| 2 * k + 1);
        let power = (-&square).image(&|exponent| self.exp(exponent));
        self.times_two_to(&sum.mul(&power, bits), 1).div(&self.pi().sqrt(bits), bits).below_one()
    }

    /// For x ≥ 0.
    pub fn ln(&self, x: &Float) -> Interval {
        if x.is_zero() || x.is_infinite() {
            return Interval::point(if x.is_zero() { -&Float::INFINITY } else { Float::INFINITY });
        }
        let excess = self.plus(&Interval::point(x.clone()), -1);
        if self.is_tiny(&excess) {
            return excess.image(&|excess| self.ln_1p(excess));
        }
        // ln x = k ln 2 + ln m, where 3/4 ≤ m < 3/2.
        let is_high = x.floor(2 - x.magnitude()) == IBig::from(3);
        let k = x.magnitude() - i64::from(!is_high);
        let m = Interval::point(Float { mantissa: x.mantissa.clone(), exponent: x.exponent - k });
        self.ln_2().mul(&Interval::whole(k), self.bits).add(&self.kernel(Kernel::Ln, &m), self.bits)
    }

    /// For x ≥ -1.
    pub fn ln_1p(&self, x: &Float) -> Interval {
        match Interval::point(x.clone()) {
            // x - x² < ln(1 + x) < x
            point if self.is_tiny(&point) => self.with_remainder(&point, -1, 2),
            point => self.plus(&point, 1).image(&|sum| self.ln(sum)),
        }
    }

    /// The sine or the inverse tangent, for |x| ≤ 1. Each lies between x and x - x³.
    fn odd(&self, kernel: Kernel, x: &Float) -> Interval {
        match Interval::point(x.clone()) {
            point if self.is_tiny(&point) => self.with_remainder(&point, -1, 3),
            point => self.kernel(kernel, &point),
        }
    }

    /// For |x| ≤ 1.
    pub fn sin(&self, x: &Float) -> Interval {
        self.odd(Kernel::Sin, x)
    }

    pub fn atan(&self, x: &Float) -> Interval {
        if x.magnitude() <= 0 {
            return self.odd(Kernel::Atan, x);
        } else if x.is_negative() {
            return -&self.atan(&-x);
        }
        // atan x = π/2 - atan(1/x), for x ≥ 1.
        let inverse = Interval::whole(1).div(&Interval::point(x.clone()), self.bits);
        let complement = inverse.image(&|inverse| self.odd(Kernel::Atan, inverse));
        self.times_two_to(self.pi(), -1).sub(&complement, self.bits)
    }
}
