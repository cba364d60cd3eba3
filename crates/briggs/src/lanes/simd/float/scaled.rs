//! Doubles with a constant factor still to be applied.
//!
//! The compiler may not merge two floating-point products, so a format's unit, a change of base and the
//! output's scale would cost one each. Here they meet at compile time, and join some later fused product.

use core::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::Simd;
use fixed::traits::Fixed;

use super::economised::power_of_two;
use super::two_vectors::{Bits, Doubles, Mask};
use crate::number::format::{Format, to_raw};

/// The numbers `raw` · `scale`. Each operation rounds its result by 2^-53, and its scale or the ratio of
/// two scales by as much again, unless they are powers of two.
#[derive(Clone, Copy)]
pub struct Scaled<S: Simd> {
    pub raw: Doubles<S>,
    pub scale: f64,
    /// A bound on |`raw`|, where one is known. It lets the compiler drop steps that only large numbers need.
    pub most: f64,
}

impl<S: Simd> Scaled<S> {
    #[inline(always)]
    pub fn new(raw: Doubles<S>, scale: f64) -> Self {
        Self { raw, scale, most: f64::INFINITY }
    }

    /// Whether every number is known to be within ±`limit`.
    #[inline(always)]
    pub fn is_within(self, limit: f64) -> bool {
        self.most * self.scale.abs() <= limit
    }

    /// The numbers as multiples of `unit`.
    #[inline(always)]
    pub fn counted_in(self, unit: f64) -> Doubles<S> {
        self.raw * (self.scale / unit)
    }

    /// `value` in every lane.
    #[inline(always)]
    pub fn constant(self, value: f64) -> Self {
        Self::new(self.raw.filled(1.0), value)
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self { raw: self.raw.abs(), scale: self.scale.abs(), ..self }
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        self.constant(1.0) / self
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self::new(self.counted_in(1.0).sqrt(), 1.0)
    }

    /// The greater of each number and `floor`. Neither may be NaN, nor the scale negative.
    #[inline(always)]
    pub fn at_least(self, floor: f64) -> Self {
        Self::new(self.raw.max(floor / self.scale), self.scale)
    }

    /// The lesser of each number and `limit`. None may be negative or NaN, nor the scale negative.
    #[inline(always)]
    pub fn at_most(self, limit: f64) -> Self {
        Self { raw: self.raw.min(limit / self.scale), most: limit / self.scale, ..self }
    }

    /// The lanes above `limit`, which leaves out NaN. The scale must be positive.
    #[inline(always)]
    pub fn exceeds(self, limit: f64) -> Mask<S> {
        self.raw.simd_gt(limit / self.scale)
    }

    /// The numbers, negated where the top bit of `signs` is set.
    #[inline(always)]
    pub fn negated_by(self, signs: Bits<S>) -> Self {
        Self { raw: (self.raw.to_bits() ^ (signs & 1_u64 << 63)).to_doubles(), ..self }
    }

    /// NaN outside `lanes`, which sends a row to the scalar call.
    #[inline(always)]
    pub fn only_in(self, lanes: Mask<S>) -> Self {
        Self { raw: lanes.select(self.raw, self.raw.filled(f64::NAN)), ..self }
    }
}

impl<S: Simd> Add for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    #[allow(clippy::suspicious_arithmetic_impl, reason = "the terms differ in scale")]
    fn add(self, other: Self) -> Self {
        Self::new(other.raw.mul_add_precise(other.scale / self.scale, self.raw), self.scale)
    }
}

impl<S: Simd> Add<f64> for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, term: f64) -> Self {
        self + self.constant(term)
    }
}

impl<S: Simd, T: Neg<Output = T>> Sub<T> for Scaled<S>
where
    Self: Add<T, Output = Self>,
{
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: T) -> Self {
        self + -other
    }
}

impl<S: Simd> Neg for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { scale: -self.scale, ..self }
    }
}

impl<S: Simd> Mul for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::new(self.raw * other.raw, self.scale * other.scale)
    }
}

impl<S: Simd> Mul<f64> for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self { scale: self.scale * factor, ..self }
    }
}

impl<S: Simd> Div for Scaled<S> {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        Self::new(self.raw / other.raw, self.scale / other.scale)
    }
}

/// Arguments of up to 64 bits, without loss.
#[derive(Clone, Copy)]
pub struct ExactDoubles<S: Simd> {
    /// The nearest doubles. Their scale is the unit of the format.
    pub near: Scaled<S>,
    /// What those leave out, in the same unit, if the format has over 32 bits.
    pub rest: Option<Doubles<S>>,
}

impl<S: Simd> ExactDoubles<S> {
    #[inline(always)]
    pub fn decode<T: Fixed>(simd: S, number: impl Fn(usize) -> T) -> Self {
        let format = Format::describing::<T>();
        let (near, rest) = if const { Format::describing::<T>().bits <= 32 } {
            (Doubles::from_fn(simd, |i| to_raw(number(i)) as i64 as f64), None)
        } else {
            // Each half becomes the low bits of a double whose own value is then taken away.
            let (bits, bias) =
                (Bits::from_fn(simd, |i| to_raw(number(i)) as u64), u64::from(format.signed) << 31);
            let (upper, lower) = (power_of_two(84).to_bits() | bias, power_of_two(52).to_bits());
            let high = (bits >> 32 ^ upper).to_doubles() - f64::from_bits(upper);
            let low = (bits & u64::from(u32::MAX) | lower).to_doubles() - power_of_two(52);
            (high + low, Some(low - (high + low - high)))
        };
        let most = power_of_two(format.bits - u32::from(format.signed));
        Self { near: Scaled { raw: near, scale: 1.0 / power_of_two(format.frac), most }, rest }
    }

    /// Doubles that are taken to be exact.
    #[inline(always)]
    pub fn exactly(near: Scaled<S>) -> Self {
        Self { near, rest: None }
    }

    /// What `near` · `high` lacks of the product by `high` + `low`, within 2^-104 of that product.
    #[inline(always)]
    pub fn shortfall(self, [high, low]: [f64; 2]) -> Doubles<S> {
        let part = self.near.raw * (low * self.near.scale);
        match self.rest {
            Some(rest) => rest.mul_add_precise(high * self.near.scale, part),
            None => part,
        }
    }
}
