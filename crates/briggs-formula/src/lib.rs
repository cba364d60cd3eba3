#![doc = include_str!("../README.md")]

// Each group of modules imports only from the groups above it.
mod limits;

mod error;
mod format;
mod number;

mod rounding;
mod spelling;
mod syntax;

mod evaluate;

mod units;

mod formula;

mod table;

pub use error::{Error, ParseError};
pub use format::Format;
pub use formula::Formula;
pub use rounding::{Rounded, Rounding};
#[doc(hidden)]
pub use spelling::Spelling;
pub use syntax::definitions::argument_names;
pub use syntax::names::function_named;
pub use table::Table;
pub use units::AngleUnit;
