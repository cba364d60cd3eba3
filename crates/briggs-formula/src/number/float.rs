//! Binary floats of any length, whose arithmetic rounds to a chosen side. They are the ends of intervals.

use std::cmp::Ordering;
use std::ops::Neg;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid, SquareRootRem};

use crate::limits::WIDEST_EXPONENT;

/// The exponent that marks infinity. It is above all others, so infinities compare like numbers.
const INFINITE: i64 = 1 << 60;

/// `mantissa` · 2^`exponent`, or an infinity.
#[derive(Clone, Debug)]
pub struct Float {
    pub mantissa: IBig,
    pub exponent: i64,
}

impl Float {
    pub const ZERO: Self = Self { mantissa: IBig::ZERO, exponent: 0 };
    pub const INFINITY: Self = Self::power_of_two(INFINITE);

    pub const fn power_of_two(exponent: i64) -> Self {
        Self { mantissa: IBig::ONE, exponent }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.sign() == dashu_int::Sign::Negative
    }

    pub fn is_infinite(&self) -> bool {
        self.exponent == INFINITE
    }

    /// The m for which 2^(m-1) ≤ |self| < 2^m. That of zero is below all others.
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { -INFINITE } else { self.exponent + self.mantissa.bit_len() as i64 }
    }

    /// 2^`exponent` with the sign of `self`.
    fn signed_power(&self, exponent: i64) -> Self {
        Self { mantissa: self.mantissa.signum(), exponent }
    }

    /// The floor of `self` · 2^`shift`, which the caller knows to be of a modest size.
    pub fn floor(&self, shift: i64) -> IBig {
        match self.exponent + shift {
            _ if self.is_zero() => IBig::ZERO,
            left @ 0.. => &self.mantissa << left as usize,
            right => &self.mantissa >> (-right).min(self.mantissa.bit_len() as i64) as usize,
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let by_size = self.magnitude().cmp(&other.magnitude());
        match (self.is_negative(), other.is_negative()) {
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
            _ if by_size.is_eq() => {
                let shift = -self.exponent.min(other.exponent);
                self.floor(shift).cmp(&other.floor(shift))
            }
            (true, true) => by_size.reverse(),
            (false, false) => by_size,
        }
    }

    pub fn min(self, other: Self) -> Self {
        if self.compare(&other).is_le() { self } else { other }
    }

    pub fn max(self, other: Self) -> Self {
        if self.compare(&other).is_ge() { self } else { other }
    }
}

impl From<IBig> for Float {
    fn from(mantissa: IBig) -> Self {
        Self { mantissa, exponent: 0 }
    }
}

impl Neg for &Float {
    type Output = Float;

    fn neg(self) -> Float {
        Float { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

/// Arithmetic whose results have this many bits, and lie on one side of the truth or at it.
///
/// An infinite operand is the far end of an interval, which no value reaches. So 0 · ∞ is 0.
#[derive(Clone, Copy)]
pub enum Bound {
    Lower(usize),
    Upper(usize),
}

impl Bound {
    fn bits(self) -> i64 {
        let (Self::Lower(bits) | Self::Upper(bits)) = self;
        bits as i64
    }

    fn is_upper(self) -> bool {
        matches!(self, Self::Upper(_))
    }

    fn round(self, x: Float) -> Float {
        let magnitude = x.magnitude();
        let is_outward = self.is_upper() != x.is_negative();
        if x.is_zero() {
            return Float::ZERO;
        } else if magnitude > WIDEST_EXPONENT + 1 {
            return x.signed_power(if is_outward { INFINITE } else { WIDEST_EXPONENT });
        } else if magnitude < -WIDEST_EXPONENT {
            return if is_outward { x.signed_power(-WIDEST_EXPONENT) } else { Float::ZERO };
        }
        let exponent = magnitude - self.bits();
        match self {
            _ if exponent <= x.exponent => x,
            Self::Lower(_) => Float { mantissa: x.floor(-exponent), exponent },
            Self::Upper(_) => Float { mantissa: -(-&x).floor(-exponent), exponent },
        }
    }

    pub fn add(self, a: &Float, b: &Float) -> Float {
        let (large, small) = if a.magnitude() >= b.magnitude() { (a, b) } else { (b, a) };
        if small.is_zero() || large.is_infinite() {
            return if large.is_infinite() { large.clone() } else { self.round(large.clone()) };
        }
        // `large` and the floats beside it are all multiples of 2^grain. So any addend under that
        // rounds as another of its sign does, and a near one spares a shift of billions of bits.
        let grain = large.exponent.min(large.magnitude() - self.bits() - 1);
        let stand_in = small.signed_power(grain - 1);
        let small = if small.magnitude() <= grain { &stand_in } else { small };
        let exponent = large.exponent.min(small.exponent);
        self.round(Float { mantissa: large.floor(-exponent) + small.floor(-exponent), exponent })
    }

    pub fn mul(self, a: &Float, b: &Float) -> Float {
        let product =
            Float { mantissa: &a.mantissa * &b.mantissa, exponent: a.exponent + b.exponent };
        match a.is_infinite() || b.is_infinite() {
            true if !product.is_zero() => product.signed_power(INFINITE),
            _ => self.round(product),
        }
    }

    /// `a` / `b`, for `b` ≥ 0.
    pub fn div(self, a: &Float, b: &Float) -> Float {
        if a.is_zero() || b.is_infinite() {
            return Float::ZERO;
        } else if a.is_infinite() || b.is_zero() {
            return a.signed_power(INFINITE);
        }
        // The quotient gets at least `bits` bits, and is then rounded again to the same side.
        let shift =
            (self.bits() + b.mantissa.bit_len() as i64 - a.mantissa.bit_len() as i64).max(0);
        let dividend = &a.mantissa << shift as usize;
        let mantissa = match self {
            Self::Lower(_) => dividend.div_euclid(&b.mantissa),
            Self::Upper(_) => -(-dividend).div_euclid(&b.mantissa),
        };
        self.round(Float { mantissa, exponent: a.exponent - b.exponent - shift })
    }

    /// √`x`, for `x` ≥ 0.
    pub fn sqrt(self, x: &Float) -> Float {
        if x.is_zero() || x.is_infinite() {
            return x.clone();
        }
        // The square is scaled to a whole number of at least twice the bits.
        let exponent = x.exponent.min(x.magnitude() - 2 * self.bits()).div_euclid(2);
        let (root, remainder) = x.floor(-2 * exponent).into_parts().1.sqrt_rem();
        let root = root + u8::from(self.is_upper() && !remainder.is_zero());
        self.round(Float { mantissa: root.into(), exponent })
    }
}
