//! Generates CORDIC, BKM and table cores in Verilog and VHDL. Name a function and two formats, and get a
//! core whose error is known, with no gain to remove and no guard bits to guess.
//!
//! ```
//! use briggs_hdl::{Architecture, Core, Format, Function, Request};
//!
//! let (phase, sample) = (Format::new(false, 10, 10).unwrap(), Format::new(true, 12, 11).unwrap());
//! let mut request = Request::new(Function::SinCosTurns, phase, sample);
//! request.architecture = Architecture::Iterative;
//! let core = Core::generate(&request)?;
//!
//! assert!(core.verilog().contains("module briggs_sin_cos_turns"));
//! assert!(core.error_bound() < 1.0);
//! // Half a turn, in the bit-true model.
//! assert_eq!(core.evaluate(&[512]).unwrap().parts(), [0, -2048]);
//! # Ok::<(), briggs_hdl::Error>(())
//! ```
//!
//! A core is described once, as a list of steps that test bits, shift and add. The model runs that
//! list, and each [`Architecture`] is a schedule of it: one netlist, printed in either language.

mod angle;
mod describe;
mod format;
mod netlist;
mod product;
mod program;
mod real;
mod request;
mod schedule;
mod sizing;
mod text;

pub use angle::{Angle, ParseAngleError};
pub use briggs::dynamic::{Format, Function};
pub use briggs_formula::Formula;
pub use product::{Core, Outcome};
pub use request::{Adders, Architecture, Engine, Error, Multiplier, Request, Rounding};
pub use sizing::Progress;
