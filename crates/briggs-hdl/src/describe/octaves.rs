//! The range reduction of an exponential: whole octaves become a shift.

use std::f64::consts::LN_2;

use super::bound::under;
use super::builder::Builder;
use super::reduce::{self, Reduced, Residual, Unit};
use super::value::{Addend, Value};
use crate::program::Logic;
use crate::real::{self, Real};

/// Which exponent is taken of an argument a.
#[derive(Clone, Copy, PartialEq)]
pub enum Exponent {
    /// e^a.
    Natural,
    /// 2^a. The residual is then in octaves.
    Binary,
    /// The ratio of a level a, of which 2^this decibels are one [`Unit::Level`].
    Decibels(i32),
    /// e^|a|.
    Rising,
    /// e^-|a|.
    Falling,
}

/// An exponential as 2^(`top` - 1 - s) · √2 e^r, with s ≥ 0 and |r| ≤ ln 2 / 2.
pub struct Octaves {
    pub residual: Residual,
    /// The unit of the residual.
    pub unit: Unit,
    pub top: i32,
    /// The bits of s, the lowest first.
    pub shift: Vec<Logic>,
    /// The exponential reaches 2^`top`. Then s means nothing, but r is still in range.
    pub over: Logic,
    /// It is under a quarter of the last place of the output. Then too s means nothing.
    pub under: Logic,
    /// The sign of the argument.
    pub negative: Logic,
}

/// Reduces x into a register u. Results of 2^`ceiling` and more need not be told apart.
pub fn reduce(b: &mut Builder, x: Value, exponent: Exponent, ceiling: i32) -> Octaves {
    let (x, unit) = match exponent {
        Exponent::Binary => (x, Unit::Octaves),
        Exponent::Decibels(shift) => (x.scaled(-shift), Unit::Level),
        _ => (x, Unit::Radians),
    };
    let octave = LN_2 / unit.radians();
    // The margin keeps the drift from carrying the greatest argument past the top.
    let top = ceiling.min((x.size() / octave + 0.05).min(1e3) as i32 + 1);
    let needed = f64::from(top.max(b.output.frac() as i32 + 2)) * octave;
    let kept = (needed.log2().ceil() as i32).min(x.top());
    let (huge, negative) = b.beside(0, |b| {
        let huge = b.remember("huge", x.reaches(kept) | x.falls_below(kept));
        (huge, b.remember("negative", b.sign_of(x)))
    });
    let Reduced { residual, mut bits } = match exponent {
        Exponent::Binary => by_bits(b, x.within(under(kept)), top),
        _ => by_division(b, x.within(under(kept)), top, exponent, unit, &negative),
    };
    let falling = match exponent {
        Exponent::Natural | Exponent::Binary | Exponent::Decibels(_) => negative.clone(),
        Exponent::Rising => Logic::FALSE,
        Exponent::Falling => Logic::TRUE,
    };
    // The count of octaves is k = -1 - s, whose bits are those of s inverted.
    let reached = !bits.pop().expect("k has a sign");
    let under = huge.clone() & falling;
    let over = !under.clone() & (huge | reached) & Logic::Constant(top == ceiling);
    let shift = bits.into_iter().map(|bit| !bit).collect();
    Octaves { residual, unit, top, shift, over, under, negative }
}

/// Reduces x - `top`. Its whole part is the count of octaves, so there is nothing to divide.
fn by_bits(b: &mut Builder, x: Value, top: i32) -> Reduced {
    let u = b.fresh("u", b.precision.angle, 0.0);
    let residual = reduce::fraction(b, x, 0, u);
    let k = b.load("k", 0, under(x.top().max(0)), x.term());
    let k = b.beside(0, |b| {
        b.step("offset", &format!("Take {top} from k, so that every later shift is to the right"));
        let offset = Addend::constant(-Real::ONE * i128::from(top));
        b.add(k, k.size() + f64::from(top.abs()), offset)
    });
    Reduced { residual, bits: (0..=k.top()).map(|weight| k.bit(weight)).collect() }
}

/// Reduces the exponent of x, less `top` octaves.
fn by_division(
    b: &mut Builder,
    x: Value,
    top: i32,
    exponent: Exponent,
    unit: Unit,
    negative: &Logic,
) -> Reduced {
    let (octave, name) =
        (Real::LN_2 * unit.per_radian(), if unit == Unit::Level { "an octave" } else { "ln 2" });
    let frac = b.precision.angle;
    let u = b.load("u", frac, x.bound, x.term());
    b.step(
        "offset",
        &format!("Take {top} * {name} from u, so that every later shift is to the right"),
    );
    let (offset, size) = (octave * i128::from(top), f64::from(top.abs()) * LN_2 / unit.radians());
    let (mirrored, bound) = match exponent {
        Exponent::Rising => (negative.clone(), size.max(u.size() - size)),
        Exponent::Falling => (!negative.clone(), u.size() + size),
        _ => (Logic::FALSE, u.size() + size),
    };
    let addends = [u.term().minus_if(b.test("mirrored", mirrored)), Addend::constant(-offset)];
    let u = b.set(u.within(bound + 2.0 * u.ulp()), addends);
    // Mirroring inverts, which is an ulp short of negating.
    let inverted = f64::from(matches!(exponent, Exponent::Rising | Exponent::Falling));
    let drift = x.loss(frac) + (real::rounding_error(offset, frac) + inverted) * u.ulp();
    reduce::divide(b, Residual::new(u, drift), (octave, name), 0)
}
