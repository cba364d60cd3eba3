//! The circular functions of values, and their inverses.
//!
//! By Niven's theorem, a rational multiple of π has a rational sine only if that is 0, ±1/2 or ±1, and a
//! rational tangent only if that is 0 or ±1. So the exact cases here are all that there are.

use std::cmp::Ordering::{Equal, Greater, Less};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::pass::{OUTSIDE_DOMAIN, Outcome, Pass, Stop, Value};
use super::precision::Precision;
use crate::number::interval::Interval;

const RIGHT_ANGLE: Value = Value::pi_times(1, 2);

/// The value at `x` of an odd function that takes `from` to `to`, if `x` is ±`from`.
fn known(x: &Value, from: Value, to: Value) -> Option<Value> {
    (x.is(&from) || x.is(&-&from)).then(|| to.negated_if(!x.is(&from)))
}

impl Pass {
    /// The k and r for which x = k π/2 + r, with r from -π/4 up to π/4 as far as the bits tell.
    /// If x is a rational multiple of π, so is r.
    fn reduce(&self, x: &Value) -> Result<(IBig, Value), Stop> {
        if x.is_infinite() {
            return Err(OUTSIDE_DOMAIN);
        }
        let quarters = self.add(&self.div(x, &RIGHT_ANGLE)?, &Value::HALF)?;
        let k = self.least_floor(&quarters).unwrap_or_default();
        let r = self.sub(x, &self.mul(&Value::Exact(k.clone().into()), &RIGHT_ANGLE)?)?;
        Ok((k, r))
    }

    /// sin(k π/2 + r).
    fn sine(&self, k: &IBig, r: &Value) -> Outcome {
        let sine = if k.bit(0) {
            // cos r = 1 - 2 sin²(r/2), which shows that it is below 1 however small r is.
            let half = self.small_sine(&self.mul(r, &Value::HALF)?);
            self.sub(&Value::ONE, &self.mul(&self.add(&half, &half)?, &half)?)?
        } else {
            self.small_sine(r)
        };
        Ok(sine.negated_if(k.bit(1)))
    }

    fn small_sine(&self, r: &Value) -> Value {
        known(r, Value::pi_times(1, 6), Value::HALF).unwrap_or_else(|| match self.enclose(r) {
            r if r.magnitude() <= 0 => r.image(&|end| self.precision.sin(end)).into(),
            // The angle was too large for this pass to reduce. The ends are open, so they lie beyond ±1.
            _ => Interval::between(-2, 2).into(),
        })
    }

    pub(super) fn sin(&self, x: &Value) -> Outcome {
        let (k, r) = self.reduce(x)?;
        self.sine(&k, &r)
    }

    pub(super) fn sinc(&self, x: &Value) -> Outcome {
        if self.sign(x)? == Equal {
            return Ok(Value::ONE);
        }
        let angle = self.mul(x, &Value::pi_times(1, 1))?;
        Ok(match self.div(&self.sin(&angle)?, &angle)? {
            Value::Within(ratio) if !ratio.is_point() => ratio.below_one().into(),
            exact => exact,
        })
    }

    pub(super) fn cos(&self, x: &Value) -> Outcome {
        let (k, r) = self.reduce(x)?;
        self.sine(&(k + 1), &r)
    }

    pub(super) fn tan(&self, x: &Value) -> Outcome {
        let (k, r) = self.reduce(x)?;
        match known(&r, Value::pi_times(1, 4), Value::ONE) {
            Some(tangent) => Ok(tangent.negated_if(k.bit(0))),
            None => self.div(&self.sine(&k, &r)?, &self.sine(&(k + 1), &r)?),
        }
    }

    pub(super) fn atan(&self, x: &Value) -> Outcome {
        if x.is_infinite() {
            return Ok(RIGHT_ANGLE.negated_if(self.sign(x)?.is_lt()));
        }
        let exact = known(x, Value::ONE, Value::pi_times(1, 4));
        Ok(exact.unwrap_or_else(|| self.image(x, Precision::atan)))
    }

    pub(super) fn atan2(&self, y: &Value, x: &Value) -> Outcome {
        // Right of the axis there is no cut, so a y near 0 need not be told from 0.
        if self.compare(x, &Value::ZERO) == Some(Greater) {
            return self.atan(&self.div(y, x)?);
        }
        match self.sign(y)? {
            Equal if self.sign(x)? == Less => Ok(Value::pi_times(1, 1)),
            Equal => Ok(Value::ZERO),
            side => self.sub(&RIGHT_ANGLE.negated_if(side == Less), &self.atan(&self.div(x, y)?)?),
        }
    }

    pub(super) fn asin(&self, x: &Value) -> Outcome {
        if let Some(angle) = known(x, Value::HALF, Value::pi_times(1, 6)) {
            return Ok(angle);
        }
        let square = self.mul(&self.sub(&Value::ONE, x)?, &self.add(&Value::ONE, x)?)?;
        self.atan2(x, &self.pow(&square, &Value::HALF)?)
    }
}
