//! One evaluation at one precision: its values, their arithmetic, and its comparisons.

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::Neg;

use dashu_int::IBig;

use super::precision::{PRECISIONS, Precision};
use crate::limits::{
    BOUNDARY_BITS, HIGHEST_ORDER, LONGEST_EXACT, MOST_BITS, NARROW, WIDEST_EXPONENT,
};
use crate::number::exact::Exact;
use crate::number::float::Float;
use crate::number::interval::Interval;

/// A real number, or an infinity such as ln 0, which is the interval of that one point.
#[derive(Clone, Debug)]
pub enum Value {
    Exact(Exact),
    Within(Interval),
}

/// Why a pass ended early.
pub enum Stop {
    /// A comparison needs more bits.
    Undecided,
    Undefined(briggs::Error),
}

pub const OUTSIDE_DOMAIN: Stop = Stop::Undefined(briggs::Error::Domain);

pub type Outcome = Result<Value, Stop>;

impl Value {
    pub const ZERO: Self = Self::Exact(Exact::ZERO);
    pub const ONE: Self = Self::Exact(Exact::ONE);
    pub const HALF: Self = Self::Exact(Exact::HALF);
    pub const INFINITY: Self =
        Self::Within(Interval { low: Float::INFINITY, high: Float::INFINITY });

    /// The fraction, which must be in lowest terms, times π.
    pub const fn pi_times(numerator: i8, denominator: u8) -> Self {
        Self::Exact(Exact::small(numerator, denominator, 1))
    }

    pub fn exact(&self) -> Option<&Exact> {
        match self {
            Self::Exact(exact) => Some(exact),
            Self::Within(_) => None,
        }
    }

    /// Whether both are exact, and equal.
    pub fn is(&self, other: &Self) -> bool {
        self.exact().is_some() && self.exact() == other.exact()
    }

    pub fn is_infinite(&self) -> bool {
        matches!(self, Self::Within(x) if x.low.is_infinite() && x.is_point())
    }

    /// Whether it is finite, but too large for its size to be followed.
    pub fn is_too_large(&self) -> bool {
        let is_large = |end: &Float| end.magnitude() > WIDEST_EXPONENT;
        matches!(self, Self::Within(x) if is_large(&x.low) && is_large(&x.high)
            && x.low.is_negative() == x.high.is_negative() && !x.is_point())
    }

    /// The bits that an exact number fills, or how many octaves from 1 any other lies.
    /// What may be 0 is not counted as small, since an identity leaves just such an interval.
    fn scale(&self) -> i64 {
        match self {
            Self::Exact(x) => x.length() as i64,
            _ if self.is_infinite() => 0,
            Self::Within(x) if x.compare(&Interval::whole(0)).is_none() => x.magnitude().max(0),
            Self::Within(x) => x.low.magnitude().abs().max(x.high.magnitude().abs()),
        }
    }

    pub fn negated_if(self, condition: bool) -> Self {
        if condition { -&self } else { self }
    }
}

/// A point becomes exact again, which is how e^0 and ln 1 are known.
impl From<Interval> for Value {
    fn from(x: Interval) -> Self {
        match x.low.exponent.unsigned_abs() <= LONGEST_EXACT as u64 && x.is_point() {
            true => Self::Exact(Exact::scaled(x.low.mantissa, 2, x.low.exponent)),
            false => Self::Within(x),
        }
    }
}

impl Neg for &Value {
    type Output = Value;

    fn neg(self) -> Value {
        match self {
            Value::Exact(x) => Value::Exact(-x),
            Value::Within(x) => Value::Within(-x),
        }
    }
}

pub struct Pass {
    pub(super) precision: &'static Precision,
    /// Whether `decide` has taken two values to be equal.
    has_assumed: Cell<bool>,
    /// The greatest [scale](Value::scale) of any step so far.
    scale: Cell<i64>,
}

impl Pass {
    /// Every pass of more than `bits` bits, from the quickest.
    pub fn beyond(bits: u32) -> impl Iterator<Item = Self> {
        let precisions = PRECISIONS.iter().filter(move |precision| precision.bits > bits as usize);
        precisions.map(|precision| Self { precision, has_assumed: false.into(), scale: 0.into() })
    }

    pub fn first() -> Self {
        Self::beyond(0).next().expect("there are passes")
    }

    pub(super) fn bits(&self) -> usize {
        self.precision.bits
    }

    /// Takes note of how large or small a step is, if this pass has a use for that.
    pub(super) fn observe(&self, step: impl FnOnce() -> Value) {
        if self.bits() >= BOUNDARY_BITS {
            self.scale.set(self.scale.get().max(step().scale()));
        }
    }

    /// An interval narrower than 2 to this power is taken for the boundary inside it. The early
    /// passes take none. After a huge or a tiny step it is out of reach until a later pass, or for good.
    pub fn tolerance(&self) -> Option<i64> {
        (self.bits() >= BOUNDARY_BITS)
            .then(|| NARROW.min(-HIGHEST_ORDER * self.scale.get().min(WIDEST_EXPONENT)))
    }

    pub fn has_assumed(&self) -> bool {
        self.has_assumed.get()
    }

