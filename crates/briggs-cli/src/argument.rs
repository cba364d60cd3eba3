//! The raw value of an argument, from its text.

use std::sync::Once;

use anyhow::{Context, bail, ensure};
use briggs::dynamic::Format;
use dashu_int::UBig;

use crate::literal::{self, Literal};
use crate::note;
use crate::number::{self, LONGEST, MINUS, shown};

/// The base of raw integers.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Raw {
    /// Decimal integers, as --emit csv writes them.
    Dec,
    /// Bit patterns in hex, as --emit hex writes them.
    Hex,
}

/// How the user writes numbers.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Notation {
    /// Read arguments as raw integers, so that 16384, or 4000 in hex, is 0.5 in Q15.
    #[arg(long, ignore_case = true)]
    pub raw: Option<Raw>,
    /// Read 1,5 as one and a half. Fields are then separated by semicolons, tabs or spaces.
    #[arg(long)]
    pub decimal_comma: bool,
}

/// What an argument measures.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// Any real number, and radians if it is an angle.
    Plain,
    Degrees,
    Turns,
    Whole,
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
        let negative = text.strip_prefix('-').or(text.strip_prefix(MINUS));
        let body = negative.or(text.strip_prefix('+')).unwrap_or(text);
        let prefixed = body.strip_prefix("0x").or(body.strip_prefix("0X"));
        let hex = prefixed.or((self.raw == Some(Raw::Hex)).then_some(body));
        let size = match hex {
            Some(digits) => literal::whole(digits, 16).with_context(|| self.unreadable(text))?,
            None => self.size(text, body, format, unit)?,
        };
        let (least, greatest) = format.raw_limits();
        let limit = match (negative, hex) {
            (Some(_), _) => least.unsigned_abs(),
            (None, Some(_)) => u128::MAX >> (128 - format.bits()),
            (None, None) => greatest as u128,
        };
        let size = u128::try_from(size).ok().filter(|&size| size <= limit);
        let size = size.with_context(|| self.too_large(text, format))? as i128;
        Ok(format.wrap(if negative.is_some() { size.wrapping_neg() } else { size }))
    }

    /// The size of the raw value of `text`, which is `body` with its sign.
    fn size(self, text: &str, body: &str, format: Format, unit: Unit) -> anyhow::Result<UBig> {
        let value = if let Some(value) = Literal::decimal(body) {
            value
        } else if self.raw.is_some() {
            bail!(self.unreadable(text))
        } else if let Some(degrees) = Literal::degrees(body) {
            match unit {
                Unit::Degrees => degrees,
                Unit::Turns => degrees.over(360),
                Unit::Plain | Unit::Whole => degrees.over(180).times_pi(),
            }
        } else {
            let value = Literal::multiple_of_pi(body).with_context(|| self.unreadable(text))?;
            ensure!(
                !matches!(unit, Unit::Degrees | Unit::Turns),
                "'{}' looks like radians, which this function does not take; write it like 45deg",
                shown(text)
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
                    "{} rounds to 0 in {format}, as does any argument of size 2^-{} or less",
                    shown(text),
                    format.frac() + 1
                ));
            });
        }
        Ok(size)
    }

    fn unreadable(self, text: &str) -> String {
        let cause = match self.raw {
            Some(Raw::Dec) => "is not a raw integer in decimal",
            Some(Raw::Hex) => "is not a raw word in hex",
            None if text.contains(',') => {
                "has a comma, which may be a decimal comma or mark thousands; write it like 1234.5"
            }
            None => {
                "is not a number; write it like -1.5, 2e-3, pi/4 or 30deg, or as raw bits like 0x18000"
            }
        };
        format!("'{}' {cause}", shown(text))
    }

    fn too_large(self, text: &str, format: Format) -> String {
        let [least, greatest] =
            <[i128; 2]>::from(format.raw_limits()).map(|raw| number::integer(raw, format));
        let room = match self.raw {
            Some(Raw::Dec) => format!("whose raw range is {least} to {greatest}"),
            Some(Raw::Hex) => format!("which has {} bits", format.bits()),
            None => format!("whose range is {}", number::range(format)),
        };
        format!("{} does not fit {format}, {room}", shown(text))
    }
}
