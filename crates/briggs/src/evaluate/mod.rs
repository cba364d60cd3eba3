//! The plan of a call, and its passes.

pub mod approximate;
mod entry;
pub mod judge;
pub mod later;
pub mod method;
mod modest;
pub mod passes;
pub mod plan;
mod product;
pub mod root;
pub mod small_core;
pub mod total;
pub mod wide_pass;

pub use entry::{Approx, Evaluate};
pub use method::{Bkm, Cordic, Fast, Method};
