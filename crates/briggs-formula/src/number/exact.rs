//! Rationals times whole powers of π, held exactly.
//!
//! An operation gives `None` if its result is no such number, or would be too long to be worth holding.

use std::cmp::Ordering;
use std::ops::Neg;

use dashu_int::ops::{BitTest, DivEuclid, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::limits::LONGEST_EXACT;

/// The highest power of π that is held.
const MOST_PIS: u32 = 64;

/// `numerator` / `denominator` · π^`pis`, in lowest terms. Zero has no π.
#[derive(Clone, Debug, PartialEq)]
pub struct Exact {
    numerator: IBig,
    denominator: UBig,
    pis: i32,
}

impl Exact {
    pub const ZERO: Self = Self::small(0, 1, 0);
    pub const ONE: Self = Self::small(1, 1, 0);
    pub const HALF: Self = Self::small(1, 2, 0);
    pub const PI: Self = Self::small(1, 1, 1);

    /// The fraction must be in lowest terms.
    pub const fn small(numerator: i8, denominator: u8, pis: i32) -> Self {
        let sign =
            if numerator < 0 { dashu_int::Sign::Negative } else { dashu_int::Sign::Positive };
        Self {
            numerator: IBig::from_parts_const(sign, numerator.unsigned_abs() as _),
            denominator: UBig::from_word(denominator as _),
            pis,
        }
    }

    fn reduced(numerator: IBig, denominator: UBig, pis: i32) -> Self {
        if numerator.is_zero() {
            return Self::ZERO;
        } else if denominator.is_one() {
            return Self { numerator, denominator, pis };
        }
        let common = (&numerator).unsigned_abs().gcd(&denominator);
        Self { numerator: numerator / &common, denominator: denominator / common, pis }
    }

    /// `integer` · `radix`^`exponent`.
    pub fn scaled(integer: IBig, radix: u8, exponent: i64) -> Self {
        let power = UBig::from(radix).pow(exponent.unsigned_abs() as usize);
        match exponent {
            0.. => Self::reduced(integer * power, UBig::ONE, 0),
            _ => Self::reduced(integer, power, 0),
        }
    }

    /// The numerator, the denominator and the power of π.
    pub fn parts(&self) -> (&IBig, &UBig, i32) {
        (&self.numerator, &self.denominator, self.pis)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn as_whole(&self) -> Option<&IBig> {
        (self.pis == 0 && self.denominator.is_one()).then_some(&self.numerator)
    }

    /// The floor, if it is rational.
    pub fn floor(&self) -> Option<IBig> {
        (self.pis == 0).then(|| (&self.numerator).div_euclid(IBig::from(self.denominator.clone())))
    }

    /// The bits in the longer of its two integers.
    pub fn length(&self) -> usize {
        self.numerator.bit_len().max(self.denominator.bit_len())
    }

    fn is_short(&self) -> bool {
        self.length() <= LONGEST_EXACT && self.pis.unsigned_abs() <= MOST_PIS
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        (self.pis == other.pis || self.is_zero() || other.is_zero()).then(|| {
            (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
        })
    }

    pub fn add(&self, other: &Self) -> Option<Self> {
        if self.is_zero() || other.is_zero() {
            return Some(if self.is_zero() { other } else { self }.clone());
        }
        (self.pis == other.pis && self.is_short() && other.is_short()).then(|| {
            let sum = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
            Self::reduced(sum, &self.denominator * &other.denominator, self.pis)
        })
    }

    pub fn mul(&self, other: &Self) -> Option<Self> {
        (self.is_short() && other.is_short()).then(|| {
            let denominator = &self.denominator * &other.denominator;
            Self::reduced(&self.numerator * &other.numerator, denominator, self.pis + other.pis)
        })
    }

    /// The reciprocal of a number other than 0.
    pub fn recip(&self) -> Self {
        let (sign, denominator) = self.numerator.clone().into_parts();
        let numerator = IBig::from_parts(sign, self.denominator.clone());
        Self { numerator, denominator, pis: -self.pis }
    }

    /// A power of a positive number.
    ///
    /// With both fractions in lowest terms, (a/b)^(p/q) is rational just if a and b are q-th powers.
    pub fn pow(&self, exponent: &Self) -> Option<Self> {
        let p = i32::try_from(&exponent.numerator).ok().filter(|_| exponent.pis == 0)?;
        let q = usize::try_from(&exponent.denominator).ok().filter(|&q| q <= LONGEST_EXACT)?;
        let times = p.unsigned_abs() as usize;
        if self.length().checked_mul(times)? > LONGEST_EXACT * q || self.pis % q as i32 != 0 {
            return None;
        }
        let raise = |whole: &UBig| {
            let (root, is_exact) = whole.nth_root_with_exact(q);
            is_exact.then(|| root.pow(times))
        };
        let power = Self {
            denominator: raise(&self.denominator)?,
            numerator: raise(&(&self.numerator).unsigned_abs())?.into(),
            pis: (self.pis / q as i32).checked_mul(p.checked_abs()?)?,
        };
        Some(if p < 0 { power.recip() } else { power }).filter(Self::is_short)
    }

    /// The logarithm of a positive number, to a positive `base` other than 1.
    ///
    /// It is rational just if both are whole powers of one rational. Euclid's algorithm on those
    /// exponents then divides the larger number by the smaller, above and below the bar, down to 1.
    pub fn log(&self, base: &Self) -> Option<Self> {
        if self.pis != 0 || base.pis != 0 || !self.is_short() || !base.is_short() {
            return None;
        }
        // Each number is at least 1, and comes with the (m, n) for which it is self^m · base^n.
        let above_one = |x: &Self, (m, n): (i64, i64)| match x.compare(&Self::ONE) {
            Some(Ordering::Less) => (x.recip(), (-m, -n)),
            _ => (x.clone(), (m, n)),
        };
        let (mut large, mut small) = (above_one(self, (1, 0)), above_one(base, (0, 1)));
        while large.0 != Self::ONE {
            if large.0.compare(&small.0)?.is_lt() {
                std::mem::swap(&mut large, &mut small);
            }
            let ((x, (m, n)), (y, (p, q))) = (&large, &small);
            let quotient = Self {
                numerator: &x.numerator / &y.numerator,
                denominator: &x.denominator / &y.denominator,
                pis: 0,
            };
            if &quotient.numerator * &y.numerator != x.numerator
                || &quotient.denominator * &y.denominator != x.denominator
            {
                return None;
            }
            large = (quotient, (m - p, n - q));
        }
        // Now m ln(self) + n ln(base) = 0.
        let (m, n) = large.1;
        Some(Self::reduced((-n * m.signum()).into(), m.unsigned_abs().into(), 0))
    }
}

impl From<IBig> for Exact {
    fn from(numerator: IBig) -> Self {
        Self { numerator, denominator: UBig::ONE, pis: 0 }
    }
}

impl Neg for &Exact {
    type Output = Exact;

    fn neg(self) -> Exact {
        Exact { numerator: -&self.numerator, denominator: self.denominator.clone(), pis: self.pis }
    }
}
