//! The plan of a call, and its passes.

mod entry;
pub mod method;
pub mod passes;
pub mod plan;
pub mod second_pass;

pub use entry::{Approx, Evaluate};
pub use method::{Bkm, Cordic, Fast, Method};
