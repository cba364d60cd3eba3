//! The raw value of an argument, from its text.

use std::sync::Once;

use anyhow::{Context, bail, ensure};
use briggs_formula::{AngleUnit, Format};
use dashu_int::UBig;

use crate::literal::{self, Literal};
use crate::note;
use crate::number::{self, LONGEST, shown};

/// The base of raw integers.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Raw {
    /// Decimal integers, as --emit csv writes them.
    Dec,
    /// Bit patterns in hex, as --emit hex writes them.
    Hex,
    /// Only a file can ask for these two.
    #[value(skip)]
    Oct,
    #[value(skip)]
    Bin,
}

impl Raw {
    pub fn radix(self) -> u32 {
        match self {
            Self::Dec => 10,
            Self::Hex => 16,
            Self::Oct => 8,
            Self::Bin => 2,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Dec => "decimal",
            Self::Hex => "hex",
            Self::Oct => "octal",
            Self::Bin => "binary",
        }
    }
}

/// How the user writes numbers.
#[derive(Clone, Copy, Default, PartialEq, clap::Args)]
pub struct Notation {
    /// Read arguments as raw integers, so that 16384, or 4000 in hex, is 0.5 in Q15.
    #[arg(long, ignore_case = true)]
    pub raw: Option<Raw>,
    /// Read 1,5 as one and a half. Fields are then separated by semicolons, tabs or spaces.
    #[arg(long)]
    pub decimal_comma: bool,
    /// The unit of a bare number, where a file gives an angle in degrees or turns that must be converted.
    #[arg(skip)]
    pub angle: Option<Unit>,
}

/// What an argument measures.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// Any real number. If it is written as an angle, that is taken in radians.
    Plain,
    Radians,
    Degrees,
    Turns,
    Whole,
    /// A variable that its formula does not take as an angle.
    NoAngle,
    /// A variable that its formula takes as an angle, but in no certain unit.
    Unclear,
}

/// Why an angle cannot be given in degrees or turns to a variable whose unit is [`Unit::Unclear`].
pub const UNCLEAR: &str = "the formula does not show in which unit it takes that angle; \
    to_radians(…) around the name shows degrees";

impl From<AngleUnit> for Unit {
    fn from(unit: AngleUnit) -> Self {
        match unit {
            AngleUnit::Radians => Self::Radians,
            AngleUnit::Degrees => Self::Degrees,
            AngleUnit::Turns => Self::Turns,
            _ => Self::Unclear,
        }
    }
}

impl Unit {
    /// Its name, if it is a unit of angle.
    pub fn angle_name(self) -> Option<&'static str> {
        match self {
            Self::Radians => Some("radians"),
            Self::Degrees => Some("degrees"),
            Self::Turns => Some("turns"),
            _ => None,
        }
    }

    /// An angle of so many degrees, in this unit.
    fn of_degrees(self, degrees: Literal) -> Literal {
        match self {
            Self::Degrees => degrees,
            Self::Turns => degrees.over(360),
            _ => degrees.over(180).times_pi(),
        }
    }
}

/// The raw value of a plain number in the usual notation.
pub fn parse(text: &str, format: Format) -> anyhow::Result<i128> {
    Notation::default().parse(text, format, Unit::Plain)
}

