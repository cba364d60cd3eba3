//! What to generate, and why it may be refused.

use std::fmt;

use briggs::dynamic::{Format, Function};

use crate::angle::Angle;
use crate::name;

/// Every input is tried where there are at most 2 to this power.
pub(crate) const CHECKABLE_BITS: u32 = 24;

/// How the steps of a core are laid out in space and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Architecture {
    /// A stage for each step, and a result each clock.
    #[default]
    Pipelined,
    /// One stage, which runs a step each clock.
    Iterative,
    /// A stage for each step, with no registers.
    Unrolled,
    /// One stage of one-bit adders, which runs a bit of a step each clock.
    Serial,
}

impl Architecture {
    /// Every architecture.
    pub const ALL: &[Self] = &[Self::Pipelined, Self::Iterative, Self::Unrolled, Self::Serial];

    /// Whether one stage runs every step.
    pub(crate) fn is_folded(self) -> bool {
        matches!(self, Self::Iterative | Self::Serial)
    }
}

/// The algorithm of a core.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Walther's CORDIC, in its three coordinate systems.
    #[default]
    Cordic,
    /// BKM's E-mode and L-mode.
    Bkm,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Cordic, Self::Bkm];

    /// The functions that it has cores for.
    ///
    /// ```
    /// # use briggs_hdl::{Engine, Function};
    /// assert!(Engine::Bkm.functions().contains(&Function::Cexp));
    /// ```
    pub const fn functions(self) -> &'static [Function] {
        use Function::*;
        match self {
            Self::Bkm => &[Exp, Ln, Cexp, Cln],
            Self::Cordic => &[
                SinCos,
                SinCosTurns,
                Rotate,
                ToPolar,
                Atan2,
                Atan2Turns,
                Hypot,
                Exp,
                Ln,
                Sqrt,
                Div,
                SinhCosh,
                Cexp,
                Cln,
            ],
        }
    }
}

/// What a core promises for every input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Under one unit in the last place from the exact value, clamped to the output format.
    #[default]
    Faithful,
    /// The bits of the library: the nearest value, with ties to even.
    Nearest,
}

impl Rounding {
    /// Both promises.
    pub const ALL: &[Self] = &[Self::Faithful, Self::Nearest];
}

macro_rules! display_in_lower_case {
    ($($type:ty),*) => {$(
        /// The name that the command gives it.
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&format!("{self:?}").to_ascii_lowercase())
            }
        }
    )*};
}
display_in_lower_case!(Architecture, Engine, Rounding);

/// The core to generate. Start from [`Request::new`] and set the fields that differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// One of the [functions](Engine::functions) of the engine.
    pub function: Function,
    /// The format of the arguments: 4 to 32 bits.
    pub input: Format,
    /// The format of the results: 4 to 32 bits.
    pub output: Format,
    /// The schedule.
    pub architecture: Architecture,
    /// The algorithm.
    pub engine: Engine,
    /// The promise.
    pub rounding: Rounding,
    /// For `rotate`: an angle that is built in, in place of the third argument.
    pub angle: Option<Angle>,
    /// For `rotate`: the format of the third argument, if it is not `input`.
    pub angle_format: Option<Format>,
    /// The name of the Verilog module.
    pub name: String,
}

impl Request {
    /// A pipelined, faithful CORDIC core, named `briggs_` and the function.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Function, Request};
    /// let format = Format::new(true, 18, 12).unwrap();
    /// assert_eq!(Request::new(Function::Exp, format, format).name, "briggs_exp");
    /// ```
    pub fn new(function: Function, input: Format, output: Format) -> Self {
        Self {
            function,
            input,
            output,
            architecture: Architecture::default(),
            engine: Engine::default(),
            rounding: Rounding::default(),
            angle: None,
            angle_format: None,
            name: format!("briggs_{}", function.name()),
        }
    }

