//! Products, quotients and roots that are rounded in a chosen direction, for ledgers and safe bounds.
//!
//! Each starts from the nearest value. The sign of an exact remainder then tells on which side of that
//! the true result lies, so a result that the format can hold is never moved.
//!
//! ```
//! use briggs::{directed::{self, Direction}, fixed::types::U64F64};
//!
//! let [low, high] = [Direction::Down, Direction::Up].map(|way| directed::sqrt(U64F64::lit("2"), way));
//! assert_eq!(low.to_bits(), 26087635650665564424);
//! assert_eq!(high, low + U64F64::DELTA);
//! ```

use core::cmp::Ordering;

use briggs_word::{Wide, Word, Word128};
use fixed::traits::Fixed;

use super::shapes::{example, plain_note, saturated, split, try_note, unless_overflowed};
use crate::evaluate::Evaluate;
use crate::kernel::engine::Fast;
use crate::maths::catalogue::Id;
use crate::maths::function::Function;
use crate::maths::markers;
use crate::number::Error;
use crate::number::exact::Exact;
use crate::number::format::Format;
use crate::number::round::{Outcome, Rounded};

/// The way in which a result goes when it lies between two values of its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Direction {
    /// Toward -∞.
    Down,
    /// Toward +∞.
    Up,
    /// Down if the result is positive, and up if it is negative.
    TowardZero,
    /// Up if the result is positive, and down if it is negative.
    AwayFromZero,
}

macro_rules! directed_forms {
    ($($(#[$doc:meta])* $type:ident: $name:ident, $try_name:ident($($argument:ident = $value:expr),*) = $up:expr;)*) => {$(
        $(#[$doc])*
        #[doc = plain_note!()]
        #[doc = example!("{directed::{self, Direction}, fixed::types::I16F16}", $($argument = $value),*;
            "assert_eq!(directed::", stringify!($name($($argument,)* Direction::Up).to_bits()), ", ", $up, ");")]
        #[inline]
        #[must_use]
        #[track_caller]
        pub fn $name<T: Fixed>($($argument: T,)* direction: Direction) -> T {
            let (a, b) = split!($($argument => Real),*);
            saturated!(concat!("directed::", stringify!($name)), Real, outcome::<markers::$type, T>(a, b, direction))
        }

        $(#[$doc])*
        #[doc = try_note!()]
        #[doc = example!("{directed::{self, Direction}, fixed::types::I16F16}", $($argument = $value),*;
            "assert_eq!(directed::", stringify!($try_name($($argument,)* Direction::Down).unwrap().to_bits()), ", ", $up, " - 1);")]
        #[inline]
        pub fn $try_name<T: Fixed>($($argument: T,)* direction: Direction) -> Result<T, Error> {
            let (a, b) = split!($($argument => Real),*);
            unless_overflowed!(Real, outcome::<markers::$type, T>(a, b, direction))
        }
    )*};
}

directed_forms! {
    /// a · b, rounded in a direction.
    Mul: mul, try_mul(a = n(0.1), b = n(0.25)) = 1639;
    /// a / b for b ≠ 0, rounded in a direction.
    Div: div, try_div(a = n(1.0), b = n(3.0)) = 21846;
    /// a · b / c for c ≠ 0, rounded once in a direction. The product need not fit.
    MulDiv: mul_div, try_mul_div(a = n(1000.0), b = n(100.0), c = n(30000.0)) = 218454;
    /// √x for x ≥ 0, rounded in a direction.
    Sqrt: sqrt, try_sqrt(x = n(2.0)) = 92682;
}

#[inline(always)]
pub(crate) fn outcome<F: Function, T: Fixed>(
    a: [T; 2],
    b: [T; 2],
    direction: Direction,
) -> Outcome<T> {
    let nearest = Fast::outcome::<F, T, T, T>(a, b)?;
    let arguments = [a[0], a[1], b[0]];
    Ok(match const { Format::describing::<T>().bits } {
        ..=16 => redirected::<T, i32>(F::ID, arguments, nearest, direction),
        32 => redirected::<T, i64>(F::ID, arguments, nearest, direction),
        64 => redirected::<T, Word128>(F::ID, arguments, nearest, direction),
        _ => redirected::<T, Wide<3>>(F::ID, arguments, nearest, direction),
    })
}

/// Moves the `nearest` value by a unit, if the true result lies on the side that `direction` asks for.
#[inline(always)]
fn redirected<T: Fixed, L: Word>(
    id: Id,
    [x, y, z]: [T; 3],
    nearest: Rounded<T>,
    direction: Direction,
) -> Rounded<T> {
    let raw = |number: T| Exact::<L>::decode(number).raw;
    let (x, y, z, one) = (raw(x), raw(y), raw(z), L::ULP << T::FRAC_NBITS);
    // A result that overflowed may yet come back to the limit, so it starts from one unit beyond.
    let value = nearest.map(raw).unsaturated();
    // The true raw result is pq / divisor. For a root, that is only on the same side of `value`.
    let (p, q, divisor) = match id {
        Id::Mul => (x, z, one),
        Id::Div => (x, one, z),
        Id::MulDiv => (x, y, z),
        _ => (x, one, value),
    };
    let side =
        product(p.negate_if(divisor.sign_mask()), q).cmp(&product(value, divisor.magnitude()));
    let is_positive = value.cmp(&L::ZERO).then(side) == Ordering::Greater;
    let rises = match direction {
        Direction::Down => false,
        Direction::Up => true,
        Direction::TowardZero => !is_positive,
        Direction::AwayFromZero => is_positive,
    };
    let step = match side {
        Ordering::Greater if rises => 1,
        Ordering::Less if !rises => -1,
        _ => 0,
    };
    Rounded::saturating([value + L::ulps(step), L::ZERO], Format::describing::<T>()).encode()
}

/// The whole product, in a form that is ordered as the numbers are. The low half has no sign, so its top bit is flipped.
#[inline(always)]
fn product<L: Word>(a: L, b: L) -> (L, L) {
    let (low, high) = a.mul_halves(b);
    (high, low ^ (L::ULP << (L::BITS - 1)))
}
