//! Evaluates a program in passes of more and more bits.
//!
//! | Module | Works on |
//! |---|---|
//! | `kernel` | fixed-point arguments near 0 or 1 |
//! | `precision` | any float, which it reduces for a kernel |
//! | `pass` | values, exact or enclosed: their arithmetic and comparisons |
//! | `powers`, `angles` | values: the functions that know domains and exact results |
//! | `machine` | programs |

mod angles;
mod kernel;
pub mod machine;
pub mod pass;
mod powers;
mod precision;
