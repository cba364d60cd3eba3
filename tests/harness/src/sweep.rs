//! Every input of a function in one format. `f64` settles most, with a sound margin, and the oracle the rest.

use std::ops::Range;

use briggs::dynamic::{Format, Function, Method};

use crate::{Answer, Case, filter, formats_of, inputs, oracle};

/// A function, with the same format in and out.
#[derive(Clone, Copy)]
pub struct Sweep {
    /// What is called.
    pub function: Function,
    /// The format of its arguments and results.
    pub format: Format,
}

impl Sweep {
    /// Every function in each of `formats`.
    pub fn over(formats: impl Iterator<Item = Format>) -> impl Iterator<Item = Self> {
        formats
            .flat_map(|format| Function::ALL.iter().map(move |&function| Self { function, format }))
    }

    /// The sweeps of 8- and 16-bit formats that have up to 2^`input_bits` inputs.
    pub fn of_short_formats(input_bits: u32) -> impl Iterator<Item = Self> {
        Self::over(formats_of(8).chain(formats_of(16)))
            .filter(move |sweep| sweep.input_bits() <= input_bits)
    }

    /// There are 2^this inputs.
    pub fn input_bits(self) -> u32 {
        self.format.bits() * self.function.arguments() as u32
    }

    /// Checks a block of the inputs on each of `engines`, and returns those that were close calls.
    ///
    /// # Errors
    /// As for [`Case::check`].
    pub fn check(self, block: Range<u64>, engines: &[Method]) -> Result<Vec<Case>, String> {
        let mut close = Vec::new();
        for index in block {
            let case = inputs::nth(self.function, self.format, self.format, index);
            let expected = self.expected(&case, &mut close);
            engines.iter().try_for_each(|&engine| case.check(engine, expected))?;
        }
        Ok(close)
    }

    /// The right answer. A few of the inputs nearest to a midpoint are noted in `close`.
    #[inline(always)]
    pub fn expected(self, case: &Case, close: &mut Vec<Case>) -> Answer {
        let doubt = 1.0 / f64::from(1 << self.input_bits().saturating_sub(1).clamp(7, 19));
        filter::answer_beyond(case, doubt).unwrap_or_else(|| {
            close.push(*case);
            oracle::answer(case)
        })
    }
}
