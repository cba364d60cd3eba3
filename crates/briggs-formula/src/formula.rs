//! A formula, and its correctly rounded values.

use std::fmt;
use std::str::FromStr;

use briggs::dynamic::Function;

use crate::error::{Error, ParseError};
use crate::evaluate::machine;
use crate::evaluate::pass::{Pass, Stop, Value};
use crate::format::Format;
use crate::limits::{LONGEST, WIDEST_EXPONENT};
use crate::number::exact::Exact;
use crate::rounding::{Rounded, Rounder, Rounding};
use crate::syntax::program::{Operation, Program, Step};
use crate::syntax::{self, definitions};
use crate::units::{self, AngleUnit};

/// A real formula in any number of variables.
///
/// `^` binds tighter than a sign, and groups to the right. It prints on one line, and holds nothing
/// that would end a comment in C, Rust, Verilog or VHDL.
///
/// ```
/// use briggs_formula::Formula;
///
/// assert_eq!("2 ×\n π".parse::<Formula>().unwrap().to_string(), "2 * pi");
/// assert_eq!(
///     "2*sine(x)".parse::<Formula>().unwrap_err().to_string(),
///     "at character 3 of the formula, 'sine(x)': there is no function sine; the nearest name is sin"
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    program: Program,
}

impl FromStr for Formula {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        if let Some((offset, _)) = text.char_indices().nth(LONGEST) {
            let cause = format!("the formula is over the limit of {LONGEST} characters");
            return Err(ParseError::at(text, offset, &cause));
        }
        // The signs of typeset text, one character for one, so that places in it stay true.
        let text = text.replace('−', "-").replace(['×', '·'], "*").replace('÷', "/");
        let formula = Self { program: syntax::parse(&text, Vec::new())?, text };
        formula.check()?;
        Ok(formula)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text.split_whitespace().collect::<Vec<_>>().join(" ").replace('π', "pi"))
    }
}

impl Formula {
    /// A formula for each result of a function of the library. Each takes all of its
    /// [arguments](crate::argument_names), in their order.
    ///
    /// ```
    /// # use briggs::dynamic::Function;
    /// let [re, im] = &briggs_formula::Formula::of(Function::FromPolar)[..] else { panic!() };
    /// assert_eq!([re.to_string(), im.to_string()], ["radius*cos(angle)", "radius*sin(angle)"]);
    /// ```
    pub fn of(function: Function) -> Vec<Self> {
        if function.results() > 1 {
            let formula = |(text, program): (&str, _)| Self { text: text.into(), program };
            return definitions::of(function).map(formula).collect();
        }
        let names = definitions::argument_names(function).join(", ");
        format!("{}({names})", function.name()).parse().into_iter().collect()
    }

    /// The names of its variables, in order of first appearance.
    ///
    /// ```
    /// let formula: briggs_formula::Formula = "gain*sin(pi*t) + gain".parse().unwrap();
    /// assert_eq!(formula.variables(), ["gain", "t"]);
    /// ```
    pub fn variables(&self) -> &[String] {
        &self.program.variables
    }

    /// Each name in it that was read as e or π, as it was written.
    ///
    /// ```
    /// let formula: briggs_formula::Formula = "d*e + PI".parse().unwrap();
    /// assert_eq!(formula.constants(), ["e", "PI"]);
    /// ```
    pub fn constants(&self) -> &[String] {
        &self.program.constants
    }

    /// For each variable, the unit in which it is taken as an angle, if it is.
    ///
    /// ```
    /// use briggs_formula::{AngleUnit, Formula};
    ///
    /// let formula: Formula = "r*cos(pi*a/180)".parse().unwrap();
    /// assert_eq!(formula.angle_units(), [None, Some(AngleUnit::Degrees)]);
    /// ```
    pub fn angle_units(&self) -> Vec<Option<AngleUnit>> {
        units::of(&self.program)
    }

    /// Whether it has `log` of one value. That is the natural logarithm, which not every user expects.
    ///
    /// ```
    /// assert!("20*log(x)".parse::<briggs_formula::Formula>().unwrap().has_bare_log());
    /// ```
    pub fn has_bare_log(&self) -> bool {
        self.program.has_bare_log
    }

