//! The functions as values.

use fixed::types::I32F0;

use super::output::{CallError, Output};
use super::request::Request;
use crate::kernel::engine::Method;
use crate::maths::catalogue::{Id, catalogue, part_count};
use crate::number::Error;
use crate::number::format::{Format, Formats};

/// What an argument is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// One value.
    Real,
    /// Two values, the real part first.
    Complex,
    /// One value, which in a typed call may have a format of its own.
    Angle,
    /// An `i32`.
    Whole,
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

            /// The name and the shape of each argument.
            ///
            /// ```
            /// # use briggs::dynamic::{Function, Shape};
            /// assert_eq!(Function::Rotate.parameters(), [("z", Shape::Complex), ("angle", Shape::Angle)]);
            /// ```
            pub const fn parameters(self) -> &'static [(&'static str, Shape)] {
                match self {
                    $(Self::$type => &[$((stringify!($argument), Shape::$shape)),*],)*
                }
            }

            /// The name, the parts of all the arguments, and the parts of the result.
            const fn signature(self) -> (&'static str, usize, usize) {
                const ALL: &[(&str, usize, usize)] = &[$((stringify!($name), 0 $(+ part_count!($shape))*, part_count!($result))),*];
                ALL[self as usize]
            }

            const fn id(self) -> Id {
                match self {
                    $(Self::$type => Id::$type,)*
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
    pub const fn arguments(self) -> usize {
        self.signature().1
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
        request.evaluate().map_err(CallError::Undefined)
    }

    pub(super) fn request(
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
        let pairs = self.pairs(core::array::from_fn(|i| arguments.get(i).copied().unwrap_or(0)));
        let fits = |pair: [i128; 2], format: Format| pair.iter().all(|&raw| format.contains(raw));
        if !(fits(pairs[0], input) && fits(pairs[1], second)) {
            return Err(CallError::ArgumentRange);
        }
        Ok(Request::new(self.id(), method, pairs, Formats { first: input, second, output }))
    }

    /// Its raw arguments, padded with zeros, as two pairs. Of three real ones, the first two make a pair.
    #[inline]
    pub(super) fn pairs(self, [a, b, c, d]: [i128; 4]) -> [[i128; 2]; 2] {
        match self.parameters() {
            [(_, Shape::Complex), ..] | [_, _, _] => [[a, b], [c, d]],
            _ => [[a, 0], [b, c]],
        }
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
    let formats = Formats { first: input, second: input, output };
    Request::new(Id::Twiddle, method, arguments, formats).evaluate()
}
