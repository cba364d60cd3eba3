//! Functions, formulas, engines and roundings by name.

use std::ffi::OsStr;

use briggs::dynamic::{Function, Method};
use briggs_formula::{Formula, Rounding, function_named};
use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::ErrorKind;

use crate::note;

/// What `eval` and `table` are asked to compute.
#[derive(Clone)]
pub enum Subject {
    Function(Function),
    Formula(Formula),
}

impl Subject {
    /// What it may mean, with the most arguments first: `log` is `ln` if it is given one.
    pub fn meanings(&self) -> Vec<Self> {
        let is_log = matches!(self, Self::Function(Function::Log));
        [self.clone()].into_iter().chain(is_log.then_some(Self::Function(Function::Ln))).collect()
    }

    /// What it means with `count` arguments. This says so if `log` is taken as natural.
    pub fn resolve(&self, count: usize) -> Self {
        let (meaning, has_bare_log) = match self {
            Self::Function(Function::Log) if count == 1 => (Self::Function(Function::Ln), true),
            Self::Function(_) => (self.clone(), false),
            Self::Formula(formula) => (self.clone(), formula.has_bare_log()),
        };
        if has_bare_log {
            note("log of one argument is the natural logarithm, ln; log2 and log10 are the others");
        }
        meaning
    }
}

/// Reads a word, and offers the names of the functions to help pages and completions.
#[derive(Clone)]
struct Parser<T>(fn(&str) -> Result<T, String>);

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Parser<T> {
    type Value = T;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        word: &OsStr,
    ) -> Result<T, clap::Error> {
        self.0(&word.to_string_lossy())
            .map_err(|cause| clap::Error::raw(ErrorKind::InvalidValue, cause))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Function::ALL.iter().map(|function| PossibleValue::new(function.name()))))
    }
}

fn parse_function(name: &str) -> Result<Function, String> {
    function_named(name).map_err(|error| {
        let names: Vec<_> = Function::ALL.iter().map(|function| function.name()).collect();
        format!("{error} [possible values: {}]", names.join(", "))
    })
}

pub fn function() -> impl TypedValueParser<Value = Function> {
    Parser(parse_function)
}

/// A lone name is far likelier a misspelt function than a column.
pub fn is_lone_name(text: &str) -> bool {
    let name = text.trim();
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["x", "i", "n", "e", "pi"].contains(&name)
}

pub fn parse_subject(text: &str) -> Result<Subject, String> {
    match is_lone_name(text) {
        true => parse_function(text.trim()).map(Subject::Function),
        false => text.parse().map(Subject::Formula).map_err(|error| error.to_string()),
    }
}

pub fn subject() -> impl TypedValueParser<Value = Subject> {
    Parser(parse_subject)
}

/// Every engine gives the same bits.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Engine {
    Fast,
    Cordic,
    Bkm,
}

impl From<Engine> for Method {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Fast => Self::Fast,
            Engine::Cordic => Self::Cordic,
            Engine::Bkm => Self::Bkm,
        }
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Round {
    /// To nearest, with ties to even.
    Nearest,
    /// To nearest, with ties toward +∞.
    HalfUp,
    /// To nearest, with ties away from zero.
    HalfAway,
    /// Toward -∞.
    Down,
    /// Toward +∞.
    Up,
    /// Toward zero.
    TowardZero,
}

impl From<Round> for Rounding {
    fn from(round: Round) -> Self {
        match round {
            Round::Nearest => Self::Nearest,
            Round::HalfUp => Self::HalfUp,
            Round::HalfAway => Self::HalfAway,
            Round::Down => Self::Down,
            Round::Up => Self::Up,
            Round::TowardZero => Self::TowardZero,
        }
    }
}
