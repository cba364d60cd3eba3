//! A formula as a function in C or Rust that needs nothing else. `briggs fit` is made of this.
//!
//! ```
//! use briggs_fit::source::{Format, Language, Request, Rounding};
//!
//! let i4f8 = Format::new(true, 12, 8).unwrap();
//! let mut request = Request::new("x*tanh(softplus(x))".parse()?, i4f8);
//! request.rounding = Rounding::Faithful;
//! let source = request.fit(&mut |_, _| ())?.source(Language::Rust, "mish");
//! assert!(source.contains("pub const fn mish(x: i16) -> i16"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each group of modules imports only from the groups above it.
mod language;
mod request;

mod body;
mod samples;

mod fitted;

pub use briggs_formula::{Format, Formula};
pub use fitted::{Fitted, Progress};
pub use language::Language;
pub use request::{Error, Request, Rounding};
