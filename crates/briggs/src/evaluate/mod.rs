//! The plan of a call, its passes, and the driver that runs them in order.

pub mod approximate;
pub mod call;
pub mod driver;
mod entry;
pub mod method;
pub mod midpoint_test;
pub mod narrow_try;
pub mod plan;
pub mod precision;
pub mod product;
pub mod root;
pub mod rounding;
pub mod total;
mod typed;
pub mod wide_pass;

pub use entry::{Approx, Evaluate};
pub use method::{Bkm, Cordic, Fast, Kernels, Method};
