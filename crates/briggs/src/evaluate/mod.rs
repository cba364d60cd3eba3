//! The plan of a call, which lists its passes, and the driver that walks the list.
//!
//! Nothing here names a function, an engine or a CPU. Each of those declares its facts, and the plan reads them.

pub mod call;
pub mod driver;
pub mod level;
pub mod midpoint_test;
mod narrow_try;
mod passes;
pub mod plan;
pub mod rounding;
pub mod total;
mod typed;
pub mod wide_pass;

pub use typed::{Approx, Evaluate, Faithful};
