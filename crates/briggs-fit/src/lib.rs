#![doc = include_str!("../README.md")]

// Each group of modules imports only from the groups above it.
mod index;
mod minimax;
mod target;

mod problem;

mod fold;

mod machine;

mod fit;
mod processor;
mod segment;

mod trial;

mod search;

#[cfg(feature = "source")]
pub mod source;

pub use fit::Fit;
pub use fold::Fold;
pub use index::{Index, Level};
pub use machine::{Machine, Outline, Shape};
pub use processor::Processor;
pub use search::{MOST_ARGUMENTS, search};
pub use target::Target;
