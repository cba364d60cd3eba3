//! Step counts as types, and the rows of a table that so many steps read.

use crate::{Table, Word};

/// A number of steps fixed at compile time: a `typenum` integer, or a type that works one out.
pub trait StepCount {
    /// The number of steps.
    const COUNT: u32;
}

impl<N: typenum::Unsigned> StepCount for N {
    const COUNT: u32 = N::U32;
}

/// Enough rows of `T` for `N` steps in `W`. `T` must have 192. There are few lengths to choose from,
/// so that runs of different counts share a table.
///
/// ```
/// # use briggs_word::{Entry, Table, Word, rows_by_step};
/// struct Ones;
/// impl Table<1> for Ones {
///     const ROWS: &[[Entry; 1]] = &[[Entry::ONE]; 192];
/// }
/// assert_eq!(rows_by_step::<i32, typenum::U20, Ones, 1>(), [[i32::ONE]; 32]);
/// ```
#[inline(always)]
pub fn rows_by_step<W: Word, N: StepCount, T: Table<K>, const K: usize>() -> &'static [[W; K]] {
    rows_by_step_up_to::<W, N, T, K, 192>()
}

/// [`rows_by_step`] for a table of `MOST` rows, which is at least 128.
#[doc(hidden)]
#[inline(always)]
pub fn rows_by_step_up_to<W: Word, N: StepCount, T: Table<K>, const K: usize, const MOST: usize>()
-> &'static [[W; K]] {
    const { assert!(N::COUNT as usize <= MOST, "more steps than this target has room for in a table") };
    match const { if W::BITS == 64 && N::COUNT <= 48 { 48 } else { W::BITS } } {
        32 => W::rows::<T, K, 32>(),
        48 => W::rows::<T, K, 48>(),
        64 => W::rows::<T, K, 64>(),
        128 => W::rows::<T, K, 128>(),
        _ => W::rows::<T, K, MOST>(),
    }
}
