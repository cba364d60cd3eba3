//! What is asked for, and why it may be refused.

use std::fmt;
use std::ops::RangeInclusive;

use briggs_formula::{Format, Formula};

use crate::search::MOST_ARGUMENTS;

/// How near each result is to the exact value, once that is clamped to the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// The nearest, with ties to even.
    #[default]
    Nearest,
    /// Less than one unit in the last place away, and monotonic wherever the function is.
    Faithful,
}

/// A function to fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// A formula in `x`. Where it has no value the result is 0, as in a table.
    pub formula: Formula,
    /// The format of `x`, of up to 64 bits.
    pub input: Format,
    /// The format of the result, of up to 64 bits.
    pub output: Format,
    /// The raw values of `x` to fit, at most 2^24. One beyond them gives the value at that end.
    pub arguments: RangeInclusive<i128>,
    /// How near the results are.
    pub rounding: Rounding,
}

impl Request {
    /// Asks for the nearest result for every argument, with both in `format`.
    ///
    /// ```
    /// use briggs_fit::source::{Format, Request};
    ///
    /// let request = Request::new("sqrt(x)".parse()?, Format::new(false, 12, 4).unwrap());
    /// assert_eq!(request.arguments, 0..=4095);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(formula: Formula, format: Format) -> Self {
        let (least, greatest) = format.word().raw_limits();
        let (arguments, rounding) = (least..=greatest, Rounding::Nearest);
        Self { formula, input: format, output: format, arguments, rounding }
    }

    /// The number of arguments, if the request can be met.
    pub(super) fn check(&self) -> Result<usize, Error> {
        let (first, last) = (*self.arguments.start(), *self.arguments.end());
        let (least, greatest) = self.input.word().raw_limits();
        if let Some(name) = self.formula.variables().iter().find(|&name| name != "x") {
            Err(Error::Variable(name.clone()))
        } else if let Some(&wide) =
            [self.input, self.output].iter().find(|it| it.word().bits() > 64)
        {
            Err(Error::TooWide(wide))
        } else if first > last || first < least || last > greatest {
            Err(Error::Range)
        } else if last - first >= MOST_ARGUMENTS as i128 {
            Err(Error::TooManyArguments((last - first) as u128 + 1))
        } else {
            Ok((last - first) as usize + 1)
        }
    }

    /// The command line that makes the same request.
    pub(super) fn command(&self) -> String {
        let Self { formula, input, output, .. } = self;
        let mut command = format!("briggs fit '{formula}' --format {input}");
        if output != input {
            command += &format!(" --output-format {output}");
        }
        let (least, greatest) = input.word().raw_limits();
        if *self.arguments.start() != least {
            command += &format!(" --from {}", spelled(*self.arguments.start(), *input));
        }
        if *self.arguments.end() != greatest {
            command += &format!(" --to {}", spelled(*self.arguments.end(), *input));
        }
        if self.rounding == Rounding::Faithful {
            command += " --rounding faithful";
        }
        command
    }
}

/// A number that rounds to `raw`: in decimal, or as raw bits if a float has too few for that.
fn spelled(raw: i128, format: Format) -> String {
    if raw.unsigned_abs() >= 1 << 50 {
        return format!("{}{:#x}", if raw < 0 { "-" } else { "" }, raw.unsigned_abs());
    }
    let last_place = f64::from_bits(((1023 - format.frac()) as u64) << 52);
    (raw as f64 * last_place).to_string()
}

/// Why there is no fit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The formula has this variable, which is not `x`.
    Variable(String),
    /// This format has more than 64 bits.
    TooWide(Format),
    /// The range of arguments is empty, or goes beyond their format.
    Range,
    /// There are this many arguments, which is more than 2^24.
    TooManyArguments(u128),
    /// The value at this raw argument is beyond the limits of formulas.
    Value(i128, briggs_formula::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => {
                write!(f, "a fitted function has one argument, x, but the formula has {name}")
            }
            Self::TooWide(format) => {
                let bits = format.word().bits();
                write!(f, "a fitted function's formats have up to 64 bits, and {format} has {bits}")
            }
            Self::Range => f.write_str("the arguments must run upwards, and lie within the format"),
            Self::TooManyArguments(count) => {
                write!(f, "{count} arguments are over the limit of {MOST_ARGUMENTS}")
            }
            Self::Value(raw, cause) => write!(f, "at the raw argument {raw}: {cause}"),
        }
    }
}

impl std::error::Error for Error {}
