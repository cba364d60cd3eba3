//! Why a formula was refused, or has no value.

use std::fmt;

use crate::limits::{BOUNDARY_BITS, MOST_BITS};

/// What is wrong with the text of a formula. It prints as one line that points at the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
}

impl ParseError {
    pub(crate) fn new(message: String) -> Self {
        Self { message }
    }

    /// A fault that begins `offset` bytes into `text`.
    pub(crate) fn at(text: &str, offset: usize, cause: &str) -> Self {
        let (before, rest) = text.split_at(offset);
        Self::new(match (before.chars().count() + 1, excerpt(rest)) {
            _ if rest.is_empty() => format!("at the end of the formula: {cause}"),
            (place, rest) => format!("at character {place} of the formula, '{rest}': {cause}"),
        })
    }
}

/// The start of `text`, with nothing that could break a line or drive a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 24;
    let tame = |c: char| if c.is_control() || c.is_whitespace() { ' ' } else { c };
    let start: String = text.chars().take(SHOWN).map(tame).collect();
    start + if text.chars().nth(SHOWN).is_some() { "…" } else { "" }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// Why a formula gave no value. Overflow is not an error: the value saturates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The formula has another number of variables.
    ArgumentCount,
    /// A raw argument does not fit its format.
    ArgumentRange,
    /// The formula is not defined there.
    Undefined(briggs::Error),
    /// Thousands of bits cannot tell the arguments from a place where the formula is not defined, as in
    /// `1/(sin(x)^2 + cos(x)^2 - 1)`. They are taken for that place.
    TakenForUndefined,
    /// A step is so large, so small or so near an asymptote, or so much cancels, that the most bits
    /// do not settle the result.
    BeyondLimits,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ArgumentCount => f.write_str("the formula takes another number of values"),
            Self::ArgumentRange => f.write_str("an argument does not fit its format"),
            Self::Undefined(error) => error.fmt(f),
            Self::TakenForUndefined => {
                write!(f, "{BOUNDARY_BITS} bits cannot tell this from a point outside the domain")
            }
            Self::BeyondLimits => write!(
                f,
                "a step is too large, too small or too near an asymptote, or cancels too much, \
                 for the limit of {MOST_BITS} bits"
            ),
        }
    }
}

impl std::error::Error for Error {}
