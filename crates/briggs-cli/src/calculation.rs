//! The results of a function or a formula, in any formats and with any rounding.
//!
//! The library rounds to nearest, in formats whose point lies within the word, from arguments of one
//! format. For any other request a function is evaluated as a formula for each of its results.

use anyhow::{bail, ensure};
use briggs::dynamic::{self, CallError, Function, Method};
use briggs_formula::{Error, Format, Formula, Rounded, Rounding};

use crate::names::Subject;
use crate::signature::{self, Signature};

/// What the user asks of every case.
#[derive(Clone, Copy)]
pub struct Settings {
    pub input: Format,
    /// The format of the angle of `rotate`, `rotate_turns` and `from_polar`.
    pub angle: Format,
    pub output: Format,
    pub rounding: Rounding,
    pub method: Method,
}

/// The results of one case.
#[derive(Default)]
pub struct Results {
    pub parts: Vec<i128>,
    pub saturated: bool,
    /// Whether a part was taken for a rounding boundary that it could not be told from.
    pub undecided: bool,
}

impl Results {
    pub fn push(&mut self, part: Rounded) {
        self.parts.push(part.raw);
        self.saturated |= part.saturated;
        self.undecided |= part.undecided;
    }
}

/// What a note says of results that are `undecided`.
pub const UNDECIDED: &str =
    "4096 bits could not tell a value from a boundary, such as a tie, so it was taken for it";

/// A call that the library makes itself.
#[derive(Clone, Copy)]
pub struct LibraryCall {
    function: Function,
    method: Method,
    input: dynamic::Format,
    output: dynamic::Format,
}

impl LibraryCall {
    pub fn new(subject: &Subject, settings: Settings) -> Option<Self> {
        let Subject::Function(function) = *subject else { return None };
        let Settings { input, angle, output, rounding, method } = settings;
        let call =
            Self { function, method, input: input.within_word()?, output: output.within_word()? };
        (rounding == Rounding::Nearest && angle == input).then_some(call)
    }

    pub fn evaluate(self, arguments: &[i128]) -> Result<Results, Error> {
        match self.function.evaluate(self.method, arguments, self.input, self.output) {
            Ok(found) => Ok(Results {
                parts: found.parts().to_vec(),
                saturated: found.saturated(),
                undecided: false,
            }),
            Err(CallError::Undefined(error)) => Err(Error::Undefined(error)),
            Err(CallError::ArgumentCount) => Err(Error::ArgumentCount),
            Err(_) => Err(Error::ArgumentRange),
        }
    }
}

/// A formula for each result. Each takes all the arguments of the subject's signature.
pub fn formulas(subject: &Subject) -> anyhow::Result<Vec<Formula>> {
    let function = match *subject {
        Subject::Formula(ref formula) => return Ok(vec![formula.clone()]),
        // This one is wrapped after it is rounded.
        Subject::Function(Function::Phase) => Function::Atan2Turns,
        Subject::Function(function) => function,
    };
    let (formulas, name) = (Formula::of(function), function.name());
    ensure!(!formulas.is_empty(), "{name} has no formula, which this rounding or format needs");
    Ok(formulas)
}

pub struct Calculation {
    pub signature: Signature,
    /// The format of each argument.
    pub formats: Vec<Format>,
    settings: Settings,
    library: Option<LibraryCall>,
    /// Empty if the library makes the call.
    formulas: Vec<Formula>,
}

impl Calculation {
    pub fn new(subject: &Subject, settings: Settings) -> anyhow::Result<Self> {
        let (signature, library) = (Signature::of(subject), LibraryCall::new(subject, settings));
        let own = |index| signature::own_format(signature.function?, index);
        let format = |index: usize| match own(index) {
            Some(format) => format.into(),
            _ if signature.ends_with_angle() && index + 1 == signature.cells => settings.angle,
            _ => settings.input,
        };
        let formats = (0..signature.cells).map(format).collect();
        if signature.function == Some(Function::Phase) && settings.output.within_word().is_none() {
            bail!(
                "phase wraps into one turn, which needs the point within the word; use atan2_turns"
            );
        }
        let formulas = if library.is_some() { Vec::new() } else { formulas(subject)? };
        Ok(Self { signature, formats, settings, library, formulas })
    }

    pub fn evaluate(&self, arguments: &[i128]) -> Result<Results, Error> {
        match self.library {
            Some(call) => call.evaluate(arguments),
            None if self.signature.function == Some(Function::Phase) => self.phase(arguments),
            None => self.by_formulas(arguments, self.settings.output),
        }
    }

    fn by_formulas(&self, arguments: &[i128], output: Format) -> Result<Results, Error> {
        let arguments: Vec<_> = arguments.iter().copied().zip(self.formats.clone()).collect();
        let mut results = Results::default();
        for formula in &self.formulas {
            results.push(formula.evaluate(&arguments, output, self.settings.rounding)?);
        }
        Ok(results)
    }

    /// The angle in turns, rounded as a signed number, of which the fraction bits are kept.
    fn phase(&self, arguments: &[i128]) -> Result<Results, Error> {
        let (word, frac) = (self.settings.output.word(), self.settings.output.frac());
        let signed = Format::new(true, word.bits(), frac).expect("only the sign differs");
        let turns = self.by_formulas(arguments, signed)?;
        // Only half a turn can saturate, and it lies one unit past the limit.
        let spare = 128 - frac as u32;
        let fraction = turns.parts[0].wrapping_add(turns.saturated.into()).unbounded_shl(spare);
        let raw = match word.is_signed() {
            true => fraction.unbounded_shr(spare),
            false => (fraction as u128).unbounded_shr(spare) as i128,
        };
        Ok(Results { parts: vec![raw], saturated: false, ..turns })
    }
}