    /// The exact value, rounded once to `output`. Each variable is given a raw value and its format.
    ///
    /// # Errors
    /// If the arguments are too many, too few or out of range, or the formula has no value there.
    ///
    /// ```
    /// use briggs_formula::{Format, Formula, Rounding};
    ///
    /// let mish: Formula = "x*tanh(softplus(x))".parse()?;
    /// let i4f4 = Format::new(true, 8, 4).unwrap();
    /// assert_eq!(mish.evaluate(&[(-58, i4f4)], i4f4, Rounding::Down)?.raw, -2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn evaluate(
        &self,
        arguments: &[(i128, Format)],
        output: Format,
        rounding: Rounding,
    ) -> Result<Rounded, Error> {
        self.excess(arguments, (0, output), Rounder { format: output, rounding })
    }

    /// The exact value less `origin`, rounded once.
    pub(crate) fn excess(
        &self,
        arguments: &[(i128, Format)],
        origin: (i128, Format),
        rounder: Rounder,
    ) -> Result<Rounded, Error> {
        if arguments.len() != self.variables().len() {
            return Err(Error::ArgumentCount);
        }
        let arguments = arguments.iter().copied().map(value_of).collect::<Result<Vec<_>, _>>()?;
        let origin = (origin.0 != 0).then(|| value_of(origin)).transpose()?;
        // A pass with fewer bits than the result would seldom settle it.
        for pass in Pass::beyond(rounder.format.word().bits()) {
            let mut outcome = machine::run(&pass, &self.program, &arguments);
            if let Some(origin) = &origin {
                outcome = outcome.and_then(|value| pass.sub(&value, origin));
            }
            match outcome.map(|value| round(&pass, &value, rounder)) {
                Ok(Some(rounded)) => {
                    return Ok(Rounded {
                        undecided: rounded.undecided || pass.has_assumed(),
                        ..rounded
                    });
                }
                Ok(None) | Err(Stop::Undecided) => {}
                Err(Stop::Undefined(_)) if pass.has_assumed() => {
                    return Err(Error::TakenForUndefined);
                }
                Err(Stop::Undefined(error)) => return Err(Error::Undefined(error)),
            }
        }
        Err(Error::BeyondLimits)
    }

    /// An error at the first appearance of a variable.
    pub(crate) fn refuse_variable(&self, index: usize, cause: &str) -> ParseError {
        let is_it = |(step, _): &&(Step, usize)| matches!(*step, Step::Variable(i) if i == index);
        ParseError::at(
            &self.text,
            self.program.steps.iter().find(is_it).map_or(0, |step| step.1),
            cause,
        )
    }

    /// Refuses a function that has no rule, and a constant part that is too large, like `9^9^9^9`.
    fn check(&self) -> Result<(), ParseError> {
        let pass = Pass::first();
        // The stack holds the value of each part that is constant.
        let mut stack: Vec<Option<Value>> = Vec::new();
        for (step, offset) in &self.program.steps {
            let refuse = |cause: String| Err(ParseError::at(&self.text, *offset, &cause));
            let value = match *step {
                Step::Number(ref number) => Some(Value::Exact(number.clone())),
                Step::Variable(_) => None,
                Step::Apply(Operation::Call(function)) if !machine::has(function) => {
                    return refuse(format!("formulas lack {}", function.name()));
                }
                Step::Apply(operation) => {
                    let operands = stack.split_off(stack.len() - operation.operands());
                    let operands: Option<Vec<_>> = operands.into_iter().collect();
                    operands.and_then(|operands| machine::apply(&pass, operation, &operands).ok())
                }
            };
            if value.as_ref().is_some_and(Value::is_too_large) {
                let limit = WIDEST_EXPONENT.ilog2();
                return refuse(format!("this number is too large: the limit is 2^(2^{limit})"));
            }
            stack.push(value);
        }
        Ok(())
    }
}

fn value_of((raw, format): (i128, Format)) -> Result<Value, Error> {
    if format.word().wrap(raw) != raw {
        return Err(Error::ArgumentRange);
    }
    Ok(Value::Exact(Exact::scaled(format.integer(raw), 2, (-format.frac()).into())))
}

/// The rounded value, if this pass settles it.
fn round(pass: &Pass, value: &Value, rounder: Rounder) -> Option<Rounded> {
    value.exact().and_then(|exact| rounder.exact(exact)).or_else(|| {
        let interval = pass.enclose(value);
        rounder.interval(&interval).or_else(|| rounder.boundary(&interval, pass.tolerance()?))
    })
}
