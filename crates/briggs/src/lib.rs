#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(not(feature = "simba"), forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

// The floors, from the ground up. Each imports only from those before it.
mod number;

mod kernel;

mod maths;

mod evaluate;

mod lanes;

mod forms;

mod signal;

#[doc(hidden)]
pub mod for_c;

pub use evaluate::{Approx, Faithful};
#[cfg(feature = "dynamic")]
pub use forms::dynamic;
pub use forms::free::*;
#[cfg(feature = "simba")]
pub use forms::real::Real;
pub use forms::slice::in_place::{normalize, softmax, try_normalize, try_softmax};
pub use forms::{Engine, directed, prelude, slice};
pub use kernel::engine::{Bkm, Cordic, Fast};
pub use num_complex::{self, Complex};
pub use number::Error;
pub use signal::*;
#[cfg(feature = "simba")]
pub use {approx, simba};
pub use {fixed, num_traits, typenum};
