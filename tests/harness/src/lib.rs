//! What the tests, the sweeps and the benchmarks judge briggs by. None of it uses briggs's arithmetic.

pub mod approx;
pub mod block;
pub mod bounds;
pub mod calls;
pub mod cases;
pub mod digest;
pub mod families;
pub mod filter;
mod gaussian;
pub mod inputs;
pub mod manual;
pub mod nearest;
pub mod oracle;
pub mod records;
#[macro_use]
mod shapes;
pub mod spectrum;
pub mod structured;
pub mod support;
pub mod sweep;
pub mod typed;

use std::fmt;

pub use briggs::dynamic::probe::Answer;
use briggs::dynamic::probe::{Probe, SMALL_CORE};
use briggs::dynamic::{CallError, Format, Function, Method};
use calls::Way;
pub use shapes::whole;

/// One call of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// What is called.
    pub function: Function,
    /// The format of the arguments.
    pub input: Format,
    /// The format of the result.
    pub output: Format,
    /// The raw arguments, padded with zeros. The exponent of `powi` is a plain integer.
    pub raw: [i128; 4],
}

impl Case {
    /// A call of one argument, with the same format in and out.
    pub fn of(function: Function, format: Format, x: i128) -> Self {
        Self { function, input: format, output: format, raw: [x, 0, 0, 0] }
    }

    /// The same call with another first argument.
    pub fn at(mut self, x: i128) -> Self {
        self.raw[0] = x;
        self
    }

    /// The raw arguments that the function takes.
    pub fn arguments(&self) -> &[i128] {
        &self.raw[..self.function.arguments()]
    }

    /// What `briggs::dynamic` gives.
    pub fn evaluate(&self, method: Method) -> Answer {
        let found = self.function.evaluate(method, self.arguments(), self.input, self.output);
        let output = found.map_err(|error| match error {
            CallError::Undefined(error) => error,
            other => panic!("{self}: {other}"),
        })?;
        Ok(([output.parts()[0], output.parts().get(1).copied().unwrap_or(0)], output.saturated()))
    }

    /// What it should give: from `f64` where that is beyond doubt, else from the oracle.
    pub fn expected(&self) -> Answer {
        filter::answer(self).unwrap_or_else(|| oracle::answer(self))
    }

    /// The typed call and its passes.
    pub fn probe(&self, method: Method) -> Probe {
        Probe::new(self.function, method, self.arguments(), self.input, self.output)
            .unwrap_or_else(|| panic!("{self} is not well formed"))
    }

    /// The passes that the typed call takes on a 32-bit core.
    pub fn passes_on_small_core(&self, method: Method) -> u8 {
        self.probe(method).on(SMALL_CORE).trace().passes
    }

    /// Panics unless `engines` give the `expected` answer, in every [`Way`].
    #[track_caller]
    pub fn assert_on(&self, engines: &[Method], expected: Answer) {
        calls::check(self, engines, Way::ALL, expected)
            .unwrap_or_else(|failure| panic!("{failure}"));
    }

    /// The same on every engine.
    #[track_caller]
    pub fn assert_gives(&self, expected: Answer) {
        self.assert_on(Method::ALL, expected);
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{:?} from {} to {}",
            self.function.name(),
            self.arguments(),
            self.input,
            self.output
        )
    }
}

/// The format with a name such as `I16F16`.
pub fn format(name: &str) -> Format {
    parse_format(name).unwrap_or_else(|error| panic!("{error}"))
}

/// The formats of the arguments and of the results, for each of the `names` such as `I1F15>I3F13 I16F16`.
pub fn format_pairs(names: &str) -> impl Iterator<Item = (Format, Format)> {
    let pairs = names.split_whitespace().map(|name| name.split_once('>').unwrap_or((name, name)));
    pairs.map(|(input, output)| (format(input), format(output)))
}

/// Every function, with each of those pairs of formats.
pub fn functions_in(names: &str) -> impl Iterator<Item = (Function, Format, Format)> {
    format_pairs(names).flat_map(|(from, to)| Function::ALL.iter().map(move |&f| (f, from, to)))
}

/// The format with a name such as `I16F16`, or why there is none.
pub fn parse_format(name: &str) -> Result<Format, String> {
    let parse = || {
        let (int, frac) = name.strip_prefix(['I', 'U'])?.split_once('F')?;
        let (int, frac): (u32, u32) = (int.parse().ok()?, frac.parse().ok()?);
        Format::new(name.starts_with('I'), int.checked_add(frac)?, frac)
    };
    parse().ok_or_else(|| format!("{name} is not a format such as I16F16"))
}

/// The function with this name, or why there is none.
pub fn parse_function(name: &str) -> Result<Function, String> {
    Function::from_name(name).ok_or_else(|| format!("there is no function {name}"))
}

/// Whether a function takes one or two real numbers and gives real ones, and so has vector lanes.
pub const fn has_lanes(function: Function) -> bool {
    use Function::*;
    function.arguments() <= 2 && !matches!(function, Cexp | Cln | Csqrt | ToPolar | FromPolar)
}

/// Every format of this width, signed and unsigned.
pub fn formats_of(bits: u32) -> impl Iterator<Item = Format> + Clone {
    (0..=bits)
        .flat_map(move |frac| [true, false].map(|signed| Format::new(signed, bits, frac).unwrap()))
}

/// Compiles and runs every Rust snippet of the manual.
#[cfg(doctest)]
#[doc = concat!(
    include_str!("../../../README.md"),
    include_str!("../../../docs/choosing.md"),
    include_str!("../../../docs/functions.md"),
    include_str!("../../../docs/hardware.md"),
    include_str!("../../../docs/simulation.md"),
    include_str!("../../../docs/transforms.md"),
)]
struct Manual;
