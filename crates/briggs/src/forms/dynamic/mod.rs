//! Functions, engines and formats chosen at run time, for tools and test benches.
//!
//! Any word length from 2 to 128 bits will do. Numbers are raw integers in an `i128`; an unsigned
//! 128-bit number is its bit pattern. The results are those of the typed forms, and so are the
//! passes. To keep its build short, this module has one kernel of each engine for each word, which works
//! to more bits than most formats need.
//!
//! ```
//! use briggs::dynamic::{Format, Function, Method};
//!
//! let word = Format::new(true, 18, 15).unwrap();
//! let e = Function::Exp.evaluate(Method::Cordic, &[1 << 15], word, word)?;
//! assert_eq!(e.parts(), [89073]);
//! # Ok::<(), briggs::dynamic::CallError>(())
//! ```

mod any_width;
mod by_id;
mod function;
mod output;
#[cfg(feature = "probe")]
#[doc(hidden)]
pub mod probe;
mod request;
mod window;

pub use function::{Function, Shape, twiddle};
pub use output::{CallError, Output};
pub use window::window;

pub use crate::kernel::engine::Method;
pub use crate::number::format::Format;

impl Method {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Fast, Self::Cordic, Self::Bkm];
}
