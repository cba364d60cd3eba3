//! Products, quotients and roots that are rounded in a chosen direction.

use briggs::fixed::traits::Fixed;
use briggs::{Error, directed, for_c};

use crate::memory;
use crate::status::Status;

/// `briggs_direction`. C may pass any number for it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Direction(i32);

/// The directions by their numbers, which programs are compiled against, and their names in C.
pub const DIRECTIONS: [(directed::Direction, &str); 4] = [
    (directed::Direction::Down, "DOWN"),
    (directed::Direction::Up, "UP"),
    (directed::Direction::TowardZero, "TOWARD_ZERO"),
    (directed::Direction::AwayFromZero, "AWAY_FROM_ZERO"),
];

impl Direction {
    /// What the plain and `try_` forms give. A number that is no direction is outside the domain.
    #[inline(always)]
    fn both_forms<T: Fixed>(
        self,
        work: impl FnOnce(directed::Direction) -> (T, Result<T, Error>),
    ) -> (T, Result<T, Error>) {
        let known = const { [DIRECTIONS[0].0, DIRECTIONS[1].0, DIRECTIONS[2].0, DIRECTIONS[3].0] };
        known.get(self.0 as usize).copied().map_or((T::ZERO, Err(Error::Domain)), work)
    }
}

macro_rules! forms {
    ($($name:ident($($argument:ident),*);)*) => {$(
        pub mod $name {
            use super::*;

            #[inline(always)]
            pub fn plain<T: Fixed>($($argument: T,)* direction: Direction) -> T {
                direction.both_forms(|way| for_c::$name($($argument,)* way)).0
            }

            #[inline(always)]
            pub unsafe fn checked<T: Fixed>($($argument: T,)* direction: Direction, result: *mut T) -> Result<(), Status> {
                // SAFETY: the caller promises room for one result.
                unsafe { memory::deliver(direction.both_forms(|way| for_c::$name($($argument,)* way)).1, result) }
            }
        }
    )*};
}

forms! {
    directed_mul(a, b);
    directed_div(a, b);
    directed_mul_div(a, b, c);
    directed_sqrt(x);
}