    pub fn enclose<'a>(&self, x: &'a Value) -> Cow<'a, Interval> {
        let (numerator, denominator, pis) = match x {
            Value::Within(interval) => return Cow::Borrowed(interval),
            Value::Exact(exact) => exact.parts(),
        };
        let bits = self.bits();
        let mut x = Interval::whole(numerator.clone());
        if !denominator.is_one() {
            x = x.div(&Interval::whole(denominator.clone()), bits);
        }
        let power = || self.precision.pi().power(pis.unsigned_abs(), bits);
        Cow::Owned(match pis {
            0 => x,
            1.. => x.mul(&power(), bits),
            _ => x.div(&power(), bits),
        })
    }

    /// The value of a strictly increasing function.
    pub(super) fn image(&self, x: &Value, function: fn(&Precision, &Float) -> Interval) -> Value {
        self.enclose(x).image(&|end| function(self.precision, end)).into()
    }

    /// How two values compare, if this pass can tell.
    pub(super) fn compare(&self, a: &Value, b: &Value) -> Option<Ordering> {
        let exactly = a.exact().zip(b.exact()).and_then(|(a, b)| a.compare(b));
        exactly.or_else(|| self.enclose(a).compare(&self.enclose(b)))
    }

    /// How two values compare, where the next step depends on it.
    pub(super) fn decide(&self, a: &Value, b: &Value) -> Result<Ordering, Stop> {
        if let Some(ordering) = self.compare(a, b) {
            return Ok(ordering);
        } else if !self.tolerance().is_some_and(|width| self.hull(a, b).is_narrower_than(width)) {
            return Err(Stop::Undecided);
        }
        self.has_assumed.set(true);
        Ok(Ordering::Equal)
    }

    pub(super) fn sign(&self, x: &Value) -> Result<Ordering, Stop> {
        self.decide(x, &Value::ZERO)
    }

    fn hull(&self, a: &Value, b: &Value) -> Interval {
        self.enclose(a).into_owned().hull(self.enclose(b).into_owned())
    }

    /// The floor of the least that `x` may be, unless that has too many digits to write down.
    pub(super) fn least_floor(&self, x: &Value) -> Option<IBig> {
        x.exact().and_then(Exact::floor).or_else(|| {
            let x = self.enclose(x);
            (x.magnitude() <= MOST_BITS as i64).then(|| x.low.floor(0))
        })
    }

    pub(super) fn floor(&self, x: &Value) -> Outcome {
        if x.is_infinite() {
            return Ok(x.clone());
        }
        let enclosure = self.enclose(x);
        let is_placed =
            x.exact().is_some_and(|x| x.parts().2 == 0) || enclosure.is_narrower_than(0);
        let Some(least) = self.least_floor(x).filter(|_| is_placed) else {
            // That the floor is within 1 of x may be enough, as it is to saturate.
            return Ok(enclosure.add(&Interval::between(-1, 1), self.bits()).into());
        };
        let next = Value::Exact((&least + 1_u8).into());
        Ok(if self.decide(x, &next)?.is_lt() { Value::Exact(least.into()) } else { next })
    }

    pub(super) fn max(&self, a: &Value, b: &Value) -> Value {
        match self.compare(a, b) {
            Some(Ordering::Less) => b.clone(),
            Some(_) => a.clone(),
            None => self.hull(a, b).into(),
        }
    }

    pub(super) fn add(&self, a: &Value, b: &Value) -> Outcome {
        if let Some(sum) = a.exact().zip(b.exact()).and_then(|(a, b)| a.add(b)) {
            return Ok(Value::Exact(sum));
        }
        match (a.is_infinite(), b.is_infinite()) {
            (true, true) if self.sign(a)? != self.sign(b)? => Err(OUTSIDE_DOMAIN),
            (true, _) => Ok(a.clone()),
            (_, true) => Ok(b.clone()),
            _ => Ok(self.enclose(a).add(&self.enclose(b), self.bits()).into()),
        }
    }

    pub fn sub(&self, a: &Value, b: &Value) -> Outcome {
        self.add(a, &-b)
    }

    pub(super) fn mul(&self, a: &Value, b: &Value) -> Outcome {
        if let Some(product) = a.exact().zip(b.exact()).and_then(|(a, b)| a.mul(b)) {
            return Ok(Value::Exact(product));
        } else if !a.is_infinite() && !b.is_infinite() {
            return Ok(self.enclose(a).mul(&self.enclose(b), self.bits()).into());
        }
        match (self.sign(a)?, self.sign(b)?) {
            (Ordering::Equal, _) | (_, Ordering::Equal) => Err(OUTSIDE_DOMAIN),
            (a, b) => Ok(Value::INFINITY.negated_if(a != b)),
        }
    }

    pub(super) fn div(&self, a: &Value, b: &Value) -> Outcome {
        let sign = self.sign(b)?;
        if sign.is_eq() {
            return Err(Stop::Undefined(briggs::Error::DivideByZero));
        } else if let Some(quotient) = a.exact().zip(b.exact()).and_then(|(a, b)| a.mul(&b.recip()))
        {
            return Ok(Value::Exact(quotient));
        }
        match (a.is_infinite(), b.is_infinite()) {
            (true, true) => Err(OUTSIDE_DOMAIN),
            (true, false) => Ok(a.clone().negated_if(sign.is_lt())),
            (false, true) => Ok(Value::ZERO),
            (false, false) => Ok(self.enclose(a).div(&self.enclose(b), self.bits()).into()),
        }
    }
}
