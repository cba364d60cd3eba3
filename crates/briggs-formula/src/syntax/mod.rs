//! From the text of a formula to the steps that evaluate it.

pub mod definitions;
pub mod names;
mod parser;
pub mod program;
mod token;

pub use parser::parse;
