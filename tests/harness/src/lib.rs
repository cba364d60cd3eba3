//! What the tests, the sweeps and the benchmarks judge briggs by. None of it uses briggs's arithmetic.

pub mod approx;
pub mod block;
pub mod bounds;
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

use briggs::Error;
use briggs::dynamic::probe::{Probe, SMALL_CORE, Trace};
use briggs::dynamic::{CallError, Format, Function, Method, Output};
use briggs_word::cpu::CPU;
pub use shapes::whole;

/// The raw parts of a result, with 0 for a missing second part, and whether any saturated.
pub type Answer = Result<([i128; 2], bool), Error>;

/// What a run-time call gave, as an [`Answer`].
#[inline]
pub fn answer(found: Result<Output, Error>) -> Answer {
    let output = found?;
    Ok(([0, 1].map(|part| output.parts().get(part).copied().unwrap_or(0)), output.saturated()))
}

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
    /// The raw arguments that the function takes.
    pub fn arguments(&self) -> &[i128] {
        &self.raw[..self.function.arguments()]
    }

    /// What `briggs::dynamic` gives.
    pub fn evaluate(&self, method: Method) -> Answer {
        let found = self.function.evaluate(method, self.arguments(), self.input, self.output);
        answer(found.map_err(|error| match error {
            CallError::Undefined(error) => error,
            other => panic!("{self}: {other}"),
        }))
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
        self.probe(method).on(SMALL_CORE).passes
    }

    /// Holds an engine to `expected`: as a typed call on this CPU and on a 32-bit core, and through `dynamic`.
    ///
    /// # Errors
    /// As for [`agreed`](Self::agreed).
    pub fn check(&self, method: Method, expected: Answer) -> Result<(), String> {
        self.agreed(&[method], true, Some(expected)).map(drop)
    }

    /// The one answer of all `engines`, as typed calls on this CPU, and `in_every_way` also on a 32-bit core
    /// and through `dynamic`. It must be the `expected` one, if that is given.
    ///
    /// # Errors
    /// If a result differs, or rests on an untested pass that could not have decided it.
    pub fn agreed(
        &self,
        engines: &[Method],
        in_every_way: bool,
        mut expected: Option<Answer>,
    ) -> Result<Answer, String> {
        for &method in engines {
            let mut hold = |found: Answer, how: &str| match *expected.get_or_insert(found) {
                right if right == found => Ok(()),
                right => Err(format!("{method:?} {how}: {self} gives {found:?}, not {right:?}")),
            };
            let mut hold_typed = |trace: Trace, how: &str| match trace.is_unproved {
                true => Err(format!("{method:?} {how}: the untested pass cannot decide {self}")),
                false => hold(answer(trace.result), how),
            };
            let probe = self.probe(method);
            hold_typed(probe.here(), "typed")?;
            // On a small core the two are the same call, and so they are for the widest formats.
            if in_every_way && !CPU.is_small && self.input.bits().max(self.output.bits()) <= 64 {
                hold_typed(probe.on(SMALL_CORE), "on a small core")?;
            }
            if in_every_way {
                hold(self.evaluate(method), "at run time")?;
            }
        }
        expected.ok_or_else(|| "no engine was asked".into())
    }

    /// Panics unless every engine passes [`check`](Self::check).
    #[track_caller]
    pub fn assert_gives(&self, expected: Answer) {
        for &method in Method::ALL {
            if let Err(failure) = self.check(method, expected) {
                panic!("{failure}");
            }
        }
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
pub fn has_lanes(function: Function) -> bool {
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
