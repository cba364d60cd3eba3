//! The numbers in which a formula is evaluated: exact ones, and intervals between binary floats.

pub mod exact;
pub mod float;
pub mod interval;
