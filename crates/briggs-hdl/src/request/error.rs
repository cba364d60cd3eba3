//! Why a request may be refused.

use std::fmt;

use briggs::dynamic::{Format, Function};

use super::choices::Engine;

/// Every input is tried where there are at most 2 to this power.
pub const CHECKABLE_BITS: u32 = 24;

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
    /// An option, a format or a name does not suit this core. The text says why.
    Unsupported(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function(function, engine) => f.write_str(&no_such_core(function.name(), *engine)),
            Self::Width(format) => {
                write!(f, "{format} has {} bits; a core takes formats of 4 to 32 bits", format.bits())
            }
            Self::Angle => f.write_str(
                "only rotate takes a known angle; rotate, rotate_turns, from_polar and to_polar_turns \
                 take a format for an angle that is not known",
            ),
            Self::Nearest { input_bits } => write!(
                f,
                "nearest rounding needs every input checked, and 2^{input_bits} are too many; use \
                 faithful rounding, or arguments of at most {CHECKABLE_BITS} bits in all (sqrt, div \
                 and recip have no such limit)"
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
            Self::Unsupported(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for Error {}

/// Says that `engine` lacks the core `name`, what it has, and which engine has that one.
pub fn no_such_core(name: &str, engine: Engine) -> String {
    let other = Engine::ALL.iter().find(|other| other.cores().contains(&name));
    format!(
        "the {engine} engine has no core for {name}; it has {}{}",
        engine.cores().join(", "),
        other.map(|other| format!(", and the {other} engine has {name}")).unwrap_or_default(),
    )
}