    /// The format of each argument.
    ///
    /// ```
    /// # use briggs_hdl::{Format, Function, Request};
    /// let format = Format::new(true, 18, 12).unwrap();
    /// assert_eq!(Request::new(Function::Cln, format, format).arguments(), [format; 2]);
    /// ```
    pub fn arguments(&self) -> Vec<Format> {
        match (self.function, self.angle) {
            (Function::Rotate, Some(_)) => vec![self.input; 2],
            (Function::Rotate, None) => {
                vec![self.input, self.input, self.angle_format.unwrap_or(self.input)]
            }
            _ => vec![self.input; self.function.arguments()],
        }
    }

    /// Whether such a core can be generated.
    ///
    /// # Errors
    /// The first thing that stands in the way.
    ///
    /// ```
    /// # use briggs_hdl::{Error, Format, Function, Request};
    /// let wide = Format::new(true, 64, 32).unwrap();
    /// assert_eq!(Request::new(Function::Exp, wide, wide).check(), Err(Error::Width(wide)));
    /// ```
    pub fn check(&self) -> Result<(), Error> {
        if !self.engine.functions().contains(&self.function) {
            return Err(Error::Function(self.function, self.engine));
        }
        let formats = [self.input, self.output].into_iter().chain(self.angle_format);
        if let Some(format) = formats.into_iter().find(|format| !(4..=32).contains(&format.bits()))
        {
            return Err(Error::Width(format));
        }
        let angles = usize::from(self.angle.is_some()) + usize::from(self.angle_format.is_some());
        if angles > usize::from(self.function == Function::Rotate) {
            return Err(Error::Angle);
        }
        if self.needs_exceptions() && self.input_bits() > CHECKABLE_BITS {
            return Err(Error::Nearest { input_bits: self.input_bits() });
        }
        name::check(&self.name)
    }

    pub(crate) fn input_bits(&self) -> u32 {
        self.arguments().iter().map(|format| format.bits()).sum()
    }

    /// Whether correct rounding is asked for, and no remainder settles it.
    pub(crate) fn needs_exceptions(&self) -> bool {
        self.rounding == Rounding::Nearest
            && !matches!(self.function, Function::Sqrt | Function::Div)
    }
}

/// Why there is no core. Each prints as one line that says what would work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The engine has no core for the function.
    Function(Function, Engine),
    /// A format has fewer than 4 bits or more than 32.
    Width(Format),
    /// An angle or its format was given where it has no meaning.
    Angle,
    /// Correct rounding could not be guaranteed.
    #[non_exhaustive]
    Nearest {
        /// The bits of all the arguments together.
        input_bits: u32,
    },
    /// The name is not a Verilog identifier.
    Identifier(String),
    /// The name is a keyword, or the name of a port.
    Reserved(String),
    /// The model broke its promise at these raw arguments. That is a fault in this crate.
    Unverified(Vec<i64>),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function(function, engine) => {
                let names: Vec<_> = engine.functions().iter().map(|known| known.name()).collect();
                let (name, names) = (function.name(), names.join(", "));
                write!(f, "the {engine} engine has no core for {name}; it has {names}")?;
                match Engine::ALL.iter().find(|other| other.functions().contains(function)) {
                    Some(other) => write!(f, ", and the {other} engine has {name}"),
                    None => Ok(()),
                }
            }
            Self::Width(format) => {
                write!(f, "{format} has {} bits; a core takes formats of 4 to 32 bits", format.bits())
            }
            Self::Angle => f.write_str(
                "only rotate takes a known angle or a format for its angle, and then only one of them",
            ),
            Self::Nearest { input_bits } => write!(
                f,
                "nearest rounding needs every input checked, and 2^{input_bits} are too many; use \
                 faithful rounding, or arguments of at most {CHECKABLE_BITS} bits in all (sqrt and \
                 div have no such limit)"
            ),
            Self::Identifier(name) => write!(
                f,
                "{name:?} cannot name a module; use up to 100 letters, digits and underscores, and \
                 do not start with a digit"
            ),
            Self::Reserved(name) => write!(
                f,
                "{name} is a Verilog keyword or a port, and cannot name a module; try {name}_core"
            ),
            Self::Unverified(arguments) => write!(
                f,
                "the core failed its own check at the raw arguments {arguments:?}; please report \
                 this, and try another format meanwhile"
            ),
        }
    }
}

impl std::error::Error for Error {}
