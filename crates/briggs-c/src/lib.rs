//! The C interface of briggs. `docs/c.md` is its manual.
//!
//! The work of each C function is a generic function here, and [`FUNCTIONS`] and [`ROUTINES`] describe their
//! prototypes. For the formats that it is asked for, `cargo xtask c` prints each prototype twice: in C for the
//! header, and in Rust around a call of that work. It builds the archive from the latter, with `--cfg briggs_archive`.
//!
//! The work may rely on what the header asks of a caller: a pointer that is not null points to as many
//! elements as the call says, and nothing else uses those that are written until the call returns.
#![no_std]
#![cfg_attr(
    briggs_archive,
    allow(unused, reason = "an archive has no descriptions, and not every function")
)]

// From the ground up. Each module imports only from those before it.
mod status;

mod memory;

mod direction;

mod declaration;

mod parts;

mod engine;

mod fft_table;

mod functions;
mod spectra;
mod transforms;
mod vectors;

#[cfg(not(briggs_archive))]
mod routines;

#[cfg(briggs_archive)]
mod panic;

#[cfg(briggs_archive)]
mod exports {
    use briggs::Complex;
    use briggs::fixed::types::*;

    use crate::declaration::Pair;
    use crate::direction::Direction;
    use crate::status::Status;
    use crate::{direction, functions, spectra, transforms, vectors};

    include!(env!("BRIGGS_C_EXPORTS"));
}

pub use declaration::{Entry, Form, Kind, Passing, Role, Shape, Takes, Type};
pub use direction::DIRECTIONS;
pub use fft_table::{Transformed, fill as fill_fft_table};
pub use status::Status;
#[cfg(not(briggs_archive))]
pub use {functions::FUNCTIONS, routines::ROUTINES};

/// The version that the pkg-config file and the CMake package state.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
