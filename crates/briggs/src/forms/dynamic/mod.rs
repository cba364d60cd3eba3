//! Functions, engines and formats chosen at run time, for tools and test benches.
//!
//! Any word length from 2 to 128 bits will do. Numbers are raw integers in an `i128`; an unsigned
//! 128-bit number is its bit pattern. The code and the results are those of the typed forms.
//!
//! ```
//! use briggs::dynamic::{Format, Function, Method};
//!
//! let word = Format::new(true, 18, 15).unwrap();
//! let e = Function::Exp.evaluate(Method::Cordic, &[1 << 15], word, word)?;
//! assert_eq!(e.parts(), [89073]);
//! # Ok::<(), briggs::dynamic::CallError>(())
//! ```

mod any_width;
mod kernels;
mod passes;
#[cfg(feature = "probe")]
#[doc(hidden)]
pub mod probe;
mod small_core;
mod window;

use core::fmt;

use fixed::types::I32F0;

use crate::maths::catalogue::{catalogue, part_count};
use crate::maths::markers;
use crate::number::Error;
pub use crate::number::format::Format;
use crate::number::round::Rounded;
use passes::{Evaluation, Job, Request};
pub use window::window;

/// A correctly rounded engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`Fast`](crate::Fast).
    #[default]
    Fast,
    /// [`Cordic`](crate::Cordic).
    Cordic,
    /// [`Bkm`](crate::Bkm).
    Bkm,
}

impl Method {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Fast, Self::Cordic, Self::Bkm];
}

/// Why a call gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallError {
    /// The function takes another number of values.
    ArgumentCount,
    /// A raw argument does not fit the input format.
    ArgumentRange,
    /// The function is not defined there. Overflow is not an error: see [`Output::saturated`].
    Undefined(Error),
}

impl fmt::Display for CallError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ArgumentCount => f.write_str("the function takes another number of values"),
            Self::ArgumentRange => f.write_str("an argument does not fit the input format"),
            Self::Undefined(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for CallError {}

/// The result of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Output {
    parts: [i128; 2],
    count: usize,
    saturated: bool,
}

impl Output {
    /// The raw result: one value, or two for a pair or a complex number.
    ///
    /// ```
    /// # use briggs::dynamic::{Format, Method, twiddle};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// assert_eq!(twiddle(Method::Fast, 1, 4, q15).unwrap().parts(), [0, -32768]);
    /// ```
    pub fn parts(&self) -> &[i128] {
        &self.parts[..self.count]
    }

    /// Whether a part was infinite or did not fit, and stands at the format's limit.
    ///
    /// ```
    /// # use briggs::dynamic::{Format, Method, twiddle};
    /// let q15 = Format::new(true, 16, 15).unwrap();
    /// assert!(twiddle(Method::Fast, 0, 4, q15).unwrap().saturated());
    /// ```
    pub fn saturated(&self) -> bool {
        self.saturated
    }
}

macro_rules! function_enum {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt
            ($($argument:ident: $shape:ident = $value:expr),*) -> $result:ident = $expected:expr;
    )*) => {
        /// A function of the library.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Function {
            $($(#[$doc])* $type,)*
        }

        impl Function {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$type),*];

            /// The name, the parts of each argument, and the parts of the result.
            const fn signature(self) -> (&'static str, &'static [usize], usize) {
                match self {
                    $(Self::$type => (stringify!($name), &[$(part_count!($shape)),*], part_count!($result)),)*
                }
            }

            fn run<J: Job>(self, job: J, request: &Request) -> J::Output {
                match self {
                    $(Self::$type => job.run::<markers::$type>(request),)*
                }
            }
        }
    };
}

catalogue!(function_enum);

impl Function {
    /// The name of the free function.
    ///
    /// ```
    /// assert_eq!(briggs::dynamic::Function::SinCos.name(), "sin_cos");
    /// ```
    pub const fn name(self) -> &'static str {
        self.signature().0
    }

    /// The function of that name.
    ///
    /// ```
    /// # use briggs::dynamic::Function;
    /// assert_eq!(Function::from_name("ln_1p"), Some(Function::Ln1p));
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.name() == name)
    }

    /// How many values it takes. A complex argument is two, the real part first.
    ///
    /// ```
    /// assert_eq!(briggs::dynamic::Function::Rotate.arguments(), 3);
    /// ```
    pub fn arguments(self) -> usize {
        self.signature().1.iter().sum()
    }

    /// How many values it gives.
    ///
    /// ```
    /// assert_eq!(briggs::dynamic::Function::ToPolar.results(), 2);
    /// ```
    pub const fn results(self) -> usize {
        self.signature().2
    }

    /// The correctly rounded result in `output`, for raw `arguments` in `input`. The exponent of
    /// `powi` is an `i32` as it stands, whatever the format.
    ///
    /// # Errors
    /// If the arguments are too many, too few or out of range, or the function is undefined there.
    ///
    /// ```
    /// # use briggs::dynamic::{Format, Function, Method};
    /// let byte = Format::new(false, 8, 0).unwrap();
    /// assert_eq!(Function::Hypot.evaluate(Method::Bkm, &[3, 4], byte, byte).unwrap().parts(), [5]);
    /// ```
    pub fn evaluate(
        self,
        method: Method,
        arguments: &[i128],
        input: Format,
        output: Format,
    ) -> Result<Output, CallError> {
        let request = self.request(method, arguments, input, output)?;
        let found = self.run(Evaluation, &request).map_err(CallError::Undefined)?;
        Ok(self.finished(found, output))
    }

    /// What follows rounding: `phase` wraps.
    fn finished(self, found: Output, output: Format) -> Output {
        if self != Self::Phase {
            return found;
        }
        let turns = Rounded { parts: found.parts, overflow: found.saturated };
        Output { parts: turns.wrapped(output).parts, saturated: false, ..found }
    }

    fn request(
        self,
        method: Method,
        arguments: &[i128],
        input: Format,
        output: Format,
    ) -> Result<Request, CallError> {
        if arguments.len() != self.arguments() {
            return Err(CallError::ArgumentCount);
        }
        let second = if self == Self::Powi { Format::of::<I32F0>() } else { input };
        let output = Format { signed: output.signed || self == Self::Phase, ..output };
        let mut values = arguments.iter();
        let mut pairs = [[0; 2]; 2];
        for (pair, &count) in pairs.iter_mut().zip(self.signature().1) {
            pair[..count].iter_mut().zip(&mut values).for_each(|(slot, &raw)| *slot = raw);
        }
        let fits = |pair: [i128; 2], format: Format| pair.iter().all(|&raw| format.contains(raw));
        if !(fits(pairs[0], input) && fits(pairs[1], second)) {
            return Err(CallError::ArgumentRange);
        }
        Ok(Request { method, arguments: pairs, input, second, output })
    }
}

/// [`twiddle`](crate::twiddle()) in any format.
///
/// # Errors
/// [`Error::ZeroLength`] if `n` is 0.
///
/// ```
/// # use briggs::dynamic::{Format, Method, twiddle};
/// let word = Format::new(true, 18, 16).unwrap();
/// assert_eq!(twiddle(Method::Fast, 1, 6, word).unwrap().parts(), [32768, -56756]);
/// ```
pub fn twiddle(method: Method, k: u64, n: u64, output: Format) -> Result<Output, Error> {
    let k = k.checked_rem(n).ok_or(Error::ZeroLength)?;
    let input = Format { signed: false, bits: 64, frac: 0 };
    let arguments = [[k.into(), 0], [n.into(), 0]];
    let request = Request { method, arguments, input, second: input, output };
    Evaluation.run::<markers::Twiddle>(&request)
}
