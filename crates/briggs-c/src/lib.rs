//! The C interface of briggs. `docs/c.md` is its manual.
//!
//! One macro defines each C function and describes it, so the two cannot disagree. `cargo xtask c`
//! writes the header from the descriptions, [`FUNCTIONS`] and [`ROUTINES`], and builds the archive
//! with `--cfg briggs_archive`. Without that flag no function is exported, so the compiler checks
//! them all but generates no code for them.
#![no_std]

// From the ground up. Each module imports only from those before it.
mod status;

mod declaration;

mod formats;

mod memory;

mod parts;

mod engine;

mod fft;

mod functions;

mod routines;

#[cfg(briggs_archive)]
mod trap;

pub use declaration::{Declaration, Format, Type};
pub use fft::{Transformed, fill_table as fill_fft_table};
pub use functions::{FUNCTIONS, Forms, Function};
pub use routines::{ROUTINES, Routine};
pub use status::Status;

/// The version that the pkg-config file and the CMake package state.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
