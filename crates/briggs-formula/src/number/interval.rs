//! Intervals that enclose a real number.
//!
//! An interval is either one point, which is the number, or is open: the number lies strictly between
//! its ends. Every operation keeps that so, because an end that has to be rounded moves strictly
//! outward. Openness decides what no count of bits could: tanh 30000 lies in (1 - ε, 1), so it is below 1.

use std::cmp::Ordering;
use std::ops::Neg;

use dashu_int::IBig;

use super::float::Bound::{Lower, Upper};
use super::float::Float;

#[derive(Clone, Debug)]
pub struct Interval {
    pub low: Float,
    pub high: Float,
}

impl Interval {
    pub fn point(x: Float) -> Self {
        Self { low: x.clone(), high: x }
    }

    pub fn whole(n: impl Into<IBig>) -> Self {
        Self::point(n.into().into())
    }

    /// The open interval between two small integers.
    pub fn between(low: i8, high: i8) -> Self {
        Self { low: IBig::from(low).into(), high: IBig::from(high).into() }
    }

    pub fn is_point(&self) -> bool {
        self.low.compare(&self.high).is_eq()
    }

    /// An m for which all of it lies within ±2^m.
    pub fn magnitude(&self) -> i64 {
        self.low.magnitude().max(self.high.magnitude())
    }

    /// Whether its ends are less than 2^`exponent` apart.
    pub fn is_narrower_than(&self, exponent: i64) -> bool {
        Upper(8).add(&self.high, &-&self.low).magnitude() <= exponent
    }

    /// How the numbers inside compare, unless the intervals overlap.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self.high.compare(&other.low).is_le(), self.low.compare(&other.high).is_ge()) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }

    /// An interval that holds both, which must overlap.
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The part below 1, for a number that is known to be there.
    pub fn below_one(self) -> Self {
        Self { high: self.high.min(Float::power_of_two(0)), ..self }
    }

    /// The image under a strictly increasing function, given the enclosure of its value at a point.
    pub fn image(&self, at_point: &dyn Fn(&Float) -> Self) -> Self {
        let first = at_point(&self.low);
        if self.is_point() { first } else { Self { high: at_point(&self.high).high, ..first } }
    }

    pub fn add(&self, other: &Self, bits: usize) -> Self {
        Self {
            low: Lower(bits).add(&self.low, &other.low),
            high: Upper(bits).add(&self.high, &other.high),
        }
    }

    pub fn sub(&self, other: &Self, bits: usize) -> Self {
        self.add(&-other, bits)
    }

    fn is_negative(&self) -> bool {
        self.low.is_negative() && (self.high.is_negative() || self.high.is_zero())
    }

    pub fn mul(&self, other: &Self, bits: usize) -> Self {
        if self.is_negative() {
            return -&(-self).mul(other, bits);
        } else if other.is_negative() {
            return -&self.mul(&-other, bits);
        }
        let (lower, upper) = (Lower(bits), Upper(bits));
        let mut high = upper.mul(&self.high, &other.high);
        let low = match (self.low.is_negative(), other.low.is_negative()) {
            (false, false) => lower.mul(&self.low, &other.low),
            (true, false) => lower.mul(&self.low, &other.high),
            (false, true) => lower.mul(&self.high, &other.low),
            (true, true) => {
                high = high.max(upper.mul(&self.low, &other.low));
                lower.mul(&self.low, &other.high).min(lower.mul(&self.high, &other.low))
            }
        };
        Self { low, high }
    }

    /// The quotient by an interval that does not hold 0.
    pub fn div(&self, other: &Self, bits: usize) -> Self {
        if other.is_negative() {
            return -&self.div(&-other, bits);
        }
        let (near, far) = (&other.low, &other.high);
        Self {
            low: Lower(bits).div(&self.low, if self.low.is_negative() { near } else { far }),
            high: Upper(bits).div(&self.high, if self.high.is_negative() { far } else { near }),
        }
    }

    /// The root of an interval that holds nothing negative.
    pub fn sqrt(&self, bits: usize) -> Self {
        Self { low: Lower(bits).sqrt(&self.low), high: Upper(bits).sqrt(&self.high) }
    }

    /// A whole power, by repeated squaring.
    pub fn power(&self, exponent: u32, bits: usize) -> Self {
        match exponent {
            0 => Self::whole(1),
            1 => self.clone(),
            _ => {
                let half = self.power(exponent / 2, bits);
                let even = half.mul(&half, bits);
                if exponent % 2 == 1 { even.mul(self, bits) } else { even }
            }
        }
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval { low: -&self.high, high: -&self.low }
    }
}
