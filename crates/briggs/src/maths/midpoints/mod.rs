//! What number theory knows about a result and a midpoint between two values of its format.
//!
//! No number of bits can tell a tie from a near miss, so ties are recognised from the arguments. A
//! midpoint is an odd multiple of a power of 1/2: it is rational, and never a whole number.

mod algebraic;
mod ties;

use core::cmp::Ordering;

pub use algebraic::*;
pub use ties::*;

use crate::number::exact::{Arguments, Exact};
use crate::number::long::Long;

/// [`Midpoints::side`], as a value.
pub type Side<L> = fn(&Arguments<L>, usize, Exact<L>) -> Option<Ordering>;

/// The catalogue gives each function one of these.
pub trait Midpoints: 'static {
    /// Whether [`side`](Self::side) answers for every midpoint, so that no later pass is needed.
    const ALGEBRAIC: bool = false;
    /// Whether [`side`](Self::side) ever answers.
    const TIES: bool = true;
    /// Whether the arguments can cancel terms of a series for 5N bits, and not just for 4N.
    const CANCELS: bool = false;

    /// How one `part` of the result compares with `midpoint`, where the arguments tell.
    ///
    /// The result is finite. Unless the function is algebraic, `midpoint` is the only one in a ball
    /// around the result, so a result that is any midpoint is this one.
    fn side<L: Long>(arguments: &Arguments<L>, part: usize, midpoint: Exact<L>)
    -> Option<Ordering>;
}
