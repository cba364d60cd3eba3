//! Exponentials, the error and Bessel functions, logarithms and powers of values.
//!
//! By the theorems of Lindemann and of Gelfond and Schneider, these are rational at rational arguments
//! only in the cases that are tried here: e^0, ln 1, whole roots, and logarithms of common powers.

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::pass::{OUTSIDE_DOMAIN, Outcome, Pass, Stop, Value};
use super::precision::Precision;
use crate::number::float::Float;
use crate::number::interval::Interval;

impl Pass {
    pub(super) fn exp(&self, x: &Value) -> Outcome {
        Ok(self.image(x, Precision::exp))
    }

    pub(super) fn exp_m1(&self, x: &Value) -> Outcome {
        // This is its distance from the asymptote at -1.
        self.observe(|| self.image(x, Precision::exp));
        Ok(self.image(x, Precision::exp_m1))
    }

    pub(super) fn erf(&self, x: &Value) -> Outcome {
        // Its distance from the asymptotes at ±1 is about e^(-x²).
        let exponent = || -&self.enclose(x).power(2, self.bits());
        if !x.is_infinite() {
            self.observe(|| self.image(&exponent().into(), Precision::exp));
        }
        Ok(self.image(x, Precision::erf))
    }

    pub(super) fn i0(&self, x: &Value) -> Outcome {
        let size = self.max(x, &-x);
        Ok(if x.is_infinite() { size } else { self.precision.i0(&self.enclose(&size)).into() })
    }

    pub(super) fn ln(&self, x: &Value) -> Outcome {
        self.above_pole(x, &Value::ZERO, Precision::ln)
    }

    pub(super) fn ln_1p(&self, x: &Value) -> Outcome {
        self.above_pole(x, &-&Value::ONE, Precision::ln_1p)
    }

    /// A function that rises from -∞ at `pole`.
    fn above_pole(
        &self,
        x: &Value,
        pole: &Value,
        function: fn(&Precision, &Float) -> Interval,
    ) -> Outcome {
        match self.decide(x, pole)? {
            Less => Err(OUTSIDE_DOMAIN),
            Equal => Ok(-&Value::INFINITY),
            Greater => Ok(self.image(x, function)),
        }
    }

    pub(super) fn log(&self, x: &Value, base: &Value) -> Outcome {
        if self.sign(base)?.is_le() || self.decide(base, &Value::ONE)?.is_eq() {
            return Err(OUTSIDE_DOMAIN);
        }
        if self.sign(x)?.is_gt()
            && let Some(log) = x.exact().zip(base.exact()).and_then(|(x, base)| x.log(base))
        {
            return Ok(Value::Exact(log));
        }
        self.div(&self.ln(x)?, &self.ln(base)?)
    }

    /// The whole number that `x` is. If it is none, that is outside the domain.
    fn whole(&self, x: &Value) -> Result<IBig, Stop> {
        if let Some(whole) = x.exact().and_then(|x| x.as_whole()) {
            return Ok(whole.clone());
        } else if x.is_infinite() {
            return Err(OUTSIDE_DOMAIN);
        }
        // An open interval that holds any whole number holds the first one above its lower end.
        let first: IBig = self.least_floor(x).ok_or(Stop::Undecided)? + 1;
        match self.decide(x, &Value::Exact(first.clone().into()))? {
            Equal => Ok(first),
            _ => Err(OUTSIDE_DOMAIN),
        }
    }

    pub(super) fn powi(&self, base: &Value, exponent: &Value) -> Outcome {
        self.pow(base, &Value::Exact(self.whole(exponent)?.into()))
    }

    pub(super) fn pow(&self, base: &Value, exponent: &Value) -> Outcome {
        // A natural power is a product, so a base near 0 need not be told from 0.
        if let Value::Within(x) = base
            && !base.is_infinite()
            && let Some(Ok(times)) = exponent.exact().and_then(|y| y.as_whole()).map(u32::try_from)
        {
            return Ok(x.power(times, self.bits()).into());
        }
        match self.sign(base)? {
            Greater => self.positive_power(base, exponent),
            Less => {
                let whole = self.whole(exponent)?;
                let is_odd = whole.bit(0);
                Ok(self.positive_power(&-base, &Value::Exact(whole.into()))?.negated_if(is_odd))
            }
            Equal => Ok(match self.sign(exponent)? {
                Less => Value::INFINITY,
                Equal => Value::ONE,
                Greater => Value::ZERO,
            }),
        }
    }

    fn positive_power(&self, base: &Value, exponent: &Value) -> Outcome {
        let whole = exponent.exact().and_then(|y| y.as_whole());
        if exponent.is(&Value::ZERO) {
            Ok(Value::ONE)
        } else if let Some(power) = base.exact().zip(exponent.exact()).and_then(|(x, y)| x.pow(y)) {
            Ok(Value::Exact(power))
        } else if exponent.is(&Value::HALF) {
            Ok(self.enclose(base).sqrt(self.bits()).into())
        } else if let Some(Ok(times)) = whole.map(|whole| u32::try_from(whole.unsigned_abs())) {
            // Products keep an end that is exact, such as the 1 above tanh x.
            let power = self.enclose(base).power(times, self.bits()).into();
            if self.sign(exponent)?.is_lt() { self.div(&Value::ONE, &power) } else { Ok(power) }
        } else {
            self.exp(&self.mul(exponent, &self.ln(base)?)?)
        }
    }
}
