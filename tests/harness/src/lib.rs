//! What the tests, the sweeps and the benchmarks judge briggs by. None of it uses briggs's arithmetic.

pub mod approx;
pub mod bounds;
pub mod cases;
pub mod families;
pub mod filter;
mod gaussian;
pub mod inputs;
pub mod manual;
pub mod nearest;
pub mod oracle;
#[macro_use]
mod shapes;
pub mod spectrum;
pub mod structured;
pub mod support;
pub mod sweep;
pub mod typed;

use std::fmt;

use briggs::Error;
use briggs::dynamic::probe::{Probe, Trace};
use briggs::dynamic::{CallError, Format, Function, Method, Output};
use briggs_word::cpu::IS_SMALL;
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

    /// The passes that the typed call takes on a 32-bit core. The formats must have at most 64 bits.
    pub fn passes_on_small_core(&self, method: Method) -> u8 {
        self.probe(method).on_small_core().expect("a format of up to 64 bits").passes
    }

    /// Holds an engine to `expected`: as a typed call on this CPU and on a 32-bit core, and through `dynamic`.
    ///
    /// # Errors
    /// If a result differs, or rests on a second pass that could not have decided it.
    pub fn check(&self, method: Method, expected: Answer) -> Result<(), String> {
        self.check_typed(method, expected)?;
        self.hold(method, "at run time", self.evaluate(method), expected)
    }

    /// [`check`](Self::check) without `dynamic`.
    ///
    /// # Errors
    /// The same.
    pub fn check_typed(&self, method: Method, expected: Answer) -> Result<(), String> {
        let hold = |trace: Trace, how: &str| match trace.is_unproved {
            true => Err(format!("{method:?} {how}: the final second pass cannot decide {self}")),
            false => self.hold(method, how, answer(trace.result), expected),
        };
        let probe = self.probe(method);
        // On a small core the two are the same call.
        if !IS_SMALL && let Some(trace) = probe.on_small_core() {
            hold(trace, "on a small core")?;
        }
        hold(probe.here(), "typed")
    }

    fn hold(
        &self,
        method: Method,
        how: &str,
        found: Answer,
        expected: Answer,
    ) -> Result<(), String> {
        match found == expected {
            true => Ok(()),
            false => Err(format!("{method:?} {how}: {self} gives {found:?}, not {expected:?}")),
        }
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