impl Notation {
    /// The raw value of `text`: a bit pattern as it is, and a number to nearest with ties to even.
    pub fn parse(self, text: &str, format: Format, unit: Unit) -> anyhow::Result<i128> {
        ensure!(text.len() <= LONGEST, "a number has at most {LONGEST} characters");
        if self.decimal_comma {
            ensure!(
                !text.contains('.'),
                "'{}' has a point, which beside decimal commas may mark thousands",
                shown(text)
            );
            let pointed = text.replacen(',', ".", 1);
            return Self { decimal_comma: false, ..self }.parse(&pointed, format, unit);
        }
        let negative = number::negated(text);
        let body = negative.or(text.strip_prefix('+')).unwrap_or(text);
        let prefixed = body.strip_prefix("0x").or(body.strip_prefix("0X"));
        let pattern = match (prefixed, self.raw) {
            (Some(digits), _) => Some((digits, 16)),
            (None, Some(raw)) if raw != Raw::Dec => Some((body, raw.radix())),
            _ => None,
        };
        let size = match pattern {
            Some((digits, radix)) => literal::grouped(digits, radix)
                .filter(|_| self.angle.is_none())
                .with_context(|| self.unreadable(text))?,
            None => self.size(text, body, format, unit)?,
        };
        let (least, greatest) = format.word().raw_limits();
        let limit = match (negative, pattern) {
            (Some(_), _) => least.unsigned_abs(),
            (None, Some(_)) => u128::MAX >> (128 - format.word().bits()),
            (None, None) => greatest as u128,
        };
        let size = u128::try_from(size).ok().filter(|&size| size <= limit);
        let size = size.with_context(|| self.too_large(text, format))? as i128;
        Ok(format.word().wrap(if negative.is_some() { size.wrapping_neg() } else { size }))
    }

    /// The size of the raw value of `text`, which is `body` with its sign.
    fn size(self, text: &str, body: &str, format: Format, unit: Unit) -> anyhow::Result<UBig> {
        let value = if self.raw.is_some() {
            Literal::decimal(body).with_context(|| self.unreadable(text))?
        } else if let Some(value) = Literal::rational(body) {
            match self.angle {
                Some(Unit::Turns) => unit.of_degrees(value.times(360)),
                Some(_) => unit.of_degrees(value),
                None => value,
            }
        } else if let Some(degrees) = Literal::degrees(body) {
            match unit {
                Unit::Unclear => bail!("'{}' is in degrees, but {UNCLEAR}", shown(text)),
                Unit::NoAngle => bail!(
                    "'{}' is in degrees, but the formula does not take that name as an angle; write a plain number",
                    shown(text)
                ),
                _ => unit.of_degrees(degrees),
            }
        } else {
            let value = Literal::multiple_of_pi(body).filter(|_| self.angle.is_none());
            let value = value.with_context(|| self.unreadable(text))?;
            ensure!(
                !matches!(unit, Unit::Degrees | Unit::Turns),
                "'{}' looks like radians, but it is taken in {}; write it like 45deg, or as a plain number",
                shown(text),
                unit.angle_name().unwrap_or_default()
            );
            value
        };
        if self.raw.is_some() || unit == Unit::Whole {
            ensure!(value.is_whole(), "'{}' is not a whole number", shown(text));
            return Ok(value.scaled(0));
        }
        let size = value.scaled(format.frac());
        if size.is_zero() && !value.is_zero() {
            static FIRST: Once = Once::new();
            FIRST.call_once(|| {
                note(format_args!(
                    "{} rounds to 0 in {format}, as does any argument of size 2^{} or less",
                    shown(text),
                    -format.frac() - 1
                ));
            });
        }
        Ok(size)
    }

    fn unreadable(self, text: &str) -> String {
        let cause = match (self.raw, self.angle.and_then(Unit::angle_name)) {
            (Some(Raw::Dec), _) => "is not a raw integer in decimal".into(),
            (Some(raw), _) => format!("is not a raw word in {}", raw.name()),
            _ if text.contains(',') => {
                "has a comma, which may be a decimal comma or mark thousands; write it like 1234.5".into()
            }
            (_, Some(unit)) => format!("is not a number of {unit}, as its column should hold"),
            _ => {
                "is not a number; write it like -1.5, 2e-3, 2/3, pi/4 or 30deg, or as raw bits like 0x18000".into()
            }
        };
        format!("'{}' {cause}", shown(text))
    }

    fn too_large(self, text: &str, format: Format) -> String {
        let [least, greatest] =
            <[i128; 2]>::from(format.word().raw_limits()).map(|raw| number::integer(raw, format));
        let room = match self.raw {
            Some(Raw::Dec) => format!("whose raw range is {least} to {greatest}"),
            Some(_) => format!("which has {} bits", format.word().bits()),
            None => format!("whose range is {}", number::range(format)),
        };
        format!("{} does not fit {format}, {room}", shown(text))
    }
}
