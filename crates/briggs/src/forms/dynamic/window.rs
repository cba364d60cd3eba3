//! Windows in any format.

use super::output::Output;
use crate::forms::window::{Symmetry, Window};
use crate::number::Error;
use crate::number::format::Format;

/// Point `k` of a [`Window`] of `n` points, correctly rounded in any format.
///
/// # Errors
/// [`Error::ZeroLength`] if `n` is 0, and [`Error::Domain`] if `k` is `n` or more.
///
/// ```
/// # use briggs::{Symmetry, Window, dynamic::{Format, window}};
/// let word = Format::new(false, 18, 17).unwrap();
/// assert_eq!(window(Window::Hann, Symmetry::Periodic, 1, 6, word)?.parts(), [32768]);
/// # Ok::<(), briggs::Error>(())
/// ```
pub const fn window(
    window: Window,
    symmetry: Symmetry,
    k: u64,
    n: u64,
    output: Format,
) -> Result<Output, Error> {
    if k >= n {
        return Err(if n == 0 { Error::ZeroLength } else { Error::Domain });
    }
    let (raw, saturated) = window.nearest(k, symmetry.period(n), output);
    Ok(Output { parts: [raw, 0], count: 1, saturated })
}
