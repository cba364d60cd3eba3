//! Every input of a function between two formats, and the list of those that have digests.

use std::ops::Range;

use briggs::dynamic::{Format, Function};

use crate::oracle::{limits, wrap};
use crate::{Case, format, formats_of};

/// The most inputs under one digest. The oracle goes through that many in seconds.
const BLOCK: u64 = 1 << 26;

/// The forms of one argument between two 16-bit formats: those of the C library, and the sine of a signed phase word.
const MIXED: [(&str, &str, &str); 9] = [
    ("I1F15", "I3F13", "asin acos atan"),
    ("I3F13", "I1F15", "sin cos sin_cos"),
    ("U0F16", "I1F15", "sin_cos_turns"),
    ("I0F16", "I1F15", "sin_cos_turns"),
    ("I1F15", "I2F14", "tan"),
    ("I1F15", "I5F11", "ln log2 log10"),
    ("I5F11", "I1F15", "exp exp2"),
    ("I1F15", "I8F8", "amplitude_to_db power_to_db"),
    ("I8F8", "I1F15", "db_to_amplitude db_to_power"),
];

/// Whether a function is in the [`long`](Sweep::long) sweeps.
pub const fn has_long_sweeps(function: Function) -> bool {
    use Function::*;
    matches!(function, Exp | Ln | Sqrt | Sinh | Cosh | SinCos)
}

/// All the calls of a function from one format to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sweep {
    /// What is called.
    pub function: Function,
    /// The format of its arguments.
    pub input: Format,
    /// The format of its results.
    pub output: Format,
}

impl Sweep {
    /// With the same format in and out.
    pub fn of(function: Function, format: Format) -> Self {
        Self { function, input: format, output: format }
    }

    /// The sweeps of up to 2^16 inputs.
    pub fn short() -> impl Iterator<Item = Self> {
        let each = |format| Function::ALL.iter().map(move |&function| Self::of(function, format));
        let mixed = MIXED.into_iter().flat_map(|(input, output, names)| {
            let functions = names.split(' ').map(|name| Function::from_name(name).expect(name));
            functions.map(|function| Self {
                function,
                input: format(input),
                output: format(output),
            })
        });
        let same = formats_of(8).chain(formats_of(16)).flat_map(each);
        same.filter(|sweep| sweep.count() <= 1 << 16).chain(mixed)
    }

    /// The sweeps of 2^24 inputs. The other functions of three numbers are exact by construction.
    pub fn of_rotations() -> impl Iterator<Item = Self> {
        let both = |format| [Function::Rotate, Function::RotateTurns].map(|f| Self::of(f, format));
        formats_of(8).flat_map(both)
    }

    /// The sweeps of 2^32 inputs that scalar calls and slice forms both take.
    pub fn long() -> impl Iterator<Item = Self> {
        let long = Function::ALL.iter().filter(|&&function| has_long_sweeps(function));
        let each = move |name| long.clone().map(move |&function| Self::of(function, format(name)));
        ["I16F16", "I8F24", "I1F31"].into_iter().flat_map(each)
    }

    /// Every sweep that has digests. Beyond those above, the slice forms take each `I16F16`.
    pub fn on_record() -> impl Iterator<Item = Self> {
        let all = Function::ALL.iter().map(|&function| Self::of(function, format("I16F16")));
        let of_slices =
            all.filter(|sweep| sweep.count() == 1 << 32 && !has_long_sweeps(sweep.function));
        Self::short().chain(Self::of_rotations()).chain(Self::long()).chain(of_slices)
    }

    /// How many inputs there are, or `u64::MAX` if there are more.
    pub fn count(self) -> u64 {
        2_u64.saturating_pow(self.input.bits() * self.function.arguments() as u32)
    }

    /// The input with this index, counting through every combination of arguments.
    #[inline(always)]
    pub fn case(self, index: u64) -> Case {
        let Self { function, input, output } = self;
        let digit = |i: usize| wrap(index.unbounded_shr(i as u32 * input.bits()).into(), input);
        let mut raw = std::array::from_fn(digit);
        if function == Function::Powi {
            // Half the exponents are negative, whether or not the format has a sign.
            raw[1] -= limits(input).0 + (1 << (input.bits() - 1));
        }
        Case { function, input, output, raw }
    }

    /// The indices under each digest.
    pub fn blocks(self) -> impl Iterator<Item = Range<u64>> {
        let count = self.count();
        (0..count).step_by(BLOCK as usize).map(move |start| start..count.min(start + BLOCK))
    }

    /// The name of its row of digests.
    pub fn name(self) -> String {
        format!("{}\t{}>{}", self.function.name(), self.input, self.output)
    }
}
