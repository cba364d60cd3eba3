//! Lookup tables of a formula.

use crate::error::{Error, ParseError, excerpt};
use crate::format::Format;
use crate::formula::Formula;
use crate::rounding::{Rounded, Rounder, Rounding};
use crate::syntax::names;

/// The format of `i` and `n`.
const COUNTER: Format = Format::new(false, 64, 0).unwrap();

/// The fraction bits to which a rounding error is found.
const ERROR_BITS: i32 = 24;

/// The format of `x`, and its raw value at each index.
type Argument<'a> = (Format, Box<dyn Fn(u64) -> i128 + 'a>);

/// The entries of a formula in which `i` is the index, `n` the count, and `x` the argument.
///
/// Entries are found when they are asked for. A build script writes them as source code:
///
/// ```
/// use briggs_formula::{Format, Formula, Table};
///
/// let sine: Formula = "32767*sin(2*pi*i/n)".parse()?;
/// let entries = Table::new(&sine, 4, Format::new(true, 16, 0).unwrap())?.values()?;
/// let source = format!("pub static SINE: [i16; 4] = {entries:?};");
/// assert_eq!(source, "pub static SINE: [i16; 4] = [0, 32767, 0, -32767];");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Table<'a> {
    formula: &'a Formula,
    count: u64,
    x: Option<Argument<'a>>,
    rounder: Rounder,
}

impl<'a> Table<'a> {
    /// A table of `count` entries in `output`, rounded to nearest.
    ///
    /// # Errors
    /// If the formula has a variable other than `i` and `n`.
    ///
    /// ```
    /// # use briggs_formula::{Format, Table};
    /// let u0f8 = Format::new(false, 8, 8).unwrap();
    /// assert_eq!(Table::new(&"i/n".parse()?, 3, u0f8)?.values()?, [0, 85, 171]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(formula: &'a Formula, count: u64, output: Format) -> Result<Self, ParseError> {
        Self::checked(formula, count, output, None)
    }

    /// Likewise, where `x(i)` is the raw value of `x`, in `input`, for entry `i`.
    ///
    /// # Errors
    /// If the formula has a variable other than `i`, `n` and `x`.
    ///
    /// ```
    /// # use briggs_formula::{Format, Formula, Table};
    /// let activation: Formula = "256*sigmoid(0.05*(x - 3)) - 128".parse()?;
    /// let int8 = Format::new(true, 8, 0).unwrap();
    /// let by_address = |i: u64| int8.word().wrap(i.into());
    /// assert_eq!(Table::with_x(&activation, 256, int8, int8, by_address)?.values()?[23], 59);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_x(
        formula: &'a Formula,
        count: u64,
        output: Format,
        input: Format,
        x: impl Fn(u64) -> i128 + 'a,
    ) -> Result<Self, ParseError> {
        Self::checked(formula, count, output, Some((input, Box::new(x))))
    }

    fn checked(
        formula: &'a Formula,
        count: u64,
        output: Format,
        x: Option<Argument<'a>>,
    ) -> Result<Self, ParseError> {
        for (index, name) in formula.variables().iter().enumerate() {
            let cause = match &**name {
                "i" | "n" => continue,
                "x" if x.is_some() => continue,
                "x" => "this table has no argument x, only the index i and the count n".into(),
                _ => format!(
                    "a table has the index i, the count n and the argument x, but no {}; the nearest name is {}",
                    excerpt(name),
                    names::nearest(name, &mut ["i", "n", "x", "pi", "e"].into_iter())
                ),
            };
            return Err(formula.refuse_variable(index, &cause));
        }
        let rounder = Rounder { format: output, rounding: Rounding::Nearest };
        Ok(Self { formula, count, x, rounder })
    }

    /// The same table, rounded in another way.
    ///
    /// ```
    /// # use briggs_formula::{Format, Rounding, Table};
    /// let (half, byte) = ("i/2".parse()?, Format::new(false, 8, 0).unwrap());
    /// assert_eq!(Table::new(&half, 4, byte)?.rounding(Rounding::HalfUp).values()?, [0, 1, 1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn rounding(mut self, rounding: Rounding) -> Self {
        self.rounder.rounding = rounding;
        self
    }

    fn arguments(&self, index: u64) -> Vec<(i128, Format)> {
        let value = |name: &String| match (&**name, &self.x) {
            ("x", Some((format, x))) => (x(index), *format),
            ("i", _) => (index.into(), COUNTER),
            _ => (self.count.into(), COUNTER),
        };
        self.formula.variables().iter().map(value).collect()
    }

    /// One entry, with whether it saturated or was left undecided.
    ///
    /// # Errors
    /// If the formula has no value there, or `x` does not fit its format.
    ///
    /// ```
    /// # use briggs_formula::{Format, Table};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// let first = Table::new(&"cos(2*pi*i/n)".parse()?, 8, q15)?.entry(0)?;
    /// assert_eq!((first.raw, first.saturated), (32767, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entry(&self, index: u64) -> Result<Rounded, Error> {
        self.formula.evaluate(&self.arguments(index), self.rounder.format, self.rounder.rounding)
    }

    /// The raw value of every entry. As in the command's tables, one outside the domain is 0.
    ///
    /// # Errors
    /// If an entry is [beyond the limits](Error::BeyondLimits), or `x` does not fit its format.
    ///
    /// ```
    /// # use briggs_formula::{Format, Table};
    /// let byte = Format::new(false, 8, 0).unwrap();
    /// assert_eq!(Table::new(&"12/i".parse()?, 4, byte)?.values()?, [0, 12, 6, 4]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn values(&self) -> Result<Vec<i128>, Error> {
        let value = |index| match self.entry(index) {
            Err(Error::Undefined(_) | Error::TakenForUndefined) => Ok(0),
            entry => entry.map(|entry| entry.raw),
        };
        (0..self.count).map(value).collect()
    }

    /// An entry less the exact value, in units of the last place, to 24 fraction bits.
    /// There is none for an entry that saturated or has no value.
    ///
    /// ```
    /// # use briggs_formula::{Format, Table};
    /// let byte = Format::new(false, 8, 0).unwrap();
    /// assert_eq!(Table::new(&"i/4".parse()?, 4, byte)?.rounding_error(3), Some(0.25));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rounding_error(&self, index: u64) -> Option<f64> {
        let (entry, output) =
            (self.entry(index).ok().filter(|entry| !entry.saturated)?, self.rounder.format);
        let fine = Rounder { format: output.finer(ERROR_BITS), rounding: Rounding::Nearest };
        let excess = self.formula.excess(&self.arguments(index), (entry.raw, output), fine).ok()?;
        Some(-excess.raw as f64 / f64::from(1 << ERROR_BITS))
    }
}
