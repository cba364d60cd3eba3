//! What users call: the public forms of each function, built from the catalogue.

pub mod directed;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod engine;
pub mod free;
pub mod prelude;
#[cfg(feature = "simba")]
pub mod real;
mod shapes;
pub mod slice;
mod twiddles;
pub mod window;

pub use engine::{Engine, Inner};
