//! The one rounding of a formula's value.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid};

use crate::format::Format;
use crate::number::exact::Exact;
use crate::number::float::Float;
use crate::number::interval::Interval;

/// Which value of the format stands for the exact result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The nearest, with ties to even.
    #[default]
    Nearest,
    /// The nearest, with ties toward +∞.
    HalfUp,
    /// The nearest, with ties away from zero.
    HalfAway,
    /// The nearest that is not above it.
    Down,
    /// The nearest that is not below it.
    Up,
    /// The nearest that is not farther from zero.
    TowardZero,
}

/// A formula's value in a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rounded {
    /// The raw integer.
    pub raw: i128,
    /// Whether the result was infinite or did not fit, so that `raw` is a limit of the format.
    pub saturated: bool,
    /// Whether 4,096 bits or more could not tell a value from a boundary, and it was taken for that
    /// boundary. Identities such as `sin(x)^2 + cos(x)^2` do this, and are then rounded rightly.
    pub undecided: bool,
}

/// Rounds to a format.
///
/// Every mode changes its answer only at whole and half units. So a value is known well enough by its
/// *position*: 2h if it is exactly h half units, and 2h + 1 if it lies between h and h + 1 of them.
#[derive(Clone, Copy)]
pub(crate) struct Rounder {
    pub format: Format,
    pub rounding: Rounding,
}

impl Rounder {
    /// The rounded value, if `x` is rational.
    pub fn exact(self, x: &Exact) -> Option<Rounded> {
        let (numerator, denominator, 0) = x.parts() else { return None };
        let shift = self.format.frac() + 1;
        let (halves, rest) = (numerator << shift.max(0) as usize)
            .div_rem_euclid(IBig::from(denominator << (-shift).max(0) as usize));
        Some(self.at((halves << 1) + u8::from(!rest.is_zero())))
    }

    /// The rounded value, if it is the same for all of `x`.
    pub fn interval(self, x: &Interval) -> Option<Rounded> {
        let (floor, ceiling) = (self.halves(&x.low), -self.halves(&-&x.high));
        if x.is_point() {
            return Some(self.at(floor + ceiling));
        }
        let rounded = self.at((floor << 1) + 1);
        (rounded == self.at((ceiling << 1) - 1)).then_some(rounded)
    }

    /// The rounded value of the boundary inside `x`, if `x` is narrower than 2^`tolerance` last places.
    pub fn boundary(self, x: &Interval, tolerance: i64) -> Option<Rounded> {
        x.is_narrower_than(tolerance - i64::from(self.format.frac()))
            .then(|| Rounded { undecided: true, ..self.at(self.halves(&x.high) << 1) })
    }

    /// The floor of `x` in half units. All that is far beyond any word counts as 2^132 of them.
    fn halves(self, x: &Float) -> IBig {
        const FAR: i64 = 132;
        let shift = i64::from(self.format.frac()) + 1;
        if x.magnitude() + shift > FAR {
            x.mantissa.signum() << FAR as usize
        } else {
            x.floor(shift)
        }
    }

    fn at(self, position: IBig) -> Rounded {
        let (past_half, is_inexact) = (position.bit(1), position.bit(0));
        let (is_negative, floor) = (position < IBig::ZERO, position >> 2);
        let goes_up = match self.rounding {
            Rounding::Nearest => past_half && (is_inexact || floor.bit(0)),
            Rounding::HalfUp => past_half,
            Rounding::HalfAway => past_half && (is_inexact || !is_negative),
            Rounding::Down => false,
            Rounding::Up => past_half || is_inexact,
            Rounding::TowardZero => is_negative && (past_half || is_inexact),
        };
        let (integer, (least, greatest)) =
            (floor + u8::from(goes_up), self.format.word().raw_limits());
        let (raw, saturated) = if integer < self.format.integer(least) {
            (least, true)
        } else if integer > self.format.integer(greatest) {
            (greatest, true)
        } else {
            (u128::try_from(integer & IBig::from(u128::MAX)).expect("it is masked") as i128, false)
        };
        Rounded { raw, saturated, undecided: false }
    }
}
