//! An angle that is known beforehand.

use std::fmt;
use std::str::FromStr;

use briggs::dynamic::{self, Format, Function, Method};

use crate::real::{self, Real};

/// An exact angle, anticlockwise: a decimal number or a fraction, and then `deg`, `turn` or `rad`.
/// A bare number is radians, of which there must be under 100.
///
/// ```
/// # use briggs_hdl::Angle;
/// assert_eq!("-22.5deg".parse::<Angle>()?.to_string(), "-45/2deg");
/// assert!("1/12turn".parse::<Angle>().is_ok() && "30 grad".parse::<Angle>().is_err());
/// # Ok::<(), briggs_hdl::ParseAngleError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Angle {
    numerator: i64,
    denominator: i64,
    unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Radians,
    Degrees,
    Turns,
}

/// The text was not an [`Angle`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseAngleError;

impl Angle {
    /// The sine and cosine. Those that are rational, such as sin 30°, are exact.
    pub(crate) fn sin_cos(self) -> [Real; 2] {
        let parts = match self.unit {
            Unit::Radians => {
                let whole = Real::from_num(self.numerator / self.denominator);
                let rest = [self.numerator % self.denominator, self.denominator];
                let [above, below] = rest.map(|count| Real::from_bits(count.into()));
                return real::evaluate(Function::SinCos, &[whole + above / below]);
            }
            Unit::Degrees => 360 * self.denominator,
            Unit::Turns => self.denominator,
        };
        // A twiddle turns clockwise.
        let count = (-self.numerator).rem_euclid(parts) as u64;
        let twiddle = dynamic::twiddle(Method::Fast, count, parts as u64, Format::of::<Real>());
        let twiddle = twiddle.expect("the denominator is positive");
        [1, 0].map(|part| Real::from_bits(twiddle.parts()[part]))
    }
}

impl FromStr for Angle {
    type Err = ParseAngleError;

    fn from_str(text: &str) -> Result<Self, ParseAngleError> {
        let text = text.trim().to_ascii_lowercase();
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let unit = match unit {
            "" | "rad" | "radians" => Unit::Radians,
            "deg" | "degrees" => Unit::Degrees,
            "turn" | "turns" => Unit::Turns,
            _ => return Err(ParseAngleError),
        };
        let (numerator, denominator) = fraction(number.trim()).ok_or(ParseAngleError)?;
        let fits = match unit {
            Unit::Radians => (numerator / denominator).abs() < 100,
            Unit::Degrees => denominator.checked_mul(360).is_some(),
            Unit::Turns => true,
        };
        fits.then_some(Self { numerator, denominator, unit }).ok_or(ParseAngleError)
    }
}

/// `-1.25` or `-5/4`, in lowest terms.
fn fraction(text: &str) -> Option<(i64, i64)> {
    let count = |digits: &str| {
        digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<i64>().ok())?
    };
    let size = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (above, below) = match size.split_once('/') {
        Some((above, below)) => (count(above)?, count(below).filter(|&below| below > 0)?),
        None => {
            let (whole, places) = size.split_once('.').unwrap_or((size, ""));
            (count(&format!("{whole}{places}"))?, 10_i64.checked_pow(places.len() as u32)?)
        }
    };
    let (mut common, mut rest) = (below, above);
    while rest != 0 {
        (common, rest) = (rest, common % rest);
    }
    Some((if text.starts_with('-') { -above } else { above } / common, below / common))
}

impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.denominator != 1 {
            write!(f, "/{}", self.denominator)?;
        }
        f.write_str(match self.unit {
            Unit::Radians => "rad",
            Unit::Degrees => "deg",
            Unit::Turns => "turn",
        })
    }
}

impl fmt::Display for ParseAngleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("write an angle like 30deg, 1/12turn or 0.5236rad, of up to 16 digits and under 100 radians")
    }
}

impl std::error::Error for ParseAngleError {}
