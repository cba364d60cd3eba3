//! A core's bit-true model as source code, printed from the program that the hardware is made of.

mod c;
mod python;
mod steps;

pub use c::c;
pub use python::python;
